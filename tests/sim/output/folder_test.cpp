// No command, flag or state of a folder loses anyone's work.
#include "sim/cli/command.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cstdlib>
#include <fstream>
#include <regex>

using namespace test;

namespace {

namespace fs = std::filesystem;
using Snapshot = std::map<std::string, std::string>;

Snapshot snapshot_of(const std::string& folder) {
    Snapshot files;
    if (!fs::exists(folder)) return files;
    for (const auto& file : fs::recursive_directory_iterator{folder}) {
        if (file.is_regular_file())
            files[file.path().lexically_relative(folder)] = read_file(file.path());
    }
    return files;
}

/// Sets a variable of the environment for as long as it lives.
class Setting {
public:
    Setting(std::string name, const std::string& value) : name_{std::move(name)} {
        if (const char* const old = std::getenv(name_.c_str())) old_ = old;
        setenv(name_.c_str(), value.c_str(), 1);
    }
    Setting(const Setting&) = delete;
    Setting(Setting&&) = delete;
    Setting& operator=(const Setting&) = delete;
    Setting& operator=(Setting&&) = delete;
    ~Setting() { old_ ? setenv(name_.c_str(), old_->c_str(), 1) : unsetenv(name_.c_str()); }

private:
    std::string name_;
    std::optional<std::string> old_;
};

/// A small study, and stand-ins for Slurm's commands that only record how they were called.
struct Desk {
    Folder folder;
    std::string text = "# mine\ntopology: {links: [{from: a, to: b, capacity: 9}]}\nmax_demand: "
                       "3\nmechanisms: cspf\n"
                       "bidders: {generate: {count: 4}}\nstudy: {vary: {B: [2, 5]}}\n";
    std::string scenario = folder.write("study.yaml", text);
    std::string out = folder / "out";
    Setting path{"PATH", folder / "bin"};

