#pragma once

#include "algorithms/core/quantities.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>

namespace bidwidth {

/// The ways in which a run's bidders are divided into groups.
enum class Grouping : std::uint8_t { service_class, customer, hops, size, notice };

/// As groups.csv spells them.
inline constexpr std::array<std::string_view, 5> grouping_names{"class", "customer", "hops", "size",
                                                                "notice"};

/// Who asked and who was served. A bidder counts once, however often it bid.
struct Admissions {
    std::uint64_t bidders = 0;
    std::uint64_t winners = 0;
    // These sums may exceed the range of a Bandwidth.
    __extension__ __int128 asked_bps = 0;
    __extension__ __int128 served_bps = 0;

    void add_bidder(Bandwidth demand) {
        ++bidders;
        asked_bps += demand.bps();
    }
    void add_winner(Bandwidth demand) {
        ++winners;
        served_bps += demand.bps();
    }
    std::optional<double> blocking() const {
        if (bidders == 0) return std::nullopt;
        return static_cast<double>(bidders - winners) / static_cast<double>(bidders);
    }
    std::optional<double> bandwidth_blocking() const {
        if (asked_bps == 0) return std::nullopt;
        return static_cast<double>(asked_bps - served_bps) / static_cast<double>(asked_bps);
    }
};

/// One group of bidders over a whole run, after the warm-up.
struct GroupRecord {
    Grouping by = Grouping::service_class;
    std::string group;
    Admissions admissions;
    Money net_welfare = 0;
    std::optional<Money> net_revenue{};
    std::optional<Money> net_revenue_margin{}; ///< empty if it is exact
};

} // namespace bidwidth
