// Properties of any run with bookings, on seeded scenarios that mix all compatible features.
#include "algorithms/calendar/plans.hpp"
#include "algorithms/graph/service/paths.hpp"
#include "reference/calendar.hpp"
#include "reference/hindsight.hpp"
#include "sim/engine/link_health.hpp"
#include "support/bookings.hpp"

using namespace test;

namespace {

void check_capacities(const NetworkMarket& market, const BookingLog& log, Seed seed) {
    const Topology& topology = market.topology;
    std::set<Time> instants;
    for (const auto& hold : log.holds) instants.insert(hold.start);
    for (const auto& hit : log.hits) instants.insert(hit.time);
    for (LinkHealth ahead{market, seed}; ahead.next_change() <= log.last_auction;) {
        instants.insert(ahead.next_change());
        ahead.advance_to(ahead.next_change());
    }
    LinkHealth health{market, seed};
    LinkHealth at_the_end = health;
    at_the_end.advance_to(log.last_auction);
    for (const Time instant : instants) {
        health.advance_to(instant);
        for (const LinkId link : topology.link_names.ids()) {
            Bandwidth load;
            for (const auto& hold : log.holds) {
                const auto uses = std::ranges::count(hold.links, link);
                if (hold.start > instant || instant >= hold.finish || uses == 0) continue;
                load += hold.demand;
                CHECK((instant > log.last_auction ? !at_the_end.is_suspended(link)
                                                  : health.is_up(link)));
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
        double time = 0;
        double last_finish = 0;
        for (const auto& hold : log.holds) {
            if (hold.bidder != name) continue;
            CHECK(hold.start.units() >= std::max(bid.earliest, last_finish));
            if (bid.duration > 0) CHECK(hold.finish.units() <= bid.deadline());
            last_finish = hold.finish.units();
            time += (hold.finish - hold.start).units();
        }
        if (!log.bids.contains(name)) continue;
        const BidRecord& record = log.bids.at(name);
        if (!record.won) CHECK(time == 0);
        if (record.won && log.hits.empty() && bid.duration > 0) CHECK(time == near(bid.duration));
        if (!record.won || record.round <= warmup) continue;
        delivered += bid.value * (bid.duration > 0 ? time / bid.duration
                                                   : last_finish == Time::never().units());
    }
    return delivered;
}

constexpr Ticks quarter = Time::ticks_per_unit / 4;
constexpr Ticks quarters = 32;

Time second_auction_of(const NetworkMarket& market, const BookingLog& log) {
    if (!market.round_length.is_zero()) return market.round_length;
    for (const auto& [name, record] : log.bids) {
        if (record.round == 2) return record.declared->arrival;
    }
    return Time::never();
}

/// A row for each link in each quarter and for each bid, a column for each plan of a circuit, and
/// one for each quarter and route of a transfer.
double written_out_lp(const Scenario& scenario, const BookingLog& log) {
    const NetworkMarket& market = *scenario.network();
    const Links& links = market.topology.network.links();
    // A warm-up has at most one round here.
    const Time second_auction = second_auction_of(market, log);
    Program program;
    for (int tick = 0; tick < quarters; ++tick) {
        for (const auto& link : links) program.row_limits.add(link.capacity.mbps());
    }
    for (const auto& [name, record] : log.bids) {
        const Bidder& bidder = *record.declared;
        const Window window = window_of(bidder, market);
        const bool ends_in_the_warmup =
            record.round <= scenario.settings.warmup && window.deadline <= second_auction.ticks();
        if (ends_in_the_warmup || !window.is_open()) continue;
        const Ticks first = window.earliest / quarter;
        const Ticks end = std::min(quarters, window.deadline / quarter);
        const Ticks duration = window.duration ? *window.duration / quarter : end - first;
        const Ticks piece = window.is_pausable ? 1 : duration;
        const RowId enough = program.row_limits.add(0);
        Program::Column wins{bidder.request.value, 1, {{enough, ratio_of(duration, piece)}}};
        for (Ticks start = first; start + piece <= end; ++start) {
            const RowId once = program.row_limits.add(0);
            wins.entries.push_back({once, -1});
            for (const Route& route :
                 reference::every_route(market.topology.network, bidder.request)) {
                Program::Column column{0, 1, {{enough, -1}, {once, 1}}};
                for (const auto& [tick, link] :
                     reference::pairs_of({{{start, start + piece}, route}}, quarters))
                    column.entries.push_back(
                        {static_cast<RowId>((tick * links.size()) + index_of(link)),
                         bidder.request.demand.mbps()});
                program.columns.add(column);
            }
        }
        program.columns.add(wins);
    }
    if (program.columns.empty()) return 0;
    return reference::optimum_of(program, scenario);
}

/// The best of many runs that give each bid a plan at random. Among a few bids, that comes close to
/// the most that anyone can make of the failures.
double best_of_random_runs(const Scenario& scenario, int runs) {
    std::map<std::string, std::vector<Route>> routes_of;
    for (const Bidder& bidder : std::get<PackedBidders>(scenario.network()->bidders))
        routes_of[bidder.name] =
            reference::every_route(scenario.network()->topology.network, bidder.request);
    Dice dice(7);
    Mechanism any{.name = "any"};
    const auto sell = [&](const Round& round, const SaleContext&) {
        Sale sale;
        Calendar left = round.calendar->draft();
        for (const BidderId bidder : round.auction.requests.ids()) {
            const Request& request = round.auction.requests[bidder];
            const auto& routes = routes_of[round.bidders[index_of(bidder)].name];
            Window window = round.window_of(bidder);
            if (routes.empty() || !window.is_open() || dice.between(0, 5) == 0) continue;
            window.earliest +=
                quarter * dice.between(0, static_cast<int>(
                                              (window.latest_start() - window.earliest) / quarter));
            const Route& route = routes[dice.between(0, static_cast<int>(routes.size()) - 1)];
            const Schedule plan = earliest_plan(left, window, on_the_route(route, request.demand));
            for (const Stretch& stretch : plan) left.hold(stretch, request.demand);
            if (!plan.empty()) sale.allocation.push_back(award_for(bidder, plan, 0));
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

/// A calendar as a plain list of intervals, each of which takes some of a link.
struct PlainList {
    const Network* network;
    std::vector<std::tuple<Interval, LinkId, Bandwidth>> taken{};

    void close(const Topology& topology, int name, Ticks from, Ticks until) {
        for (const LinkId link : topology.link_names.ids()) {
            if (topology.link_names[link] == std::to_string(name))
                taken.emplace_back(Interval{from * quarter, until * quarter}, link, mbps(100));
        }
    }

    /// Checks that the schedule fits, adds it, and returns its quarters.
    std::vector<Ticks> take(const Schedule& schedule, Bandwidth demand) {
        std::vector<Ticks> held;
        for (const auto& [time, route] : schedule) {
            CHECK(fits(route, time, demand));
            CHECK((time.start % quarter) + (time.finish % quarter) == 0);
            for (Ticks tick = time.start; tick < std::min(time.finish, quarters * quarter);
                 tick += quarter)
                held.push_back(tick);
            for (const LinkId link : route) taken.emplace_back(time, link, demand);
        }
        return held;
    }

    bool fits(const Route& route, Interval time, Bandwidth demand) const {
        for (Ticks instant = time.start; instant < std::min(time.finish, quarters * quarter);
             instant += quarter) {
            for (const LinkId link : route) {
                Bandwidth load = demand;
                for (const auto& [held, its_link, amount] : taken)
                    load += its_link == link && held.start <= instant && instant < held.finish
                                ? amount
                                : Bandwidth{};
                if (load > network->capacities()[link]) return false;
            }
        }
        return true;
    }

    /// The quarters in which first come, first served lets the bid run. Empty if it loses.
    std::vector<Ticks> earliest_quarters(const SmallBooking& bid, const Request& request,
                                         double auction) const {
        const auto ticks = [](double time) { return Time::from_units(time).ticks(); };
        const Ticks first = ticks(std::max(auction, bid.earliest));
        const Ticks duration =
            bid.duration > 0 ? ticks(bid.duration) : (quarters * quarter) - first;
        const Ticks end = bid.duration > 0 ? ticks(bid.deadline()) : quarters * quarter;
        const Ticks piece = bid.pausable ? quarter : duration;
        const auto routes = reference::every_route(*network, request);
        std::vector<Ticks> found;
        for (Ticks start = first; start + piece <= end && std::ssize(found) * quarter < duration;
             start += quarter) {
            if (std::ranges::none_of(routes, [&](const Route& route) {
                    return fits(route, {start, start + piece}, request.demand);
                }))
                continue;
            for (Ticks tick = start; tick < start + piece; tick += quarter) found.push_back(tick);
        }
        return std::ssize(found) * quarter == duration ? found : std::vector<Ticks>{};
    }
};

bool serves(const SmallBooking& truth, const SmallBooking& lie, const NetworkMarket& market,
            const BidRecord& award) {
    if (lie.demand < truth.demand || (truth.is_protected && !lie.is_protected)) return false;
    double had = 0;
    for (const auto& [time, route] : award.stretches) {
        const Time start = Time::from_ticks(time.start);
        const Time finish = Time::from_ticks(time.finish);
        const auto parts =
            split_route(market.topology.network, route, award.declared->request.terminals);
        const auto is_slow = [&](const Route& path) {
            return delay_along(market.topology.network, path).ms() > truth.max_delay;
        };
        if (is_slow(parts.working) || (truth.is_protected && is_slow(parts.backup))) continue;
        if (truth.duration == 0)
            return start <= std::max(Time::from_units(truth.earliest),
                                     auction_after(award.declared->arrival, market.round_length)) &&
                   finish == Time::never();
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
    vary(Dimension::window, &SmallBooking::earliest,
         {truth.arrival, truth.earliest + 0.125, truth.earliest + 1});
    if (truth.duration == 0) return lies;
    vary(Dimension::duration, &SmallBooking::duration, {truth.duration / 2, truth.duration + 1});
    vary(Dimension::window, &SmallBooking::slack, {0, truth.slack / 2, truth.slack + 3});
    if (!claimed.has(Dimension::window)) return lies;
    lies.emplace_back(truth).pausable ^= true;
    SmallBooking& pinned = lies.emplace_back(truth);
    pinned.earliest += 0.4 * std::exchange(pinned.slack, 0);
    return lies;
}

struct LieCount {
    int tries = 0;
    int paying = 0;
    Dimensions claimed;
};

SmallBookings market_for_lies(int seed, const Mechanism& mechanism) {
    SmallBookings made{seed, mechanism.name == "vcg" ? 5 : 7, false};
    if (seed % 4 == 2) made.keys += "steiner: mehlhorn\n";
    return made;
}

LieCount count_lies(const Mechanism& mechanism, int seeds) {
    LieCount count;
    for (int seed = 1; seed <= seeds; ++seed) {
        const SmallBookings made = market_for_lies(seed, mechanism);
        const Scenario honest_scenario = scenario_of_text(made.text());
        const auto utility = [&](std::size_t liar, const SmallBooking& lie, Dimensions* claimed) {
            SmallBookings told = made;
            told.bids[liar] = lie;
            const Scenario scenario =
                with_a_forecast(scenario_of_text(told.text()), honest_scenario);
            BookingLog log;
            const RunSummary run = simulate(scenario, mechanism, log);
            if (claimed != nullptr) *claimed = run.claims.truthful_in;
            const BidRecord& bid = log.bids[fmt::format("x{}", liar)];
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
            if (!mechanism.network.has_a_tariff) continue;
            double unexplained = 0;
            for (const auto& [name, bid] : log.bids) unexplained += bid.payment.value();
            for (const auto& price : log.prices) unexplained -= price.paid;
            CHECK(unexplained + 100 == near(100));
        }
    }
    for (const Fate fate :
         {Fate::dropped, Fate::rerouted, Fate::survived, Fate::paused, Fate::resumed})
        CHECK(fates[fate] > 10);
}

TEST_CASE("cspf on a calendar is first come, first served on a plain list of intervals") {
    int losers = 0;
    for (int seed = 1; seed <= 90; ++seed) {
        CAPTURE(seed);
        SmallBookings made{seed, 12, false};
        made.keys += fmt::format("events: [{{time: 1.25, fail: {}, duration: 0.75, announced: 0}}, "
                                 "{{time: 1.5, fail: {}, duration: 2, announced: 0}}{}]\n",
                                 seed % 4, seed % 3, seed % 5 == 0 ? ", {time: 0, fail: 2}" : "");
        const Scenario scenario = scenario_of_text(made.text());
        const NetworkMarket& market = *scenario.network();
        PlainList list{&market.topology.network};
        list.close(market.topology, seed % 4, 5, 8);
        list.close(market.topology, seed % 3, 6, 14);
        if (seed % 5 == 0) list.close(market.topology, 2, 0, quarters);
        BookingLog log;
        simulate(scenario, mechanism_named("cspf"), log);
        for (const Bidder& bidder : std::get<PackedBidders>(market.bidders)) {
            if (!log.bids.contains(bidder.name)) continue;
            const std::vector<Ticks> expected =
                list.earliest_quarters(made.bids[std::stoul(bidder.name.substr(1))], bidder.request,
                                       auction_after(bidder.arrival, market.round_length).units());
            CHECK(list.take(log.bids.at(bidder.name).stretches, bidder.request.demand) == expected);
            losers += expected.empty() ? 1 : 0;
        }
    }
    CHECK(losers > 200);
}

TEST_CASE("without failures, the bound on bookings is the LP written out") {
    for (int seed = 1; seed <= 40; ++seed) {
        CAPTURE(seed);
        const Scenario scenario = scenario_of_text(SmallBookings{seed, 14, false}.text());
        BookingLog log;
        simulate(scenario, mechanism_named("cspf"), log);
        const double optimum = written_out_lp(scenario, log);
        const double bound = hindsight_of(scenario).bound.value().value;
        CHECK(bound >= optimum * (1 - 1e-9));
        // Within a cell of time only the mean load has to fit, and whole times cut every cell.
        CHECK(bound <= optimum * (1 + (seed % 2 == 0 ? 1e-4 : 0.02)));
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
            mechanism, (mechanism.name == "vcg") ? 9 : (mechanism.charges_as_it_goes ? 12 : 18));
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
