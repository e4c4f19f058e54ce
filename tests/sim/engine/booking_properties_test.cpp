// Properties of any run with bookings, on seeded scenarios that mix all compatible features.
#include "algorithms/graph/service/paths.hpp"
#include "reference/calendar.hpp"
#include "reference/hindsight.hpp"
#include "sim/engine/link_health.hpp"
#include "support/bookings.hpp"

using namespace test;

namespace {

void check_capacities(const NetworkMarket& market, const BookingLog& log, Seed seed) {
    const Topology& topology = market.topology;
    const double end = market.rounds ? static_cast<double>(*market.rounds - 1) : 0;
    std::set<Time> instants;
    for (const auto& hold : log.holds) instants.insert(hold.start);
    for (const auto& hit : log.hits) instants.insert(hit.time);
    LinkHealth health{market, seed};
    for (const Time instant : instants) {
        health.advance_to(instant);
        for (const LinkId link : topology.link_names.ids()) {
            Bandwidth load;
            for (const auto& hold : log.holds) {
                const auto uses = std::ranges::count(hold.links, link);
                if (hold.start > instant || instant >= hold.finish || uses == 0) continue;
                load += hold.demand;
                // Nothing fails after the run, which a flow that lasts for ever outlives.
                if (market.rounds ? instant.units() <= end : hold.finish != Time::never())
                    CHECK(health.is_up(link));
            }
            CHECK(load <= topology.network.links()[link].capacity);
        }
    }
}

/// Returns the value of what was delivered to the counted bidders.
double check_deliveries(const SmallBookings& made, const BookingLog& log, RoundCount warmup) {
    double delivered = 0;
    for (std::size_t place = 0; place < made.bids.size(); ++place) {
        const SmallBooking& bid = made.bids[place];
        const std::string name = fmt::format("x{}", place);
        const bool was_dropped = std::ranges::any_of(log.hits, [&](const auto& hit) {
            return hit.bidder == name && hit.fate == Fate::dropped;
        });
        double time = 0;
        double last_finish = 0;
        for (const auto& hold : log.holds) {
            if (hold.bidder != name) continue;
            CHECK(hold.start.units() >= std::max(bid.earliest, last_finish));
            if (bid.duration > 0) CHECK(hold.finish.units() <= bid.deadline());
            if (!bid.pausable && time > 0) CHECK(hold.start.units() == last_finish);
            last_finish = hold.finish.units();
            time += (hold.finish - hold.start).units();
        }
        const BidRecord& record = log.bids.at(name);
        if (!record.won) CHECK(time == 0);
        if (record.won && !was_dropped && bid.duration > 0) CHECK(time == near(bid.duration));
        if (!record.won || record.round <= warmup) continue;
        delivered += bid.value * (bid.duration > 0 ? time / bid.duration : !was_dropped);
    }
    return delivered;
}

Window in_quarters(Window window) {
    const Ticks quarter = window.round_length / 4;
    return {4, window.earliest / quarter, window.deadline / quarter,
            window.duration ? std::optional{*window.duration / quarter} : std::nullopt,
            window.is_pausable};
}

std::vector<Schedule> schedules_for(const NetworkMarket& market, const Bidder& bidder) {
    return reference::every_schedule(
        reference::every_route(market.topology.network, bidder.request),
        in_quarters(window_of(bidder, market.round_length)), 9);
}

/// A row for each link in each round and for each bid, and a column for each plan.
double written_out_lp(const Scenario& scenario) {
    const NetworkMarket& market = *scenario.network();
    const Links& links = market.topology.network.links();
    Program program;
    for (int round = 0; round < 9; ++round) {
        for (const auto& link : links) program.row_limits.add(link.capacity.mbps());
    }
    for (const Bidder& bidder : std::get<PackedBidders>(market.bidders)) {
        if (bidder.arrival.units() < static_cast<double>(scenario.settings.warmup)) continue;
        const RowId once = program.row_limits.add(1);
        for (const Schedule& schedule : schedules_for(market, bidder)) {
            Program::Column column{bidder.request.value, 1, {{once, 1}}};
            for (const auto& [round, link] : reference::pairs_of(schedule, 9))
                column.entries.push_back(
                    {static_cast<RowId>((round * links.size()) + index_of(link)),
                     bidder.request.demand.mbps()});
            program.columns.add(column);
        }
    }
    if (program.columns.empty()) return 0;
    return reference::optimum_of(program, scenario);
}

/// The best of many runs that give each bid a plan at random. Among a few bids, that comes close to
/// the most that anyone can make of the failures.
double best_of_random_runs(const Scenario& scenario, int runs) {
    std::map<std::string, std::vector<Schedule>> plans;
    for (const Bidder& bidder : std::get<PackedBidders>(scenario.network()->bidders))
        plans[bidder.name] = schedules_for(*scenario.network(), bidder);
    Dice dice(7);
    Mechanism any{.name = "any"};
    const auto sell = [&](const Round& round, const SaleContext&) {
        Sale sale;
        sale.schedules.resize(round.bidders.size());
        LinkBandwidths room = round.goods->room();
        for (const BidderId bidder : round.auction.requests.ids()) {
            const Bidder& bid = round.bidders[index_of(bidder)];
            const auto& own = plans[bid.name];
            if (own.empty() || dice.between(0, 5) == 0) continue;
            Schedule schedule = own[dice.between(0, static_cast<int>(own.size()) - 1)];
            if (bid.duration == Time::never()) schedule.front().rounds.until = no_last_round;
            const Route goods = round.goods->goods_of(schedule);
            if (std::ranges::any_of(goods,
                                    [&](LinkId good) { return room[good] < bid.request.demand; }))
                continue;
            for (const LinkId good : goods) room[good] -= bid.request.demand;
            sale.allocation.push_back({bidder, schedule.front().route, 0});
            sale.schedules[bidder] = schedule;
        }
        return sale;
    };
    any.network.sell = any.calendar.sell = sell;
    double best = 0;
    RunLog log;
    for (int run = 0; run < runs; ++run)
        best = std::max(best, simulate(scenario, any, log).totals.net_welfare.total());
    return best;
}

bool serves(const SmallBooking& truth, const SmallBooking& lie, const NetworkMarket& market,
            const BidRecord& award) {
    if (lie.demand < truth.demand || (truth.is_protected && !lie.is_protected)) return false;
    double had = 0;
    for (const auto& [start, finish, route] : award.stretches) {
        const auto parts =
            split_route(market.topology.network, route, award.declared->request.terminals);
        const auto is_slow = [&](const Route& path) {
            return delay_along(market.topology.network, path).ms() > truth.max_delay;
        };
        if (is_slow(parts.working) || (truth.is_protected && is_slow(parts.backup))) continue;
        if (truth.duration == 0) return start.units() <= truth.earliest && finish == Time::never();
        const double inside =
            std::min(finish.units(), truth.deadline()) - std::max(start.units(), truth.earliest);
        had = truth.pausable ? had + std::max(0.0, inside) : std::max(had, inside);
    }
    return truth.duration > 0 && had >= truth.duration;
}

std::vector<SmallBooking> lies_of(const SmallBooking& truth, Dimensions claimed) {
    std::vector<SmallBooking> lies;
    const auto vary = [&](Dimension dimension, double SmallBooking::* member,
                          const std::vector<double>& others) {
        for (const double other : claimed.has(dimension) ? others : std::vector<double>{})
            lies.emplace_back(truth).*member = other;
    };
    vary(Dimension::value, &SmallBooking::value,
         {0.3 * truth.value, 0.8 * truth.value, 3 * truth.value});
    vary(Dimension::demand, &SmallBooking::demand, {truth.demand - 2, truth.demand + 1});
    if (!truth.is_a_group()) {
        vary(Dimension::max_delay, &SmallBooking::max_delay, {1, 1000});
        if (claimed.has(Dimension::protection)) lies.emplace_back(truth).is_protected ^= true;
    }
    vary(Dimension::window, &SmallBooking::earliest, {truth.arrival, truth.earliest + 1});
    if (truth.duration == 0) return lies;
    vary(Dimension::duration, &SmallBooking::duration, {truth.duration / 2, truth.duration + 1});
    vary(Dimension::window, &SmallBooking::slack, {0, truth.slack + 3});
    if (claimed.has(Dimension::window)) lies.emplace_back(truth).pausable ^= true;
    return lies;
}

struct LieCount {
    int tries = 0;
    int paying = 0;
    Dimensions claimed;
};

LieCount count_lies(const Mechanism& mechanism, int seeds) {
    LieCount count;
    for (int seed = 1; seed <= seeds; ++seed) {
        const SmallBookings made{seed, 7, false};
        const Scenario honest_scenario = scenario_of_text(made.text());
        const auto utility = [&](std::size_t liar, const SmallBooking& lie, Dimensions* claimed) {
            SmallBookings told = made;
            told.bids[liar] = lie;
            const Scenario scenario =
                with_a_forecast(scenario_of_text(told.text()), honest_scenario);
            BookingLog log;
            const RunSummary run = simulate(scenario, mechanism, log);
            if (claimed != nullptr) *claimed = run.claims.truthful_in;
            const BidRecord& bid = log.bids.at(fmt::format("x{}", liar));
            if (!bid.won) return 0.0;
            const SmallBooking& truth = made.bids[liar];
            return (serves(truth, lie, *scenario.network(), bid) ? truth.value : 0) -
                   bid.payment.value();
        };
        for (std::size_t liar = 0; liar < made.bids.size(); ++liar) {
            Dimensions claimed;
            const double honest = utility(liar, made.bids[liar], &claimed);
            CHECK(honest >= 0);
            count.claimed = count.claimed | claimed;
            // In a market with transfers, a remark still claims truthfulness in a circuit's demand.
            if (!made.bids[liar].pausable)
                claimed =
                    claimed | (mechanism.calendar.truthful_in & Dimensions{Dimension::demand});
            for (const SmallBooking& lie : lies_of(made.bids[liar], claimed)) {
                ++count.tries;
                count.paying += utility(liar, lie, nullptr) > honest + 1e-7 ? 1 : 0;
            }
        }
    }
    return count;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("bookings never overload a link, keep their windows, and stay below the bound") {
    std::map<Fate, int> fates;
    for (int seed = 1; seed <= 120; ++seed) {
        CAPTURE(seed);
        const SmallBookings made{seed, 10, seed % 5 < 3};
        const Scenario scenario =
            with_a_forecast(scenario_of_text(made.text()),
                            scenario_of_text(SmallBookings{seed + 500, 10, false}.text()));
        const double bound = hindsight_of(scenario).bound.value().value;
        for (const Mechanism& mechanism : mechanisms_for_bookings()) {
            if ((mechanism.name == "vcg") && seed > 12) continue;
            CAPTURE(mechanism.name);
            BookingLog log;
            const double welfare = simulate(scenario, mechanism, log).totals.net_welfare.total();
            check_capacities(*scenario.network(), log, scenario.settings.seed);
            CHECK(welfare + 1 == near(check_deliveries(made, log, scenario.settings.warmup) + 1));
            CHECK(welfare <= bound + 1e-9);
            for (const auto& hit : log.hits) ++fates[hit.fate];
        }
    }
    for (const Fate fate : {Fate::dropped, Fate::rerouted, Fate::survived}) CHECK(fates[fate] > 10);
}

TEST_CASE("without failures, the bound on bookings is the LP written out") {
    for (int seed = 1; seed <= 40; ++seed) {
        CAPTURE(seed);
        const Scenario scenario = scenario_of_text(SmallBookings{seed, 14, false}.text());
        const double optimum = written_out_lp(scenario);
        const double bound = hindsight_of(scenario).bound.value().value;
        CHECK(bound >= optimum * (1 - 1e-9));
        CHECK(bound <= optimum * (1 + 1e-4));
    }
}

TEST_CASE("with failures, no choice of plans exceeds the bound" * unless_sanitized()) {
    int close = 0;
    for (int seed = 1; seed <= 150; ++seed) {
        CAPTURE(seed);
        const Scenario scenario = scenario_of_text(SmallBookings{seed, 3, true}.text());
        const double bound = hindsight_of(scenario).bound.value().value;
        const double best = best_of_random_runs(scenario, 60);
        CHECK(best <= bound + 1e-9);
        close += best > 0.99 * bound ? 1 : 0;
    }
    CHECK(close > 50);
}

TEST_CASE("on a calendar, no lie pays in any dimension that a result claims" * unless_sanitized()) {
    for (const Mechanism& mechanism : mechanisms_for_bookings()) {
        if (!mechanism.is_truthful()) continue;
        CAPTURE(mechanism.name);
        const LieCount count = count_lies(
            mechanism, (mechanism.name == "vcg") ? 3 : (mechanism.charges_as_it_goes ? 8 : 18));
        CHECK(count.claimed.includes({Dimension::value, Dimension::demand, Dimension::protection}));
        CHECK(count.tries > 150);
        CHECK(count.paying == 0);
    }
}

TEST_CASE("on a calendar, no lie pays under cspf at a fixed price" * unless_sanitized()) {
    for (const Mechanism& mechanism : priced_baselines()) {
        const LieCount count = count_lies(mechanism, 6);
        CHECK(count.claimed.includes({Dimension::demand, Dimension::duration, Dimension::window}));
        CHECK(count.tries > 150);
        CHECK(count.paying == 0);
    }
}

TEST_CASE("the search for lies catches a false claim that Greedy-1 is truthful in the window" *
          unless_sanitized()) {
    Mechanism overclaiming = mechanism_named("greedy1-fill");
    CHECK_FALSE(overclaiming.calendar.truthful_in.has(Dimension::window));
    overclaiming.calendar.truthful_in = {Dimension::window};
    CHECK(count_lies(overclaiming, 8).paying > 0);
}
