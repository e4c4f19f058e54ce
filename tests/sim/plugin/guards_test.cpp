// What bidwidth checks of a plug-in's command, answers and process. None of it needs Python.
#include "sim/plugin/catalogue.hpp"
#include "support/checks.hpp"
#include "support/plugins.hpp"

#include <csignal>
#include <fstream>
#include <thread>

using namespace test;

namespace {

const std::string small_mesh = R"(
topology:
  links:
    - {from: a, to: b, capacity: 10, delay: 1}
    - {from: b, to: c, capacity: 10, delay: 1}
    - {from: a, to: c, capacity: 10, delay: 5}
    - {from: c, to: d, capacity: 10, delay: 1}
max_demand: 10
time_limit: 20
bidders:
  - {id: p, terminals: [a, c], demand: 6, value: 1}
  - {id: quick, terminals: [a, c], demand: 6, value: 1, max_delay: 2}
  - {id: safe, terminals: [a, c], demand: 1, value: 1, protected: true}
  - {id: tv, terminals: [a, b, d], demand: 1, value: 1}
)";

std::string failure_of(const std::string& plugin, const std::string& time_limit = "20") {
    const auto exit = command_on(
        "run", small_mesh, {"--plugin", plugin, "-m", "mine", "--set", "time_limit=" + time_limit});
    CHECK(exit.status == 1);
    CHECK_CONTAINS(exit.err, "mine failed in round 1");
    return exit.err;
}

/// A killed process whose parent has gone may be left unreaped.
bool is_gone_soon(int pid) {
    for (int tries = 0; tries < 500; ++tries) {
        if (::kill(pid, 0) != 0) return true;
        std::ifstream status{"/proc/" + std::to_string(pid) + "/stat"};
        if (std::string line; std::getline(status, line) && contains(line, ") Z ")) return true;
        std::this_thread::sleep_for(std::chrono::milliseconds{10});
    }
    return false;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a right answer may list its links in any order") {
    const auto bids =
        Run::of_text(
            small_mesh,
            {"-m", "mine", "--plugin",
             plugin_answering(
                 R"({"winners": [{"id": "quick", "route": [1, 0], "payment": 0.5},)"
                 R"({"id": "tv", "route": [3, 0, 1], "payment": 0}, {"id": "safe", "route": [2], "backup_route": [1, 0], "payment": 1}]})")})
            .bids();
    CHECK(column(bids, "route") == Strings{"", "0 1", "2", "0 1 3"});
    CHECK(column(bids, "backup_route") == Strings{"", "", "0 1", ""});
}

TEST_CASE("every wrong answer ends the run, with its cause") {
    for (const auto& [winners, cause] : std::vector<std::array<std::string, 2>>{
             {R"({"id": "nobody", "route": [2]})", "[unknown_winner] \"nobody\""},
             {R"({"id": 7, "route": [2]})", "[no_winner_id] `id`"},
             {"3", "[no_winner_id] `id`"},
             {R"({"id": "tv", "route": [0, 1, 3]}, {"id": "tv", "route": [0, 1, 3]})",
              "[winner_twice]"},
             {R"({"id": "p"})", "[wrong_route] join"},
             {R"({"id": "p", "route": [0]})", "[wrong_route] join"},
             {R"({"id": "p", "route": [3]})", "[wrong_route] source"},
             {R"({"id": "p", "route": [0, 1, 2]})", "[wrong_route] loop"},
             {R"({"id": "p", "route": [2, 2]})", "[wrong_route] loop"},
             {R"({"id": "p", "route": [2, 3]})", "[wrong_route] no terminal"},
             {R"({"id": "p", "route": [4]})", "[unknown_link] 0 … 3"},
             {R"({"id": "p", "route": [-1]})", "[unknown_link] 0 … 3"},
             {R"({"id": "p", "route": ["a", "c"]})", "[unknown_link] 0 … 3"},
             {R"({"id": "p", "route": 2})", "[not_a_route]"},
             {R"({"id": "p", "route": [2], "backup_route": [0, 1]})", "[stray_backup]"},
             {R"({"id": "quick", "route": [2]})", "[wrong_route] max_delay"},
             {R"({"id": "safe", "route": [2]})", "[wrong_route] backup"},
             {R"({"id": "safe", "route": [2], "backup_route": [2]})", "[wrong_route] shares"},
             {R"({"id": "p", "route": [0, 1]}, {"id": "quick", "route": [0, 1]})",
              R"([does_not_fit] 6 Mb/s … 0 … "a" … "b" … 4)"},
             {R"({"id": "p", "route": [2], "payment": -1})", "[bad_payment] -1"},
             {R"({"id": "p", "route": [2], "payment": "3"})", "[bad_payment]"},
             {R"({"id": "p", "route": [2], "payment": NaN})", "[not_json]"}}) {
        CAPTURE(winners);
        CHECK_SAYS(failure_of(plugin_answering("{\"winners\": [" + winners + "]}")), cause);
    }
    CHECK_SAYS(failure_of(plugin_answering("thinking...")), "[not_json]");
    CHECK_SAYS(failure_of(plugin_answering("[]")), "[no_winners] `winners`");
    CHECK_SAYS(failure_of(plugin_answering("{\"winners\": []}\n{\"winners\": []}")),
               "[extra_line]");
}

