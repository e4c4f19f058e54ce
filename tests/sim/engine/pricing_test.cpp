// calendar-price and forecast-price: their claims, their files, and their forecasts.
#include "algorithms/graph/service/paths.hpp"
#include "sim/engine/network_run.hpp"
#include "sim/mechanisms/pricing/pricing.hpp"
#include "support/bookings.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

const Strings tariffs{"calendar-price", "forecast-price"};

/// With `money` and `time` as the units of values and of times.
std::string priced_ring(const std::string& kind, double money = 1, double time = 1) {
    std::string keys = fmt::format("rounds: 30\nround_length: {}", time);
    std::string traits = fmt::format("rate: {}, duration: {{choice: [{}, {}, {}]}}", 6 / time, time,
                                     2 * time, 5 * time);
    if (kind == "bookings")
        traits +=
            fmt::format(", lead: {{choice: [{}, {}]}}, slack: {{choice: [0, {}]}}, pausable: 0.3",
                        2 * time, 6 * time, 3 * time);
    if (kind == "for ever") traits = fmt::format("rate: {}", 2 / time);
    if (kind == "at each arrival") keys = "rounds: 200\nround_length: 0";
    if (kind == "groups") traits += ", group_size: {uniform: [2, 3]}";
    if (kind == "services") traits += ", protected: 0.3, max_stretch: {uniform: [1, 5]}";
    if (kind == "failures")
        keys += fmt::format("\nfailures: {{mttf: {}, mttr: {}}}", 25 * time, 2 * time);
    return fmt::format(
        "topology: {{generate: ring, nodes: 5, capacity: 30}}\ndefault_delay: 1\nmax_demand: 10\n"
        "mechanisms: [calendar-price, forecast-price]\nforecast: {{draws: 3}}\n{}\nbidders: "
        "{{generate: {{"
        "demand: {{uniform: [4, 10]}}, value_per_mbps: {{pareto: [{}, 1.5]}}, {}}}}}\n",
        keys, money, traits);
}

const Strings kinds{"lasting", "bookings", "for ever", "at each arrival",
                    "groups",  "services", "failures"};

double welfare_in(const std::string& yaml, const std::string& mechanism) {
    RunLog log;
    return simulate(scenario_of_text(yaml), mechanism_named(mechanism), log)
        .totals.net_welfare.total();
}

struct Purchase {
    Money payment;
    Schedule stretches;
};

std::optional<Purchase> purchase_of(NetworkRun run, BidderId bidder, const Bidder& declared) {
    run.venue().replace(bidder, declared);
    const Sale sale = run.trial(Payments::compute);
    const Award* const award = award_of(sale.allocation, bidder);
    if (award == nullptr) return std::nullopt;
    return Purchase{award->payment.value(), run.venue().round().holds_of(*award)};
}

bool meets_the_need(const NetworkMarket& market, const Bidder& truth, const Bidder& declared,
                    const Purchase& bought, Time now) {
    const Request& request = truth.request;
    if (declared.request.demand < request.demand) return false;
    const Time opens = truth.earliest.value_or(now);
    const Time closes = truth.deadline.value_or(opens + truth.duration);
    Time had;
    for (const auto& [time, route] : bought.stretches) {
        const Time start = Time::from_ticks(time.start);
        const Time finish = Time::from_ticks(time.finish);
        const Route used =
            request.service.is_protected
                ? route
                : split_route(market.topology.network, route, request.terminals).working;
        if (!fault_of(market.topology.network, used, request).empty()) continue;
        const Time inside = std::max(Time{}, std::min(finish, closes) - std::max(start, opens));
        had = truth.is_pausable ? had + inside : std::max(had, inside);
    }
    return had >= std::min(truth.duration, closes - opens);
}

std::vector<Bidder> misstatements(const Bidder& truth, bool has_services) {
    std::vector<Bidder> lies;
    for (const double factor : {0.5, 0.9, 1.2, 4.0}) {
        lies.emplace_back(truth).request.value *= factor;
        lies.emplace_back(truth).request.demand = mbps(factor * truth.request.demand.mbps());
        if (truth.duration != Time::never())
            lies.emplace_back(truth).duration = Time::from_units(factor * truth.duration.units());
        if (has_services)
            lies.emplace_back(truth).request.service.max_delay =
                delay_from_ms(factor * truth.request.service.max_delay.ms());
    }
    if (has_services) lies.emplace_back(truth).request.service.is_protected ^= true;
    if (!truth.deadline) {
        lies.emplace_back(truth).duration =
            truth.duration == Time::never() ? Time::from_units(3) : Time::never();
        return lies;
    }
    lies.emplace_back(truth).earliest.reset();
    lies.emplace_back(truth).earliest = *truth.earliest + Time::from_units(1);
    lies.emplace_back(truth).deadline = *truth.deadline + Time::from_units(4);
    lies.emplace_back(truth).deadline = *truth.earliest + truth.duration;
    lies.emplace_back(truth).is_pausable ^= true;
    return lies;
}

