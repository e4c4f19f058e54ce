// The three families and the yardsticks on the reference instances.
#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

nlohmann::json runs_of(const std::string& file, Strings options) {
    options.insert(options.begin(), {"run", shared_file(file), "--json", "--no-payments"});
    return nlohmann::json::parse(program(options).out).at("runs");
}

} // namespace

TEST_SUITE_BEGIN("shared");

TEST_CASE("the mechanisms on fixed routes are within 0.02 of a separate prototype's shares") {
    struct Row {
        std::string instance;
        int groups;
        std::array<double, 3> shares;
    };
    for (const Row& row : std::vector<Row>{{"abilene-B5", 0, {0.903, 0.788, 0.958}},
                                           {"abilene-B100", 0, {0.989, 0.989, 0.998}},
                                           {"germany50-B2", 0, {0.681, 0.076, 0.710}},
                                           {"germany50-B5", 0, {0.795, 0.555, 0.917}},
                                           {"germany50-B20", 0, {0.922, 0.866, 0.973}},
                                           {"germany50-B100", 0, {0.964, 0.973, 0.993}},
                                           {"germany50-B5", 200, {0.732, 0.486, 0.858}},
                                           {"germany50-B20", 800, {0.887, 0.858, 0.956}}}) {
        CAPTURE(row.instance);
        CAPTURE(row.groups);
#ifdef BIDWIDTH_SANITIZED
        if (row.instance.ends_with("B100") || row.groups > 200) continue;
#endif
        Strings options{"-m", "fptas,greedy3,greedy3-fill", "--bound"};
        if (row.groups > 0)
            options.insert(options.end(),
                           {"--set", "bidders={generate: {count: " + std::to_string(row.groups) +
                                         ", group_size: 4, demand: {uniform: [100, 1000]}, "
                                         "value_per_mbps: {lognormal: [0, 0.75]}}}"});
        const auto runs = runs_of("bench/" + row.instance + ".yaml", options);
        for (std::size_t run = 0; run < row.shares.size(); ++run)
            CHECK(runs[run]["welfare"].get<double>() / runs[run]["hindsight_bound"].get<double>() >=
                  row.shares.at(run) - 0.02);
    }
}

TEST_CASE("local search reaches the best known values of the outside instances" *
          doctest::test_suite("shared-slow") * unless_sanitized()) {
    for (const auto& row : read_csv(shared_file("data/outside/best.csv"))) {
        CAPTURE(row.at("scenario"));
        const double welfare =
            runs_of("data/outside/" + row.at("scenario"), {"-m", "local-search"})[0]["welfare"];
        CHECK(welfare >= (row.at("kind") == "optimum" ? 0.99 : 1) * std::stod(row.at("best")));
    }
}

TEST_CASE("vcg proves the optimum of an auction of Lau and Goh" *
          doctest::test_suite("shared-slow") * unless_sanitized()) {
    const auto best =
        rows_where(read_csv(shared_file("data/outside/best.csv")), "scenario", "in401.yaml");
    CHECK(runs_of("data/outside/in401.yaml", {"-m", "vcg"})[0]["optimum"].get<double>() ==
          near(std::stod(best.front().at("best"))));
}
