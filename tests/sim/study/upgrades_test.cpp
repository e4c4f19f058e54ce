#include "support/checks.hpp"
#include "support/program.hpp"

using namespace test;

namespace {

struct Upgrades {
    Folder folder;
    Exit exit{};

    Upgrades(const std::string& yaml, Strings options) {
        options.insert(options.begin(),
                       {"upgrades", folder.write("s.yaml", yaml), "--out", folder / "out"});
        exit = program(options);
    }
    Csv steps() const {
        REQUIRE_MESSAGE(exit.status == 0, exit.err);
        return read_csv(folder / "out/steps.csv");
    }
    double gain(const std::string& link, const std::string& name) const {
        return std::stod(rows_where(steps(), "link", link).at(0).at(name));
    }
};

/// All traffic crosses `west` and `east`, which are full. `access` has room to spare.
const std::string two_in_a_row = R"(
topology:
  links:
    - {id: access, from: x, to: a, capacity: 900}
    - {id: west, from: a, to: b, capacity: 20}
    - {id: east, from: c, to: b, capacity: 20}
max_demand: 10
mechanisms: [greedy1-fill]
bidders: {generate: {count: 6, terminals: matrix, value: 7}}
)";
const Strings from_x_to_c{"--set", "topology.demands=[{from: x, to: c, demand: 1}]"};

Strings from_x_to_c_with(Strings options) {
    options.insert(options.end(), from_x_to_c.begin(), from_x_to_c.end());
    return options;
}

const std::string busy_ring = R"(
topology: {generate: waxman, nodes: 5, beta: 0.9, alpha: 0.9, capacity: 40}
max_demand: 10
mechanisms: [cspf, greedy1-fill]
background: 20%
rounds: 12
warmup: 2
failures: {mttf: 30, mttr: 2}
bidders: {generate: {load: 2.5, duration: {exponential: 3}, value_per_volume: {lognormal: [0, 1]}}}
)";

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("links in a row gain nothing alone, and their route is found and ranked first") {
    for (const std::string more :
         {"direction=shared", "direction=duplex", "bidders.generate.lead=3", "round_length=0"}) {
        CAPTURE(more);
        const Upgrades tried{two_in_a_row, from_x_to_c_with({"--step", "30", "--set", more})};
        const CsvRow best = tried.steps().at(0);
        CHECK(Strings{best.at("link"), best.at("from"), best.at("to"), best.at("step")} ==
              Strings{"west east", "a", "c", "30"});
        CHECK(tried.gain("west east", "welfare_gain") == 3 * 7);
        CHECK(tried.gain("west east", "bound_gain") == near(3 * 7, 1e-5));
        CHECK(tried.steps().size() == 4);
        for (const char* link : {"access", "west", "east"}) {
            CHECK(tried.gain(link, "welfare_gain") == 0);
            CHECK(tried.gain(link, "bound_gain") == 0);
        }
        CHECK_CONTAINS(tried.exit.out, "west+east");
        CHECK_CONTAINS(read_file(tried.folder / "out/report.html"), "gain-by-route");
    }
}

TEST_CASE("a link whose shadow price is 0 may be the best upgrade") {
    const Upgrades tried{R"(
topology: {links: [{id: thin, from: a, to: b, capacity: 1}, {id: full, from: b, to: c, capacity: 10}]}
max_demand: 10
mechanisms: cspf
bidders:
  - {terminals: [a, b], demand: 10, value: 1000}
  - {terminals: [b, c], demand: 10, value: 2}
  - {terminals: [b, c], demand: 10, value: 2})",
                         {"--step", "10"}};
    CHECK(rows_where(read_csv(tried.folder / "out/upgrades.csv"), "link", "thin")
              .at(0)
              .at("shadow_price") == "0");
    CHECK(column(tried.steps(), "link") == Strings{"thin", "full"});
    CHECK(column(tried.steps(), "welfare_gain") == Strings{"1000", "2"});
}

