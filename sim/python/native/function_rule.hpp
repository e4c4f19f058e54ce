#pragma once

#include "sim/plugin/rule.hpp"
#include "sim/python/native/conversions.hpp"

namespace bidwidth::python {

/// Rules that ask Python. `start` is called once in each run, and returns that run's function.
/// The result may be copied and destroyed on any thread.
RuleMaker function_rules(py::object start);

} // namespace bidwidth::python
