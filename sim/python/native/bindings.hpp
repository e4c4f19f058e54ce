#pragma once

// The parts of bidwidth._native. bidwidth/_native.pyi has their types.

#include <pybind11/pybind11.h>

namespace bidwidth::python {

void bind_commands(pybind11::module_& module);
void bind_results(pybind11::module_& module);
void bind_auctions(pybind11::module_& module);
void bind_simulation(pybind11::module_& module);
void bind_episodes(pybind11::module_& module);

} // namespace bidwidth::python