/// Returns whether the honest bid pays anything.
bool check_lies_of(const NetworkRun& run, BidderId bidder, const NetworkMarket& market) {
    const Bidder& truth = run.venue().waiting()[bidder];
    const auto utility = [&](const Bidder& declared) {
        const auto bought = purchase_of(run, bidder, declared);
        if (!bought) return 0.0;
        return (meets_the_need(market, truth, declared, *bought, run.venue().now())
                    ? truth.request.value
                    : 0) -
               bought->payment;
    };
    const double honest = utility(truth);
    CHECK(honest >= 0);
    for (const Bidder& lie : misstatements(truth, market.has_protection))
        CHECK(utility(lie) <= honest + (1e-9 * truth.request.value));
    return honest > 0 && honest < truth.request.value;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("under a tariff no lie pays, once it has learned its prices") {
    for (const std::string& kind : kinds) {
        const Scenario scenario = scenario_of_text(priced_ring(kind));
        for (const std::string& name : tariffs) {
            CAPTURE(kind);
            CAPTURE(name);
            int paying = 0;
            for (NetworkRun run{*scenario.network(), scenario.settings, mechanism_named(name)};
                 run.advance(); run.play_round()) {
                if (run.venue().round_number() % 3 != 0) continue;
                for (const BidderId bidder : run.venue().waiting().ids())
                    paying += check_lies_of(run, bidder, *scenario.network()) ? 1 : 0;
            }
            CHECK(paying >= 3);
        }
    }
}

TEST_CASE("a thousand times the values or the times changes no winner") {
    for (const std::string& kind : kinds) {
        CAPTURE(kind);
        const auto bids = Run::of_text(priced_ring(kind)).bids();
        const auto dearer = Run::of_text(priced_ring(kind, 1000)).bids();
        CHECK(column(dearer, "won") == column(bids, "won"));
        CHECK(sum(dearer, "payment") == near(1000 * sum(bids, "payment"), 1e-6));
        CHECK(column(Run::of_text(priced_ring(kind, 1, 1000)).bids(), "won") ==
              column(bids, "won"));
    }
}

TEST_CASE("both tariffs beat cspf on a busy network, and stay below the bound") {
    for (const std::string& kind : kinds) {
        CAPTURE(kind);
        const auto run = Run::of_text(priced_ring(kind),
                                      {"-m", "cspf,calendar-price,forecast-price", "--bound"});
        for (const std::size_t tariff : {1, 2}) {
            CHECK(run.figure("net_welfare", tariff) > run.figure("net_welfare", 0));
            CHECK(run.figure("net_welfare", tariff) <= run.figure("hindsight_bound"));
        }
    }
}

TEST_CASE("prices times loads add up to the revenue") {
    std::string bids =
        "topology: {links: [{from: a, to: b, capacity: 30}, {from: b, to: c, capacity: 20}]}\n"
        "max_demand: 10\nreserve: 0.05\nmechanisms: [calendar-price]\nbidders:\n";
    Dice dice(2);
    for (int bid = 0; bid < 80; ++bid) {
        const int earliest = (bid / 4) + dice.between(0, 4);
        const int duration = dice.between(1, 3);
        bids += fmt::format("  - {{terminals: [a, {}], demand: {}, value: {}, arrival: {}, "
                            "earliest: {}, duration: {}, "
                            "deadline: {}, pausable: {}}}\n",
                            bid % 2 == 0 ? "b" : "c", 4 + (bid % 7), dice.real(1, 90), bid / 4,
                            earliest, duration, earliest + duration + (bid % 3), bid % 5 == 0);
    }
    const auto run = Run::of_text(bids + "round_length: 1");
    const auto links = run.links();
    double takings = 0;
    for (const auto& row : read_csv(run.path("prices.csv")))
        takings +=
            std::stod(row.at("price")) *
            sum(rows_where(rows_where(links, "round", row.at("round")), "link", row.at("link")),
                "load");
    CHECK(takings == near(run.figure("revenue")));
    CHECK(takings > 100);
    CHECK_CONTAINS(run.text("report.html"), "The tariff of calendar-price");
    CHECK_FALSE(rows_where(run.bids(), "reason", "below the price").empty());
}

TEST_CASE("explain gives a loser's quote, link by link, and it wins just above that") {
    const Folder folder;
    const std::string scenario = folder.write("s.yaml", priced_ring("bookings"));
    const auto bids = Run::of_file(scenario).bids();
    for (const std::string& name : tariffs) {
        const auto own = rows_where(bids, "mechanism", name);
        const auto ask = [&](const CsvRow& bid, const char* form) {
            return program({"explain", scenario, "-m", name, "--bidder", bid.at("bidder"), form})
                .out;
        };
        const auto loser = rows_where(own, "reason", "below the price").back();
        const auto told = nlohmann::json::parse(ask(loser, "--json"));
        double of_the_links = 0;
        for (const auto& link : told["quote"]["links"]) of_the_links += link["price"].get<double>();
        CHECK(of_the_links == near(told["critical_value"].get<double>()));
        CHECK(of_the_links > std::stod(loser.at("value")));
        CHECK_CONTAINS(ask(loser, "--quiet"), "It is dearest from");
        const auto winner = rows_where(own, "won", "1").back();
        CHECK(nlohmann::json::parse(ask(winner, "--json"))["quote"]["price"].get<double>() ==
              near(std::stod(winner.at("payment"))));
    }
}

TEST_CASE("one forecast serves all seeds, and has none of the run's bids") {
    const Scenario one = scenario_of_text(priced_ring("lasting") + "seed: 1");
    const Scenario other = scenario_of_text(priced_ring("lasting") + "seed: 2");
    const ForecastDraws draws = draws_of_the_forecast(*one.network());
    CHECK(shared_prices_from(draws) == shared_prices_from(draws_of_the_forecast(*other.network())));
    CHECK(shared_prices_from(draws) !=
          shared_prices_from(
              draws_of_the_forecast(*scenario_of_text(priced_ring("lasting", 2)).network())));
    const Time first = make_workload(*one.network(), 1)().value().arrival;
    for (const ListedBidders& draw : draws.draws) CHECK(draw.front().arrival != first);
}

TEST_CASE("on one link, the price of room is that of the exact dynamic program") {
    // Two seats and three periods. Each has a bid of 10 with probability 1/2, and otherwise one
    // of 2.
    std::map<std::string, std::string> past;
    std::string files;
    for (int draw = 0; draw < 8; ++draw) {
        std::string& text = past[fmt::format("{}.csv", draw)] =
            "source,target,demand,value,arrival\n";
        for (int period = 0; period < 3; ++period)
            text += fmt::format("a,b,1,{},{}\n", (draw >> period & 1) != 0 ? 10 : 2, period);
        files += fmt::format("{}.csv, ", draw);
    }
    const auto run = Run::of_text("topology: {links: [{from: a, to: b, capacity: 2}]}\nmax_demand: "
                                  "1\nmechanisms: [forecast-price]\nforecast: {file: [" +
                                      files +
                                      "]}\nbidders: [{terminals: [a, b], demand: 1, value: 10}, "
                                      "{terminals: [a, b], demand: 1, value: 10, arrival: 1}]",
                                  {}, past);
    // With two periods to go, one seat earns (10 + 6) / 2 and two earn 12. With one to go, a seat
    // earns 6.
    CHECK(std::stod(run.bids()[0].at("payment")) == near(12 - 8, 1e-3));
    CHECK(std::stod(run.bids()[1].at("payment")) == near(6, 1e-3));
    CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());
}

