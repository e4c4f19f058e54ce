#include "algorithms/routing/greedy1.hpp"
#include "reference/figure4.hpp"
#include "support/checks.hpp"

#include <algorithm>

using namespace test;

namespace {

constexpr std::array stop_rules{StopRule::paper, StopRule::fill};

Allocator allocator(StopRule stop) {
    return [stop](const Auction& auction) { return greedy1(auction, stop, Payments::skip); };
}

/// Small instances of every kind, at each B.
void for_small_instances(bool ties, const std::function<void(const Auction&, StopRule)>& check) {
    for (const double b : {1.000001, 1.5, 2.0, 20.0, 800.0, 100'000.0}) {
        for (int seed = 0; seed < 12; ++seed) {
            CAPTURE(b);
            CAPTURE(seed);
            const bool crowded = b == 20;
            auto auction = random_instance(
                seed, {.b = b,
                       .bidders = crowded ? 70 : 24,
                       .nodes = crowded ? 3 : 7,
                       .extra_links = crowded ? seed % 2 : 5,
                       .ties = ties,
                       .narrow_links = seed % 3 == 1 ? 2 : 0,
                       .direction = seed % 4 == 2 ? Direction::directed : Direction::undirected});
            auction.reserve = seed % 5 == 4 ? 0.25 : 0;
            for (const auto stop : stop_rules) check(auction, stop);
        }
    }
}

/// The same with groups among the bidders, under each oracle.
void for_small_groups(bool ties, const std::function<void(const Auction&, StopRule)>& check) {
    int seed = 0;
    for (const auto oracle :
         {TreeOracle::exact, TreeOracle::mehlhorn, TreeOracle::robins_zelikovsky}) {
        for (const double b : {1.5, 2.0, 2.0, 3.0, 3.0, 20.0, 800.0, 100'000.0}) {
            ++seed;
            CAPTURE(seed);
            auto auction = random_instance(
                seed, {.b = b,
                       .bidders = 14,
                       .nodes = 7,
                       .extra_links = 5,
                       .ties = ties,
                       .narrow_links = seed % 3,
                       .direction = seed % 4 == 3 ? Direction::directed : Direction::undirected,
                       .largest_group = 5});
            auction.trees.oracle = oracle;
            for (const auto stop : stop_rules) check(auction, stop);
        }
    }
}

void for_pairs_and_groups(bool ties, const std::function<void(const Auction&, StopRule)>& check) {
    for_small_instances(ties, check);
    for_small_groups(ties, check);
}

/// More demand than fits, however large B is.
Instance congested(double b, bool ties) {
    return random_instance(
        1,
        {.b = b, .bidders = static_cast<int>(3 * b), .nodes = 3, .extra_links = 0, .ties = ties});
}

/// A late winner on link 0, which is the narrowest, with a demand too large for its last gap.
BidderId contested_winner(const Auction& auction, const Allocation& allocation) {
    const auto contested = [&](const Award& award) {
        return award.route == route_of({0}) && auction.requests[award.bidder].demand > mbps(90);
    };
    return std::find_if(allocation.begin() + (std::ssize(allocation) * 2 / 3), allocation.end(),
                        contested)
        ->bidder;
}

void check_includes(const Allocation& fill, const Allocation& paper) {
    REQUIRE(fill.size() >= paper.size());
    const Allocation start(fill.begin(), fill.begin() + std::ssize(paper));
    CHECK(winners_of(start) == winners_of(paper));
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("without ties, greedy1 is Figure 4 as printed") {
    for_pairs_and_groups(false, [](const Auction& auction, StopRule stop) {
        // Just above B = 1 the printed prices overflow a long double.
        if (size_of(auction.available, auction.max_demand).narrowest_wide < mbps(101)) return;
        check_same(greedy1(auction, stop), reference::figure4(auction, stop, Payments::compute));
    });
}

TEST_CASE("with ties or without, the lazy search chooses what the literal one does" *
          unless_sanitized()) {
    for (const bool ties : {false, true}) {
        for_pairs_and_groups(ties, [](const Auction& auction, StopRule stop) {
            check_same(greedy1(auction, stop),
                       reference::figure4_rounding_alike(auction, stop, Payments::compute));
        });
    }
}

TEST_CASE("greedy1 is Figure 4 also where prices pass a double's range" * unless_sanitized()) {
    // With 4,400 bidders a link takes more than 1,100 units, and the run starts again in wide
    // floats.
    for (const auto& [b, bidders] :
         {std::pair{800.0, 2200}, {100'000.0, 2200}, {100'000.0, 4400}}) {
        for (const bool ties : {false, true}) {
            const auto auction = random_instance(
                3, {.b = b, .bidders = bidders, .nodes = 3, .extra_links = 0, .ties = ties});
            const auto stop = ties ? StopRule::fill : StopRule::paper;
            const auto literal = ties ? reference::figure4_rounding_alike : reference::figure4;
            check_same(greedy1(auction, stop, Payments::skip),
                       literal(auction, stop, Payments::skip));
        }
    }
}

TEST_CASE("greedy1 is feasible and monotone, and its payments are thresholds" *
          unless_sanitized()) {
    for (const bool ties : {false, true}) {
        int paying = 0;
        for_pairs_and_groups(ties, [&](const Auction& auction, StopRule stop) {
            const auto allocation = greedy1(auction, stop);
            CHECK(infeasibility(auction, allocation) == "");
            for (const auto& award : allocation) {
                check_monotone(allocator(stop), auction, award.bidder);
                check_threshold(allocator(stop), auction, award.bidder, award.payment.value_or(-1));
                CHECK(payment_alone(auction, stop, award.bidder) == award.payment);
                paying += award.payment > 0 ? 1 : 0;
            }
        });
        CHECK(paying > 500);
    }
}

TEST_CASE("where no link is narrow, fill begins with the winners of Figure 4") {
    for (const bool ties : {false, true}) {
        for_pairs_and_groups(ties, [](const Auction& auction, StopRule stop) {
            if (stop == StopRule::paper ||
                size_of(auction.available, auction.max_demand).narrow_links > 0)
                return;
            check_includes(allocator(stop)(auction), allocator(StopRule::paper)(auction));
        });
    }
}

TEST_CASE("the same properties hold on congested networks at large B" *
          doctest::test_suite("slow") * unless_sanitized()) {
    for (const double b : {800.0, 100'000.0}) {
        for (const bool ties : {false, true}) {
            CAPTURE(b);
            CAPTURE(ties);
            const auto auction = congested(b, ties);
            const auto paper = allocator(StopRule::paper)(auction);
            const auto fill = allocator(StopRule::fill)(auction);
            check_includes(fill, paper);
            for (const auto stop : stop_rules) {
                const auto& allocation = stop == StopRule::paper ? paper : fill;
                CHECK(allocation.size() < auction.requests.size());
                CHECK(infeasibility(auction, allocation) == "");

                const BidderId winner = contested_winner(auction, allocation);
                const auto [terminals, demand, value, reserve, service] = auction.requests[winner];
                const Money payment = payment_alone(auction, stop, winner).value_or(0);
                CHECK(payment > 0);
                check_threshold(allocator(stop), auction, winner, payment);
                CHECK(
                    wins_with(allocator(stop), auction, winner, mbps(demand.mbps() * 0.9), value));
            }
        }
    }
}
