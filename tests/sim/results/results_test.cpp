#include "sim/results/folder/result_folder.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

const std::string example = project_file("scenarios/who-pays-what.yaml");

void check_repeats(const Run& run) {
    const auto again = Run::of_file(run.path("scenario.yaml"));
    CHECK(again.all_csv() == run.all_csv());
    CHECK(again.text("scenario.yaml") == run.text("scenario.yaml"));
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("the files begin with the columns that users rely on") {
    const auto run = Run::of_file(example);
    CHECK(run.text("rounds.csv")
              .starts_with("mechanism,topology,seed,round,time,bidders,winners,welfare,revenue,"
                           "mean_utilization,max_utilization,upper_bound,"));
    CHECK(run.text("bids.csv")
              .starts_with(
                  "mechanism,topology,seed,round,bidder,won,demand,value,payment,route,reason,"));
    CHECK(
        run.text("links.csv")
            .starts_with("mechanism,topology,seed,round,link,from,to,capacity,load,utilization,"));
    CHECK(column(run.rounds(), "revenue") == Strings{"0", "50", "60"});
    CHECK(column(run.rounds(), "upper_bound") == Strings{"", "", ""});
}

TEST_CASE("the summary adds up the rounds, and counts a patient bidder once") {
    const auto run =
        Run::of_file(project_file("scenarios/order-book.yaml"), {"-m", "greedy1-fill"});
    const auto summary = nlohmann::json::parse(run.text("summary.json"));
    const auto& totals = summary.at("runs").at(0);
    CHECK(summary.at("format") == 2);
    CHECK(totals.at("bidders") == 8);
    CHECK(totals.at("welfare") == sum(rows_where(run.bids(), "won", "1"), "value"));
    CHECK(totals.at("revenue").get<double>() == near(sum(run.bids(), "payment")));
    CHECK(totals.at("mean_utilization").get<double>() ==
          near(sum(run.links(), "load") / sum(run.links(), "capacity")));
    CHECK(totals.at("upper_bound").is_null());
    CHECK(totals.at("seconds") > 0);
}

TEST_CASE("payments that were skipped are empty, never 0") {
    const auto run = Run::of_file(example, {"--no-payments"});
    CHECK(column(run.rounds(), "revenue") == Strings(3, ""));
    CHECK(column(run.bids(), "payment") == Strings(9, ""));
    check_repeats(run);
}

TEST_CASE("every shipped scenario gives the same bytes on 1 and 2 threads, and from its results" *
          doctest::test_suite("slow") * unless_sanitized()) {
    for (const auto& scenario : files_in(project_file("scenarios"), ".yaml")) {
        CAPTURE(scenario);
        const auto with_threads = [&](const char* threads) {
            Strings options{"--threads", threads, "--seed", "7"};
            if (!contains(read_file(scenario), "\nmarket:"))
                options.insert(options.end(), {"--set", "rounds=4"});
            return Run::of_file(scenario, options);
        };
        const auto run = with_threads("1");
        CHECK(with_threads("2").all_csv() == run.all_csv());
        CHECK(sum(run.rounds(), "winners") > 0);
        check_repeats(run);
    }
}

TEST_CASE("a large bidder file is kept beside the resolved scenario") {
    std::string csv = "terminals,demand,value\n";
    for (int row = 0; row < 20001; ++row) csv += "a b,1,1\n";
    const auto run = Run::of_text(
        "topology: {links: [{from: a, to: b, capacity: 5}]}\nbidders: {file: many.csv}",
        {"-m", "cspf"}, {{"many.csv", csv}});
    CHECK(run.text("scenario.yaml").size() < 1000);
    CHECK(std::ranges::count(run.text("scenario-inputs/1/many.csv"), '\n') > 20001);
    check_repeats(run);
}

TEST_CASE("users' text stays text") {
    const auto run = Run::of_text(R"(
topology: {links: [{from: "null", to: "a, \"b\"", capacity: 9, id: north link}]}
mechanisms: [cspf]
bidders:
  - &a {id: =1+1, terminals: ["null", "a, \"b\""], demand: 1, value: 1}
  - {<<: *a, id: "two\nlines: #é?"}
  - {<<: *a, id: "@x"}
  - {<<: *a, id: -5}
  - {<<: *a, id: "- [x]"}
)");
    CHECK(column(run.bids(), "bidder") ==
          Strings{"'=1+1", "two\nlines: #é?", "'@x", "-5", "'- [x]"});
    CHECK(run.links()[0].at("to") == "a, \"b\"");
    CHECK(run.bids()[0].at("route") == "\"north link\"");
    check_repeats(run);
    CHECK(program({"run", example, "--out", run.path(""), "--force"}).status == 0);
}

TEST_CASE("results are replaced only with --force, and other files never") {
    const Folder folder;
    const auto notes = folder.write("out/notes.txt", "mine");
    const auto run = [&](Strings options) {
        options.insert(options.begin(), {"run", example, "--out", folder / "out"});
        return program(options);
    };
    REQUIRE(run({}).status == 0);
    const std::string before = read_file(folder / "out/bids.csv");

    const auto refused = run({"-m", "cspf"});
    CHECK(refused.status == 2);
    CHECK_SAYS(refused.err, "[holds_results] --force");
    CHECK(run({"--force", "--seed", "-1"}).status == 2);
    CHECK(run({"--force", "--threads", "0"}).status == 2);
    CHECK(read_file(folder / "out/bids.csv") == before);

    CHECK(run({"-m", "cspf", "--force"}).status == 0);
    CHECK(read_csv(folder / "out/rounds.csv").size() == 1);
    CHECK(read_file(notes) == "mine");
    CHECK(files_in(folder / "out").size() == 10);
}

TEST_CASE("not even --force replaces the run's own input") {
    const Folder folder;
    folder.write("bids.csv", "terminals,demand,value\na b,1,1\n");
    const auto scenario = folder.write(
        "s.yaml", "topology: {links: [{from: a, to: b, capacity: 5}]}\nbidders: {file: bids.csv}");
    CHECK_SAYS(program({"run", scenario, "--out", folder / ".", "--force"}).err, "[is_an_input]");
    CHECK(files_in(folder / ".").size() == 2);
}

TEST_CASE("a folder that is never committed leaves nothing, and is not shared meanwhile") {
    const Folder folder;
    {
        ResultFolder results{folder / "a/b", Overwrite::refuse, {}};
        results.create("rounds.csv").write(std::string(1 << 20, 'x'));
        CHECK_FALSE(std::filesystem::exists(folder / "a/b/rounds.csv"));
        CHECK_SAYS(program({"run", example, "--out", folder / "a/b"}).err, "[folder_in_use]");
    }
    CHECK(files_in(folder / ".").empty());
}