TEST_CASE("a crash, silence or an endless line ends the run, with the end of standard error") {
    const auto crash =
        failure_of("mine=read -r start; seq 5000 >&2; echo the last words >&2; exit 7");
    CHECK_SAYS(crash, "[no_answer] status 7");
    CHECK_CONTAINS(crash, "    5000\n    the last words");
    CHECK(crash.size() < 1000);
    CHECK_SAYS(failure_of("mine=kill -s KILL $$"), "[no_answer] signal 9");
    CHECK_CONTAINS(failure_of("mine=no-such-program-here"), "not found");
    CHECK_SAYS(failure_of("mine=exec >&-; sleep 60"), "[no_answer] closed");
    CHECK_SAYS(failure_of("mine=sleep 60 & exit 0"), "[no_answer] status 0");
    CHECK_SAYS(failure_of("mine=sleep 60", "0.05"), "[timed_out] time_limit");
    CHECK_SAYS(failure_of("mine=yes >&2", "0.05"), "[timed_out] time_limit");
    CHECK_SAYS(failure_of("mine=yes | tr -d '\\n'"), "[endless_answer] 16 MB");
}

TEST_CASE("a plug-in that reads nothing cannot hold up a large auction") {
    const auto exit = command_on(
        "run", "topology: abilene\ntime_limit: 0.1\nbidders: {generate: {count: 5000, demand: 1}}",
        {"--plugin", "mine=sleep 60", "-m", "mine"});
    CHECK_SAYS(exit.err, "[timed_out] time_limit");
}

TEST_CASE("nothing that a plug-in started is left behind") {
    const Folder folder;
    const std::string helper = "mine=sleep 60 & echo $! > " + folder / "pid" + "; ";
    for (const std::string& rest : {std::string{"echo nonsense; sleep 60"},
                                    plugin_answering(R"({"winners": []})").substr(5)}) {
        command_on("run", small_mesh, {"--plugin", helper + rest, "-m", "mine"});
        CHECK(is_gone_soon(std::stoi(read_file(folder / "pid"))));
    }
}

TEST_CASE("when a plug-in fails in a study, the finished runs are kept") {
    const Folder folder;
    const Strings sweep{"sweep",     folder.write("s.yaml", six_bids),
                        "--repeat",  "3",
                        "--threads", "1",
                        "--out",     folder / "out",
                        "--resume",  "--plugin"};
    auto failing = sweep;
    failing.emplace_back(
        R"(mine=read -r start; case $start in *'"seed":3'*) exit 1;; esac; while read -r a; do echo '{"winners": []}'; done)");
    const auto first = program(failing);
    CHECK(first.status == 1);
    CHECK_SAYS(first.err, "[no_answer] seed 3");
    auto mended = sweep;
    mended.push_back(plugin_answering(R"({"winners": []})"));
    const auto second = program(mended);
    CHECK_SAYS(second.err, "[runs_to_do] 1 … 6");
    CHECK_SAYS(second.out, "[changed_plugin]");
}

