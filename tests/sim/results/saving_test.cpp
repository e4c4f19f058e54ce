// `save` and `load` are a pair, and a folder needs nothing but itself.
#include "sim/study/order.hpp"
#include "sim/study/study.hpp"
#include "sim/views/terminal.hpp"
#include "support/desk.hpp"
#include "support/results.hpp"
#include "support/scenarios.hpp"

#include <nlohmann/json.hpp>

#include <random>
#include <sstream>

using namespace test;

namespace {

/// Names that a spreadsheet, CSV, YAML or a guess at types would change.
const Strings awkward_names{"=1+1",       "'=x",        "@a", "-b",   "+1",         "007",
                            "1.10",       "1e5",        "NA", "null", "true",       "a,b",
                            "say \"hi\"", "two\nlines", "#é", "a;b",  "2031-05-01", "'"};

std::string random_scenario(unsigned seed, bool is_a_study) {
    using nlohmann::json;
    std::mt19937 random{seed};
    const auto below = [&](unsigned limit) { return static_cast<int>(random() % limit); };
    Strings names = awkward_names;
    std::ranges::shuffle(names, random);
    const bool has_bookings = below(3) == 0;
    json scenario{{"max_demand", 10},
                  {"rounds", 8},
                  {"seed", seed},
                  {"bound", below(2) == 0},
                  {"payments", below(4) > 0},
                  {"warmup", below(2)},
                  {"link_log", Strings{"rounds", "changes", "none"}[below(3)]},
                  {"mechanisms", {"cspf", "greedy1-fill", "calendar-price"}}};
    for (int node = 0; node < 4; ++node)
        scenario["topology"]["links"].push_back({{"id", names[node + 4]},
                                                 {"from", names[node]},
                                                 {"to", names[(node + 1) % 4]},
                                                 {"capacity", 12.5 + below(20)}});
    if (below(2) == 0) scenario["failures"] = {{"mttf", 9}, {"mttr", 1}};
    if (below(2) == 0)
        scenario.update({{"time_origin", "2031-03-30 00:00"},
                         {"time_unit", "hours"},
                         {"time_zone", "Europe/Oslo"}});
    for (const std::string& name : names) {
        const int from = below(4);
        json bidder{{"id", name},
                    {"terminals", {names[from], names[(from + 1 + below(2)) % 4]}},
                    {"demand", 0.1 * (1 + below(99))},
                    {"value", below(1000) / 7.0},
                    {"arrival", below(6)},
                    {"duration", 1 + below(3)},
                    {"customer", names[below(3)]}};
        if (below(4) == 0) bidder["terminals"].push_back(names[(from + 3) % 4]);
        if (has_bookings) bidder["earliest"] = bidder["arrival"].get<int>() + 1 + below(2);
        if (!has_bookings) bidder["patience"] = below(2);
        scenario["bidders"].push_back(bidder);
    }
    if (is_a_study)
        scenario["study"] = {
            {"repeat", 2}, {"details", below(2) == 0}, {"vary", {{"reserve", {0, 0.5}}}}};
    return scenario.dump();
}

Results results_in_memory(const std::string& file, bool is_a_study) {
    std::ostringstream unused;
    Console console{{&unused, &unused}, true};
    if (!is_a_study)
        return run_mechanisms(load_runnable_scenario({Value::text(file)}), {}, Records::all,
                              console);
    const StudyPlan plan = plan_of({Value::text(file)}, {});
    return finish_study(plan, stored_inputs_of(plan), {}, std::make_shared<Journal>(plan.outline()),
                        nullptr, console);
}

void check_are_equal(const Results& one, const Results& other) {
    CHECK(one.outline == other.outline);
    CHECK(tables_of(one) == tables_of(other));
    for (const auto& table : one.tables)
        CHECK(table.second.columns == other.table(table.first).columns);
    CHECK(summary_text(one) == summary_text(other));
    CHECK(terminal_text(one, Verbosity::all_notes) == terminal_text(other, Verbosity::all_notes));
    CHECK(yaml_text(one.inputs.document) == yaml_text(other.inputs.document));
    CHECK(one.inputs.copies == other.inputs.copies);
}

/// Runs it, and then again from its own folder alone.
void check_needs_only_its_folder(const std::string& command, const std::string& yaml,
                                 const Snapshot& files) {
    CAPTURE(yaml);
    const Folder folder;
    for (const auto& [name, text] : files) folder.write("in/" + name, text);
    const Exit first =
        program({command, folder.write("in/s.yaml", yaml), "--out", folder / "first"});
    REQUIRE_MESSAGE(first.status == 0, first.err);
    std::filesystem::remove_all(folder / "in");
    REQUIRE(program({command, folder / "first/scenario.yaml", "--out", folder / "second"}).status ==
            0);
    const Snapshot second = snapshot_of(folder / "second");
    for (const auto& file : snapshot_of(folder / "first")) {
        CAPTURE(file.first);
        const bool is_a_table = file.first.ends_with(".csv");
        if (is_a_table) CHECK(second.at(file.first) == file.second);
        if (file.first.ends_with(".yaml"))
            CHECK(std::ranges::is_permutation(split(second.at(file.first), '\n'),
                                              split(file.second, '\n')));
        if (file.first.starts_with("scenario-inputs/"))
            CHECK((is_a_table ? file.second.starts_with("# bidwidth ")
                              : file.first.ends_with(".yaml")));
    }
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("saving and loading any run or study gives it back equal") {
    for (unsigned seed = 0; seed < 24; ++seed) {
        CAPTURE(seed);
        const Folder folder;
        const bool is_a_study = seed % 3 == 0;
        const std::string file = folder.write("s.yaml", random_scenario(seed, is_a_study));
        const Results results = results_in_memory(file, is_a_study);
        check_are_equal(results, saved_and_loaded(results, folder / "saved"));

        REQUIRE(program({is_a_study ? "sweep" : "run", file, "--out", folder / "out"}).status == 0);
        const Results loaded = in_memory(load(folder / "out"));
        const auto tables = tables_of(loaded);
        CHECK(tables == tables_of(results));
        std::filesystem::remove_all(folder / "out");
        check_are_equal(loaded, saved_and_loaded(loaded, folder / "again"));
        if (is_a_study) continue;
        for (const std::string& name : column(tables.at("bids.csv"), "bidder"))
            CHECK(std::ranges::count(awkward_names, name) == 1);
    }
}

TEST_CASE("the results of every other market save and load too") {
    for (const std::string name : {"one-link", "buy-transit", "textbook-fptas"}) {
        const Folder folder;
        const Results results = results_in_memory(name, false);
        check_are_equal(results, saved_and_loaded(results, folder / "saved"));
    }
}

TEST_CASE("a study's folder holds any format of network in ours, and repeats from that") {
    for (const std::string name : {"quirks.gml", "quirks.graphml", "quirks.dot", "quirks.json",
                                   "quirks.csv", "quirks.sndlib", "quirks.n2p", "quirks.tntp",
                                   "quirks.graph", "square.csv", "no-header.txt"})
        check_needs_only_its_folder("sweep",
                                    "topology: " + name +
                                        "\nmechanisms: cspf\nmax_demand: 9\ndefault_capacity: "
                                        "median\ndirection: one-way\nbidders: {generate: "
                                        "{count: 9}}\nstudy: {vary: {B: [1, 3]}}",
                                    {{name, read_file(project_file("tests/samples/" + name))}});
}

TEST_CASE("a folder holds logs, matrices, forecasts and bundles in our formats") {
    Snapshot files{
        {"log.csv",
         "Order;A End;Z End;Speed;Price;Booked on;Start;End;Status\n"
         "o1;Denver;Seattle;1 Gbps;4,5;13/05/2031 08:00;14/05/2031 08:00;14/05/2031 10:00;ok\n"
         "o2;Denver;Houston;2 Gbps;7,25;13/05/2031 09:00;14/05/2031 09:00;14/05/2031 12:00;ok\n"},
        {"matrix.csv", ",Denver,Seattle\nDenver,0,5\nSeattle,7,0\n"},
        {"bids.cats", read_file(project_file("tests/samples/quirks.cats"))}};
    files["past.csv"] = files["log.csv"];
    const std::string columns = ", columns: {id: Order, source: A End, target: Z End, "
                                "demand: Speed, value: Price, arrival: Booked on}}";
    const std::string network = "topology: abilene\nmax_demand: 2000\n";
    const Strings scenarios{
        network + "bidders: {file: log.csv" + columns,
        network + "mechanisms: forecast-price\nbidders: {file: log.csv" + columns +
            "\nforecast: {file: past.csv" + columns,
        network + "bidders: {replay: {matrix_file: matrix.csv}}",
        network + "bidders: {generate: {count: 5, terminals: matrix, matrix_file: matrix.csv}}",
        std::string{"market: combinatorial\nmechanisms: greedy2\nbidders: {file: bids.cats}"}};
    for (const std::string command : {"run", "sweep"}) {
        for (const std::string& yaml : scenarios) check_needs_only_its_folder(command, yaml, files);
    }
}

TEST_CASE("--resume runs only an added mechanism, and refuses to drop one") {
    const Desk desk;
    REQUIRE(desk.sweep({"--repeat", "2"}).status == 0);
    CHECK_SAYS(desk.sweep({"--resume", "-m", "greedy1-fill,cspf,posted-price"}).err,
               "[runs_to_do] 8 … 12");
    program({"sweep", desk.scenario, "--repeat", "2", "-m", "greedy1-fill,cspf,posted-price",
             "--out", desk.folder / "straight"});
    for (const std::string file : {"/sweep.csv", "/means.csv", "/rounds.csv", "/scenario.yaml"})
        CHECK(read_file(desk.out + file) == read_file(desk.folder / ("straight" + file)));
    const Snapshot before = snapshot_of(desk.out);
    CHECK_SAYS(desk.sweep({"--resume", "-m", "cspf,posted-price"}).err,
               "[study_changed] greedy1-fill");
    CHECK(snapshot_of(desk.out) == before);
}

TEST_CASE("a folder's own scenario gains an added mechanism, unless a user has edited it") {
    const Desk desk;
    desk.sweep();
    const std::string own = desk.out + "/scenario.yaml";
    const auto resume = [&](Strings more) {
        more.insert(more.begin(), {"sweep", own, "--resume", "--out", desk.out});
        return program(more).err;
    };
    CHECK_SAYS(
        resume({"-m", "cspf,flat", "--set", "parameters.flat={of: greedy1-fill, steepness: 0.5}"}),
        "[runs_to_do] 2 … 4");
    CHECK_SAYS(resume({}), "[runs_to_do] 0 … 4");
    program({"sweep", own, "--out", desk.folder / "again"});
    CHECK(read_file(desk.folder / "again/sweep.csv") == read_file(desk.out + "/sweep.csv"));

    const std::string edited =
        read_file(desk.folder.write("out/scenario.yaml", "# mine\n" + read_file(own)));
    CHECK_SAYS(resume({"-m", "cspf,flat,greedy1"}), "[study_changed] `mechanisms`");
    CHECK(read_file(own) == edited);
}

TEST_CASE("a study whose stored scenario was edited to mean another is not resumed") {
    const Desk desk;
    desk.sweep();
    const std::string stored = read_file(desk.out + "/scenario.yaml");
    const Strings resume{"sweep", desk.out + "/scenario.yaml", "--resume", "--out", desk.out};
    desk.folder.write("out/scenario.yaml", "# a comment\n" + stored);
    CHECK_SAYS(program(resume).err, "[runs_to_do] 0 of");
    std::string changed = stored;
    desk.folder.write("out/scenario.yaml", changed.replace(stored.find("count: 4"), 8, "count: 5"));
    CHECK_SAYS(program(resume).err, "[study_changed] scenario.yaml");
}

TEST_CASE(
    "a folder that lost its checksums keeps its runs, and a copy of what a user may have edited") {
    const Desk desk;
    desk.sweep();
    std::filesystem::remove(desk.out + "/" + std::string{ChecksumList::file_name});
    const std::string edited = read_file(desk.out + "/sweep.csv") + "my row\n";
    desk.folder.write("out/sweep.csv", edited);
    const std::string notes = desk.sweep({"--resume", "--repeat", "2"}).err;
    CHECK_SAYS(notes, "[set_aside] checksums");
    CHECK_SAYS(notes, "[runs_to_do] 2 … 4");
    CHECK(read_file(desk.out + "/version-" + load(desk.out).outline.version + "/sweep.csv") ==
          edited);
}

TEST_CASE("a damaged run in a journal is done again, and no other") {
    const Desk desk;
    desk.sweep({"--repeat", "2"});
    const std::string rounds = read_file(desk.out + "/rounds.csv");
    std::string journal = read_file(desk.out + "/runs.jsonl");
    journal[journal.find_first_of("123456789", journal.find("\"rows\":"))] = '0';
    desk.folder.write("out/runs.jsonl", journal);
    CHECK_SAYS(desk.sweep({"--resume"}).err, "[runs_to_do] 1 … 4");
    CHECK(read_file(desk.out + "/rounds.csv") == rounds);
}

TEST_CASE("links that do not change take no room in a journal") {
    const Folder folder;
    const std::string scenario =
        folder.write("s.yaml", "topology: {generate: ring, nodes: 200, capacity: 9}\nmechanisms: "
                               "cspf\nrounds: 200\nmax_demand: 1\nbidders: {generate: {count: 1}}");
    REQUIRE(program({"sweep", scenario, "--details", "--out", folder / "out"}).status == 0);
    CHECK(std::ranges::count(read_file(folder / "out/links.csv"), '\n') == 1 + (200 * 200));
    CHECK(std::filesystem::file_size(folder / "out/runs.jsonl") <
          std::filesystem::file_size(folder / "out/links.csv") / 10);
}

TEST_SUITE_END();
