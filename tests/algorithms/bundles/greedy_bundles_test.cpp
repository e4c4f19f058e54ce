#include "algorithms/bundles/greedy_bundles.hpp"
#include "support/checks.hpp"
#include "support/optima.hpp"

using namespace test;

namespace {

void for_small_bundle_auctions(int most_offers,
                               const std::function<void(const BundleAuction&)>& check) {
    int seed = 0;
    for (const int supply : {1, 2, 3, 1'000'000}) {
        for (const int goods : {1, 4}) {
            for (const int max_quantity : {1, 3}) {
                for (int repeat = 0; repeat < 6; ++repeat, ++seed) {
                    CAPTURE(seed);
                    check(random_bundles(
                        seed, {goods, supply, max_quantity, 8, most_offers, repeat % 2 == 0}));
                }
            }
        }
    }
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("Greedy-2 is feasible, free, and within the ratio of Theorems 6 and 7") {
    for_small_bundle_auctions(3, [](const BundleAuction& auction) {
        const auto allocation = greedy2(auction);
        CHECK(is_feasible(auction, allocation));
        CHECK(brute_force(auction) <=
              greedy2_guarantee(auction).value() * welfare_of(auction, allocation));
        for (const auto& award : allocation) CHECK(award.payment == 0);
    });
}

TEST_CASE("Greedy-3 is feasible, and within the ratio of Theorems 8 and 9 where they apply") {
    for_small_bundle_auctions(1, [](const BundleAuction& auction) {
        const auto guarantee = greedy3_guarantee(auction);
        CHECK(guarantee.has_value() ==
              (!auction.has_multisets() || auction.supplies[GoodId{0}] > auction.max_quantity));
        for (const auto stop : {StopRule::paper, StopRule::fill}) {
            const auto allocation = greedy3(auction, stop);
            CHECK(is_feasible(auction, allocation));
            if (guarantee)
                CHECK(brute_force(auction) <= *guarantee * welfare_of(auction, allocation));
        }
    });
}

TEST_CASE("Greedy-3 is monotone in value and under a sub-bundle, and charges thresholds") {
    for_small_bundle_auctions(1, [](const BundleAuction& auction) {
        for (const auto stop : {StopRule::paper, StopRule::fill}) {
            for (const auto& award : greedy3(auction, stop)) {
                const Offer& offer = auction.offer_of(award);
                const auto wins_offering = [&](const Offer& other) {
                    auto changed = auction;
                    changed.bids[award.bidder].offers = {other};
                    return wins(greedy3(changed, stop, Payments::skip), award.bidder);
                };
                CHECK(wins_offering({offer.bundle, offer.value * 3}));
                CHECK(wins_offering({offer.bundle, (*award.payment * (1 + 1e-9)) + 1e-200}));
                if (*award.payment > 0)
                    CHECK_FALSE(wins_offering({offer.bundle, *award.payment * (1 - 1e-9)}));
                for (std::size_t part = 0; part < offer.bundle.size(); ++part) {
                    Offer less = offer;
                    less.bundle[part].quantity -= Units::from_bps(1);
                    std::erase_if(less.bundle,
                                  [](const Part& left) { return left.quantity.is_zero(); });
                    if (!less.bundle.empty()) CHECK(wins_offering(less));
                }
            }
        }
    });
}

TEST_CASE("Greedy-3 refuses XOR bids") {
    CHECK_THROWS_AS(greedy3(random_bundles(1, {.most_offers = 3}), StopRule::paper),
                    std::invalid_argument);
}

TEST_CASE(
    "Greedy-3 in queues gives the same bits as bid by bid, also where only rounding parts ties") {
    for (int seed = 1; seed <= 24; ++seed) {
        CAPTURE(seed);
        Dice dice(seed);
        BundleAuction auction{
            Supplies(5, Units::from_bps(seed % 6 == 0 ? 40'000 : 500)), {}, Units::from_bps(100)};
        for (int bid = 0; bid < 80; ++bid) {
            const int quantity = dice.between(10, 100);
            Offer offer{{},
                        quantity * (seed % 2 == 0 ? 0.1 * dice.between(0, 3) : dice.real(0, 1))};
            const int goods = dice.between(1, 31);
            for (int good = 0; good < 5; ++good) {
                if (((goods >> good) % 2) == 1)
                    offer.bundle.push_back({static_cast<GoodId>(good), Units::from_bps(quantity)});
            }
            auction.bids.add({{offer}});
        }
        // Uneven quantities rule the queues out, and this bid is above the cap.
        auto bid_by_bid = auction;
        bid_by_bid.bids.add(
            {{Offer{{{GoodId{0}, Units::from_bps(1)}, {GoodId{1}, Units::from_bps(101)}}, 1}}});
        for (const auto stop : {StopRule::paper, StopRule::fill}) {
            const auto queued = greedy3(auction, stop);
            const auto plain = greedy3(bid_by_bid, stop);
            REQUIRE(winners_of(queued) == winners_of(plain));
            CHECK(std::ranges::equal(queued, plain, {}, &Award::payment, &Award::payment));
        }
    }
}
