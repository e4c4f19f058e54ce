#include "sim/formats/text/text_layout.hpp"
#include "sim/formats/text/words.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <fmt/format.h>

using namespace test;

namespace {

/// One link for one bid. First come takes `first`, and an auction the higher of the two.
std::string two_bids(const Folder& folder) {
    return folder.write("s.yaml", R"(
max_demand: 1
mechanisms: [cspf, greedy1-fill]
bidders: [{terminals: [a, b], demand: 1, value: 10}, {terminals: [a, b], demand: 1, value: 30},
          {terminals: [a, b], demand: 1, value: 60}]
)");
}

/// Under cspf and greedy1-fill, room for 1 gives 10 and 60, for 2 gives 40 and 90, and for 3 all.
std::string link_for(const Folder& folder, int bids) {
    return folder.write(fmt::format("room{}.yaml", bids),
                        fmt::format("links: [{{from: a, to: b, capacity: {}}}]", bids));
}

std::string between(const std::string& text, const std::string& start, const std::string& end) {
    const std::size_t from = text.find(start) + start.size();
    return text.substr(from, text.find(end, from) - from);
}

std::string headline_in(const Folder& folder) {
    return between(read_file(folder / "out/report.html"), "<h1>", "</h1>");
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("pooled figures weigh each topology the same, with an interval over the topologies") {
    const Folder folder;
    const auto study = program({"compare", two_bids(folder), "--topology", link_for(folder, 1),
                                link_for(folder, 2), link_for(folder, 3), "--repeat", "2", "--out",
                                folder / "out"});
    const Csv pooled = read_csv(folder / "out/pooled.csv");
    CHECK(column(pooled, "topologies") == Strings{"3", "3"});
    CHECK(column(pooled, "runs") == Strings{"6", "6"});
    CHECK(std::stod(pooled[0].at("share_of_bound")) ==
          near(((10.0 / 60) + (40.0 / 90) + 1) / 3, 1e-5));
    // The gains are 5, 1.25 and 0, and Student's t for three of them is 4.3027.
    const double mean = 6.25 / 3;
    const double variance = (std::pow(5 - mean, 2) + std::pow(1.25 - mean, 2) + (mean * mean)) / 2;
    CHECK(std::stod(pooled[1].at("relative_difference")) == near(mean));
    CHECK(std::stod(pooled[1].at("relative_difference_margin")) ==
          near(4.3027 * std::sqrt(variance / 3), 1e-4));
    CHECK(headline_in(folder) ==
          "greedy1-fill and cspf are too close to call: +208.3% ± 646.4% welfare for greedy1-fill");
    CHECK(comes_before(study.out, "+208.3% ± 646.4%", "room1"));

    REQUIRE(program({"report", folder / "out", "--figures", folder / "paper"}).status == 0);
    const std::string latex = read_file(folder / "paper/table.tex");
    CHECK_CONTAINS(latex, R"(greedy1-fill & +208.3\% $\pm$ 646.4\%)");
    CHECK_FALSE(contains(latex, "room1"));
    for (const char* const name : {"gain-pooled", "share_of_bound-by-topology", "run_time-room3"})
        CHECK(std::filesystem::exists(folder / fmt::format("paper/{}.svg", name)));
}

TEST_CASE("with pooled and per-topology rows, each note on intervals names its rows") {
    const Folder folder;
    const auto study = program({"compare", two_bids(folder), "--topology", link_for(folder, 1),
                                link_for(folder, 2), link_for(folder, 3)});
    CHECK_SAYS(study.out, "[pooled_intervals] 3");
    CHECK_SAYS(study.out, "[one_seed]");
}

TEST_CASE("a topology on which one mechanism cannot run is left out of the pool for all") {
    const Folder folder;
    const std::string scenario = folder.write("s.yaml", R"(
mechanisms: [cspf, fptas]
max_demand: 1
memory_limit: 2 MB
payments: false
bidders: {generate: {load: 3, demand: {uniform: [0.1, 1]}}}
)");
    program({"compare", scenario, "--topology", link_for(folder, 2), link_for(folder, 3),
             link_for(folder, 400), "--out", folder / "out"});
    REQUIRE(column(read_csv(folder / "out/means.csv"), "runs") ==
            Strings{"1", "1", "1", "1", "1", "0"});
    const Csv pooled = read_csv(folder / "out/pooled.csv");
    CHECK(column(pooled, "topologies") == Strings{"2", "2"});
    CHECK_CONTAINS(pooled[0].at("remarks"), "room400");
    CHECK_SAYS(read_file(folder / "out/report.html"), "[left_out_of_the_pool] room400");
}

TEST_CASE(
    "a sweep's headline names the mechanism that is least often beaten, and its largest lead") {
    // At B = 1 the paper's greedy1 sells nothing, at B = 2 one bid, and at B = 3 two.
    const Folder folder;
    Strings words{"sweep",
                  two_bids(folder),
                  "--topology",
                  link_for(folder, 1),
                  "--vary",
                  "B=1,2,3",
                  "--out",
                  folder / "out",
                  "--force",
                  "-m",
                  "cspf,greedy1,greedy1-fill"};
    program(words);
    CHECK(headline_in(folder) ==
          "greedy1-fill is unbeaten in 3 of 3 settings; its largest lead is at B = 1, with "
          "500.0% more welfare than cspf");
    words.back() = "cspf,greedy1";
    program(words);
    CHECK(headline_in(folder).starts_with("cspf is unbeaten in 2 of 3 settings"));
    words.back() = "cspf";
    program(words);
    CHECK(headline_in(folder) ==
          "cspf reached a welfare of 10.00 at B = 1, and a welfare of 100.00 at B = 3");
}

TEST_CASE("compare can vary the bound that it otherwise turns on") {
    const Folder folder;
    program({"compare", "by-hand", "-m", "greedy1", "--vary", "bound=true,false", "--out",
             folder / "out"});
    const Strings shares = column(read_csv(folder / "out/means.csv"), "share_of_bound");
    REQUIRE(shares.size() == 2);
    CHECK_FALSE(shares[0].empty());
    CHECK(shares[1].empty());
}

TEST_CASE("two seeds are said to be too few for an interval, which the files still have") {
    const Folder folder;
    const auto study = program({"sweep", "starter", "-m", "cspf,greedy1", "--set", "rounds=2",
                                "--repeat", "2", "--out", folder / "out"});
    for (const std::string& text : {study.out, read_file(folder / "out/report.html")}) {
        CHECK_SAYS(text, "[two_seeds]");
        CHECK_FALSE(contains(text, "±"));
    }
    CHECK(std::stod(read_csv(folder / "out/means.csv")[0].at("net_welfare_margin")) > 0);
}

TEST_CASE("only the notes that qualify a shown figure are printed, unless all are asked for") {
    const Strings words{"run", "link-failures", "--set", "rounds=60"};
    Strings verbose = words;
    verbose.emplace_back("--verbose");
    const std::string brief = program(words).out;
    CHECK_FALSE(says(brief, "[column]"));
    CHECK_SAYS(program(verbose).out, "[column] `welfare` … failures");
    // A study's table has no room for `truthful`, but must still give its conditions.
    CHECK_SAYS(program({"sweep", "order-book", "--repeat", "3", "--bound"}).out, "[window]");
}

TEST_CASE("tables fit 100 columns") {
    for (const Strings& words : {Strings{"run", "protection", "--set", "rounds=40", "--bound"},
                                 {"run", "month-of-bookings"},
                                 {"run", "order-book"},
                                 {"run", "video-distribution", "--set", "bidders.generate.rate=1"},
                                 {"explain", "video-distribution", "--round", "2"},
                                 {"explain", "one-link", "-m", "fptas"},
                                 {"compare", "starter", "--topology", "abilene", "nsfnet", "--set",
                                  "rounds=2", "--repeat", "3", "--no-payments"}}) {
        const auto exit = program(words);
        REQUIRE(exit.status == 0);
        for (const std::string_view line : split(exit.out, '\n'))
            CHECK_MESSAGE(text_width(line) <= 100, line);
    }
}

TEST_CASE("a multicast run says what its trees saved over separate paths") {
    // After the warm-up one group wins: 3 links, where two paths take 4.
    const auto run = Run::of_text(R"(
topology: {links: [{from: s, to: m}, {from: m, to: a}, {from: m, to: b}]}
default_capacity: 10
max_demand: 5
warmup: 1
mechanisms: [cspf]
bidders:
  - {terminals: [m, a, b], demand: 5, value: 1}
  - {terminals: [s, a, b], demand: 2, value: 1, arrival: 1}
  - {terminals: [s, a], demand: 1, value: 1, arrival: 1}
  - {terminals: [s, m, a, b], demand: 5, value: 1, arrival: 1}
)");
    CHECK(run.figure("tree_saving") == near(0.25));
    CHECK_CONTAINS(run.text("report.html"), "<th>trees saved</th>");
}

TEST_SUITE_END();
