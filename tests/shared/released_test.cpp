// The folders that released versions wrote: they open, repeat, resume and merge.
#include "support/checks.hpp"
#include "support/program.hpp"

using namespace test;

namespace {

std::string writable_copy(const Folder& folder, const std::string& name) {
    namespace fs = std::filesystem;
    const fs::path from = shared_file("released/" + name);
    for (const auto& file : fs::recursive_directory_iterator{from}) {
        if (!file.is_regular_file()) continue;
        const fs::path to = name / file.path().lexically_relative(from);
        fs::create_directories(folder / to.parent_path());
        folder.write(to, read_file(file.path()));
    }
    return folder / name;
}

/// Leaves out the mechanisms on fixed routes, whose results version 0.4.0 corrected.
Csv uncorrected_rows(const std::string& file) {
    Csv rows = read_csv(file);
    std::erase_if(rows, [](const CsvRow& row) {
        return row.at("topology") != "multi-unit" &&
               (row.at("mechanism") == "fptas" || row.at("mechanism") == "greedy3");
    });
    return rows;
}

/// Every stored cell is there again, in the same column. Sums may differ by their rounding. A later
/// version may also widen an interval or tighten a bound.
void check_repeats(const std::string& stored, const std::string& repeated) {
    CAPTURE(stored);
    const std::string old_text = read_file(stored);
    CHECK(read_file(repeated).starts_with(old_text.substr(0, old_text.find('\n'))));
    const auto old_rows = uncorrected_rows(stored);
    const auto new_rows = uncorrected_rows(repeated);
    REQUIRE(old_rows.size() == new_rows.size());
    for (std::size_t row = 0; row < old_rows.size(); ++row) {
        for (const auto& cell : old_rows[row]) {
            CAPTURE(row);
            CAPTURE(cell.first);
            const std::string& now = new_rows[row].at(cell.first);
            if (old_rows[row].at("mechanism") == "local-search" &&
                (cell.first.ends_with("payment") || cell.first == "revenue")) {
                CHECK(now.empty());
            } else if (cell.first == "welfare" ||
                       (cell.first.starts_with("lost_") && stored.ends_with("sweep.csv"))) {
                CHECK(std::stod(now) == near(std::stod(cell.second), 1e-14));
            } else if (cell.first.ends_with("revenue_margin") && !now.empty()) {
                CHECK(std::stod(now) >= std::stod(cell.second));
            } else if (cell.first == "hindsight_bound" && !now.empty()) {
                CHECK(std::stod(now) <= std::stod(cell.second));
            } else {
                CHECK(now == cell.second);
            }
        }
    }
}

void check_is_the_released_sweep(const std::string& folder, const std::string& release = "") {
    const std::string released = shared_file("released/" + release + "sweep");
    for (const std::string file : {"/sweep.csv", "/rounds.csv"})
        check_repeats(released + file, folder + file);
}

} // namespace

TEST_SUITE_BEGIN("shared");

TEST_CASE("a released run repeats its winners, routes and payments") {
    for (const std::string name : {"run", "one-shot", "0.2.0/run"}) {
        const std::string stored = shared_file("released/" + name + "/");
        const auto run = Run::of_file(stored + "scenario.yaml");
        for (const std::string file : {"rounds.csv", "bids.csv", "links.csv", "disruptions.csv"})
            check_repeats(stored + file, run.path(file));
    }
}

TEST_CASE("every released folder gets its report") {
    const Folder folder;
    for (const std::string name : {"run", "one-shot", "sweep", "shard-1", "shard-2", "0.2.0/run",
                                   "0.2.0/sweep", "0.2.0/shard-1", "0.2.0/shard-2"}) {
        CHECK(program({"report", writable_copy(folder, name)}).err == "");
        CHECK_CONTAINS(read_file(folder / (name + "/report.html")),
                       name == "one-shot" ? ">max-greedy<"
                                          : (name == "0.2.0/run" ? "abilene" : "nsfnet"));
    }
}

TEST_CASE("the report of a released run no longer calls Greedy-1 truthful in max_delay") {
    const Folder folder;
    REQUIRE(
        contains(read_file(shared_file("released/0.2.0/run/summary.json")), "duration, max_delay"));
    program({"report", writable_copy(folder, "0.2.0/run")});
    const std::string report = read_file(folder / "0.2.0/run/report.html");
    CHECK_CONTAINS(report, "demand, duration, patience (if not overstated), protection, value");
    CHECK_CONTAINS(report, "Delay bounds are taken as public");
}

