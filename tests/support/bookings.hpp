#pragma once

#include "sim/engine/simulation.hpp"
#include "support/checks.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>

namespace test {

/// A booking as plain numbers. A duration of 0 means for ever.
struct SmallBooking {
    std::string terminals;
    double demand = 0;
    double value = 0;
    double arrival = 0;
    double earliest = 0;
    double duration = 0;
    double slack = 0;
    bool pausable = false;
    double max_delay = 1000;
    bool is_protected = false;

    double deadline() const { return earliest + duration + slack; }
    bool is_a_group() const { return std::ranges::count(terminals, ',') > 1; }
};

/// Three nodes, three ways from a to b, and a seeded mix of the features that work with bookings.
struct SmallBookings {
    std::string keys;
    std::vector<SmallBooking> bids;

    SmallBookings(int seed, int bidders, bool with_failures) {
        Dice dice(seed);
        keys = fmt::format(
            "topology: {{links: [{{from: a, to: b, capacity: {}, delay: 1}}, {{from: a, to: c, "
            "capacity: 13, delay: 2}}, {{from: c, to: b, capacity: 16, delay: 2}}, {{from: a, to: "
            "b, "
            "capacity: 11, delay: 9}}]}}\nmax_demand: 10\nbound: true\nseed: {}\n",
            dice.between(11, 18), seed);
        const auto sometimes = [&](int one_in, const char* key) {
            if (dice.between(1, one_in) == 1) keys += key;
        };
        sometimes(3, "direction: duplex\n");
        sometimes(4, "reserve_per_volume: 0.4\n");
        sometimes(4, seed % 2 == 0 ? "rounds: 4\n" : "rounds: 2\n");
        sometimes(5, "warmup: 1\n");
        keys += std::array{"round_length: 1\n", "round_length: 0\n", "round_length: 0.5\n"}.at(
            seed / 2 % 3);
        if (with_failures && seed % 7 != 0) keys += "failures: {mttf: 5, mttr: 1.2}\n";
        const double grain = seed % 2 == 0 ? 1 : 0.25;
        const auto time = [&](double least, double most) {
            return grain *
                   dice.between(static_cast<int>(least / grain), static_cast<int>(most / grain));
        };
        if (with_failures) keys += "events:\n";
        for (int outage = 0; with_failures && outage < 3; ++outage) {
            const double start = time(0, 4);
            const int link = dice.between(0, 3);
            const double duration = time(grain, 2);
            keys += fmt::format("  - {{time: {}, fail: {}, duration: {}, announced: {}}}\n", start,
                                link, duration, time(0, start));
        }
        for (int bidder = 0; bidder < bidders; ++bidder) {
            SmallBooking& bid = bids.emplace_back();
            bid.terminals =
                std::array{"a, b", "a, b", "a, b", "c, a", "a, b, c"}.at(dice.between(0, 4));
            bid.demand = dice.between(6, 10);
            bid.value = dice.real(5, 60);
            bid.arrival = dice.between(0, 4) < 3 ? 0 : time(grain, 1);
            bid.earliest = bid.arrival + time(0, 2);
            if (dice.between(0, 9) > 0) {
                bid.duration = time(grain, 2);
                bid.slack = time(0, 2);
                bid.pausable = seed % 3 != 0 && dice.between(0, 1) == 0;
            }
            if (bid.is_a_group()) continue;
            bid.max_delay = std::array{3.0, 5.0, 5.0, 1000.0}.at(dice.between(0, 3));
            bid.is_protected = dice.between(0, 4) == 0;
        }
    }

    std::string text() const {
        std::string text = keys + "bidders:\n";
        for (const SmallBooking& bid : bids) {
            text +=
                fmt::format("  - {{id: x{}, terminals: [{}], demand: {}, value: {}, arrival: {}, "
                            "earliest: {}",
                            &bid - bids.data(), bid.terminals, bid.demand, bid.value, bid.arrival,
                            bid.earliest);
            if (bid.duration > 0)
                text += fmt::format(", duration: {}, deadline: {}, pausable: {}", bid.duration,
                                    bid.deadline(), bid.pausable);
            if (!bid.is_a_group())
                text +=
                    fmt::format(", max_delay: {}, protected: {}", bid.max_delay, bid.is_protected);
            text += "}\n";
        }
        return text;
    }
};

struct BookingLog : RunLog {
    using RunLog::add;
    bool wants_details() const override { return true; }
    void add(const BidRecord& bid) override { bids[bid.bidder] = bid; }
    void add(const HoldRecord& hold) override { holds.push_back(hold); }
    void add(const PriceRecord& price) override { prices.push_back(price); }
    void add(const RoundRecord& round) override { last_auction = round.time; }
    void add(const DisruptionRecord& hit) override { hits.push_back(hit); }

    std::vector<PriceRecord> prices;
    std::map<std::string, BidRecord> bids;
    Time last_auction;
    std::vector<HoldRecord> holds;
    std::vector<DisruptionRecord> hits;
};

inline std::vector<Mechanism> mechanisms_for_bookings() {
    std::vector<Mechanism> mechanisms = all_mechanisms();
    std::erase_if(mechanisms, [](const Mechanism& one) { return !one.serves_bookings(); });
    return mechanisms;
}

} // namespace test
