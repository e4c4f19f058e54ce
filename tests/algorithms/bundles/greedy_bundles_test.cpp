#include "algorithms/bundles/greedy_bundles.hpp"
#include "algorithms/bundles/oracle_bidders.hpp"
#include "support/checks.hpp"
#include "support/optima.hpp"

#include <map>
#include <numeric>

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

/// For an XOR list: the worst offer that a gamma-oracle may still return.
BundleOracle oracle_of(const BundleBid& bid, double gamma) {
    return [bid = bid, gamma](const GoodPrices& prices, Money threshold) {
        const auto dearness = [&](const Offer& offer) {
            double price = 0;
            for (const auto& part : offer.bundle)
                price += prices[part.good] * static_cast<double>(part.quantity.bps());
            return offer.value > threshold ? price / (offer.value - threshold) : HUGE_VAL;
        };
        const double least = dearness(std::ranges::min(bid.offers, {}, dearness));
        std::optional<Offer> chosen;
        for (const auto& offer : bid.offers) {
            if (least < HUGE_VAL && dearness(offer) <= gamma * least &&
                (!chosen || dearness(offer) > dearness(*chosen)))
                chosen = offer;
        }
        return chosen;
    };
}

/// Figure 5 as printed, in long doubles. Returns each winner's value.
std::map<BidderId, Money> figure5(const OracleAuction& auction) {
    const auto unit = static_cast<long double>(auction.max_quantity.bps());
    const long double beyond = unit > 1 ? 0 : 1;
    IdVector<GoodId, long double> b;
    GoodPrices y;
    for (const Units supply : auction.supplies)
        y.add(static_cast<double>(1 / b[b.add(static_cast<long double>(supply.bps()) / unit)]));
    const long double limit = std::exp(std::ranges::min(b) + beyond) * b.size();
    IdVector<BidderId, Money> z(auction.bidders.size());
    std::map<BidderId, Money> kept;
    std::pair<BidderId, Money> last{nobody, 0};
    while (std::inner_product(b.begin(), b.end(), y.begin(), 0.0L) < limit * (1 - 1e-12)) {
        std::tuple<long double, BidderId, Offer> best{0, nobody, {}};
        for (const BidderId bidder : z.ids()) {
            const auto offer = auction.bidders[bidder](y, z[bidder]);
            if (!offer) continue;
            long double price = 0;
            for (const auto& part : offer->bundle)
                price += y[part.good] * static_cast<long double>(part.quantity.bps());
            if ((offer->value - z[bidder]) / price > std::get<0>(best))
                best = {(offer->value - z[bidder]) / price, bidder, *offer};
        }
        const auto& [ratio, winner, offer] = best;
        if (winner == nobody) break;
        last = {winner, kept[winner] = offer.value};
        z[winner] = (1 + (2 * auction.oracle_factor)) * offer.value;
        for (const auto& part : offer.bundle)
            y[part.good] *=
                static_cast<double>(std::pow(limit, static_cast<long double>(part.quantity.bps()) /
                                                        unit / (b[part.good] + beyond)));
    }
    kept.erase(last.first);
    double rest = 0;
    for (const auto& [bidder, value] : kept) rest += value;
    return rest >= last.second ? kept : std::map<BidderId, Money>{last};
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

TEST_CASE("Greedy-2 with a user's oracles is Figure 5, and within the ratio for their factor") {
    for (int seed = 0; seed < 90; ++seed) {
        CAPTURE(seed);
        const auto listed =
            random_bundles(seed, {4, std::array{1, 2, 3, 40, 1'000'000}.at(seed % 5),
                                  seed % 2 == 0 ? 1 : 3, 7, 3});
        OracleAuction auction{listed.supplies, {}, 1.0 + (seed % 3), listed.max_quantity};
        for (const auto& bid : listed.bids)
            auction.bidders.add(oracle_of(bid, auction.oracle_factor));
        std::map<BidderId, Money> values;
        Supplies left = auction.supplies;
        double welfare = 0;
        for (const auto& [bidder, offer] : greedy2(auction)) {
            CHECK(values.emplace(bidder, offer.value).second);
            welfare += offer.value;
            for (const auto& part : offer.bundle) left[part.good] -= part.quantity;
        }
        CHECK(std::ranges::min(left) >= Units{});
        CHECK(brute_force(listed) <= greedy2_guarantee(auction).value() * welfare);
        CHECK(greedy2_guarantee(auction).value() ==
              near(greedy2_guarantee(listed).value() * ((2 * auction.oracle_factor) + 1) / 3));
        if (seed % 5 != 4) CHECK(values == figure5(auction));
    }
}

TEST_CASE("Greedy-2 refuses an oracle that breaks its contract") {
    const Units one = Units::from_bps(1);
    for (const Offer& offer : {Offer{{{GoodId{0}, one}}, 5}, Offer{{{GoodId{1}, one}}, 5},
                               Offer{{{GoodId{0}, one + one}}, 5}, Offer{{}, 5}}) {
        const OracleAuction auction{{Units::from_bps(9)},
                                    {[&](const GoodPrices&, Money) { return offer; }}};
        CHECK_THROWS_AS(greedy2(auction), std::invalid_argument);
    }
}

TEST_CASE("Theorem 5 on column-restricted bundles is feasible, and within its ratio") {
    int better_than_figure_5 = 0;
    for_small_bundle_auctions(2, [&](BundleAuction auction) {
        for (auto& bid : auction.bids) {
            for (auto& offer : bid.offers) {
                for (auto& part : offer.bundle) part.quantity = offer.bundle.front().quantity;
            }
        }
        const auto allocation = greedy1_packing(auction);
        CHECK(is_feasible(auction, allocation));
        CHECK(brute_force(auction) <=
              greedy1_packing_guarantee(auction).value() * welfare_of(auction, allocation));
        better_than_figure_5 +=
            welfare_of(auction, allocation) > welfare_of(auction, greedy2(auction)) ? 1 : 0;
    });
    CHECK(better_than_figure_5 > 0);
    CHECK_THROWS_AS(greedy1_packing(random_bundles(1, {.max_quantity = 5})), std::invalid_argument);
}

TEST_CASE("Theorem 5's ratio is the formula of the manual") {
    const BundleAuction auction{Supplies(8, Units::from_bps(25)), {}, Units::from_bps(10)};
    CHECK(greedy1_packing_guarantee(auction).value() ==
          near(std::exp(1) * 3 * (std::pow(8, 1 / 5.0) + (3 * std::pow(8, 1 / 3.0)))));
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
    "Greedy-3 in queues gives the same bits as bid by bid, also where only rounding breaks ties") {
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
