#include "sim/scenario/scenario_reader.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

const std::string ring_study =
    "topology: ring.yaml\nmax_demand: 10\nrounds: 4\nmechanisms: [cspf, greedy1-fill]\n"
    "bidders: {generate: {rate: 9, demand: {uniform: [1, 10]}, value: {exponential: 3}, duration: "
    "2}}\n";

struct Study {
    Folder folder;
    std::string scenario = folder.write("s.yaml", ring_study);
    std::string ring = folder.write("ring.yaml", "{generate: ring, nodes: 4, capacity: 20}");

    Exit sweep(const std::string& out, Strings options) const {
        options.insert(options.begin(), {"sweep", scenario, "--out", folder / out, "--vary",
                                         "B=1.5,3", "--vary", "reserve=0:0.2:0.2"});
        return program(options);
    }
    Csv table(const std::string& name) const { return read_csv(folder / name); }
    std::string results(const std::string& out) const {
        return read_file(folder / (out + "/sweep.csv")) +
               read_file(folder / (out + "/rounds.csv")) + read_file(folder / (out + "/means.csv"));
    }
};

Strings values_of(const std::string& text) {
    Strings values;
    for (const auto& value :
         read_axis("B", parse_list_override("--vary", "B=" + text).value).values)
        values.push_back(value.text());
    return values;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("values are lists, ranges and geometric ranges") {
    CHECK(values_of("2,5,1 Gbps") == Strings{"2", "5", "1 Gbps"});
    CHECK(values_of("0.1:0.3:0.1") == Strings{"0.1", "0.2", "0.3"});
    CHECK(values_of("1:3,10") == Strings{"1", "2", "3", "10"});
    CHECK(values_of("2:20:x3") == Strings{"2", "6", "18"});
    CHECK(values_of("2:200:log3") == Strings{"2", "20", "200"});
    for (const std::string bad : {"5:1", "1:5:0", "0:5:x2", "1:5:x1", "1:1e9", "1:2:3:4"})
        CHECK_THROWS_AS(values_of(bad), InputError);
}

TEST_CASE("a sweep's runs are those of `run`, and carry the varied keys") {
    const Study study;
    REQUIRE(study.sweep("all", {"--repeat", "2", "--seed", "5"}).status == 0);
    const auto runs = study.table("all/sweep.csv");
    REQUIRE(runs.size() == 16);
    const auto alone = Run::of_file(study.scenario, {"--set", "B=3", "--set", "reserve=0.2",
                                                     "--seed", "6", "-m", "greedy1-fill"});
    CHECK(runs.back().at("B") + " " + runs.back().at("reserve") + " " + runs.back().at("seed") ==
          "3 0.2 6");
    CHECK(std::stod(runs.back().at("revenue")) == near(sum(alone.rounds(), "revenue")));
    CHECK(runs[14].at("bidders") == runs[15].at("bidders"));
    CHECK(nlohmann::json::parse(read_file(study.folder / "all/summary.json")).at("runs").size() ==
          16);
    CHECK_FALSE(std::filesystem::exists(study.folder / "all/bids.csv"));
    REQUIRE(study.sweep("detailed", {"--details"}).status == 0);
    CHECK(study.table("detailed/links.csv").size() == 8 * 4 * 4);
}

TEST_CASE("means have Student-t intervals, and differences are paired") {
    const Study study;
    REQUIRE(study.sweep("out", {"--repeat", "3", "--warmup", "2", "--baseline", "greedy1-fill"})
                .status == 0);
    const auto runs = study.table("out/sweep.csv");
    std::vector<double> gaps;
    for (const std::size_t seed : {0, 1, 2})
        gaps.push_back(std::stod(runs[2 * seed].at("welfare")) -
                       std::stod(runs[(2 * seed) + 1].at("welfare")));
    const double mean = (gaps[0] + gaps[1] + gaps[2]) / 3;
    const double deviation =
        std::hypot(gaps[0] - mean, gaps[1] - mean, gaps[2] - mean) / std::sqrt(2);
    const auto means = study.table("out/means.csv").front();
    CHECK(std::stod(means.at("difference")) == near(mean));
    CHECK(std::stod(means.at("difference_margin")) ==
          near(4.302653 * deviation / std::sqrt(3), 1e-6));

    const auto rounds = study.table("out/rounds.csv");
    CHECK(std::stod(runs[0].at("welfare")) == near(sum({rounds[2], rounds[3]}, "welfare")));
}

TEST_CASE("a sweep gives the same bytes straight through, in shards, resumed, extended and from "
          "its own folder") {
    const Study study;
    REQUIRE(study.sweep("straight", {"--repeat", "4", "--threads", "1"}).status == 0);
    const std::string expected = study.results("straight");

    for (const std::string shard : {"1", "2", "3"})
        REQUIRE(study.sweep(shard, {"--repeat", "4", "--shard", shard + "/3"}).status == 0);
    REQUIRE(program({"merge", study.folder / "3", study.folder / "1", study.folder / "2", "--out",
                     study.folder / "merged"})
                .status == 0);
    CHECK(study.results("merged") == expected);

    REQUIRE(study.sweep("grown", {"--repeat", "2"}).status == 0);
    const std::string journal = study.folder / "grown/runs.jsonl";
    std::filesystem::resize_file(journal, std::filesystem::file_size(journal) - 50);
    CHECK_SAYS(study.sweep("grown", {"--repeat", "4", "--resume"}).err, "[runs_to_do] 17 … 32");
    CHECK(study.results("grown") == expected);
    CHECK_SAYS(study.sweep("grown", {"--resume"}).err, "[runs_to_do] 0 … 32");

    std::filesystem::remove(study.ring);
    REQUIRE(
        program({"sweep", study.folder / "straight/scenario.yaml", "--out", study.folder / "again"})
            .status == 0);
    CHECK(study.results("again") == expected);
}

TEST_CASE("after a full disk, --resume does the rest") {
    const Study study;
    REQUIRE(study.sweep("straight", {"--repeat", "4"}).status == 0);
    const auto full =
        with_file_size_limit(9000, [&] { return study.sweep("out", {"--repeat", "4"}); });
    CHECK(full.status == 1);
    CHECK_CONTAINS(full.err, "--resume");
    CHECK_FALSE(std::filesystem::exists(study.folder / "out/sweep.csv"));
    const std::string resumed = study.sweep("out", {"--repeat", "4", "--resume"}).err;
    CHECK((says(resumed, "[runs_to_do] 32") && !says(resumed, "[runs_to_do] 32 … 32")));
    CHECK(study.results("out") == study.results("straight"));
}

TEST_CASE("resuming with anything changed is refused") {
    const Study study;
    REQUIRE(study.sweep("out", {}).status == 0);
    CHECK_SAYS(study.sweep("out", {}).err, "[holds_results] --resume");
    CHECK_SAYS(study.sweep("out", {"--resume", "--set", "rounds=5"}).err,
               "[study_changed] `rounds`");
    CHECK_SAYS(study.sweep("out", {"--resume", "--shard", "1/2"}).err, "[other_shard] 1/1");
    study.folder.write("ring.yaml", "{generate: ring, nodes: 5, capacity: 20}");
    const auto changed = study.sweep("out", {"--resume"});
    CHECK(changed.status == 2);
    CHECK_SAYS(changed.err, "[study_changed] ring.yaml");
}

TEST_CASE("merge names missing, duplicated, foreign and unfinished shards") {
    const Study study;
    study.sweep("a", {"--shard", "1/4"});
    study.sweep("b", {"--shard", "1/4"});
    study.sweep("c", {"--shard", "2/4", "--seed", "9"});
    study.sweep("d", {"--shard", "3/4"});
    const std::string journal = study.folder / "d/runs.jsonl";
    std::filesystem::resize_file(journal, read_file(journal).find('\n') + 9);
    const auto exit = program({"merge", study.folder / "a", study.folder / "b", study.folder / "c",
                               study.folder / "d", "--out", study.folder / "m"});
    CHECK(exit.status == 2);
    for (const char* fault : {"[shard_twice] 1/4", "[other_study] /c ", "[other_study] `seed`",
                              "[unfinished] 2", "[missing_shard] 4/4"})
        CHECK_SAYS(exit.err, fault);
    CHECK_FALSE(std::filesystem::exists(study.folder / "m"));
}

TEST_CASE("a bad point is refused before any run") {
    const Study study;
    CHECK_SAYS(study.sweep("out", {"--vary", "epsilon=0.5,7"}).err, "[bad_value] epsilon … 1");
    CHECK_CONTAINS(study.sweep("out", {"--vary", "seed=1:1000", "--vary", "rounds=1:1000"}).err,
                   "limit");
    CHECK_SAYS(study.sweep("out", {"--shard", "4/3"}).err, "[bad_value] I … 1 … 3");
    CHECK_FALSE(std::filesystem::exists(study.folder / "out"));
}

TEST_CASE("compare reports a mechanism that cannot run, and goes on") {
    const Study study;
    const auto exit = program({"compare", study.scenario, "--topology", study.ring, "abilene", "-m",
                               "gap-ptas,cspf", "--out", study.folder / "out"});
    CHECK(exit.status == 0);
    CHECK_SAYS(exit.out, "[refusal] abilene … gap-ptas");
    const auto runs = study.table("out/sweep.csv");
    CHECK(column(runs, "topology") == Strings{"ring", "ring", "abilene", "abilene"});
    CHECK(runs[0].at("welfare") == "");
    CHECK(std::stod(runs[1].at("welfare")) <= std::stod(runs[1].at("upper_bound")));
}

TEST_CASE("the shipped study shows Greedy-1 approaching the bound, and what fill recovers" *
          unless_sanitized()) {
    const Folder folder;
    REQUIRE(program({"sweep", project_file("scenarios/capacity-study.yaml"), "--repeat", "2",
                     "--vary", "B=2,200", "--out", folder / "out"})
                .status == 0);
    const auto means = read_csv(folder / "out/means.csv");
    const auto share = [&](const char* mechanism, const char* b) {
        return sum(rows_where(rows_where(means, "mechanism", mechanism), "B", b), "share_of_bound");
    };
    CHECK(share("greedy1", "2") < 0.5);
    CHECK(share("greedy1-fill", "2") > 0.8);
    CHECK(share("greedy1", "200") > 0.98);
    const auto at_200 = rows_where(means, "B", "200");
    CHECK(sum(rows_where(at_200, "mechanism", "greedy1"), "revenue") ==
          near(sum(rows_where(at_200, "mechanism", "clock"), "revenue"), 0.1));
}

TEST_CASE("the shipped video study sets trees beside unicast") {
    const Folder folder;
    REQUIRE(program({"sweep", project_file("scenarios/video-distribution.yaml"), "--no-payments",
                     "-m", "greedy1-fill", "--out", folder / "out"})
                .status == 0);
    const auto means = read_csv(folder / "out/means.csv");
    CHECK(column(means, "split_groups") == Strings{"false", "true"});
    CHECK(std::stod(means[0].at("welfare")) > std::stod(means[1].at("welfare")));
}

TEST_CASE("a varied bandwidth is written in Mb/s, and counts once however it is spelt") {
    const Study study;
    REQUIRE(study.sweep("out", {"--vary", "max_demand=10M,0.02G"}).status == 0);
    CHECK(study.table("out/sweep.csv").back().at("max_demand") == "20");
    CHECK_CONTAINS(study.sweep("twice", {"--vary", "max_demand=20,0.02G"}).err, "twice");
    CHECK_SAYS(study.sweep("seeds", {"--vary", "seed=1,2", "--repeat", "2"}).err, "[seed_varied]");
}

TEST_CASE("a sweep says what its figures leave out") {
    const Study study;
    CHECK_SAYS(study.sweep("warm", {"--warmup", "9"}).out, "[refusal] warm-up");
    CHECK(study.table("warm/sweep.csv").front().at("welfare").empty());
    CHECK_CONTAINS(study.table("warm/means.csv").front().at("refused"), "warm-up");
    CHECK_SAYS(study.sweep("part", {"--shard", "1/3"}).out, "[only_a_shard] 1 … 3");
}
