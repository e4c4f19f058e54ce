#include "algorithms/bundles/bundle_mechanisms.hpp"
#include "algorithms/bundles/greedy_bundles.hpp"
#include "algorithms/bundles/improve/searches.hpp"
#include "algorithms/yardsticks/relaxation.hpp"
#include "support/checks.hpp"
#include "support/optima.hpp"

#include <cmath>

using namespace test;

namespace {

Improvement searched(const BundleAuction& auction, std::optional<std::uint64_t> steps = {},
                     Deadline deadline = Deadline::max()) {
    Dice dice{1};
    return local_search(auction, steps, [&] { return dice.real(0, 1); }, deadline);
}

/// One unit of each good, and bundles so large that most of them overlap.
BundleAuction crowded_bundles(int seed, int bidders, int goods) {
    Dice dice(seed);
    BundleAuction auction{Supplies(goods, Units::from_bps(1)), {}};
    for (int bidder = 0; bidder < bidders; ++bidder) {
        BundleBid bid;
        for (int offers = dice.between(1, 1 + (seed % 2)); offers > 0; --offers) {
            Offer& offer = bid.offers.emplace_back();
            const double share = dice.real(0.4, 2) / std::sqrt(goods);
            for (const GoodId good : auction.supplies.ids()) {
                if (dice.real(0, 1) < share ||
                    index_of(good) + 1 == static_cast<std::size_t>(goods - (bidder % goods)))
                    offer.bundle.push_back({good, Units::from_bps(1)});
            }
            offer.value =
                static_cast<double>(offer.bundle.size()) * (seed % 3 == 0 ? 1 : dice.real(1, 1.5));
        }
        auction.bids.add(bid);
    }
    return auction;
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("local search finds the optimum of small auctions with XOR bids and multisets") {
    int improved = 0;
    for (int seed = 0; seed < 120; ++seed) {
        CAPTURE(seed);
        const auto auction = random_bundles(seed, {.goods = 3 + (seed % 4),
                                                   .supply = 1 + (seed % 3),
                                                   .max_quantity = seed % 2 == 0 ? 1 : 3,
                                                   .bidders = seed % 10,
                                                   .most_offers = 1 + (seed / 2 % 3),
                                                   .ties = seed % 5 == 0});
        const auto [allocation, cut_short] = searched(auction);
        CHECK(is_feasible(auction, allocation));
        CHECK_FALSE(cut_short);
        CHECK(welfare_of(auction, allocation) == near(brute_force(auction)));
        improved += welfare_of(auction, allocation) > welfare_of(auction, greedy2(auction)) ? 1 : 0;
    }
    CHECK(improved > 40);
}

TEST_CASE("without steps or time, local search has the better of the greedy rules") {
    for (int seed = 0; seed < 20; ++seed) {
        auto auction =
            random_bundles(seed, {.goods = 8, .max_quantity = 1 + (seed % 3), .bidders = 60});
        Dice dice(seed);
        for (BundleBid& bid : auction.bids) {
            if (seed % 4 == 0) bid.offers.front().value = std::pow(10.0, dice.between(-100, 99));
            if (seed == 1) bid.offers.front().value = 0;
        }
        const Money greedy = std::max(welfare_of(auction, greedy2(auction)),
                                      welfare_of(auction, greedy3(auction, StopRule::fill)));
        const Improvement hurried = searched(auction, ~std::uint64_t{0}, Deadline::clock::now());
        CHECK(hurried.cut_short);
        for (const Improvement& found : {hurried, searched(auction, 0), searched(auction, 50)}) {
            CHECK(is_feasible(auction, found.allocation));
            CHECK(welfare_of(auction, found.allocation) >= greedy);
        }
    }
}

TEST_CASE("the search over cliques gives the optimum and Clarke's payments") {
    int by_cliques = 0;
    for (int seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        const auto auction = crowded_bundles(seed, 11, 30);
        by_cliques += Conflicts::of(Packing{auction}) ? 1 : 0;
        const Optimum found = vcg(auction, {}, Deadline::clock::now() + std::chrono::minutes{1});
        const double best = brute_force(auction);
        CHECK(is_feasible(auction, found.allocation));
        CHECK(welfare_of(auction, found.allocation) == near(best));
        REQUIRE(found.payments_are_vcg);
        for (const Award& award : found.allocation) {
            const double harm =
                brute_force(auction, award.bidder) - best + auction.offer_of(award).value;
            CHECK(std::abs(award.payment.value() - harm) < 1e-9);
        }
    }
    CHECK(by_cliques > 30);
}

TEST_CASE("with hundreds of bids, the search over cliques agrees with local search" *
          unless_sanitized()) {
    const auto auction = crowded_bundles(2, 300, 400);
    REQUIRE(Conflicts::of(Packing{auction}));
    const Optimum found =
        vcg(auction, {}, Deadline::clock::now() + std::chrono::minutes{1}, Payments::skip);
    CHECK(found.gap == 0);
    CHECK(welfare_of(auction, found.allocation) ==
          near(welfare_of(auction, searched(auction).allocation)));

    const Allocation start = greedy2(auction);
    const Optimum hurried = vcg(auction, start, Deadline::clock::now());
    CHECK(welfare_of(auction, hurried.allocation) == near(welfare_of(auction, start)));
    CHECK_FALSE(hurried.payments_are_vcg);
    CHECK(welfare_of(auction, start) >= (1 - hurried.gap) * welfare_of(auction, found.allocation));
}
