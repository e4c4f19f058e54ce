#pragma once

#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

/// Starts the plug-in's command at its first auction. Its copies share the one process, so they do
/// not carry on by themselves. A fault is a std::runtime_error that tells the whole story.
Seller plugin_seller(const Plugin& plugin, const Settings& settings);

} // namespace bidwidth
