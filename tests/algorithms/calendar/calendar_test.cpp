// The mechanisms on a calendar, against the same auction with every pair and every plan listed.
#include "algorithms/calendar/calendar_mechanisms.hpp"
#include "algorithms/calendar/marks.hpp"
#include "algorithms/calendar/plan_oracle.hpp"
#include "algorithms/calendar/plans.hpp"
#include "algorithms/yardsticks/relaxation.hpp"
#include "reference/calendar.hpp"

using namespace test;
using namespace reference;

namespace {

/// Ticks from here on are alike, and a flow that lasts for ever holds this one for them all.
constexpr Ticks last_tick = 7;

Window random_window(Dice& dice, Ticks period) {
    const Ticks earliest = dice.between(0, 3);
    const Ticks duration = dice.between(1, 2);
    const Ticks slack = dice.between(0, 2);
    return {period, earliest, earliest + duration + slack, duration, dice.between(0, 2) == 0};
}

/// Every pair has a room of its own, so that no two plans tie. With a period of several ticks,
/// times are fractions of it, and one link has an outage.
struct SmallCalendar {
    Instance auction;
    Calendar calendar{auction.network->capacities()};
    Windows windows;
    CalendarGoods goods;
    WrittenOut written{&auction};

    SmallCalendar(int seed, int bidders, double b, Ticks period = 1)
        : auction{random_instance(seed, {.b = b,
                                         .bidders = bidders,
                                         .nodes = 4,
                                         .extra_links = 1,
                                         .largest_group = seed % 4 == 1 ? 3 : 2})} {
        if (seed % 4 >= 2) auction = with_services(auction, seed, seed % 4 == 3);
        if (seed % 5 == 0)
            auction.reserve = 0.3 * auction.requests[BidderId{0}].value /
                              auction.requests[BidderId{0}].demand.mbps();
        calendar = Calendar{auction.network->capacities()};
        Dice dice(seed);
        const bool has_long_rows = seed % 3 == 0;
        const auto room =
            fill_the_calendar(dice, has_long_rows, period > 1 ? seed % last_tick : -1);
        for (const Request& request : auction.requests) {
            Window window = random_window(dice, period);
            if (has_long_rows && period == 1) {
                // Ticks with the same room would tie, so nobody has a choice among them.
                window = {period, window.earliest, window.earliest + (2 * *window.duration),
                          2 * *window.duration};
            }
            if (dice.between(0, 7) == 0) window = {period, window.earliest};
            if (period > 1 && seed % 2 == 0) window.is_pausable = false;
            windows.add(window);
            auto& bundles = written.bundles.emplace_back();
            for (const auto& schedule :
                 every_schedule(every_route(*auction.network, request), window, last_tick + 1))
                bundles.push_back(pairs_of(schedule, last_tick + 1));
            for (Ticks tick = window.earliest; tick < std::min(window.deadline, last_tick + 1);
                 ++tick) {
                for (const LinkId link : auction.available.ids())
                    written.room[{tick, link}] = room.at({tick, link});
            }
        }
        const auto marks_for = period == 1 ? marks_for_greedy : marks_for_the_optimum;
        goods = {calendar, windows, marks_for(calendar, windows, auction.max_demand).times};
    }

    std::map<Pair, Bandwidth> fill_the_calendar(Dice& dice, bool has_long_rows, Ticks outage) {
        std::map<Pair, Bandwidth> room;
        for (const LinkId link : auction.available.ids()) {
            room[{last_tick, link}] = auction.available[link];
            Bandwidth held;
            for (Ticks tick = 0; tick < last_tick; ++tick) {
                if (tick == 0 || !has_long_rows)
                    held = mbps(dice.real(0, 0.3) * auction.available[link].mbps());
                const bool is_closed = link == LinkId{0} && tick == outage;
                room[{tick, link}] = is_closed ? Bandwidth{} : auction.available[link] - held;
                if (is_closed) calendar.close(link, {tick, tick + 1});
                if (!is_closed) calendar.hold({{tick, tick + 1}, {link}}, held);
            }
        }
        return room;
    }

