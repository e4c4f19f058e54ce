// The folders that released versions wrote: they open, repeat, resume and merge.
#include "support/desk.hpp"
#include "support/results.hpp"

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

/// Leaves out the mechanisms whose results version 0.4.0 corrected.
Csv uncorrected_rows(const std::string& file) {
    Csv rows = read_csv(file);
    std::erase_if(rows, [](const CsvRow& row) {
        return row.at("topology") != "multi-unit" &&
               is_among(row.at("mechanism"), {"fptas", "greedy3", "greedy1-adaptive"});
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
            if (is_among(old_rows[row].at("mechanism"), {"local-search", "greedy2", "rounding"}) &&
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

const Strings every_folder{"run",
                           "one-shot",
                           "sweep",
                           "shard-1",
                           "shard-2",
                           "0.2.0/run",
                           "0.2.0/sweep",
                           "0.2.0/shard-1",
                           "0.2.0/shard-2",
                           "0.3.0/run",
                           "0.3.0/bookings",
                           "0.3.0/bundles",
                           "0.3.0/upgrades",
                           "0.3.0/sweep",
                           "0.3.0/shard-1",
                           "0.3.0/shard-2"};

/// Each cell of each of the folder's tables is in what `load` gave.
void check_is_whole(const Results& results, const std::string& folder) {
    const std::map<std::string, Csv> loaded = tables_of(results);
    for (const auto& file : files_in(folder, ".csv")) {
        CAPTURE(file);
        const Csv stored = read_csv(file);
        const Csv& rows = loaded.at(std::filesystem::path{file}.filename());
        REQUIRE(rows.size() == stored.size());
        std::size_t changed = 0;
        for (std::size_t row = 0; row < rows.size(); ++row) {
            for (const auto& [name, cell] : stored[row])
                changed += rows[row].at(name) != cell ? 1 : 0;
        }
        CHECK(changed == 0);
    }
}

} // namespace

TEST_SUITE_BEGIN("shared");

TEST_CASE("released bookings keep their bids and their rounds, and no longer hold whole ones") {
    const std::string stored = shared_file("released/0.3.0/bookings/");
    const auto run = Run::of_file(stored + "scenario.yaml");
    const Csv before = read_csv(stored + "bids.csv");
    for (const char* name :
         {"mechanism", "round", "bidder", "value", "arrival", "earliest", "deadline", "duration"})
        CHECK(column(run.bids(), name) == column(before, name));
    const auto welfare_of = [](const Csv& bids) {
        return sum(rows_where(rows_where(bids, "mechanism", "cspf"), "won", "1"), "value");
    };
    CHECK(welfare_of(run.bids()) >= welfare_of(before));
}

TEST_CASE("a released run repeats its winners, routes and payments") {
    for (const std::string name :
         {"run", "one-shot", "0.2.0/run", "0.3.0/run", "0.3.0/bundles", "0.3.0/upgrades"}) {
        const std::string stored = shared_file("released/" + name + "/");
        const auto run = Run::of_file(stored + "scenario.yaml");
        for (const std::string file : {"rounds.csv", "bids.csv", "links.csv", "disruptions.csv"})
            check_repeats(stored + file, run.path(file));
    }
}

TEST_CASE("every released folder loads whole, gets its report, and is not changed by either") {
    const Folder folder;
    for (const std::string& name : every_folder) {
        CAPTURE(name);
        const std::string copy = writable_copy(folder, name);
        const Snapshot before = snapshot_of(copy);
        const Results results = load(copy);
        CHECK(snapshot_of(copy) == before);
        CHECK(results.scenario != nullptr);
        check_is_whole(results, copy);

        CHECK(program({"report", copy}).err == "");
        Snapshot after = snapshot_of(copy);
        CHECK_CONTAINS(after["report.html"], '>' + results.outline.mechanisms.back() + '<');

        for (const auto& file : before) {
            // The list of checksums gains the report's.
            if (!file.first.starts_with('.')) CHECK(after.at(file.first) == file.second);
        }
    }
}

TEST_CASE("a released folder loads and reports even if its input can no longer be read") {
    for (const std::string damage : {"no scenario", "a bad scenario", "a bad key", "bad inputs"}) {
        const Folder folder;
        for (const std::string& name : every_folder) {
            CAPTURE(damage);
            CAPTURE(name);
            const std::string copy = writable_copy(folder, name);
            const std::string scenario = read_file(copy + "/scenario.yaml");
            if (damage == "no scenario") std::filesystem::remove(copy + "/scenario.yaml");
            if (damage == "a bad scenario") folder.write(name + "/scenario.yaml", "[");
            if (damage == "a bad key")
                folder.write(name + "/scenario.yaml", scenario + "gone: 1\n");
            if (damage == "bad inputs" && !std::filesystem::exists(copy + "/scenario-inputs"))
                continue;
            if (damage == "bad inputs") folder.write(name + "/scenario-inputs/1/nsfnet.yaml", "[");
            check_is_whole(load(copy), copy);
            REQUIRE(program({"report", copy}).status == 0);
            CHECK_SAYS(read_file(copy + "/report.html"), "[unreadable_input]");
        }
    }
}

TEST_CASE("a released folder that is saved again is in today's format, and loads as before") {
    const Folder folder;
    for (const std::string& name : every_folder) {
        CAPTURE(name);
        const Results old = load(shared_file("released/" + name));
        const Results again = saved_and_loaded(old, folder / name);
        CHECK((old.was_migrated && !again.was_migrated));
        CHECK(tables_of(again) == tables_of(old));
        CHECK(summary_text(again) == summary_text(old));
        CHECK(again.inputs.copies == old.inputs.copies);
    }
}

TEST_CASE("the report of a released run no longer calls Greedy-1 truthful in max_delay") {
    const Folder folder;
    REQUIRE(
        contains(read_file(shared_file("released/0.2.0/run/summary.json")), "duration, max_delay"));
    program({"report", writable_copy(folder, "0.2.0/run")});
    const std::string report = read_file(folder / "0.2.0/run/report.html");
    CHECK_CONTAINS(report, "demand, duration, patience (if not overstated), protection, value");
    CHECK_SAYS(report, "[public_parts] max_delay");
}

TEST_CASE("a released sweep repeats, and its shards merge into it") {
    for (const std::string release : {"", "0.2.0/", "0.3.0/"}) {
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

TEST_CASE("--resume does a released sweep again, and keeps its files beside the new ones") {
    for (const auto& release : std::map<std::string, std::string>{
             {"0.1.0", "sweep"}, {"0.2.0", "0.2.0/sweep"}, {"0.3.0", "0.3.0/sweep"}}) {
        CAPTURE(release.first);
        const Folder folder;
        const std::string sweep = writable_copy(folder, release.second);
        // Without checksums, nothing shows this edit.
        if (release.first != "0.3.0")
            folder.write(release.second + "/sweep.csv",
                         read_file(sweep + "/sweep.csv") + "my row\n");
        const Snapshot before = snapshot_of(sweep);
        REQUIRE(
            program({"sweep", sweep + "/scenario.yaml", "--repeat", "3", "--out", folder / "new"})
                .status == 0);
        const Strings resume{
            "sweep", sweep + "/scenario.yaml", "--resume", "--repeat", "3", "--out", sweep};
        CHECK_SAYS(program(resume).err, "[set_aside] " + release.first);
        CHECK(snapshot_of(sweep + "/version-" + release.first) == before);
        for (const std::string file : {"/sweep.csv", "/means.csv", "/rounds.csv", "/scenario.yaml"})
            CHECK(read_file(sweep + file) == read_file(folder / ("new" + file)));
        CHECK_SAYS(program(resume).err, "[runs_to_do] 0 of");
    }
}

TEST_CASE("figures that a released version lacked are worked out or left empty") {
    const std::map<std::string, Csv> tables = tables_of(load(shared_file("released/sweep")));
    REQUIRE(tables.at("sweep.csv").size() == 8);
    for (const auto& run : tables.at("sweep.csv")) {
        CHECK(std::stod(run.at("net_welfare")) ==
              near(std::stod(run.at("welfare")) - std::stod(run.at("lost_value"))));
        for (const char* name : {"time_utilization", "blocking", "bandwidth_blocking", "fairness"})
            CHECK(run.at(name).empty());
    }
    for (const auto& means : tables.at("means.csv")) {
        CHECK(means.at("time_utilization") + means.at("blocking") + means.at("fairness") == "");
        CHECK(std::stod(means.at("net_welfare")) <= std::stod(means.at("welfare")));
    }
}

TEST_CASE("shards of different releases merge only once the old one is done again") {
    for (const std::string release : {"", "0.2.0/", "0.3.0/"}) {
        const Folder folder;
        const std::string old = writable_copy(folder, release + "shard-1");
        REQUIRE(
            program({"sweep", old + "/scenario.yaml", "--shard", "2/2", "--out", folder / "new"})
                .status == 0);
        const Strings merge{"merge", old, folder / "new", "--out", folder / "whole"};
        CHECK_SAYS(program(merge).err, "[other_release]");
        program({"sweep", old + "/scenario.yaml", "--shard", "1/2", "--resume", "--out", old});
        REQUIRE(program(merge).status == 0);
        check_is_the_released_sweep(folder / "whole", release);
    }
}

TEST_CASE("a released folder counts as the program's own") {
    const Folder folder;
    for (const std::string& name : every_folder) {
        Strings command{"run", project_file("scenarios/who-pays-what.yaml"), "--out",
                        writable_copy(folder, name)};
        CHECK_SAYS(program(command).err, "[holds_results]");
        command.emplace_back("--force");
        CHECK(program(command).status == 0);
        CHECK(files_in(folder / name).size() == 9);
    }
}

TEST_CASE("a column that a user added to a released table is kept, although it has no checksum") {
    const Folder folder;
    const std::string sweep = writable_copy(folder, "0.2.0/sweep");
    std::string table = read_file(sweep + "/sweep.csv");
    folder.write("0.2.0/sweep/sweep.csv", table.insert(table.find('\n'), ",mine"));
    const Snapshot before = snapshot_of(sweep);
    CHECK_SAYS(program({"sweep", sweep + "/scenario.yaml", "--resume", "--out", sweep}).err,
               "[not_ours] sweep.csv");
    CHECK(snapshot_of(sweep) == before);
}

TEST_CASE("a released scenario still ignores the columns of dates that its release ignored") {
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
    CHECK(load(run).scenario != nullptr);
    CHECK(!Run::of_file(run + "/scenario.yaml").bids().empty());
    std::filesystem::remove(run + "/summary.json"); // which shows the release
    CHECK(program({"run", run + "/scenario.yaml"}).status == 2);
}

TEST_CASE("the report of a released run says which of its mechanisms were corrected since") {
    const Folder folder;
    const std::string run = writable_copy(folder, "0.3.0/run");
    CHECK(program({"report", run}).status == 0);
    CHECK_SAYS(read_file(run + "/report.html"), "[superseded] fptas");
}

TEST_CASE("the report of a released auction has its optimum, and no revenue for greedy2") {
    const Folder folder;
    const std::string run = writable_copy(folder, "0.3.0/bundles");
    REQUIRE(program({"report", run, "--figures", folder / "figures"}).status == 0);
    const std::string table = read_file(folder / "figures/table.md");
    CHECK_CONTAINS(table, "of optimum");
    CHECK_FALSE(contains(table, " 0.00 "));
}