    Desk() {
        script("sbatch", "echo 41");
        script("scontrol", "exit 1");
    }
    void script(const std::string& name, const std::string& body) const {
        fs::permissions(
            folder.write("bin/" + name, fmt::format("#!/bin/sh\necho \"$*\" >>'{}'\n{}\n",
                                                    folder / (name + ".log"), body)),
            fs::perms::owner_all);
    }
    Exit sweep(Strings options = {}) const {
        options.insert(options.begin(), {"sweep", scenario, "--out", out});
        return program(options);
    }
    /// As the array's job would, and then the merge.
    void do_shards(int count, const std::string& repeat) const {
        Strings merge{"merge", "--out", out, "--force"};
        for (int shard = 1; shard <= count; ++shard) {
            merge.push_back(fmt::format("{}/slurm/shard-{}", out, shard));
            REQUIRE(program({"sweep", out + "/scenario.yaml", "--shard",
                             fmt::format("{}/{}", shard, count), "--resume", "--repeat", repeat,
                             "--out", merge.back()})
                        .status == 0);
        }
        REQUIRE(program(merge).status == 0);
    }
};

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
        const std::string whole_lines = file.second.substr(0, file.second.rfind('\n'));
        if (file.first.ends_with("runs.jsonl"))
            CHECK(after.at(file.first).starts_with(whole_lines));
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

TEST_CASE("--slurm --resume keeps a finished study, and hands on the runs of an unfinished one") {
    const Desk desk;
    desk.sweep();
    const Snapshot finished = snapshot_of(desk.out);
    CHECK(desk.sweep({"--slurm", "--resume"}).status == 0);
    CHECK(snapshot_of(desk.out) == finished);
    CHECK_FALSE(fs::exists(desk.folder / "sbatch.log"));

    CHECK(desk.sweep({"--slurm", "--resume", "--repeat", "2", "--jobs", "1"}).status == 0);
    CHECK_CONTAINS(program({"sweep", desk.out + "/scenario.yaml", "--shard", "1/1", "--resume",
                            "--out", desk.out + "/slurm/shard-1"})
                       .err,
                   "2 of the study's 4 runs");
    CHECK_CONTAINS(desk.sweep({"--resume"}).err, "0 of the study's 4 runs");
}

TEST_CASE("a study on Slurm keeps its number of shards when it grows") {
    const Desk desk;
    desk.sweep({"--slurm", "--repeat", "2"});
    desk.do_shards(4, "2");
    CHECK_CONTAINS(desk.sweep({"--slurm", "--repeat", "5", "--resume", "--jobs", "7"}).err,
                   "keeps the 4 shards");
    CHECK_CONTAINS(read_file(desk.out + "/slurm/shard.sh"),
                   "TASK_ID/4\" --resume \\\n    --repeat 5");
    desk.do_shards(4, "5");
    CHECK(read_csv(desk.out + "/sweep.csv").size() == 10);
}

TEST_CASE("Slurm's limits, clusters and messages are respected") {
    const Desk desk;
    desk.script("sbatch", "echo 'sbatch: low priority' >&2; echo '41;west'");
    const auto exit = desk.sweep({"--slurm", "--jobs", "5000"});
    CHECK_CONTAINS(exit.out, "job array 41 on cluster west with 1000 shards");
    CHECK_CONTAINS(exit.err, "sbatch: low priority");
    CHECK_CONTAINS(read_file(desk.folder / "sbatch.log"), "--array=1-1000 ");
    CHECK_CONTAINS(read_file(desk.folder / "sbatch.log"), "--clusters=west merge.sh");

    desk.script("scontrol", "echo 'MaxArraySize            = 4'");
    desk.script(
        "sbatch",
        "case $* in *merge.sh) echo 'sbatch: error: over quota' >&2; exit 1;; esac; echo 42");
    const auto half = desk.sweep({"--slurm", "--force", "--jobs", "9"});
    CHECK(half.status == 1);
    CHECK_CONTAINS(half.out, "job array 42 with 3 shards");
    CHECK_CONTAINS(half.err, "sbatch: error: over quota");
}

TEST_CASE("a study that is resumed from its own scenario leaves that alone, and still grows") {
    const Desk desk;
    desk.sweep();
    const std::string stored = read_file(desk.out + "/scenario.yaml");
    REQUIRE(program({"sweep", desk.out + "/scenario.yaml", "--resume", "--repeat", "3", "--out",
                     desk.out})
                .status == 0);
    CHECK(read_file(desk.out + "/scenario.yaml") == stored);
    CHECK_CONTAINS(desk.sweep({"--resume"}).err, "0 of the study's 6 runs");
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
        CHECK_CONTAINS(read_file(desk.out + "/report.html"),
                       state == "a shard" ? "only shard 1 of 2" : "shows 3 of the study's 4 runs");
    }
}

