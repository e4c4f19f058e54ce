#pragma once

#include "sim/engine/mechanisms.hpp"

namespace bidwidth {

/// The messages of docs/plugins.md, for one network. The plug-in sees only the eligible bids.
class Protocol {
public:
    /// The topology must outlive it.
    explicit Protocol(const Topology& topology);

    std::string start_line(const Round& first, Seed seed, const Parameters& parameters) const;
    std::string auction_line(const Round& round, bool is_trial) const;
    /// Checks everything, and throws PluginFault. Routes may list their links in any order.
    Allocation read_answer(const std::string& line, const Round& round) const;

private:
    const Topology* topology_;
    IdVector<NodeId, std::string> node_names_; ///< as JSON
};

} // namespace bidwidth
