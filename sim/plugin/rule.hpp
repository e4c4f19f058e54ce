#pragma once

#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

/// What a plug-in did wrong, as in "it exited with status 1".
class PluginFault : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A fault as users read it: with the plug-in's name, the round and the seed.
class PluginFailure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A user's choice of winners and routes, for one run. It may be another program, or a function.
class Rule {
public:
    Rule() = default;
    Rule(const Rule&) = delete;
    Rule(Rule&&) = delete;
    Rule& operator=(const Rule&) = delete;
    Rule& operator=(Rule&&) = delete;
    virtual ~Rule() = default;

    /// The checked answer to a round that has bids. Throws PluginFault.
    virtual Sale answer(const Round& round, bool is_trial) = 0;
    /// Throws PluginFault for a fault that shows only after the last auction.
    virtual void finish() {}
    /// Lines that help to find the cause of a fault, each preceded by a newline. May be empty.
    virtual std::string evidence() { return ""; }
};

using RuleMaker = std::function<std::unique_ptr<Rule>(const Settings&, const Parameters&)>;

} // namespace bidwidth
