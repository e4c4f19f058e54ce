#pragma once

#include "algorithms/routing/auction.hpp"

#include <span>
#include <string_view>

namespace bidwidth {

/// How a mechanism sells one round of a network.
struct NetworkRules {
    Allocation (*allocate)(const Auction&, Payments) = nullptr;
    /// Null if nothing is proved about its welfare.
    std::optional<double> (*guarantee)(const Auction&) = nullptr;
    bool applies_reserve = false;
    bool needs_wide_links = false;
};

/// A row of the table that the help text, `bidwidth mechanisms`, runs and tests all read.
struct Mechanism {
    std::string_view name;
    std::string_view summary;
    std::string_view guarantee;
    std::string_view truthful_in; ///< empty if it is not truthful
    NetworkRules network;
};

std::span<const Mechanism> all_mechanisms();
std::vector<std::string_view> mechanism_names();
/// Throws std::out_of_range for a name that is not in the table.
const Mechanism& mechanism_named(std::string_view name);

} // namespace bidwidth
