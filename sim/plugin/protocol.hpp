#pragma once

#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {

/// The lines that a plug-in is sent, for one network. docs/plugins.md describes them.
class Protocol {
public:
    /// The topology must outlive it.
    explicit Protocol(const Topology& topology);

    std::string start_line(const Round& first, Seed seed, const Parameters& parameters) const;
    std::string auction_line(const Round& round, bool is_trial) const;

private:
    const Topology* topology_;
    IdVector<NodeId, std::string> node_names_; ///< as JSON
};

} // namespace bidwidth