TEST_CASE("a released sweep repeats, and its shards merge into it") {
    for (const std::string release : {"", "0.2.0/"}) {
        const Folder folder;
        const std::string stored = shared_file("released/" + release);
        REQUIRE(
            program({"sweep", stored + "sweep/scenario.yaml", "--out", folder / "new"}).status ==
            0);
        check_is_the_released_sweep(folder / "new", release);
        REQUIRE(
            program({"merge", stored + "shard-1", stored + "shard-2", "--out", folder / "merged"})
                .status == 0);
        check_is_the_released_sweep(folder / "merged", release);
    }
}

TEST_CASE("a released sweep resumes, with a torn run done again and with more seeds") {
    for (const auto& [release, rows] : {std::pair<std::string, int>{"", 4}, {"0.2.0/", 6}}) {
        const Folder folder;
        const std::string sweep = writable_copy(folder, release + "sweep");
        Strings resume{"sweep", sweep + "/scenario.yaml", "--resume", "--out", sweep};
        const auto to_do = [](int runs, int of) {
            return std::to_string(runs) + " of the study's " + std::to_string(of) + " runs";
        };
        CHECK(contains(program(resume).err, to_do(0, 2 * rows)));
        check_is_the_released_sweep(sweep, release);

        const std::string journal = sweep + "/runs.jsonl";
        std::filesystem::resize_file(journal, std::filesystem::file_size(journal) - 50);
        CHECK(contains(program(resume).err, to_do(1, 2 * rows)));
        check_is_the_released_sweep(sweep, release);

        resume.insert(resume.end(), {"--repeat", "3"});
        CHECK(contains(program(resume).err, to_do(rows, 3 * rows)));
        CHECK(column(read_csv(sweep + "/means.csv"), "runs") == Strings(rows, "3"));
    }
}

TEST_CASE("figures that a released version lacked are worked out or left empty, and never mixed") {
    const Folder folder;
    const std::string sweep = writable_copy(folder, "sweep");
    const auto exit =
        program({"sweep", sweep + "/scenario.yaml", "--resume", "--repeat", "3", "--out", sweep});
    CHECK_CONTAINS(exit.out, "version 0.1.0");
    for (const auto& run : read_csv(sweep + "/sweep.csv")) {
        CHECK(std::stod(run.at("net_welfare")) ==
              near(std::stod(run.at("welfare")) - std::stod(run.at("lost_value"))));
        for (const char* name : {"time_utilization", "blocking", "bandwidth_blocking", "fairness"})
            CHECK(run.at(name).empty() == (run.at("seed") != "3"));
    }
    const Csv groups = read_csv(sweep + "/groups.csv");
    CHECK((!groups.empty() && rows_where(groups, "seed", "3") == groups));
    CHECK_FALSE(contains(read_file(sweep + "/report.html"), "blocking-by"));
    for (const auto& means : read_csv(sweep + "/means.csv")) {
        CHECK(means.at("share_of_bound") + means.at("time_utilization") + means.at("blocking") +
                  means.at("fairness") ==
              "");
        CHECK(std::stod(means.at("net_welfare")) <= std::stod(means.at("welfare")));
    }
}

TEST_CASE("released runs on an input that is now read differently never join new ones") {
    const Folder folder;
    const std::string first = writable_copy(folder, "shard-1");
    const std::string second = writable_copy(folder, "shard-2");
    for (const std::string shard : {"shard-1", "shard-2"}) {
        folder.write(shard + "/scenario-inputs/1/nsfnet.yaml",
                     "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 LinkLabel \"10 "
                     "Gbps\" ] ]");
    }
    CHECK(program({"merge", first, second, "--out", folder / "old"}).status == 0);

    const Strings resume{"sweep", first + "/scenario.yaml", "--shard", "1/2", "--resume", "--out",
                         first};
    CHECK_CONTAINS(program(resume).err, "0 of the study's 8 runs");
    const std::string journal = first + "/runs.jsonl";
    std::filesystem::resize_file(journal, std::filesystem::file_size(journal) / 2);
    const auto redone = program(resume);
    CHECK_CONTAINS(redone.err, "are done again");
    CHECK_CONTAINS(redone.err, "4 of the study's 8 runs");
    CHECK_CONTAINS(program({"merge", first, second, "--out", folder / "mixed"}).err,
                   "shard-2 again with --force");
}

