// No command, flag or state of a folder loses anyone's work.
#include "sim/cli/command.hpp"
#include "support/desk.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

namespace fs = std::filesystem;

void put_in_state(const Desk& desk, const std::string& state) {
    if (state == "a run") program({"run", desk.scenario, "--out", desk.out});
    if (state == "a study" || state == "an unfinished study") desk.sweep({"--repeat", "2"});
    if (state == "an unfinished study") {
        fs::resize_file(desk.out + "/runs.jsonl", fs::file_size(desk.out + "/runs.jsonl") - 9);
        fs::remove(desk.out + "/summary.json");
    }
    if (state == "a shard") desk.sweep({"--shard", "1/2"});
    if (state == "a study on Slurm") {
        desk.sweep({"--slurm"});
        desk.do_shards(2, "1");
    }
}

void check_nothing_is_lost(const Desk& desk, const Snapshot& before, const Snapshot& after,
                           const Strings& mine, bool is_forced) {
    for (const auto& name : mine)
        CHECK_MESSAGE(read_file(desk.out + "/" + name) == before.at(name), name);
    if (is_forced) return;
    for (const auto& file : before) {
        CAPTURE(file.first);
        REQUIRE(after.contains(file.first));
        // A run's last line follows those of its tables.
        const std::string whole_lines = file.second.substr(0, file.second.rfind('\n') + 1);
        const std::size_t last_run = whole_lines.rfind("{\"draw\"");
        if (file.first.ends_with("runs.jsonl"))
            CHECK(after.at(file.first)
                      .starts_with(whole_lines.substr(0, whole_lines.find('\n', last_run))));
        if (file.first == "bids.csv") CHECK(after.at(file.first) == file.second);
    }
}

