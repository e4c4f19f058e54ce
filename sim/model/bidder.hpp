#pragma once

#include "algorithms/routing/auction.hpp"
#include "sim/model/label.hpp"
#include "sim/model/time.hpp"

#include <string>

namespace bidwidth {

using RoundCount = std::uint64_t;

struct Bidder {
    std::string name;
    Request request;
    Time arrival;
    Time duration = Time::never(); ///< counted from its start
    RoundCount patience = 0;       ///< further rounds in which it bids after losing
    /// A multiple of the least delay between its terminals. The workload converts it to a
    /// max_delay.
    std::optional<double> max_stretch{};

    std::optional<Time> earliest{}; ///< empty: the time of its auction
    std::optional<Time> deadline{}; ///< empty: its earliest start plus its duration
    bool is_pausable = false;
    /// How much longer its window is than its duration. The workload converts it to a deadline.
    std::optional<Time> slack{};

    // Both are public: a bidder cannot misstate them.
    Label service_class{};
    Label customer{};

    bool is_a_booking() const { return earliest || deadline || slack || is_pausable; }
    bool operator==(const Bidder&) const = default;
};

/// Ordered by arrival, and otherwise as they were listed.
using ListedBidders = std::vector<Bidder>;

} // namespace bidwidth
