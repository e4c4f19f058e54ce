#pragma once

#include "algorithms/core/ids.hpp"
#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {

/// What a plug-in did wrong, as in "it exited with status 1".
class PluginFault : public Error {
public:
    using Error::Error;
};

/// A user's choice of winners and routes, for one run. It may be another program, or a function.
class Rule : Pinned {
public:
    virtual ~Rule() = default;

    /// The checked answer to a round that has bids. Throws PluginFault.
    virtual Sale answer(const Round& round, bool is_trial) = 0;
    /// Throws PluginFault for a fault that shows only after the last auction.
    virtual void finish() {}
    /// Lines that help to find the cause of a fault, each preceded by a newline. May be empty.
    virtual std::string evidence() { return ""; }
};

using RuleMaker = std::function<std::unique_ptr<Rule>(const Settings&, const Parameters&)>;

/// A shell command that speaks the protocol of docs/plugins.md. It starts at its first auction.
std::unique_ptr<Rule> command_rule(const std::string& command, const Settings& settings,
                                   const Parameters& parameters);

/// Sells by a user's rule, and finds the critical payments that it does not name. Its copies share
/// one rule, so they are not independent. Throws PluginFault.
Seller plugin_seller(const std::string& name, const RuleMaker& make_rule, const Settings& settings,
                     const Parameters& parameters);

/// `when` is as in "in round 3".
PluginFault failure_of(std::string_view plugin, std::string_view when, std::string_view topology,
                       Seed seed, const PluginFault& fault, std::string_view evidence = "");

} // namespace bidwidth
