#include "algorithms/graph/dijkstra.hpp"
#include "algorithms/graph/distances.hpp"
#include "support/checks.hpp"

using namespace test;

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("a search on a common scale gives the bits of one in wide floats") {
    int fitted = 0;
    CommonScale scale;
    for (int seed = 1; seed <= 300; ++seed) {
        CAPTURE(seed);
        const auto auction = random_instance(seed, {.bidders = 0, .nodes = 30, .extra_links = 12});
        const Network& network = *auction.network;
        Dice dice(seed);
        const int gap =
            std::array{1, 20, 36, 45, 47, 50, 700}.at(seed % 7); // as powers of e; 47 is 68 bits
        LinkCosts<WideFloat> prices;
        while (prices.size() < network.links().size()) {
            const WideFloat price =
                WideFloat::exp((gap * dice.between(0, seed % 5 == 0 ? 999 : 12)) +
                               dice.real(0, 3)) /
                WideFloat::exp(900);
            const int kind = dice.between(0, 30);
            prices.add(kind > 1 ? price : std::array{WideFloat{}, unavailable<WideFloat>}.at(kind));
        }
        if (!scale.fit(prices)) continue;
        ++fitted;
        const std::array source{NodeId{0}};
        const auto exact = Dijkstra<WideFloat>{network, prices}.from(source);
        const auto narrow = Dijkstra<double>{network, scale.prices()}.from(source);
        std::vector<Lanes<double>> sums(exact.size());
        std::vector<Lanes<WideFloat>> wide(exact.size());
        for (const NodeId node : exact.ids()) sums[index_of(node)].set(3, narrow[node]);
        scale.widen(sums, wide);
        for (const NodeId node : exact.ids()) CHECK((wide[index_of(node)][3] == exact[node]));
    }
    CHECK(fitted > 240);
    CHECK(fitted < 300);
}
