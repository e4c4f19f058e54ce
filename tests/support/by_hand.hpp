// Scenarios that can be followed by hand.
#pragma once

#include "support/checks.hpp"
#include "support/program.hpp"

#include <fmt/format.h>

namespace test {

inline const std::string lone_link =
    "topology: {links: [{from: a, to: b, capacity: 10}]}\nmax_demand: 10\nmechanisms: [cspf]\n";
inline const std::string link_and_detour =
    "topology: {links: [{from: a, to: b, capacity: 10, id: ab}, {from: a, to: c, capacity: 10, id: "
    "ac}, {from: c, to: b, capacity: 10, id: cb}]}\nmax_demand: 10\nmechanisms: [cspf]\n";

/// Each bid is for all of a link, from a to b unless it says otherwise.
inline std::string full_bids(const Strings& bids) {
    std::string text = "bidders:\n";
    for (const auto& bid : bids)
        text += fmt::format("  - {{{}{}, demand: 10{}}}\n", bid,
                            contains(bid, "terminals") ? "" : ", terminals: [a, b]",
                            contains(bid, "value") ? "" : ", value: 100");
    return text;
}

inline Strings holds_of(const Run& run) {
    Strings holds;
    for (const auto& row : read_csv(run.path("holds.csv")))
        holds.push_back(fmt::format("{} {}-{} {}", row.at("bidder"), row.at("start"),
                                    row.at("finish"), row.at("route")));
    std::ranges::sort(holds);
    return holds;
}

} // namespace test
