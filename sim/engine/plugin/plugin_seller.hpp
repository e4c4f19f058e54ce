#pragma once

#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

/// Critical values by bisection are right to this share of themselves. One below
/// `smallest_critical_share` of the bid counts as 0.
inline constexpr double bisection_precision = 1e-8;
inline constexpr double smallest_critical_share = 1e-12;

/// Starts the plug-in's command at its first auction. Its copies share the one process, so they do
/// not carry on by themselves. A fault is a std::runtime_error that tells the whole story.
Seller plugin_seller(const Plugin& plugin, const Settings& settings);

} // namespace bidwidth