TEST_CASE("a released folder counts as the program's own") {
    const Folder folder;
    for (const std::string name :
         {"run", "one-shot", "sweep", "shard-1", "0.2.0/run", "0.2.0/sweep"}) {
        Strings command{"run", project_file("scenarios/who-pays-what.yaml"), "--out",
                        writable_copy(folder, name)};
        CHECK_CONTAINS(program(command).err, "already holds results");
        command.emplace_back("--force");
        CHECK(program(command).status == 0);
        CHECK(files_in(folder / name).size() == 9);
    }
}

TEST_CASE("edits to a released folder are kept too, although it has no checksums") {
    const Folder folder;
    const std::string sweep = writable_copy(folder, "0.2.0/sweep");
    const Strings resume{"sweep", sweep + "/scenario.yaml", "--resume", "--out", sweep};
    const std::string stored = read_file(sweep + "/sweep.csv");
    folder.write("0.2.0/sweep/sweep.csv", std::string{stored}.insert(stored.find('\n'), ",mine"));
    CHECK_CONTAINS(program(resume).err, "sweep.csv: a result would replace this");
    folder.write("0.2.0/sweep/sweep.csv", stored + "my own row\n");
    CHECK_CONTAINS(program(resume).err, "sweep.csv.old");
    CHECK(read_file(sweep + "/sweep.csv.old") == stored + "my own row\n");
    CHECK_FALSE(std::filesystem::exists(sweep + "/rounds.csv.old"));
}

TEST_CASE("a released folder still opens if its table of bidders has dates that were ignored") {
    const Folder folder;
    const std::string run = writable_copy(folder, "0.2.0/run");
    const std::string scenario = read_file(run + "/scenario.yaml");
    const std::size_t from = scenario.find("\nbidders:") + 1;
    std::size_t until = scenario.find('\n', from) + 1;
    while (scenario[until] == ' ') until = scenario.find('\n', until) + 1;
    folder.write("0.2.0/run/scenario.yaml", scenario.substr(0, from) +
                                                "bidders: {file: scenario-bidders.csv}\n" +
                                                scenario.substr(until));
    folder.write("0.2.0/run/scenario-bidders.csv",
                 "terminals,demand,value,Booked on,deadline\n" +
                     read_csv(run + "/bids.csv").front().at("terminals") +
                     ",1,1,04/05/2031,soon\n");
    const auto report = program({"report", run});
    CHECK_MESSAGE(report.status == 0, report.err);
    CHECK(program({"run", run + "/scenario.yaml"}).status == 2);
}

TEST_CASE("released runs on the old fixed routes open, but are never mixed with corrected ones") {
    const Folder folder;
    const std::string run = writable_copy(folder, "0.3.0/run");
    CHECK(program({"report", run}).status == 0);
    CHECK_CONTAINS(read_file(run + "/report.html"), "has changed since");

    const std::string sweep = writable_copy(folder, "0.3.0/sweep");
    const Strings more_seeds{"sweep", sweep + "/scenario.yaml", "--repeat", "3", "--out"};
    const auto with = [](Strings command, const Strings& rest) {
        command.insert(command.end(), rest.begin(), rest.end());
        return program(command);
    };
    REQUIRE(with(more_seeds, {folder / "new"}).status == 0);
    CHECK_CONTAINS(with(more_seeds, {sweep, "--resume"}).err,
                   "version 0.3.0 gave other results for fptas");
    CHECK(read_file(sweep + "/sweep.csv") == read_file(folder / "new/sweep.csv"));

    const std::string old_shard = writable_copy(folder, "0.3.0/shard-1");
    REQUIRE(program({"sweep", old_shard + "/scenario.yaml", "--shard", "2/2", "--out",
                     folder / "shard-2"})
                .status == 0);
    CHECK_CONTAINS(program({"merge", old_shard, folder / "shard-2", "--out", folder / "mixed"}).err,
                   "gave other results for fptas");
}

TEST_CASE("the report of a released auction has its optimum, and no revenue for greedy2") {
    const Folder folder;
    const std::string run = writable_copy(folder, "0.3.0/bundles");
    REQUIRE(program({"report", run, "--figures", folder / "figures"}).status == 0);
    const std::string table = read_file(folder / "figures/table.md");
    CHECK_CONTAINS(table, "of optimum");
    CHECK_FALSE(contains(table, " 0.00 "));
}
