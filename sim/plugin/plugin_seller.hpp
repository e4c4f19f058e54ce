#pragma once

#include "sim/plugin/catalogue.hpp"

namespace bidwidth {

/// Starts the plug-in's command at its first auction. Its copies share the one process, so they do
/// not carry on by themselves. A fault is a std::runtime_error with the round, the cause and the
/// plug-in's standard error.
Seller plugin_seller(const Plugin& plugin, const Settings& settings, const Parameters& parameters);

} // namespace bidwidth
