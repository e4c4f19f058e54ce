#include "sim/model/distribution.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>

using namespace test;

namespace {

const std::string busy_abilene = R"(
topology: abilene
max_demand: 1G
rounds: 5
bidders: {generate: {load: 2, demand: {uniform: [100, 1000]}, value_per_mbps: {lognormal: [0, 0.75]}, duration: 1}}
)";

const std::string one_slot = R"(
topology: {links: [{from: A, to: B, capacity: 1}]}
max_demand: 1
mechanisms: [greedy1-fill]
)";

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("posted-price sells the same at any scale of values, unless prices are given") {
    const auto winners_at = [](double mu, const std::string& prices) {
        return column(
            Run::of_text(busy_abilene + prices,
                         {"-m", "posted-price", "--set",
                          fmt::format("bidders.generate.value_per_mbps.lognormal.0={}", mu)})
                .bids(),
            "won");
    };
    const Strings usual = winners_at(0, "");
    CHECK(std::ranges::count(usual, "1") > 300);
    CHECK(winners_at(-9, "") == usual);
    CHECK(winners_at(9, "") == usual);
    CHECK(std::ranges::count(winners_at(-9, "price_when_full: 2"), "1") == 0);
    CHECK(winners_at(0, "price_when_full: 3") == winners_at(0, "price_when_empty: 0.15"));
}

TEST_CASE("rounding sells nothing below the reserve") {
    const Run run = Run::of_text(busy_abilene, {"-m", "rounding", "--set", "reserve=1.5"});
    const Csv winners = rows_where(run.bids(), "won", "1");
    CHECK(winners.size() > 100);
    for (const CsvRow& row : winners)
        CHECK(std::stod(row.at("value")) >= 1.5 * std::stod(row.at("demand")));
}

TEST_CASE("the mean up to a cap is that of the draws within it") {
    for (const Distribution& distribution : {Distribution{Constant{4}},
                                             {Uniform{1, 9}},
                                             {UniformWhole{1, 9}},
                                             {Exponential{4}},
                                             {Lognormal{1, 1}},
                                             {Pareto{1, 0.5}},
                                             {Pareto{1, 1}},
                                             {Pareto{2, 3}},
                                             {WeightedChoice{{{1, 2}, {3, 1}, {8, 1}}}}}) {
        for (const double cap : {0.5, 3.5, 20.0}) {
            constexpr int draws = 40'000;
            Random random{1, Stream::demands};
            double sum = 0;
            for (int count = 0; count < draws; ++count) {
                const double drawn = draw(distribution, random);
                sum += drawn <= cap ? drawn : 0;
            }
            CHECK(std::abs(mean_up_to(cap, distribution) - (sum / draws)) <= 0.004 * cap);
        }
    }
}

TEST_CASE("`load` counts only the bids within max_demand") {
    const Run run = Run::of_text(one_slot + R"(
B: 100
rounds: 41
bidders: {generate: {load: 2, demand: {exponential: 1}, duration: 1}}
)",
                                 {"-m", "cspf"});
    double offered = 0;
    for (const std::string& demand : column(run.bids(), "demand"))
        offered += std::stod(demand) <= 1 ? std::stod(demand) : 0;
    CHECK(offered / (40 * 100) == near(2, 0.03));
}

TEST_CASE("a bid that no route can carry does not set max_demand") {
    const std::string yaml = R"(
topology: {links: [{from: A, to: B, capacity: 1000}, {from: B, to: C, capacity: 9000}]}
mechanisms: [greedy1]
bidders:
  - {terminals: [A, B], demand: 100, value: 7}
  - {terminals: [A, C], demand: 5000, value: 1000}
)";
    const Run run = Run::of_text(yaml);
    CHECK(run.figure("net_welfare") == 7);
    CHECK_SAYS(run.remarks(), "[too_wide] 1");

    const Folder folder;
    program({"upgrades", folder.write("s.yaml", yaml), "-m", "cspf", "--step", "8000", "--out",
             folder / "out"});
    CHECK(read_csv(folder / "out/steps.csv").at(0).at("welfare_gain") == "1000");
}

TEST_CASE("by default a patient bidder gains nothing by coming later, but an old scenario stays") {
    const std::string yaml = one_slot + R"(
bidders:
  - {id: a, source: A, target: B, demand: 1, value: 100, duration: 1, patience: 1}
  - {id: b, source: A, target: B, demand: 1, value: 60, duration: 1}
)";
    CHECK(Run::of_text(yaml).figure("revenue") == 0);
    CHECK(Run::of_text(yaml, {"--set", "bidders.0.arrival=1", "--set", "bidders.0.patience=0"})
              .figure("revenue") == 0);
    CHECK(Run::of_text("format: 1" + yaml).figure("revenue") == near(60));
}