TEST_CASE("each gain is what a run with `capacities` adds, on any number of threads") {
    const Strings options{"--step", "15", "--links", "0,1+2", "--links", "2+1", "--repeat", "2"};
    const Upgrades tried{busy_ring, options};
    REQUIRE(tried.steps().size() == 2 * 2 * 2);
    for (const CsvRow& row : tried.steps()) {
        const auto run_with = [&](const std::string& capacities) {
            return Run::of_file(tried.folder / "out/scenario.yaml",
                                {"--seed", row.at("seed"), "-m", row.at("mechanism"), "--set",
                                 "capacities=" + capacities});
        };
        const Run before = run_with("{}");
        const Run after = run_with(row.at("link") == "0" ? "{0: 55}" : "{1: 55, 2: 55}");
        CHECK(std::stod(row.at("welfare_gain")) ==
              after.figure("net_welfare") - before.figure("net_welfare"));
        CHECK(std::stod(row.at("bound_gain")) + 1 ==
              near(1 + after.figure("hindsight_bound") - before.figure("hindsight_bound"), 1e-3));
    }
    CHECK(sum(tried.steps(), "welfare_gain") > 0);
    Strings alone = options;
    alone.insert(alone.end(), {"--threads", "1"});
    CHECK(Upgrades{busy_ring, alone}.steps() == tried.steps());
}

TEST_CASE("without the bound its gains are empty, and a later run takes steps.csv away") {
    const Upgrades tried{
        two_in_a_row, from_x_to_c_with({"--step", "30", "--set", "bound=false", "--routes", "0"})};
    CHECK(column(tried.steps(), "bound_gain") == Strings{"", "", ""});
    CHECK(program({"run", "who-pays-what", "--out", tried.folder / "out", "--force"}).status == 0);
    CHECK_FALSE(std::filesystem::exists(tried.folder / "out/steps.csv"));
}

TEST_CASE("upgrades repeats the caveats on welfare, and says when seeds change nothing") {
    const Folder folder;
    const std::string scenario = folder.write("s.yaml", R"(
topology: {links: [{from: a, to: b, capacity: 1}]}
max_demand: 1
mechanisms: [cspf]
bidders: [{terminals: [a, b], demand: 1, value: 1, earliest: 1.5, duration: 1}, {terminals: [a, b], demand: 1, value: 1, arrival: 1, earliest: 0, deadline: 2}]
)");
    const std::string ranking = program({"upgrades", scenario, "--step", "1", "--repeat", "3"}).out;
    CHECK_SAYS(ranking, "[cannot_win] 2 … 1 … window");
    CHECK_SAYS(ranking, "[same_on_all_seeds] 3");
    CHECK_SAYS(program({"sweep", scenario, "--repeat", "3"}).out, "[same_on_all_seeds] 3");
}

TEST_CASE("links that the seeds cannot tell apart get no order, and parallel ones are tried once") {
    // The spokes are alike, but for the last, which nobody uses.
    const Upgrades tried{R"(
topology:
  links: [{id: p, from: hub, to: a}, {id: q, from: hub, to: b}, {id: r, from: hub, to: c},
          {id: twin, from: c, to: hub, capacity: 0.1}, {id: idle, from: hub, to: d}]
  demands: [{from: hub, to: a, demand: 1}, {from: hub, to: b, demand: 1}, {from: hub, to: c, demand: 1}]
default_capacity: 2
max_demand: 1
mechanisms: cspf
rounds: 20
bidders: {generate: {rate: 9, terminals: matrix, duration: 1, value: {exponential: 1}}}
)",
                         {"--step", "1", "--routes", "0", "--set", "bound=false"}};
    CHECK(rows_where(tried.steps(), "link", "p").size() >= 10);
    CHECK(rows_where(tried.steps(), "link", "twin").empty());
    for (const char* const spoke : {"a  1 to 3", "b  1 to 3", "c  1 to 3", "d       4"})
        CHECK_CONTAINS(tried.exit.out, spoke);
    CHECK(comes_before(tried.exit.out, "hub – a", "hub – b"));
    CHECK(comes_before(tried.exit.out, "hub – b", "hub – c"));
}

TEST_CASE("upgrades says what is wrong with its command line") {
    const auto complaint = [](const std::string& yaml, const Strings& options) {
        const Upgrades tried{yaml, options};
        CHECK(tried.exit.status == 2);
        CHECK_FALSE(std::filesystem::exists(tried.folder / "out"));
        return tried.exit.err;
    };
    CHECK_SAYS(complaint(two_in_a_row, from_x_to_c), "[missing_option] --step 100G");
    CHECK_SAYS(complaint(two_in_a_row, from_x_to_c_with({"--step", "1", "--links", "wset"})),
               "[unknown_name] \"west\"");
    CHECK_SAYS(complaint(two_in_a_row, from_x_to_c_with({"--step", "1000 Pbps"})),
               "[bad_value] step");
    CHECK_SAYS(complaint("market: multi-unit\nsupply: 1\nbidders: []", {"--step", "1"}),
               "[wrong_market]");
}