TEST_CASE("a report or a replay that cannot be written costs neither the results nor the finding") {
    const Desk desk;
    for (const std::string command : {"run", "sweep"}) {
        const auto exit = with_file_size_limit(
            8'000, [&] { return program({command, desk.scenario, "--out", desk.out, "--force"}); });
        CHECK(exit.status == 1);
        CHECK_CONTAINS(exit.out, "cspf");
        CHECK_CONTAINS(exit.err, "the results are written, but not their report");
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

TEST_CASE("a topology too large for scenario.yaml stays in a file beside it" * unless_sanitized()) {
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
    CHECK_CONTAINS(nlohmann::json::parse(run.text("summary.json")).at("notes").at(0),
                   "they take default_capacity");
    CHECK_CONTAINS(run.text("report.html"), "they take default_capacity");
}

TEST_CASE("an edited result is never replaced, and one that was only saved again is") {
    const Desk desk;
    REQUIRE(program({"sweep", desk.scenario, "--out", desk.out}).status == 0);
    for (const std::string name :
         {"sweep.csv", "means.csv", "rounds.csv", "summary.json", "report.html"}) {
        const std::string written = read_file(desk.out + '/' + name);
        desk.folder.write("out/" + name, written + ' ');
        const Snapshot edited = snapshot_of(desk.out);
        for (const std::string flag : {"--resume", "--force"}) {
            const auto exit = program({"sweep", desk.scenario, "--out", desk.out, flag});
            CHECK(exit.status == 2);
            CHECK_CONTAINS(exit.err, name + ": a result would replace this");
            CHECK(snapshot_of(desk.out) == edited);
        }
        CHECK(program({"report", desk.out}).status == (name == "report.html" ? 2 : 0));
        desk.folder.write("out/" + name,
                          "\xEF\xBB\xBF" + std::regex_replace(written, std::regex{"\n"}, "\r\n"));
        CHECK(program({"sweep", desk.scenario, "--out", desk.out, "--resume"}).status == 0);
    }
    // Copying a folder with `*` leaves the hidden file behind.
    for (const std::string command : {"sweep", "run"}) {
        REQUIRE(program({command, desk.scenario, "--out", desk.out, "--force", "--bound"}).status ==
                0);
        fs::remove(desk.out + "/.bidwidth-checksums");
    }
    CHECK(program({"run", desk.scenario, "--out", desk.out, "--force"}).status == 0);
}

TEST_CASE("an edited figure or replay stays") {
    const Desk desk;
    const Strings audit{"audit", project_file("scenarios/textbook-fptas.yaml"), "--force", "--out",
                        desk.out};
    program(audit);
    program(audit);
    CHECK(files_in(desk.out).size() == 2);
    desk.folder.write("out/lie-textbook-fptas.yaml",
                      read_file(desk.out + "/lie-textbook-fptas.yaml") + "seed: 2\n");
    program(audit);
    CHECK(files_in(desk.out).size() == 3);

    program({"run", desk.scenario, "--out", desk.out});
    const Strings report{"report", desk.out, "--figures", desk.folder / "paper"};
    REQUIRE(program(report).status == 0);
    desk.folder.write("paper/table.tex", read_file(desk.folder / "paper/table.tex") + "% mine\n");
    CHECK_CONTAINS(program(report).err, "table.tex: a result would replace this");
}

TEST_CASE("a folder that a spreadsheet has saved gives the same figures") {
    const auto run = Run::of_file(project_file("scenarios/abilene.yaml"),
                                  {"-m", "cspf,greedy1-fill", "--set", "rounds=3"});
    const auto figures = [&] {
        return run.text("report.html").substr(run.text("report.html").find("<h1>"));
    };
    const std::string whole = run.text("report.html");
    const std::string expected = figures();
    const auto replaced = [](const std::string& text, const char* from, const char* to) {
        return std::regex_replace(text, std::regex{from}, to);
    };
    using Saver = std::function<std::string(const std::string&)>;
    const std::vector<Saver> savers{
        [&](const auto& text) { return "\xEF\xBB\xBF" + text; },
        [&](const auto& text) { return replaced(text, "\n", "\r\n"); },
        [&](const auto& text) { return replaced(text, "\n", "\r"); },
        [&](const auto& text) { return replaced(replaced(text, ",", ";"), "\\.", ","); },
        [&](const auto& text) {
            return replaced(text, "([^\n]*)\n", "\"my, note\",$1\n") + ",,,\n";
        },
        [&](const auto& text) {
            std::string wide = "\xFF\xFE";
            for (const char letter : replaced(text, ",", "\t")) wide.append({letter, '\0'});
            return wide;
        }};
    const Snapshot written = snapshot_of(run.path(""));
    for (std::size_t way = 0; way < savers.size(); ++way) {
        CAPTURE(way);
        for (const auto& [name, text] : written) {
            if (name.ends_with(".csv"))
                std::ofstream{run.path(name), std::ios::binary} << savers[way](text);
        }
        const auto exit = program({"report", run.path("")});
        CHECK(exit.status == 0);
        CHECK((figures() == expected));
        CHECK((run.text("report.html") == whole) == (way < 2));
        CHECK(contains(exit.err, "links.csv was changed") == (way >= 2));
    }
    fs::remove(run.path("bids.csv"));
    CHECK_CONTAINS(program({"report", run.path("")}).err, "bids.csv is gone");
}