    Pairs pairs_in(const Award& award) const {
        return pairs_of(
            (award.schedule.empty() ? goods.scheduled({award}).front() : award).schedule,
            last_tick + 1);
    }
    bool is_offered(const Award& award) const {
        return std::ranges::count(written.bundles[index_of(award.bidder)], pairs_in(award)) > 0;
    }
    double price_of(const Pairs& pairs, BidderId bidder,
                    const std::map<Pair, double>& prices) const {
        double price = 0;
        for (const Pair& pair : pairs)
            price += written.room.at(pair) < auction.requests[bidder].demand ? HUGE_VAL
                                                                             : prices.at(pair);
        return price;
    }
    double least_price(BidderId bidder, const std::map<Pair, double>& prices) const {
        double least = HUGE_VAL;
        for (const Pairs& pairs : written.bundles[index_of(bidder)])
            least = std::min(least, price_of(pairs, bidder, prices));
        return least;
    }
};

PricesOverTime prices_in_steps(const std::map<Pair, double>& by_pair, Ticks step) {
    return {[step](Interval time) {
                std::vector<Ticks> changes;
                for (Ticks tick = time.start + 1; tick < std::min(time.finish, last_tick + 1);
                     ++tick) {
                    if (tick % step == 0) changes.push_back(tick);
                }
                return changes;
            },
            [&](Interval time, std::span<double> costs) {
                std::ranges::fill(costs, 0);
                for (const auto& [pair, price] : by_pair)
                    costs[index_of(pair.second)] +=
                        pair.first >= time.start && pair.first < time.finish ? price : 0;
            }};
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("a link's room over time is that of a plain array") {
    Dice dice(1);
    constexpr int end = 900;
    RoomOverTime room{mbps(1000)};
    std::vector<Bandwidth> plain(end, mbps(1000));
    for (int step = 0; step < 3000; ++step) {
        const Ticks now = step / 10;
        room.forget_before(now);
        const auto some_time = [&](int longest) {
            const Ticks start = dice.between(static_cast<int>(now), end - 1);
            return Interval{start, std::min<Ticks>(end, start + dice.between(1, longest))};
        };
        const Interval held = some_time(9);
        const Bandwidth change = mbps(dice.between(-9, 9));
        for (Ticks tick = held.start; tick < held.finish; ++tick) plain[tick] += change;
        CHECK(room.add(held, change) ==
              *std::min_element(plain.begin() + held.start, plain.begin() + held.finish));

        const Interval asked = some_time(400);
        const std::span part{plain.begin() + asked.start, plain.begin() + asked.finish};
        const Bandwidth level = mbps(dice.between(950, 1040));
        const auto is_below = [&](Bandwidth one) { return one < level; };
        CHECK(room.least(asked) == std::ranges::min(part));
        CHECK(room.first_below(asked, level) ==
              asked.start + (std::ranges::find_if(part, is_below) - part.begin()));
        CHECK(room.first_with(asked, level) ==
              asked.start + (std::ranges::find_if_not(part, is_below) - part.begin()));
    }
}

TEST_CASE("a lone bid gets the cheapest of all plans, wherever prices change") {
    int plans = 0;
    for (int seed = 1; seed <= 60; ++seed) {
        CAPTURE(seed);
        const SmallCalendar small{seed, 6, 1.1, 4};
        Dice dice(seed);
        const Ticks step = 1 + (seed % 3);
        std::map<Pair, double> by_pair;
        for (Ticks tick = 0; tick <= last_tick; ++tick) {
            for (const LinkId link : small.calendar.links())
                by_pair[{tick, link}] =
                    tick % step == 0 ? dice.real(1, 20) : by_pair.at({tick - 1, link});
        }
        const PricesOverTime prices = prices_in_steps(by_pair, step);
        for (const BidderId bidder : small.auction.requests.ids()) {
            const PricedPlan plan = cheapest_plan(small.auction, small.auction.requests[bidder],
                                                  small.calendar, small.windows[bidder], prices);
            const double least = small.least_price(bidder, by_pair);
            REQUIRE(plan.schedule.empty() == std::isinf(least));
            if (plan.schedule.empty()) continue;
            ++plans;
            const Award award = award_for(bidder, plan.schedule, {});
            CHECK(plan.cost == near(least));
            CHECK(small.price_of(small.pairs_in(award), bidder, by_pair) == near(least));
            CHECK(small.is_offered(award));
        }
    }
    CHECK(plans > 150);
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
            const Interval time = small.goods.time_of(small.goods.slot_of(good));
            for (Ticks tick = time.start; tick < std::min(time.finish, last_tick + 1); ++tick)
                by_pair[{tick, small.goods.link_of(good)}] = prices[good];
        }
        for (const BidderId bidder : small.auction.requests.ids()) {
            const double least = small.least_price(bidder, by_pair);
            PlanOracle<double> oracle{small.auction, small.goods, prices, small.goods.room(),
                                      bidder};
            CAPTURE(seed);
            REQUIRE(std::isinf(oracle.quote().cost) == std::isinf(least));
            if (std::isinf(least)) continue;
            ++plans;
            CHECK(oracle.quote().cost == near(least));
            CHECK(small.price_of(small.pairs_in({bidder, oracle.plan(), {}}), bidder, by_pair) ==
                  near(least));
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
            PairPrices prices{small.written, stop};
            for (std::size_t turn = 0; turn < actual.size(); ++turn) {
                CHECK(index_of(actual[turn].bidder) == expected[turn].bidder);
                // Beside a link that is nearly full, a double cannot tell the others' prices apart.
                const Pairs pairs = small.pairs_in(actual[turn]);
                const auto price_of = [&](const Pairs& plan) {
                    long double price = 0;
                    for (const Pair& pair : plan) price += prices.y.at(pair);
                    return price;
                };
                CHECK(small.is_offered(actual[turn]));
                CHECK(price_of(pairs) / price_of(expected[turn].pairs) < 1 + 1e-15L);
                prices.sell(pairs, small.auction.requests[actual[turn].bidder].demand);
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
        const CalendarGoods goods{
            Calendar{auction.available}, Windows(auction.requests.size(), Window{1, 5, 6, 1}), {}};
        for (const StopRule stop : {StopRule::paper, StopRule::fill})
            check_same(greedy1(auction, goods, stop, Payments::compute), greedy1(auction, stop));
    }
}

TEST_CASE(
    "vcg on a calendar has the optimum and Clarke's payments, and Theorem 4 holds against it") {
    int payments = 0;
    int guarantees = 0;
    for (int seed = 1; seed <= 48; ++seed) {
        CAPTURE(seed);
        SmallCalendar small{seed, 6, seed <= 18 || seed > 24 ? 1.0 : 1.6, seed > 24 ? 4 : 1};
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
            CHECK(small.is_offered(award));
            payments += harm > 1e-6 ? 1 : 0;
            for (const Pair& pair : small.pairs_in(award))
                CHECK((left.at(pair) -= request.demand) >= Bandwidth{});
        }
        if (const auto guarantee = greedy1_guarantee(small.auction, small.goods);
            guarantee && seed <= 24) {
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

TEST_CASE("first come serves each bid in turn, at the earliest time that has room") {
    int losers = 0;
    for (int seed = 1; seed <= 30; ++seed) {
        CAPTURE(seed);
        const SmallCalendar small{seed, 10, 1.1, 4};
        const Allocation allocation =
            admit(small.auction, small.calendar, small.windows,
                  Admission::first_come(small.auction), Payments::compute);
        auto left = small.written.room;
        for (const BidderId bidder : small.auction.requests.ids()) {
            const Bandwidth demand = small.auction.requests[bidder].demand;
            Ticks earliest_end = for_ever;
            for (const Pairs& pairs : small.written.bundles[index_of(bidder)]) {
                if (std::ranges::all_of(pairs, [&](Pair pair) { return left[pair] >= demand; }))
                    earliest_end = std::min(earliest_end, pairs.back().first);
            }
            const Award* const award = award_of(allocation, bidder);
            REQUIRE((award != nullptr) == (earliest_end != for_ever));
            losers += award == nullptr ? 1 : 0;
            if (award == nullptr) continue;
            CHECK(small.pairs_in(*award).back().first == earliest_end);
            for (const Pair& pair : small.pairs_in(*award))
                CHECK((left.at(pair) -= demand) >= Bandwidth{});
        }
    }
    CHECK(losers > 30);
}

TEST_CASE("goods follow what is booked, however far ahead it lies") {
    const LinkBandwidths capacities(10, mbps(100));
    Calendar calendar{capacities};
    calendar.hold({{525'000, 525'600}, route_of({3})}, mbps(60));
    CHECK(rows_of(calendar, {0, for_ever}).size() == 3);
    const CalendarGoods goods{calendar, {{1, 10, 70, 60}, {1, 525'300, 526'000, 700}}, {}};
    CHECK(goods.room().size() == 30);
    std::vector<Ticks> every_minute(525'600);
    std::iota(every_minute.begin(), every_minute.end(), 0);
    CHECK_THROWS_AS((CalendarGoods{calendar, {{1, 0, 525'600, 5, true}}, every_minute}),
                    TooManyGoods);
}

TEST_CASE("no window can take away the marks that the other bids need") {
    Calendar calendar{LinkBandwidths(1, mbps(10))};
    Windows windows{{1000, 0, 900, 217}, {1000, 30, 900, 331}, {1000, 70, 900, 113}};
    const Marks honest = marks_for_the_optimum(calendar, windows, mbps(10));
    REQUIRE(honest.lose_nothing);
    CHECK(std::ranges::count(honest.times, 30 + 331 + 113) == 1);
    // Its window reaches into a busy time, where each hold's end begins chains of its own.
    for (Ticks start = 1000; start < 9000; start += 20)
        calendar.hold({{start, start + 7}, route_of({0})}, mbps(5));
    windows.add({1000, 0, 9000, 11});
    const Marks crowded = marks_for_the_optimum(calendar, windows, mbps(10));
    CHECK_FALSE(crowded.lose_nothing);
    CHECK(std::ranges::includes(crowded.times, honest.times));
}