TEST_CASE("a study says so when a plug-in's file was edited between its runs") {
    const Folder folder;
    const std::string rule = plugin_answering(R"({"winners": []})").substr(5);
    const auto sweep = [&](const std::string& repeat, const std::string& script) {
        return program({"sweep", folder.write("s.yaml", six_bids), "--repeat", repeat, "--resume",
                        "--out", folder / "out", "--plugin",
                        "mine=sh '" + folder.write("my rule.sh", script) + "'"})
            .out;
    };
    sweep("1", rule);
    CHECK_FALSE(says(sweep("2", rule), "[changed_plugin]"));
    CHECK_SAYS(sweep("3", rule + " # edited"), "[changed_plugin]");
    CHECK_SAYS(read_file(folder / "out/report.html"), "[changed_plugin]");
    CHECK_CONTAINS(read_file(folder / "out/means.csv"), "changed");
}

TEST_CASE("no file can start a program") {
    const Folder folder;
    const std::string touch = "touch " + folder / "ran";
    CHECK_SAYS(refusal(six_bids + "plugins: {mine: " + touch + "}"),
               "[bad_value] plugins … --plugin");
    CHECK_SAYS(refusal(six_bids + "plugins: [" + touch + "]"), "[bad_value] the name");
    CHECK_SAYS(refusal(six_bids, {"-m", "mine"}), "[unknown_mechanism] --plugin");

    const auto run = Run::of_text(six_bids, {"--plugin", plugin_answering(R"({"winners": []})")});
    for (const std::string command : {"run", "sweep", "compare", "audit"}) {
        const auto again = program({command, run.path("scenario.yaml")});
        CHECK(again.status == 2);
        CHECK_SAYS(again.err, "[needs_plugin] --plugin mine=COMMAND");
    }
    CHECK(program({"run", run.path("scenario.yaml"), "-m", "cspf"}).status == 0);
    CHECK_FALSE(std::filesystem::exists(folder / "ran"));
}

TEST_CASE("--plugin needs a name of its own, a command and a network") {
    CHECK_CONTAINS(refusal(six_bids, {"--plugin", "./my.py"}), "NAME=COMMAND");
    CHECK_SAYS(refusal(six_bids, {"--plugin", "cspf=true"}), "[name_taken]");
    CHECK_SAYS(refusal(six_bids, {"--plugin", "../x=true"}), "[bad_value] NAME");
    CHECK_CONTAINS(refusal(six_bids, {"--plugin", "a=true", "--plugin", "a=false"}), "twice");
    CHECK_SAYS(refusal("market: multi-unit\nsupply: 1\nbidders: []", {"--plugin", "a=true"}),
               "[wrong_market]");
}

TEST_CASE("a plug-in that answers the start line is caught, even if each answer is valid") {
    const std::string slow =
        R"(mine=read -r start; echo '{"winners": []}'; read -r auction; read -r end; echo '{"winners": [], "late": 1}')";
    const auto exit =
        command_on("run", small_mesh, {"--plugin", slow, "-m", "mine", "--no-payments"});
    CHECK(exit.status == 1);
    CHECK_SAYS(exit.err, R"([extra_answer] {"winners": [], "late": 1})");
    CHECK(command_on(
              "run", small_mesh,
              {"--plugin", plugin_answering(R"({"winners": []})") + "; echo done", "-m", "mine"})
              .status == 0);
}

TEST_CASE("a payment above the bid is remarked on") {
    const auto exit = command_on(
        "run", small_mesh,
        {"--plugin",
         plugin_answering(R"({"winners": [{"id": "p", "route": [2], "payment": 1e50}]})"), "-m",
         "mine"});
    CHECK_SAYS(exit.out, "[overcharged] 1");
}

TEST_CASE(
    "a fingerprint follows the command's files into the folder that Slurm's jobs run it from") {
    const Folder folder;
    const std::filesystem::path odd = folder / "it's || exit; here";
    std::filesystem::create_directory(odd);
    const std::string script = folder.write("it's || exit; here/my.py", "first");
    const std::string on_slurm = command_in(odd, "python3 my.py");
    const std::string before = fingerprint_of(on_slurm);
    CHECK(before == fingerprint_of("python3 " + folder.write("copy.py", "first")));
    folder.write(script, "second");
    CHECK(fingerprint_of(on_slurm) != before);
}
