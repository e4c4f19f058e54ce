// The mechanisms on a calendar, against the same auction with every pair and every plan listed.
#include "algorithms/calendar/calendar_mechanisms.hpp"
#include "algorithms/calendar/plan_oracle.hpp"
#include "algorithms/yardsticks/relaxation.hpp"
#include "reference/calendar.hpp"

using namespace test;
using namespace reference;

namespace {

constexpr Ticks ticks_in_a_round = 4;
/// Rounds from here on are alike, and a flow that lasts for ever holds this one for them all.
constexpr RoundIndex last_round = 7;

Window random_window(Dice& dice) {
    const Ticks grain = dice.between(0, 1) == 0 ? ticks_in_a_round : 1;
    const Ticks earliest = grain * dice.between(0, 12 / static_cast<int>(grain));
    const Ticks duration = grain * dice.between(1, 8 / static_cast<int>(grain));
    const Ticks slack = grain * dice.between(0, 8 / static_cast<int>(grain));
    return {ticks_in_a_round, earliest, earliest + duration + slack, duration,
            dice.between(0, 2) == 0};
}

/// Every pair has a room of its own, so that no two plans tie.
struct SmallCalendar {
    Instance auction;
    CalendarGoods goods;
    WrittenOut written{&auction};

    SmallCalendar(int seed, int bidders, double b)
        : auction{random_instance(seed, {.b = b,
                                         .bidders = bidders,
                                         .nodes = 4,
                                         .extra_links = 1,
                                         .largest_group = seed % 4 == 1 ? 3 : 2})} {
        if (seed % 4 >= 2) auction = with_services(auction, seed, seed % 4 == 3);
        if (seed % 5 == 0)
            auction.reserve = 0.3 * auction.requests[BidderId{0}].value /
                              auction.requests[BidderId{0}].demand.mbps();
        Dice dice(seed);
        Calendar calendar{auction.network->capacities()};
        const bool has_long_rows = seed % 3 == 0;
        for (RoundIndex round = 0; round < last_round; round += has_long_rows ? last_round : 1) {
            for (const LinkId link : auction.available.ids())
                calendar.hold({{round, has_long_rows ? last_round : round + 1}, {link}},
                              mbps(dice.real(0, 0.3) * auction.available[link].mbps()));
        }
        auction.available = calendar.room_in(0);
        Windows windows;
        for (const Request& request : auction.requests) {
            Window window = random_window(dice);
            if (has_long_rows) {
                // Rounds with the same room would tie, so nobody has a choice among them.
                window = {ticks_in_a_round, window.earliest,
                          window.earliest + (2 * *window.duration), 2 * *window.duration};
            }
            if (dice.between(0, 7) == 0) window = {ticks_in_a_round, window.earliest};
            windows.add(window);
            auto& bundles = written.bundles.emplace_back();
            for (const auto& schedule :
                 every_schedule(every_route(*auction.network, request), window, last_round + 1))
                bundles.push_back(pairs_of(schedule, last_round + 1));
            const Ticks end =
                window.duration ? window.deadline : (last_round + 1) * ticks_in_a_round;
            for (Ticks tick = window.earliest; tick < end; ++tick) {
                for (const LinkId link : auction.available.ids())
                    written.room[{tick / ticks_in_a_round, link}] =
                        calendar.room_in(tick / ticks_in_a_round)[link];
            }
        }
        goods = {calendar, 0, auction.available, windows};
    }