std::vector<Strings> every_command(const Desk& desk) {
    std::vector<Strings> commands{{"report", desk.out}};
    for (const std::string& input : {desk.scenario, desk.out + "/scenario.yaml"}) {
        for (const Strings& flags :
             std::vector<Strings>{{"run"},
                                  {"run", "--force"},
                                  {"audit", "--force", "--sample", "1"},
                                  {"sweep"},
                                  {"compare", "--force"},
                                  {"sweep", "--force"},
                                  {"sweep", "--resume", "--repeat", "3"},
                                  {"sweep", "--slurm"},
                                  {"sweep", "--slurm", "--force"},
                                  {"sweep", "--slurm", "--resume", "--repeat", "3"}}) {
            commands.push_back(flags);
            commands.back().insert(commands.back().end(), {input, "--out", desk.out});
        }
    }
    commands.push_back({"merge", desk.folder / "whole", "--out", desk.out});
    commands.push_back({"merge", desk.folder / "whole", "--out", desk.out, "--force"});
    return commands;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("no command changes a user's file or an input, and only --force discards finished runs") {
    const std::vector<Strings> users_files{
        {"notes.txt", "slurm/job.sh", "scenario-inputs/1/mine.gml"},
        {"bids.csv", "sweep.csv"},
        {"scenario.yaml"},
        {"summary.json", "report.html", "runs.jsonl", "slurm/shard.sh"}};
    const Desk desk;
    program({"sweep", desk.scenario, "--shard", "1/1", "--out", desk.folder / "whole"});
    const auto commands = every_command(desk);

    int done = 0;
    for (const std::string state :
         {"nothing", "a run", "a study", "an unfinished study", "a shard", "a study on Slurm"}) {
        fs::remove_all(desk.out);
        put_in_state(desk, state);
        const Snapshot clean = snapshot_of(desk.out);
        for (const Strings& users : users_files) {
            for (const Strings& command : commands) {
                CAPTURE(state);
                CAPTURE(joined({users.begin(), users.end()}));
                CAPTURE(joined({command.begin(), command.end()}, " "));
                Snapshot before = clean;
                for (const auto& name : users) before[name] = desk.text;
                fs::remove_all(desk.out);
                for (const auto& [name, text] : before) desk.folder.write("out/" + name, text);
                Strings mine = users;
                if (std::ranges::count(command, desk.out + "/scenario.yaml") > 0 &&
                    before.contains("scenario.yaml"))
                    mine.emplace_back("scenario.yaml");

                const Exit exit = program(command);
                const Snapshot after = snapshot_of(desk.out);
                CHECK_MESSAGE((exit.status == 0 || (exit.status == 2 && after == before)),
                              exit.err);
                check_nothing_is_lost(desk, before, after, mine,
                                      std::ranges::count(command, "--force") > 0);
                done += exit.status == 0 ? 1 : 0;
            }
        }
    }
    CHECK(done > 100);
}

TEST_CASE("a study that is resumed from its own scenario leaves that alone, and still grows") {
    const Desk desk;
    desk.sweep();
    const std::string stored = read_file(desk.out + "/scenario.yaml");
    REQUIRE(program({"sweep", desk.out + "/scenario.yaml", "--resume", "--repeat", "3", "--out",
                     desk.out})
                .status == 0);
    CHECK(read_file(desk.out + "/scenario.yaml") == stored);
    CHECK_SAYS(desk.sweep({"--resume"}).err, "[runs_to_do] 0 … 6");
}

TEST_CASE("a run may be repeated into its own folder") {
    const Desk desk;
    program({"run", desk.scenario, "--out", desk.out});
    const std::string bids = read_file(desk.out + "/bids.csv");
    CHECK(program({"run", desk.out + "/scenario.yaml", "--out", desk.out, "--force"}).status == 0);
    CHECK(read_file(desk.out + "/bids.csv") == bids);
}

TEST_CASE("the report of a shard or of an unfinished sweep says so") {
    for (const std::string state : {"a shard", "an unfinished study"}) {
        const Desk desk;
        put_in_state(desk, state);
        REQUIRE(program({"report", desk.out}).status == 0);
        CHECK_SAYS(read_file(desk.out + "/report.html"),
                   state == "a shard" ? "[only_a_shard] 1 … 2" : "[unfinished] 3 … 4");
    }
}

TEST_CASE("a report or a replay that cannot be written costs neither the results nor the finding") {
    const Desk desk;
    for (const std::string command : {"run", "sweep"}) {
        const auto exit = with_file_size_limit(
            8'000, [&] { return program({command, desk.scenario, "--out", desk.out, "--force"}); });
        CHECK(exit.status == 1);
        CHECK_CONTAINS(exit.out, "cspf");
        CHECK_SAYS(exit.err, "[no_report]");
        CHECK(fs::exists(desk.out + "/summary.json"));
    }
    const auto audit = program(
        {"audit", project_file("scenarios/textbook-fptas.yaml"), "--out", desk.scenario + "/x"});
    CHECK(audit.status == 3);
    CHECK_CONTAINS(audit.out, "declares value");
    CHECK_CONTAINS(audit.out, "There is no replay");
}

TEST_CASE("a sweep without --out has no file in the temporary folder that could be left behind") {
    const Desk desk;
    fs::create_directory(desk.folder / "tmp");
    const Setting temporary{"TMPDIR", desk.folder / "tmp"};
    struct ProgressLog : std::streambuf {
        std::string folder;
        bool saw_a_file = false;
        int overflow(int letter) override {
            saw_a_file = saw_a_file || !fs::is_empty(folder);
            return letter;
        }
    } progress_log;
    progress_log.folder = desk.folder / "tmp";
    std::ostream stream{&progress_log};
    CHECK(run_program({"sweep", desk.scenario}, {&stream, &stream}) == ExitStatus::done);
    CHECK_FALSE(progress_log.saw_a_file);
}

TEST_CASE("a topology too large for scenario.yaml stays in a file beside it" *
          doctest::test_suite("slow") * unless_sanitized()) {
    constexpr int nodes = 280;
    nlohmann::json ring;
    for (int from = 0; from < nodes; ++from) {
        ring["nodes"].push_back({{"id", from}});
        ring["edges"].push_back(
            {{"source", from}, {"target", (from + 1) % nodes}, {"capacity", 90}});
        auto& row = ring["graph"]["demands"][std::to_string(from)];
        for (int to = 0; to < nodes; ++to) row[std::to_string(to)] = 1 + ((from + to) % 9);
    }
    const auto run = Run::of_text(
        "topology: ring.json\nbidders: {generate: {count: 9, demand: 1, terminals: matrix}}",
        {"-m", "cspf"}, {{"ring.json", ring.dump()}});
    CHECK(run.text("scenario.yaml").size() < 1000);
    CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());
}

TEST_CASE("init --force keeps the file that it replaces") {
    const Desk desk;
    CHECK(program({"init", desk.scenario, "--force"}).status == 0);
    CHECK(read_file(desk.scenario + ".old") == desk.text);
}

TEST_CASE("notes on the input reach summary.json and the report") {
    const auto run =
        Run::of_text("topology: {links: [{from: a, to: b}]}\ndefault_capacity: 5\nbidders: []");
    const auto summary = nlohmann::json::parse(run.text("summary.json"));
    CHECK(summary.at("note_kinds").at(0) == "assumed_capacity");
    CHECK_CONTAINS(summary.at("notes").at(0), "default_capacity");
    CHECK_SAYS(run.text("report.html"), "[assumed_capacity] default_capacity");
}
