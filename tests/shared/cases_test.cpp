#include "sim/accounts/bound/hindsight.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

#include <nlohmann/json.hpp>

#include <sstream>

using namespace test;

namespace {

std::vector<int> sorted_links(const std::string& route) {
    std::istringstream words{route};
    std::vector<int> links{std::istream_iterator<int>{words}, {}};
    std::ranges::sort(links);
    return links;
}

/// With a plug-in, that stands for greedy1, and the other mechanisms are left out.
void check_case(const std::string& name, const std::string& plugin = "") {
    CAPTURE(name);
    const auto bids =
        Run::of_file(shared_file("cases/" + name + ".yaml"),
                     plugin.empty() ? Strings{}
                                    : Strings{"--plugin", "mine=" + plugin, "-m", "mine"})
            .bids();
    const auto expected =
        nlohmann::json::parse(read_file(shared_file("cases/" + name + ".expected.json")));
    for (const auto& mechanism : expected.items()) {
        if (!plugin.empty() && mechanism.key() != "greedy1") continue;
        const auto winners = rows_where(
            rows_where(bids, "mechanism", plugin.empty() ? mechanism.key() : "mine"), "won", "1");
        CHECK(winners.size() == mechanism.value().size());
        for (const auto& winner : winners) {
            const auto& right = mechanism.value().at(winner.at("bidder"));
            if (right.contains("route"))
                CHECK(sorted_links(winner.at("route")) ==
                      right.at("route").get<std::vector<int>>());
            for (const char* figure : {"payment", "value"}) {
                if (right.contains(figure))
                    CHECK(std::stod(winner.at(figure)) ==
                          near(right.at(figure).get<double>(), 1e-6));
            }
        }
    }
}

} // namespace

TEST_SUITE_BEGIN("shared");

TEST_CASE("the unicast cases match in winners, routes and payments") {
    for (const std::string name : {"B2", "B4", "B6", "spare-capacity"})
        check_case("unicast-" + name);
}

TEST_CASE("Figure 4 as a plug-in gives the winners and payments of greedy1" *
          doctest::test_suite("shared-plugins")) {
    for (const std::string name : {"B2", "B4", "B6", "spare-capacity"})
        check_case("unicast-" + name, python_command("tests/plugins/figure4.py"));
}

TEST_CASE("the multicast cases match in winners, routes and payments" * unless_sanitized()) {
    for (const std::string name : {"B3", "B4"}) check_case("multicast-" + name);
}

TEST_CASE("the combinatorial cases match in winners and payments") {
    for (const std::string name : {"bundles", "multisets", "xor"}) check_case(name);
}

TEST_CASE("the LP bound equals that of HiGHS, and learned prices come close to it" *
          doctest::test_suite("shared-slow") * unless_sanitized()) {
    const std::map<std::string, double> least_shares{{"germany50-B100.yaml", 0.97},
                                                     {"germany50-B1000.yaml", 0.99}};
    for (const auto& row : read_csv(shared_file("bench/bounds.csv"))) {
        const std::string& name = row.at("scenario");
        CAPTURE(name);
        const auto rounds =
            Run::of_file(shared_file("bench/" + name),
                         {"-m", "learned-price", "--bound", "--set", "time_limit=600"})
                .rounds();
        CHECK(sum(rounds, "upper_bound") == near(std::stod(row.at("lp_bound")), 1e-5));
        if (least_shares.contains(name))
            CHECK(sum(rounds, "welfare") >= least_shares.at(name) * std::stod(row.at("lp_bound")));
    }
}

TEST_CASE("welfare on the benchmarks is at least the prototype's, within its tolerance") {
    struct Target {
        std::string scenario;
        double tolerance;
        std::vector<double> shares;
    };
    const auto bounds = read_csv(shared_file("bench/bounds.csv"));
    for (const auto& target :
         std::vector<Target>{{"abilene-B5.yaml", 0.03, {0.641, 0.792, 0.985}},
                             {"germany50-B2.yaml", 0.03, {0.362, 0.076, 0.879}},
                             {"germany50-B5.yaml", 0.03, {0.486, 0.590, 0.958}},
                             {"germany50-B20.yaml", 0.01, {0.501, 0.885, 0.988}},
                             {"germany50-mixed-B20.yaml", 0.01, {0.501, 0.919, 0.997}},
                             {"germany50-B100.yaml", 0.01, {0.485, 0.977, 0.997}}}) {
        CAPTURE(target.scenario);
        const double bound = sum(rows_where(bounds, "scenario", target.scenario), "lp_bound");
        const auto rounds = Run::of_file(shared_file("bench/" + target.scenario),
                                         {"-m", "cspf,greedy1,greedy1-fill", "--no-payments"})
                                .rounds();
        for (std::size_t row = 0; row < target.shares.size(); ++row) {
            const double share = std::stod(rounds.at(row).at("welfare")) / bound;
            CHECK(share >= target.shares[row] - target.tolerance);
            CHECK(share <= 1);
        }
    }
}

TEST_CASE("the shipped comparison runs on Geant2012, payments included" * unless_sanitized()) {
    const auto run =
        Run::of_file(project_file("scenarios/abilene.yaml"),
                     {"--topology", shared_file("data/zoo/Geant2012.gml"), "--set", "rounds=4"});
    CHECK_CONTAINS(run.exit().out, "Geant2012: 40 nodes, 61 links");
    CHECK_SAYS(run.exit().err, "[assumed_capacity] 22 … 61");
    CHECK(sum(rows_where(run.rounds(), "mechanism", "greedy1-fill"), "revenue") > 0);
}

TEST_CASE("the hindsight bound of lasting flows is within half a percent of the reference" *
          unless_sanitized()) {
    for (const auto& row : read_csv(shared_file("bench/lasting/bounds.csv"))) {
        if (contains(row.at("scenario"), "germany50-B20")) continue; // the benchmark has those
        const auto scenario = load_scenario(shared_file("bench/lasting/" + row.at("scenario")),
                                            {parse_override("", "bound=true")})
                                  .scenario;
        CHECK(hindsight_of(scenario).bound.value().value ==
              near(std::stod(row.at("hindsight_bound")), 0.005));
    }
}
