#pragma once

#include "sim/views/report/figures/figures.hpp"

#include <functional>

namespace bidwidth {

/// The state of all links under one mechanism, over a span of rounds in which none changed.
struct LinkStates {
    struct Link {
        std::string name;
        std::string from;
        std::string to;
        std::string utilization_cell{}; ///< as text, since most are never looked at
        bool is_up = true;

        Fraction utilization() const;
    };

    std::string run_name; ///< of its setting and seed
    std::string topology;
    std::string mechanism;
    RoundNumber first_round = 1;
    RoundNumber last_round = 1;
    std::vector<Link> links; ///< in the topology's order
};

/// Calls `use` for all rounds of the first setting and seed, whichever `link_log` wrote links.csv.
/// Returns false if the file has no rows, or they were reordered.
bool read_link_states(const ReportData& results, const std::function<void(const LinkStates&)>& use);

} // namespace bidwidth
