#pragma once

#include "sim/views/report/figures/figures.hpp"

namespace bidwidth {

/// The state of all links under one mechanism, over a span of rounds in which none changed.
struct LinkStates {
    struct Link {
        std::string name;
        std::string from;
        std::string to;
        Fraction utilization = 0;
        bool is_up = true;
    };

    std::string run_name; ///< of its setting and seed
    std::string topology;
    std::string mechanism;
    RoundNumber first_round = 1;
    RoundNumber last_round = 1;
    std::vector<Link> links; ///< in the topology's order
};

/// Calls `use` for all rounds of the first setting and seed, whichever `link_log` chose the rows.
/// Returns false if there are none, or they were reordered.
bool read_link_states(const ReportData& results, const std::function<void(const LinkStates&)>& use);

} // namespace bidwidth