TEST_CASE("a dated forecast keeps its weekdays and hours") {
    const Folder folder;
    const std::string head = "source,target,demand,value,submitted,duration\n";
    folder.write("now.csv", head + "a,b,1,1,2031-06-02 06:00,1\n"); // a Monday
    folder.write(
        "past.csv",
        head +
            "a,b,1,1,2031-05-01 09:00,1\na,b,1,2,2031-05-06 12:00,1\na,b,1,3,2031-05-08 08:00,1\n");
    const auto loaded = load_scenario(
        folder.write(
            "s.yaml",
            "topology: {links: [{from: a, to: b, capacity: 2}]}\nmechanisms: [forecast-price]\n"
            "bidders: {file: now.csv}\nforecast: {file: past.csv}"),
        {});
    std::vector<std::pair<double, double>> moved;
    for (const Bidder& bidder : loaded.scenario.network()->forecast->logs.at(0))
        moved.emplace_back(bidder.arrival.units(), bidder.request.value);
    // Thursday at 9 is 81 hours into the run. The days before it come from the log's end.
    CHECK(moved ==
          std::vector<std::pair<double, double>>{{36, 2}, {80, 3}, {81, 1}, {204, 2}, {248, 3}});
}

TEST_CASE("forecast-price says when it has no forecast, or has outlived it") {
    const std::string scenario =
        "topology: {links: [{from: a, to: b, capacity: 2}]}\nmechanisms: [forecast-price]\n"
        "bidders: [{terminals: [a, b], demand: 1, value: 1, arrival: 9}]\n";
    CHECK_SAYS(refusal(scenario), "[no_forecast] `forecast`");
    CHECK_SAYS(refusal(scenario + "forecast: {file: gone.csv}"), "[unreadable] gone.csv");
    const auto run = Run::of_text(scenario + "forecast: {file: p.csv}", {},
                                  {{"p.csv", "source,target,demand,value\na,b,1,5\n"}});
    CHECK(run.figure("winners") == 1);
    CHECK_SAYS(run.exit().out, "[without_the_forecast]");
}

