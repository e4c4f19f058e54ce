#pragma once

#include "sim/plugin/rule.hpp"

namespace bidwidth {

/// A shell command that speaks the protocol of docs/plugins.md. It starts at its first auction.
std::unique_ptr<Rule> command_rule(const std::string& command, const Settings& settings,
                                   const Parameters& parameters);

} // namespace bidwidth
