#pragma once

#include "sim/plugin/rule.hpp"
#include "sim/python/native/calling_thread.hpp"
#include "sim/python/native/conversions.hpp"
#include "sim/results/results.hpp"
#include "sim/study/order.hpp"
#include "sim/views/console.hpp"

#include <sstream>

namespace bidwidth::python {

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

} // namespace bidwidth::python
