#pragma once

#include "sim/plugin/rule.hpp"

namespace bidwidth {

/// Sells by a user's rule, and finds the critical payments that it does not name. Its copies share
/// one rule, so they are not independent. Throws PluginFailure.
Seller plugin_seller(const std::string& name, const RuleMaker& make_rule, const Settings& settings,
                     const Parameters& parameters);

/// `when` is as in "in round 3".
PluginFailure failure_of(std::string_view plugin, std::string_view when, std::string_view topology,
                         Seed seed, std::string_view cause);

} // namespace bidwidth
