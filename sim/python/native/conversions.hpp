#pragma once

#include "algorithms/core/price_curve.hpp"
#include "sim/formats/text/fields.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/results/table.hpp"

#include <nlohmann/json_fwd.hpp>
#include <pybind11/pybind11.h>

namespace bidwidth::python {

// Python's objects as the readers take them. All of these need the GIL.

namespace py = pybind11;

/// The bytes of a str, also of one that stands for a file name that is not UTF-8.
std::string bytes_of(py::handle text);
py::str to_str(std::string_view bytes);

/// From None, str, list and dict. `name` is what messages call it, as in `set["rounds"]`.
Value value_of(py::handle plain, const std::string& name);
/// Empty for None.
std::optional<Field> field_of(py::handle plain, const std::string& name);

/// An Award, as a plug-in would write that winner. Throws PluginFault.
nlohmann::json winner_of(py::handle award);
/// A function's answer to the round's auction. Throws PluginFault.
Sale read_awards(py::handle awards, const Round& round);

/// A price for each link, or None for 1 on each. Throws InputError.
LinkCosts<double> prices_of(py::handle prices, std::size_t links);

/// For each column its name, its kind, eight bytes for each cell, and the texts that those stand
/// for.
py::list columns_in(const Table& table);

py::list list_of(const Route& route);
/// The arguments of a Hold for each stretch.
py::list list_of(const Schedule& schedule, Ticks period);
py::tuple mbps_of(const LinkBandwidths& rooms);

// The parts of bidwidth._native. bidwidth/_native.pyi has their types.

void bind_commands(pybind11::module_& module);
void bind_results(pybind11::module_& module);
void bind_auctions(pybind11::module_& module);
void bind_simulation(pybind11::module_& module);
void bind_episodes(pybind11::module_& module);

} // namespace bidwidth::python
