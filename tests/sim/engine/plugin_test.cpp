#include "sim/plugin/fingerprint.hpp"
#include "sim/text/words.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

#include <csignal>
#include <fstream>
#include <ranges>
#include <set>
#include <thread>

using namespace test;

namespace {

const std::string six_bids = R"(
topology: {links: [{from: a, to: b, capacity: 20}]}
max_demand: 10
mechanisms: [greedy1-fill]
bidders:
  - {id: high, terminals: [a, b], demand: 10, value: 90, duration: 1}
  - {id: mid, terminals: [a, b], demand: 10, value: 50, duration: 1}
  - {id: low, terminals: [a, b], demand: 10, value: 30, duration: 1}
  - {id: huge, terminals: [a, b], demand: 11, value: 999, duration: 1}
  - {id: x, terminals: [a, b], demand: 10, value: 7, arrival: 2}
  - {id: y, terminals: [a, b], demand: 10, value: 4, arrival: 2}
)";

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

std::string by_rule(const std::string& rule) {
    return "mine=" + python_command("tests/plugins/one_link.py") + ' ' + rule;
}

Exit command_on(const std::string& command, const std::string& yaml, const Strings& options) {
    const Folder folder;
    Strings arguments{command, folder.write("s.yaml", yaml), "--out", folder / "out"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    return program(arguments);
}

/// A plug-in that needs no Python, and gives one answer to everything.
std::string always(const std::string& answer) {
    return "mine=read -r start; while read -r auction; do printf '%s\\n' " + shell_word(answer) +
           "; done";
}

std::string failure_of(const std::string& plugin, const std::string& time_limit = "20") {
    const auto exit = command_on(
        "run", small_mesh, {"--plugin", plugin, "-m", "mine", "--set", "time_limit=" + time_limit});
    CHECK(exit.status == 1);
    CHECK_CONTAINS(exit.err, "the plug-in mine failed in round 1");
    return exit.err;
}

std::vector<nlohmann::json> messages_in(const std::string& log) {
    std::vector<nlohmann::json> messages;
    const std::string text = read_file(log);
    for (const auto line : split(trimmed(text), '\n'))
        messages.push_back(nlohmann::json::parse(line));
    return messages;
}

/// One process, whose real auctions are the last of their rounds. Returns those rounds.
std::vector<int> check_trials_come_first(std::span<const nlohmann::json> messages) {
    std::vector<int> real;
    CHECK(messages.front().at("type") == "start");
    for (const auto& message : messages.subspan(1)) {
        CHECK(message.at("pid") == messages.front().at("pid"));
        CHECK((real.empty() || message.at("round") > real.back()));
        if (message.at("trial") == false) real.push_back(message.at("round"));
    }
    return real;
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

TEST_SUITE_BEGIN("plugins");

TEST_CASE("a plug-in gets the eligible bids, and pays critical values that trials have found") {
    const Folder folder;
    const auto run =
        Run::of_text(six_bids + "reserve: 0.1", {"--plugin", by_rule("sound " + folder / "log")});
    const auto bids = rows_where(run.bids(), "mechanism", "mine");
    CHECK(column(bids, "won") == Strings{"1", "1", "0", "0", "1", "1"});
    for (const auto& [row, payment] : {std::pair{0, 30.0}, {1, 30.0}, {4, 1.0}, {5, 1.0}})
        CHECK(std::stod(bids.at(row).at("payment")) == near(payment, 1e-8));
    CHECK_CONTAINS(run.exit().out, "not known");
    CHECK_CONTAINS(run.text("summary.json"), R"("truthful_in":null)");

    const auto messages = messages_in(folder / "log");
    CHECK(check_trials_come_first(messages) == std::vector{1, 3});
    CHECK(messages[0].at("nodes") == nlohmann::json{"a", "b"});
    CHECK(messages[0].at("links").at(0).at("capacity") == 20);
    CHECK(messages[0].at("max_demand") == 10);
    CHECK(messages[1].at("bids").size() == 3);
    CHECK(
        messages.back().at("bids").at(0) ==
        nlohmann::json::parse(
            R"({"id": "x", "terminals": ["a", "b"], "demand": 10, "value": 7, "duration": null})"));
}

TEST_CASE("a plug-in's own payments stand, and --no-payments holds no trial") {
    const Folder folder;
    const auto run =
        Run::of_text(six_bids, {"--plugin", by_rule("charges-the-bid " + folder / "own"), "-m",
                                "mine", "--sample-payments", "2"});
    CHECK(run.figure("revenue") == 151);
    CHECK(messages_in(folder / "own").size() == 4);
    Run::of_text(six_bids, {"--plugin", by_rule("sound " + folder / "none"), "--no-payments"});
    CHECK(messages_in(folder / "none").size() == 3);
}

TEST_CASE(
    "sampled payments, lasting flows, patience, failures, warm-up and groups work with a plug-in") {
    const std::string eventful = R"(
topology: abilene
max_demand: 5000
rounds: 6
warmup: 1
bound: true
failures: {mttf: 15, mttr: 1}
bidders: {generate: {rate: 9, group_size: {uniform: [2, 3]}, demand: {uniform: [1000, 5000]}, value_per_mbps: {lognormal: [0, 1]}, duration: 2, patience: 1}}
)";
    const Strings options{"--plugin", "mine=" + python_command("scenarios/starter.py"), "-m",
                          "mine"};
    const auto exact = Run::of_text(eventful, options);
    const auto sampled = Run::of_text(eventful + "sample_payments: 3", options);
    CHECK(exact.figure("revenue") > 0);
    CHECK(exact.figure("net_welfare") <= exact.figure("hindsight_bound"));
    CHECK(exact.figure("net_welfare") < exact.figure("welfare"));
    CHECK(sampled.figure("net_welfare") == exact.figure("net_welfare"));
    const auto all = exact.bids();
    const auto some = sampled.bids();
    CHECK(rows_where(some, "payment", "").size() > 5);
    for (std::size_t row = 0; row < all.size(); ++row)
        CHECK((some.at(row).at("payment").empty() ||
               some.at(row).at("payment") == all[row].at("payment")));

    const Folder folder;
    Run::of_text(six_bids,
                 {"--plugin", by_rule("sound " + folder / "log"), "--sample-payments", "2"});
    CHECK(check_trials_come_first(messages_in(folder / "log")) == std::vector{1, 3});
}

TEST_CASE("the audit catches a plug-in that charges the bid, and one that is not monotone") {
    const auto audit = [](const std::string& rule) {
        return command_on("audit", six_bids, {"--plugin", by_rule(rule), "-m", "mine"});
    };
    const auto greedy = audit("charges-the-bid");
    CHECK(greedy.status == 3);
    CHECK_CONTAINS(greedy.out, "The most profitable lie");
    const auto skipping = audit("skips-the-highest");
    CHECK(skipping.status == 3);
    CHECK_CONTAINS(skipping.out, "It is not monotone");
    // This one is sound until it has held a real auction, so a fresh process would hide its fault.
    CHECK_CONTAINS(audit("sours").out, "In round 3");

    const Folder folder;
    const auto sound = audit("sound " + folder / "log");
    CHECK(sound.status == 0);
    CHECK_CONTAINS(sound.out, "mine (a plug-in): none found in");
    const auto messages = messages_in(folder / "log");
    const auto second_start = std::ranges::find(messages | std::views::drop(1), "start",
                                                [](const auto& one) { return one.at("type"); });
    CHECK(check_trials_come_first({second_start, messages.end()}) == std::vector{1, 3});
}

TEST_CASE("the starter plug-in passes its audit, and its tempting variant does not") {
    const Folder folder;
    REQUIRE(program({"init", "--plugin", folder / "my.py"}).status == 0);
    CHECK(program({"init", "--plugin", folder / "my.py"}).status == 2);
    std::string variant = read_file(folder / "my.py");
    const std::string rank = R"(-bid["value"] / bid["demand"])";
    variant.replace(variant.find(rank), rank.size(), R"(-bid["value"] * bid["demand"])");
    const std::string python = python_command().substr(0, python_command().find(" -S ") + 4);
    const auto status_of = [&](const std::string& file) {
        return command_on("audit",
                          "topology: single-link\nmax_demand: 6000\nbidders: {generate: {count: 6, "
                          "demand: {uniform: [2000, 4000]}, value: {uniform: [5, 9]}}}",
                          {"--plugin", "mine=" + python + file, "-m", "mine"})
            .status;
    };
    CHECK(status_of(folder / "my.py") == 0);
    CHECK(status_of(folder.write("variant.py", variant)) == 3);
}

TEST_CASE("a plug-in that changes its mind, or its way of charging, is refused") {
    CHECK_CONTAINS(command_on("run", six_bids, {"--plugin", by_rule("restless")}).err,
                   "other winners than in a trial");
    CHECK_CONTAINS(command_on("run", six_bids, {"--plugin", by_rule("forgetful")}).err,
                   "name all payments or none");
}

TEST_CASE("a study with a plug-in is the same on any threads and shards, and opens without it") {
    const Folder folder;
    const auto file = folder.write("s.yaml", six_bids);
    const auto sweep = [&](const std::string& out, const Strings& more) {
        Strings arguments{"sweep",  file,          "--plugin", by_rule("sound"),
                          "--vary", "reserve=0,4", "--out",    folder / out};
        arguments.insert(arguments.end(), more.begin(), more.end());
        REQUIRE(program(arguments).status == 0);
    };
    sweep("whole", {"--threads", "2"});
    sweep("one", {"--shard", "1/2", "--threads", "1"});
    sweep("two", {"--shard", "2/2"});
    REQUIRE(program({"merge", folder / "one", folder / "two", "--out", folder / "merged"}).status ==
            0);
    CHECK(column(read_csv(folder / "whole/sweep.csv"), "mechanism") ==
          Strings{"greedy1-fill", "mine", "greedy1-fill", "mine"});
    CHECK(read_file(folder / "merged/sweep.csv") == read_file(folder / "whole/sweep.csv"));
    CHECK(program({"report", folder / "whole"}).status == 0);
    CHECK_FALSE(contains(read_file(folder / "whole/scenario.yaml"), "one_link.py"));
    sweep("whole", {"--resume", "--repeat", "2"});
    CHECK(read_csv(folder / "whole/sweep.csv").size() == 8);
}

TEST_SUITE_BEGIN("sim");

TEST_CASE("a right answer may list its links in any order") {
    const auto bids =
        Run::of_text(
            small_mesh,
            {"-m", "mine", "--plugin",
             always(
                 R"({"winners": [{"id": "quick", "route": [1, 0], "payment": 0.5},)"
                 R"({"id": "tv", "route": [3, 0, 1], "payment": 0}, {"id": "safe", "route": [2], "backup_route": [1, 0], "payment": 1}]})")})
            .bids();
    CHECK(column(bids, "route") == Strings{"", "0 1", "2", "0 1 3"});
    CHECK(column(bids, "backup_route") == Strings{"", "", "0 1", ""});
}

TEST_CASE("every wrong answer ends the run, with its cause") {
    for (const auto& [winners, cause] : std::vector<std::array<std::string, 2>>{
             {R"({"id": "nobody", "route": [2]})", "\"nobody\" is not among the bids"},
             {R"({"id": 7, "route": [2]})", "no `id`"},
             {"3", "no `id`"},
             {R"({"id": "tv", "route": [0, 1, 3]}, {"id": "tv", "route": [0, 1, 3]})",
              "listed twice"},
             {R"({"id": "p"})", "does not join the terminals"},
             {R"({"id": "p", "route": [0]})", "does not join the terminals"},
             {R"({"id": "p", "route": [3]})", "do not lead on from the source"},
             {R"({"id": "p", "route": [0, 1, 2]})", "loop"},
             {R"({"id": "p", "route": [2, 2]})", "loop"},
             {R"({"id": "p", "route": [2, 3]})", "lead to no terminal"},
             {R"({"id": "p", "route": [4]})", "positions from 0 to 3"},
             {R"({"id": "p", "route": [-1]})", "positions from 0 to 3"},
             {R"({"id": "p", "route": ["a", "c"]})", "positions from 0 to 3"},
             {R"({"id": "p", "route": 2})", "not a list"},
             {R"({"id": "p", "route": [2], "backup_route": [0, 1]})", "is not protected"},
             {R"({"id": "quick", "route": [2]})", "passes max_delay"},
             {R"({"id": "safe", "route": [2]})", "no backup"},
             {R"({"id": "safe", "route": [2], "backup_route": [2]})", "shares a link"},
             {R"({"id": "p", "route": [0, 1]}, {"id": "quick", "route": [0, 1]})",
              "needs 6 Mb/s on link 0, from \"a\" to \"b\", which has 4 left"},
             {R"({"id": "p", "route": [2], "payment": -1})", "payment -1"},
             {R"({"id": "p", "route": [2], "payment": "3"})", "not a number"},
             {R"({"id": "p", "route": [2], "payment": NaN})", "not JSON"}}) {
        CAPTURE(winners);
        CHECK_CONTAINS(failure_of(always("{\"winners\": [" + winners + "]}")), cause);
    }
    CHECK_CONTAINS(failure_of(always("thinking...")), "belongs on standard error");
    CHECK_CONTAINS(failure_of(always("[]")), "no list of `winners`");
    CHECK_CONTAINS(failure_of(always("{\"winners\": []}\n{\"winners\": []}")),
                   "more than one line");
}

TEST_CASE("a crash, silence or an endless line ends the run, with the end of standard error") {
    const auto crash =
        failure_of("mine=read -r start; seq 5000 >&2; echo the last words >&2; exit 7");
    CHECK_CONTAINS(crash, "exited with status 7");
    CHECK_CONTAINS(crash, "    5000\n    the last words");
    CHECK(crash.size() < 1000);
    CHECK_CONTAINS(failure_of("mine=kill -s KILL $$"), "killed by signal 9");
    CHECK_CONTAINS(failure_of("mine=no-such-program-here"), "not found");
    CHECK_CONTAINS(failure_of("mine=exec >&-; sleep 60"), "closed its standard output");
    CHECK_CONTAINS(failure_of("mine=sleep 60 & exit 0"), "exited with status 0");
    CHECK_CONTAINS(failure_of("mine=sleep 60", "0.05"), "no answer within time_limit");
    CHECK_CONTAINS(failure_of("mine=yes >&2", "0.05"), "no answer within time_limit");
    CHECK_CONTAINS(failure_of("mine=yes | tr -d '\\n'"), "has not ended after 16 MB");
}

TEST_CASE("a plug-in that reads nothing cannot hold up a large auction") {
    const auto exit = command_on(
        "run", "topology: abilene\ntime_limit: 0.1\nbidders: {generate: {count: 5000, demand: 1}}",
        {"--plugin", "mine=sleep 60", "-m", "mine"});
    CHECK_CONTAINS(exit.err, "no answer within time_limit");
}

TEST_CASE("nothing that a plug-in started is left behind") {
    const Folder folder;
    const std::string helper = "mine=sleep 60 & echo $! > " + folder / "pid" + "; ";
    for (const std::string& rest :
         {std::string{"echo nonsense; sleep 60"}, always(R"({"winners": []})").substr(5)}) {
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
    CHECK_CONTAINS(first.err, "seed 3");
    auto mended = sweep;
    mended.push_back(always(R"({"winners": []})"));
    const auto second = program(mended);
    CHECK_CONTAINS(second.err, "1 of the study's 6 runs to do");
    CHECK_CONTAINS(second.out, "changed during the study");
}

TEST_CASE("a study says so when a plug-in's file was edited between its runs") {
    const Folder folder;
    const std::string rule = always(R"({"winners": []})").substr(5);
    const auto sweep = [&](const std::string& repeat, const std::string& script) {
        return program({"sweep", folder.write("s.yaml", six_bids), "--repeat", repeat, "--resume",
                        "--out", folder / "out", "--plugin",
                        "mine=sh '" + folder.write("my rule.sh", script) + "'"})
            .out;
    };
    sweep("1", rule);
    CHECK_FALSE(contains(sweep("2", rule), "changed"));
    CHECK_CONTAINS(sweep("3", rule + " # edited"), "changed during the study");
    for (const std::string file : {"means.csv", "report.html"})
        CHECK_CONTAINS(read_file(folder / ("out/" + file)), "changed during the study");
}

TEST_CASE("no file can start a program") {
    const Folder folder;
    const std::string touch = "touch " + folder / "ran";
    CHECK_CONTAINS(refusal(six_bids + "plugins: {mine: " + touch + "}"), "only as --plugin");
    CHECK_CONTAINS(refusal(six_bids + "plugins: [" + touch + "]"), "made of letters");
    CHECK_CONTAINS(refusal(six_bids, {"-m", "mine"}), "a plug-in needs --plugin");

    const auto run = Run::of_text(six_bids, {"--plugin", always(R"({"winners": []})")});
    for (const std::string command : {"run", "sweep", "compare", "audit"}) {
        const auto again = program({command, run.path("scenario.yaml")});
        CHECK(again.status == 2);
        CHECK_CONTAINS(again.err, "add --plugin mine=COMMAND");
    }
    CHECK(program({"run", run.path("scenario.yaml"), "-m", "cspf"}).status == 0);
    CHECK_FALSE(std::filesystem::exists(folder / "ran"));
}

TEST_CASE("--plugin needs a name of its own, a command and a network") {
    CHECK_CONTAINS(refusal(six_bids, {"--plugin", "./my.py"}), "NAME=COMMAND");
    CHECK_CONTAINS(refusal(six_bids, {"--plugin", "cspf=true"}), "built-in");
    CHECK_CONTAINS(refusal(six_bids, {"--plugin", "../x=true"}), "made of letters");
    CHECK_CONTAINS(refusal(six_bids, {"--plugin", "a=true", "--plugin", "a=false"}), "twice");
    CHECK_CONTAINS(refusal("market: multi-unit\nsupply: 1\nbidders: []", {"--plugin", "a=true"}),
                   "does not run in the multi-unit market");
}

TEST_CASE("a plug-in that answers the start line is caught, even if each answer is valid") {
    const std::string slow =
        R"(mine=read -r start; echo '{"winners": []}'; read -r auction; read -r end; echo '{"winners": [], "late": 1}')";
    const auto exit =
        command_on("run", small_mesh, {"--plugin", slow, "-m", "mine", "--no-payments"});
    CHECK(exit.status == 1);
    CHECK_CONTAINS(exit.err, R"(the extra line is "{"winners": [], "late": 1}")");
    CHECK(command_on("run", small_mesh,
                     {"--plugin", always(R"({"winners": []})") + "; echo done", "-m", "mine"})
              .status == 0);
}

TEST_CASE("a payment above the bid is remarked on") {
    const auto exit = command_on(
        "run", small_mesh,
        {"--plugin", always(R"({"winners": [{"id": "p", "route": [2], "payment": 1e50}]})"), "-m",
         "mine"});
    CHECK_CONTAINS(exit.out, "It charged 1 of its winners more than they bid");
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

TEST_CASE("a plug-in and its variant each get their own parameters") {
    const Folder folder;
    Run::of_text(
        six_bids +
            "parameters: {mine: {alpha: 2, zip: '007'}, other: {of: mine, weights: [.5, true, x]}}",
        {"--plugin", by_rule("sound " + folder / "log"), "-m", "mine,other", "--no-payments"});
    Strings received;
    for (const auto& message : messages_in(folder / "log")) {
        if (message.at("type") == "start") received.push_back(message.at("parameters").dump());
    }
    CHECK(received == Strings{R"({"alpha":2,"zip":"007"})", R"({"weights":[0.5,true,"x"]})"});
}