TEST_CASE("after a warm-up, the share of the bound has the bids that outlast it on both sides") {
    // `gone` ends in the warm-up. `held` keeps `late` out, which is worth more.
    for (const std::string more : {"", "round_length: 0"}) {
        for (const std::string booking : {"", ", earliest: 0"}) {
            const Run run = Run::of_text(one_slot + more +
                                         fmt::format(R"(
warmup: 2
rounds: 3
bound: true
bidders:
  - {{id: gone, terminals: [A, B], demand: 1, value: 500, duration: 1{}}}
  - {{id: held, terminals: [A, B], demand: 1, value: 30, arrival: 1, duration: 2}}
  - {{id: late, terminals: [A, B], demand: 1, value: 40, arrival: 2, duration: 1}}
)",
                                                     booking));
            CHECK(run.figure("net_welfare") == 0);
            CHECK(run.figure("carried_welfare") == 30);
            CHECK(run.figure("hindsight_bound") == near(40, 1e-5));
            CHECK_CONTAINS(run.exit().out, " 75.0%");
        }
    }
}

TEST_CASE("with a warm-up, no run passes its bound") {
    for (const std::string more :
         {"seed=1", "bidders.generate.patience=2", "bidders.generate.lead={exponential: 3}",
          "round_length=0", "failures={mttf: 10, mttr: 2}"}) {
        for (const char* const warmup : {"warmup=3", "warmup=11"}) {
            const Run run = Run::of_text(R"(
topology: {generate: ring, nodes: 4, capacity: 2}
max_demand: 1
mechanisms: [greedy1-fill]
bound: true
rounds: 12
bidders: {generate: {load: 0.9, duration: {exponential: 4}, value_per_volume: {lognormal: [0, 1]}}}
)",
                                         {"--set", more, "--set", warmup});
            CAPTURE(more);
            const double delivered = run.figure("net_welfare") + run.figure("carried_welfare");
            CHECK(delivered <= run.figure("hindsight_bound") * (1 + 1e-9));
            CHECK(delivered > 0);
        }
    }
}

TEST_CASE("a forecast's log takes other values from its class than the run's bidders do") {
    const Folder folder;
    folder.write("log.csv", "source,target,duration\nA,B,1\nA,B,1\n");
    const std::string file = folder.write("s.yaml", one_slot + R"(
classes: {default: {demand: 1, value: {lognormal: [0, 1]}}}
bidders: {file: log.csv}
forecast: {file: [log.csv, log.csv, log.csv]}
)");
    for (const std::string seed : {"0", "1", "2"}) {
        const Scenario scenario =
            load_scenario(
                file, {{"seed", Value::text(seed)}, {"mechanisms", Value::text("forecast-price")}})
                .scenario;
        const NetworkMarket& market = *scenario.network();
        const Money own = std::get<PackedBidders>(market.bidders).unpacked().at(0).request.value;
        for (const ListedBidders& log : market.forecast->logs)
            CHECK(log.at(0).request.value != own);
    }
}

TEST_CASE("a forecast or a list of classes beyond its limit is refused") {
    const Folder folder;
    const Exit forecast = program({"run", folder.write("s.yaml", busy_abilene), "-m",
                                   "forecast-price", "--set", "forecast.draws=1000"});
    CHECK(forecast.status == 2);
    CHECK_SAYS(forecast.err, "[limit] 1000000");
    std::string classes = "classes:\n";
    for (int number = 0; number <= 10'000; ++number)
        classes += fmt::format("  c{}: {{}}\n", number);
    CHECK_SAYS(program({"run", folder.write("many.yaml", busy_abilene + classes)}).err,
               "[limit] 10000");
}

TEST_CASE("all dates of a run have the same width") {
    const std::string yaml = one_slot + R"(
bidders:
  - {terminals: [A, B], demand: 1, value: 1, arrival: 2031-05-04 08:00, duration: 1 h}
  - {terminals: [A, B], demand: 1, value: 1, arrival: 2031-05-04 09:30:00, duration: 1 h}
)";
    CHECK(column(Run::of_text(yaml).bids(), "arrival_date") ==
          Strings{"2031-05-04T08:00:00", "2031-05-04T09:30:00"});
    CHECK(column(Run::of_text(yaml, {"--set", "bidders.1.arrival=2031-05-04 09:30:00.25"}).bids(),
                 "arrival_date") == Strings{"2031-05-04T08:00:00.000", "2031-05-04T09:30:00.250"});
}

TEST_SUITE_END();
