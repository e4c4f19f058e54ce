#include "sim/python/native/call.hpp"
#include "sim/study/in_parallel.hpp"

#include <oneapi/tbb/task_group.h>

namespace bidwidth::python {
namespace {

/// The GIL guards it.
struct Calls {
    Count running = 0;
    std::optional<std::thread::id> exiting_thread;

    void stop_if_python_exits() const {
        if (!exiting_thread || exiting_thread == std::this_thread::get_id()) return;
        PyErr_SetNone(PyExc_SystemExit);
        throw pybind11::error_already_set{};
    }
};

Calls& all_calls() {
    static Calls calls;
    return calls;
}

} // namespace

void check_signals() {
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set{};
    all_calls().stop_if_python_exits();
}

void CallingThread::stop_all_others() {
    constexpr std::chrono::milliseconds pause{5};
    constexpr int most_pauses = 2000; // a user's function may never return
    all_calls().exiting_thread = std::this_thread::get_id();
    for (int pauses = 0; all_calls().running > 0 && pauses < most_pauses; ++pauses) {
        const pybind11::gil_scoped_release without_the_gil;
        std::this_thread::sleep_for(pause);
    }
}

void CallingThread::wait_for(const std::optional<Field>& threads, const Work& work,
                             const Work& poll) {
    std::exception_ptr thrown_by_the_work;
    check_signals();
    ++all_calls().running;
    {
        const pybind11::gil_scoped_release without_the_gil;
        waiting_ = std::this_thread::get_id();
        has_ended_ = false;
        tbb::task_group group;
        std::thread worker{[&]() -> void {
            const auto catching = [&](const Work& part) -> void {
                try {
                    part();
                } catch (...) {
                    thrown_by_the_work = std::current_exception();
                }
            };
            // The group runs inside with_threads, because cancellation does not cross into its
            // arena.
            catching([&]() -> void {
                with_threads(threads, [&]() -> void {
                    group.run_and_wait([&]() -> void { catching(work); });
                });
            });
            const std::scoped_lock lock{mutex_};
            has_ended_ = true;
            wake_up_.notify_one();
        }};
        while (serve()) {
            try {
                const pybind11::gil_scoped_acquire with_the_gil;
                check_signals();
                poll();
            } catch (const std::exception&) {
                give_up(std::current_exception());
            }
            if (failure_) group.cancel();
        }
        worker.join();
        waiting_ = {};
    }
    --all_calls().running;
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    if (thrown_by_the_work) std::rethrow_exception(thrown_by_the_work);
}

void CallingThread::host(const Work& work) {
    if (waiting_ == std::thread::id{} || waiting_ == std::this_thread::get_id()) {
        work();
        return;
    }
    std::unique_lock lock{mutex_};
    std::future<void> done = tasks_.emplace_back(Task{&work, {}}).done.get_future();
    wake_up_.notify_one();
    lock.unlock();
    done.get();
}

bool CallingThread::serve() {
    constexpr std::chrono::milliseconds poll_interval{20};
    std::unique_lock lock{mutex_};
    wake_up_.wait_for(lock, poll_interval, [&]() -> bool { return has_ended_ || !tasks_.empty(); });
    if (tasks_.empty()) return !has_ended_;
    Task task = std::move(tasks_.front());
    tasks_.pop_front();
    lock.unlock();
    try {
        if (failure_) throw Cancelled{};
        (*task.work)();
        task.done.set_value();
    } catch (const pybind11::error_already_set&) {
        give_up(std::current_exception());
        task.done.set_exception(std::make_exception_ptr(Cancelled{}));
    } catch (const std::exception&) { // The work decides: a study goes on after a Refusal.
        task.done.set_exception(std::current_exception());
    }
    return true;
}

void CallingThread::give_up(const std::exception_ptr& cause) {
    if (!failure_) failure_ = cause;
}

} // namespace bidwidth::python