TEST_SUITE_END();
TEST_SUITE_BEGIN("slow");

TEST_CASE("where prices can gain little, they lose at most 2% against cspf" * unless_sanitized()) {
    const std::string varied =
        "demand: {uniform: [100, 1000]}, value_per_volume: {lognormal: [0, 0.75]}, ";
    for (const auto& [keys, traits] : std::vector<std::pair<std::string, std::string>>{
             {"B: 10\nrounds: 100", varied + "load: 0.4"},
             {"B: 1\nrounds: 1500", "value_per_volume: 1, load: 0.7"},
             {"B: 2\nrounds: 800", "value_per_volume: 1, load: 1"},
             {"B: 20\nrounds: 20", varied + "load: 0.8"}}) {
        for (const char* lead : {"", ", lead: {exponential: 10}"}) {
            // A tariff does not know that a run stops, and keeps room for the bookings still to
            // come.
            const bool is_too_short = *lead != '\0' && keys.ends_with("rounds: 20");
            const std::string scenario = fmt::format(
                "topology: abilene\nmax_demand: 1000\nmechanisms: [forecast-price]\n{}\nbidders: "
                "{{generate: {{duration: {{exponential: 10}}, {}{}}}}}",
                is_too_short ? "B: 20\nrounds: 60" : keys, traits, lead);
            CAPTURE(scenario);
            for (const std::string& name : tariffs)
                CHECK(welfare_in(scenario, name) > 0.98 * welfare_in(scenario, "cspf"));
        }
    }
}

TEST_CASE("a forecast that is wrong by a factor of two still beats cspf" * unless_sanitized()) {
    for (const std::string stay : {"", "duration: {exponential: 6}, ",
                                   "duration: {exponential: 6}, lead: {exponential: 8}, "}) {
        const auto generator = [&](double rate, double value) {
            return fmt::format("{{{}rate: {}, demand: {{uniform: [100, 1000]}}, value_per_mbps: "
                               "{{lognormal: [{}, 0.75]}}}}",
                               stay, rate * (stay.empty() ? 3 : 25), std::log(value));
        };
        for (const auto& [rate, value] :
             {std::pair{0.5, 1.0}, {2.0, 1.0}, {1.0, 0.5}, {1.0, 2.0}}) {
            const std::string scenario =
                fmt::format("topology: abilene\nmax_demand: 1000\nrounds: 80\nmechanisms: "
                            "[forecast-price]\nbidders: {{generate: {}}}\n"
                            "forecast: {{draws: 4, generate: {}}}",
                            generator(1, 1), generator(rate, value));
            CAPTURE(scenario);
            CHECK(welfare_in(scenario, "forecast-price") > 1.1 * welfare_in(scenario, "cspf"));
        }
    }
}

TEST_CASE("a forecast saves room that flows would take for ever" * unless_sanitized()) {
    const std::string scenario =
        "topology: nsfnet\nB: 5\nmax_demand: 1000\nrounds: 100\nmechanisms: [forecast-price]\n"
        "bidders: {generate: {demand: 1000, value_per_mbps: {lognormal: [0, 1]}, rate: 20}}";
    const auto run = Run::of_text(scenario, {"--bound"});
    CHECK(run.figure("net_welfare") - welfare_in(scenario, "greedy1-adaptive") >
          0.1 * run.figure("hindsight_bound"));
}