    Pairs pairs_in(const Route& plan) const {
        return pairs_of(goods.schedule_of(plan), last_round + 1);
    }
    bool is_offered(const Award& award) const {
        return std::ranges::count(written.bundles[index_of(award.bidder)], pairs_in(award.route)) >
               0;
    }
};

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("a window offers exactly the least sets of rounds that serve it") {
    Dice dice(1);
    for (int attempt = 0; attempt < 600; ++attempt) {
        const Window window = random_window(dice);
        const auto sets = every_set_of_rounds(window);
        CAPTURE(attempt);
        if (!window.may_pause()) {
            std::vector<std::vector<RoundIndex>> placed;
            const Placements placements = window.placements();
            for (RoundIndex first = placements.firsts.from; first < placements.firsts.until;
                 ++first) {
                auto& rounds = placed.emplace_back(placements.length.value());
                std::iota(rounds.begin(), rounds.end(), first);
            }
            CHECK(placed == sets);
            continue;
        }
        std::vector<double> costs(window.touched().size());
        for (double& cost : costs) cost = dice.real(1, 9);
        std::pair<double, std::vector<RoundIndex>> best{HUGE_VAL, {}};
        for (const auto& rounds : sets) {
            double cost = 0;
            for (const RoundIndex round : rounds) cost += costs[round - window.touched().from];
            best = std::min(best, {cost, rounds});
        }
        CHECK(cheapest_rounds(window, costs).rounds == best.second);
        CHECK(cheapest_rounds(window, costs).cost == near(best.first));
    }
}

TEST_CASE("the oracle finds the cheapest of all plans") {
    int plans = 0;
    for (int seed = 1; seed <= 40; ++seed) {
        const SmallCalendar small{seed, 6, 1.1};
        Dice dice(seed);
        LinkCosts<double> prices(small.goods.room().size());
        std::map<Pair, double> by_pair;
        for (const LinkId good : prices.ids()) {
            prices[good] = dice.real(1, 20);
            const Rounds rounds = small.goods.rounds_of(small.goods.slot_of(good));
            for (RoundIndex round = rounds.from; round < std::min(rounds.until, last_round + 1);
                 ++round)
                by_pair[{round, small.goods.link_of(good)}] = prices[good];
        }
        for (const BidderId bidder : small.auction.requests.ids()) {
            const auto price_of = [&](const Pairs& pairs) {
                double price = 0;
                for (const Pair& pair : pairs)
                    price += small.written.room.at(pair) < small.auction.requests[bidder].demand
                                 ? HUGE_VAL
                                 : by_pair.at(pair);
                return price;
            };
            double least = HUGE_VAL;
            for (const Pairs& pairs : small.written.bundles[index_of(bidder)])
                least = std::min(least, price_of(pairs));
            PlanOracle<double> oracle{small.auction, small.goods, prices, small.goods.room(),
                                      bidder};
            CAPTURE(seed);
            REQUIRE(std::isinf(oracle.quote().cost) == std::isinf(least));
            if (std::isinf(least)) continue;
            ++plans;
            CHECK(oracle.quote().cost == near(least));
            CHECK(price_of(small.pairs_in(oracle.plan())) == near(least));
            CHECK(small.is_offered({bidder, oracle.plan(), {}}));
        }
    }
    CHECK(plans > 120);
}

TEST_CASE("Greedy-1 on a calendar is Figure 4 on the pairs written out") {
    int payments = 0;
    for (int seed = 1; seed <= 36; ++seed) {
        const SmallCalendar small{seed, 9, seed % 2 == 0 ? 1.2 : 1.8};
        for (const StopRule stop : {StopRule::paper, StopRule::fill}) {
            CAPTURE(seed);
            const auto expected = figure4_with_payments(small.written, stop);
            const Allocation actual = greedy1(small.auction, small.goods, stop, Payments::compute);
            REQUIRE(actual.size() == expected.size());
            for (std::size_t turn = 0; turn < actual.size(); ++turn) {
                CHECK(index_of(actual[turn].bidder) == expected[turn].bidder);
                CHECK(small.pairs_in(actual[turn].route) == expected[turn].pairs);
                CHECK(actual[turn].payment.value() == near(expected[turn].payment));
                payments += expected[turn].payment > 0 ? 1 : 0;
            }
        }
    }
    CHECK(payments > 100);
}

TEST_CASE(
    "with one round, Greedy-1 on a calendar is Greedy-1, also where prices outgrow a double") {
    for (int seed = 1; seed <= 8; ++seed) {
        const Instance auction = random_instance(
            seed,
            {.b = seed < 7 ? 3.0 : 400.0, .bidders = seed < 7 ? 40 : 60, .ties = seed % 2 == 0});
        const CalendarGoods goods{Calendar{auction.available}, 0, auction.available,
                                  Windows(auction.requests.size(), Window{1, 5, 6, 1})};
        for (const StopRule stop : {StopRule::paper, StopRule::fill})
            check_same(greedy1(auction, goods, stop, Payments::compute), greedy1(auction, stop));
    }
}

TEST_CASE(
    "vcg on a calendar has the optimum and Clarke's payments, and Theorem 4 holds against it") {
    int payments = 0;
    int guarantees = 0;
    for (int seed = 1; seed <= 24; ++seed) {
        CAPTURE(seed);
        SmallCalendar small{seed, 6, seed <= 18 ? 1.0 : 1.6};
        const double optimum = most_welfare(small.written);
        const Optimum found = vcg(small.auction, small.goods, {},
                                  std::chrono::steady_clock::now() + std::chrono::hours{1});
        REQUIRE(found.payments_are_vcg);
        CHECK(welfare_of(small.auction, found.allocation) == near(optimum));
        auto left = small.written.room;
        for (const Award& award : found.allocation) {
            const Request& request = small.auction.requests[award.bidder];
            const double harm =
                most_welfare(small.written, index_of(award.bidder)) - (optimum - request.value);
            CHECK(award.payment.value() + optimum ==
                  near(std::max(harm, reserve_price(small.auction, request)) + optimum));
            payments += harm > 1e-6 ? 1 : 0;
            for (const Pair& pair : small.pairs_in(award.route))
                CHECK((left.at(pair) -= request.demand) >= Bandwidth{});
        }
        if (const auto guarantee = greedy1_guarantee(small.auction, small.goods)) {
            ++guarantees;
            double b = HUGE_VAL;
            for (const auto& [pair, room] : small.written.room)
                b = std::min(b, room / small.auction.max_demand);
            const auto m = static_cast<double>(small.written.room.size());
            CHECK(*guarantee == near(std::exp(1) * b / (b - 1) * std::pow(m, 1 / (b - 1))));
            CHECK(optimum <=
                  *guarantee * welfare_of(small.auction, greedy1(small.auction, small.goods,
                                                                 StopRule::paper, Payments::skip)));
        }
    }
    CHECK(payments > 8);
    CHECK(guarantees > 3);
}

TEST_CASE("first come serves each bid in turn, in the earliest rounds that have room") {
    int losers = 0;
    for (int seed = 1; seed <= 30; ++seed) {
        CAPTURE(seed);
        const SmallCalendar small{seed, 10, 1.1};
        const Allocation allocation = admit(
            small.auction, small.goods, Admission::first_come(small.auction), Payments::compute);
        auto left = small.written.room;
        for (const BidderId bidder : small.auction.requests.ids()) {
            const Bandwidth demand = small.auction.requests[bidder].demand;
            RoundIndex earliest_end = no_last_round;
            for (const Pairs& pairs : small.written.bundles[index_of(bidder)]) {
                if (std::ranges::all_of(pairs, [&](Pair pair) { return left[pair] >= demand; }))
                    earliest_end = std::min(earliest_end, pairs.back().first);
            }
            const Award* const award = award_of(allocation, bidder);
            REQUIRE((award != nullptr) == (earliest_end != no_last_round));
            losers += award == nullptr ? 1 : 0;
            if (award == nullptr) continue;
            CHECK(small.pairs_in(award->route).back().first == earliest_end);
            for (const Pair& pair : small.pairs_in(award->route))
                CHECK((left.at(pair) -= demand) >= Bandwidth{});
        }
    }
    CHECK(losers > 30);
}

TEST_CASE("goods follow what is booked, however far ahead it lies") {
    const LinkBandwidths capacities(10, mbps(100));
    Calendar calendar{capacities};
    calendar.hold({{525'000, 525'600}, route_of({3})}, mbps(60));
    CHECK(calendar.rows().size() == 3);
    const CalendarGoods goods{
        calendar, 0, capacities, {{1, 10, 70, 60}, {1, 525'300, 526'000, 700}}};
    CHECK(goods.room().size() == 30);
    CHECK_THROWS_AS((CalendarGoods{calendar, 0, capacities, {{1, 0, 525'600, 5, true}}}),
                    TooManyGoods);
}
