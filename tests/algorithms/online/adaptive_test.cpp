#include "algorithms/online/adaptive.hpp"
#include "support/checks.hpp"

using namespace test;

namespace {

/// An auction on a partly loaded network, for a mechanism that has seen a few like it.
struct Situation {
    Instance auction;
    Timing timing;
    AdaptiveGreedy mechanism;

    Situation(int seed, double b, bool ties)
        : auction{random_instance(
              seed, {.b = b,
                     .bidders = 18,
                     .ties = ties,
                     .narrow_links = seed % 2,
                     .direction = seed % 5 == 0 ? Direction::directed : Direction::undirected,
                     .largest_group = 2 + (seed % 3)})} {
        Dice dice(seed);
        auction.trees.oracle = static_cast<TreeOracle>(seed % 4);
        auction.reserve = seed % 7 == 0 ? 0.15 : 0;
        timing.round_length = seed % 3 == 0 ? 0 : 1;
        for (const LinkId link : auction.available.ids()) {
            timing.loads.add(
                Bandwidth::from_bps(auction.available[link].bps() / 10 * dice.between(0, 6)));
            auction.available[link] -= timing.loads[link];
        }
        for (; timing.now < 4; ++timing.now) {
            timing.stays = {};
            while (timing.stays.size() < auction.requests.size())
                timing.stays.add(
                    {dice.between(0, 9) == 0 ? HUGE_VAL : dice.between(1, ties ? 2 : 9),
                     dice.between(0, 3) > 0});
            mechanism.sell(auction, timing, Payments::skip);
        }
    }

    Allocation sell(const Auction& changed, Payments payments = Payments::skip) const {
        return AdaptiveGreedy{mechanism}.sell(changed, timing, payments);
    }
};

void for_many_situations(const std::function<void(const Situation&)>& check) {
    int seed = 0;
    for (const double b : {0.7, 1.0, 1.5, 2.0, 3.0, 3.0, 5.0, 20.0, 800.0, 100'000.0, 2.0, 4.0}) {
        for (const bool ties : {false, true, false}) {
            CAPTURE(++seed);
            check(Situation{seed, b, ties});
        }
    }
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("the adaptive auction is feasible and monotone, and charges thresholds") {
    int paying = 0;
    for_many_situations([&](const Situation& situation) {
        const Allocator allocate = [&](const Auction& changed) { return situation.sell(changed); };
        const auto allocation = situation.sell(situation.auction, Payments::compute);
        CHECK(infeasibility(situation.auction, allocation) == "");
        for (const auto& award : allocation) {
            check_monotone(allocate, situation.auction, award.bidder);
            check_threshold(allocate, situation.auction, award.bidder, award.payment.value());
            paying += award.payment > 0 ? 1 : 0;
        }
    });
    CHECK(paying > 100);
}

TEST_CASE("a winner of the adaptive auction still wins with a shorter stay, and pays no more") {
    for_many_situations([](const Situation& situation) {
        for (const auto& award : situation.sell(situation.auction, Payments::compute)) {
            for (const double stay : {1.0, 2.0, 5.0, 1e9}) {
                auto shorter = situation;
                double& length = shorter.timing.stays[award.bidder].length;
                length = std::min(length, stay);
                const auto allocation =
                    shorter.sell(situation.auction, Payments::only(award.bidder));
                const auto own = std::ranges::find(allocation, award.bidder, &Award::bidder);
                REQUIRE(own != allocation.end());
                CHECK(own->payment.value() <= award.payment.value() * (1 + 1e-12));
            }
        }
    });
}

TEST_CASE("a loser that still waits has no effect on the adaptive auction, now or later") {
    for_many_situations([](const Situation& situation) {
        auto without = situation;
        auto with = situation;
        Request pauper = with.auction.requests[BidderId{0}];
        pauper.value = 1e-30;
        const BidderId added = with.auction.requests.add(pauper);
        with.timing.stays.add({50, false});
        if (wins(with.mechanism.sell(with.auction, with.timing, Payments::skip), added)) return;
        without.mechanism.sell(without.auction, without.timing, Payments::skip);
        with.timing = without.timing;
        check_same(with.sell(situation.auction, Payments::compute),
                   without.sell(situation.auction, Payments::compute));
    });
}
