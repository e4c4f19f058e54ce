#pragma once

#include "sim/formats/text/fields.hpp"
#include "sim/plugin/rule.hpp"
#include "sim/python/native/conversions.hpp"
#include "sim/study/order.hpp"
#include "sim/views/console.hpp"

#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <mutex>
#include <sstream>
#include <thread>

namespace bidwidth::python {

/// The Python thread that called us. It waits while another thread works, so it can see Ctrl-C.
/// Users' functions are handed back to it, since signals, debuggers and the thread-local settings
/// of Python libraries reach only that thread.
class CallingThread {
public:
    using Work = std::function<void()>;

    /// Call it with the GIL, which it releases. `poll` is called with the GIL. An exception
    /// on this thread cancels the work, and is thrown once that has stopped.
    void wait_for(const std::optional<Field>& threads, const Work& work, const Work& poll);

    /// Has the waiting thread do the work. Call it without the GIL.
    void host(const Work& work);

    /// For Python's exit, which kills any daemon thread that asks for the GIL. Raises SystemExit in
    /// the calls of other threads, now and later, and waits for them.
    static void stop_all_others();

private:
    struct Task {
        const Work* work;
        std::promise<void> done;
    };

    /// Waits briefly for a task, and runs it if one comes. Returns false once the work has ended.
    bool serve();
    void give_up(const std::exception_ptr& cause);

    std::mutex mutex_;
    std::condition_variable wake_up_;
    std::deque<Task> tasks_;
    std::thread::id waiting_; ///< the default id outside wait_for
    bool has_ended_ = false;
    std::exception_ptr failure_; ///< only the waiting thread uses it
};

/// Does work that needs no Python, until it ends or is interrupted.
template <class Work>
auto interruptibly(const Work& work) {
    std::optional<decltype(work())> result;
    CallingThread{}.wait_for(
        std::nullopt, [&]() -> void { result.emplace(work()); }, []() -> void {});
    return std::move(result).value();
}

/// One call from Python, with what a command gets from its command line and its terminal.
class Call {
public:
    /// From a bidwidth._inputs.Order.
    explicit Call(py::handle order);

    ScenarioOrder& order() { return order_; }
    /// Valid only during `perform`. Its output goes to sys.stderr.
    Console& console() { return *console_; }

    /// Does the work without the GIL, until it ends or is interrupted.
    void perform(const std::function<void()>& work);

private:
    void show_the_console();

    std::shared_ptr<CallingThread> thread_ = std::make_shared<CallingThread>();
    ScenarioOrder order_;
    std::optional<Field> threads_;
    bool is_quiet_;
    std::ostringstream shown_;
    std::optional<Console> console_;
};

/// Overrides from (key, value, name in messages).
std::vector<Override> overrides_of(py::handle triples);

/// The input files' absolute paths.
py::list list_of(const InputFiles& inputs);

/// Rules that ask Python. `start` is called once in each run, and returns that run's function.
/// The result may be copied and destroyed on any thread.
RuleMaker function_rules(py::object start);

/// Guards a run that Python steps. Other threads and a user's function can call while the GIL is
/// released, and an exception may leave a round half done.
class StepGuard {
public:
    /// Does one step. Throws std::logic_error during another, or after one has failed.
    void step(const std::function<void()>& work);
    /// Throws what a step would.
    void check() const;
    /// For a run that starts afresh.
    void forget_failures() { has_failed_ = false; }

private:
    bool is_busy_ = false;
    bool has_failed_ = false;
};

/// Reads the call's scenario, and shows its notes. Throws InputError unless it has a network.
LoadedScenario load_network_scenario(Call& call);

/// Throws a signal handler's exception, such as KeyboardInterrupt, or SystemExit if Python is
/// exiting on another thread. It needs the GIL.
void check_signals();

} // namespace bidwidth::python
