// A second bid above max_demand changes no result, but sends the first down the general path.
#include "algorithms/online/adaptive.hpp"
#include "algorithms/routing/greedy1.hpp"
#include "support/checks.hpp"

using namespace test;

namespace {

/// Some of its links are full, and with `ties` many routes cost the same.
Instance lone_bid_on_a_loaded_network(int seed, Timing& timing) {
    const std::array sizes{0.9, 1.0, 3.0, 20.0, 5000.0};
    auto auction = random_instance(
        seed, {.b = sizes.at(seed % 5),
               .bidders = 1,
               .nodes = 5 + (seed % 30),
               .extra_links = seed % 23,
               .ties = seed % 2 == 0,
               .direction = seed % 7 == 0 ? Direction::directed : Direction::undirected});
    Dice dice(seed);
    auction.reserve = seed % 3 == 0 ? dice.real(0, 2) : 0;
    if (seed % 19 == 0) auction.requests[BidderId{0}].value = 0;
    for (const LinkId link : auction.available.ids()) {
        const int quarters = seed % 4 == 0 ? 0 : std::max(0, dice.between(-4, 4));
        timing.loads.add(Bandwidth::from_bps(auction.available[link].bps() / 4 * quarters));
        auction.available[link] -= timing.loads[link];
    }
    return auction;
}

Instance with_a_hopeless_rival(Instance auction) {
    Request rival = auction.requests[BidderId{0}];
    rival.demand = auction.max_demand + auction.max_demand;
    auction.requests.add(rival);
    return auction;
}

void check_alike(const Allocation& alone, const Allocation& general) {
    REQUIRE(alone.size() == general.size());
    if (alone.empty()) return;
    CHECK(alone[0].route == general[0].route);
    CHECK(alone[0].payment == general[0].payment);
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("a lone bid gets the route and the payment of the general Greedy-1, to the bit") {
    std::size_t winners = 0;
    for (int seed = 1; seed <= 600; ++seed) {
        INFO("seed " << seed);
        Timing timing;
        const auto alone = lone_bid_on_a_loaded_network(seed, timing);
        const auto general = with_a_hopeless_rival(alone);
        for (const StopRule stop : {StopRule::paper, StopRule::fill}) {
            check_alike(greedy1(alone, stop), greedy1(general, stop));
            winners += greedy1(alone, stop).size();
        }
        check_alike(greedy2(alone), greedy2(general));
        check_alike(greedy1_packing(alone), greedy1_packing(general));
    }
    CHECK(winners > 300);
    CHECK(winners < 1000);
}

TEST_CASE("a lone bid meets the learned prices as it does among rivals, to the bit") {
    int paying = 0;
    int refused = 0;
    for (int seed = 1; seed <= 300; ++seed) {
        INFO("seed " << seed);
        Timing timing;
        auto alone = lone_bid_on_a_loaded_network(seed, timing);
        AdaptiveGreedy one;
        AdaptiveGreedy other;
        Dice dice(seed);
        for (int round = 0; round < 8; ++round) {
            timing.now += dice.real(0, 2);
            timing.stays.assign(2, {dice.real(1, 9)});
            alone.requests[BidderId{0}].value = std::exp(dice.real(-4, 4));
            const Allocation sold = one.sell(alone, timing);
            check_alike(sold, other.sell(with_a_hopeless_rival(alone), timing));
            paying += !sold.empty() && sold[0].payment > 0 ? 1 : 0;
            refused += sold.empty() && !greedy1(alone, StopRule::fill).empty() ? 1 : 0;
        }
    }
    CHECK(paying > 200);
    CHECK(refused > 100);
}
