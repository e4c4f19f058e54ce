#include "sim/model/random.hpp"
#include "sim/results/samples.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <fmt/format.h>

using namespace test;

namespace {

std::string headline_of_the_folder(const std::filesystem::path& folder) {
    const std::string page = read_file(folder / "report.html");
    const std::size_t from = page.find("<h1>") + 4;
    return page.substr(from, page.find("</h1>") - from);
}

/// `twin` serves a random half of the bidders first, so it equals cspf in distribution.
const std::string two_alike = R"(
topology: {generate: ring, nodes: 4, capacity: 5G}
max_demand: 1G
mechanisms: [cspf, twin]
parameters: {twin: {of: cspf, class_order: [x]}}
classes: {x: {share: 0.5}, y: {share: 0.5}}
rounds: 5
bidders: {generate: {load: 2, demand: 1G, value_per_mbps: {lognormal: [0, 0.75]}, duration: 1}}
)";

std::string headline_of_a_sweep(const std::string& yaml, Strings options) {
    const Folder folder;
    options.insert(options.begin(),
                   {"sweep", folder.write("s.yaml", yaml), "--out", folder / "out"});
    const Exit exit = program(options);
    REQUIRE_MESSAGE(exit.status == 0, exit.err);
    return headline_of_the_folder(folder / "out");
}

/// One link for one bid, and three bidders.
const std::string one_for_three = R"(
topology: {links: [{from: a, to: b, capacity: 1}]}
max_demand: 1
mechanisms: [cspf, greedy1-fill]
bidders: [{terminals: [a, b], demand: 1, value: 10}, {terminals: [a, b], demand: 1, value: 30},
          {terminals: [a, b], demand: 1, value: 60}]
)";

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a relative gain is a ratio of means, and its interval holds the ratios that fit") {
    const std::vector<std::pair<double, double>> seeds{{30, 10}, {34, 16}, {29, 12}, {41, 14}};
    PairedSample pairs;
    for (const auto& [own, base] : seeds) pairs.add(own, base);
    CHECK(pairs.gain().mean().value() == near((134.0 / 52) - 1));
    // At either end, a t-test of own - ratio x base is just significant.
    const auto [low, high] = pairs.gain_interval().value();
    for (const double gain : {low, high}) {
        Sample residuals;
        for (const auto& [own, base] : seeds) residuals.add(own - ((1 + gain) * base));
        CHECK(std::abs(residuals.mean().value()) == near(residuals.margin().value()));
    }
    CHECK(pairs.gain().margin().value() == near(high - pairs.gain().mean().value()));

    PairedSample against_noise;
    for (const double base : {0.0, 9.0, 0.0}) against_noise.add(5, base);
    CHECK(against_noise.gain().mean().value() == near(2.0 / 3));
    CHECK_FALSE(against_noise.gain().margin());
}

TEST_CASE("intervals of relative gains cover the true gain, also where the base is skewed") {
    Random random{1, Stream::values};
    for (const auto& [seeds, sigma] : {std::pair{3, 0.1}, {5, 0.1}, {5, 0.4}, {20, 0.6}}) {
        int covered = 0;
        constexpr int trials = 1500;
        for (int trial = 0; trial < trials; ++trial) {
            PairedSample pairs;
            for (int seed = 0; seed < seeds; ++seed) {
                const double shared = 1 + (0.1 * random.normal());
                pairs.add(3 * shared, shared * std::exp(sigma * (random.normal() - (sigma / 2))));
            }
            const Sample gain = pairs.gain();
            covered +=
                std::abs(gain.mean().value() - 2) <= gain.margin().value_or(HUGE_VAL) ? 1 : 0;
        }
        CAPTURE(sigma);
        CHECK(covered >= 0.93 * trials);
        CHECK(covered <= 0.995 * trials);
    }
}

TEST_CASE("of 200 sweeps of two mechanisms that are alike, few name a lead" *
          doctest::test_suite("slow") * unless_sanitized()) {
    int leads = 0;
    for (int sweep = 0; sweep < 200; ++sweep) {
        leads += headline_of_a_sweep(two_alike, {"--vary", "bidders.generate.load=1.5:5.4:0.3",
                                                 "--repeat", std::to_string(2 + (sweep % 5)),
                                                 "--seed", std::to_string(1 + (100 * sweep))})
                         .starts_with("No mechanism is clearly ahead")
                     ? 0
                     : 1;
    }
    MESSAGE(leads);
    CHECK(leads <= 14);
}

TEST_CASE("a true lead is named, but not from one draw of the bidders") {
    Strings options{"-m", "cspf,greedy1-fill", "--vary", "bidders.generate.load=2,3"};
    CHECK(headline_of_a_sweep(two_alike, options).starts_with("In one draw"));
    options.insert(options.end(), {"--repeat", "8"});
    CHECK_CONTAINS(headline_of_a_sweep(two_alike, options), "more welfare than cspf");
    CHECK_CONTAINS(headline_of_a_sweep(two_alike, {"-m", "cspf,greedy1-fill"}), "in this one draw");
    CHECK(headline_of_a_sweep(two_alike, {"--repeat", "2"}).find("did best") == std::string::npos);
}

TEST_CASE("a study's metric decides its headline, its gains and the best setting in table.tex") {
    // greedy1-fill earns the second bid of 30, or else the reserve that 60 still meets.
    const Folder folder;
    Strings words{"sweep",  folder.write("s.yaml", one_for_three),
                  "--vary", "B=1,2",
                  "--vary", "reserve=0,25,50,70",
                  "--out",  folder / "out"};
    REQUIRE(program(words).status == 0);
    const auto table_after = [&](Strings report) {
        report.insert(report.begin(), {"report", folder / "out", "--figures", folder / "paper"});
        REQUIRE(program(report).status == 0);
        return read_file(folder / "paper/table.tex");
    };
    const std::string table = table_after({"--metric", "net_revenue"});
    CHECK_CONTAINS(headline_of_the_folder(folder / "out"), "more revenue than cspf");
    for (const char* const row : {"1 & 25 & 0.00 & 30.00", "1 & 50 & 0.00 & {*}50.00",
                                  "2 & 25 & 0.00 & {*}50.00", "2 & 70 & 0.00 & 0.00"})
        CHECK_CONTAINS(table, row);

    words.insert(words.end(), {"--resume", "--metric", "net_revenue"});
    CHECK_CONTAINS(program(words).out, "extra revenue over cspf");
    CHECK(table_after({}) == table);
    CHECK_CONTAINS(
        headline_of_a_sweep(one_for_three, {"--set", "reserve=70", "--metric", "blocking"}),
        "cspf did best: 33.3% less blocking");
    CHECK_SAYS(program({"report", folder / "out", "--metric", "revnue"}).err,
               "[unknown_choice] net_revenue");
}

TEST_SUITE_END();
