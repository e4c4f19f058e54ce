#include "sim/cli/command.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/views/console.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <sstream>
#include <thread>

using namespace test;

namespace {

const std::string example = project_file("scenarios/who-pays-what.yaml");

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("help and the list of mechanisms come from the table") {
    for (const auto name : mechanism_names()) {
        CHECK_CONTAINS(program({"mechanisms"}).out, std::string{name} + ": ");
        CHECK_CONTAINS(program({"run", "--help"}).out, std::string{name});
    }
    CHECK_CONTAINS(program({"--help"}).out, "run SCENARIO");
    CHECK(program({"--version"}).out.starts_with("bidwidth 0."));
}

TEST_CASE("bad usage exits with status 2 and says what is wrong") {
    const std::vector<std::pair<Strings, std::string>> cases{
        {{}, "Usage:"},
        {{"rnu"}, "[unknown_command] \"run\""},
        {{"run"}, "[missing_option] SCENARIO"},
        {{"run", "nowhere.yaml"}, "[unreadable] \"nowhere.yaml\""},
        {{"run", example, example}, "[stray_argument]"},
        {{"run", example, "--no-payment"}, "[unknown_option] \"--no-payments\""},
        {{"run", example, "--threads", "-1"}, "[bad_value] threads … 1"},
        {{"run", example, "--seed", "1", "--seed", "2"}, "[given_twice]"},
        {{"run", example, "--out", "--force"}, "[missing_value] --out"},
        {{"run", example, "--out", example}, "[bad_folder]"},
        {{"run", example, "-m", "greedy1,csfp"}, "[unknown_choice] \"cspf\""},
    };
    for (const auto& bad : cases) {
        const auto exit = program(bad.first);
        CHECK(exit.status == 2);
        CHECK(exit.out == "");
        CHECK_MESSAGE((bad.first.empty() ? contains : says)(exit.err, bad.second), exit.err);
    }
}

TEST_CASE("--quiet silences the notes, not the results") {
    const auto run = Run::of_file(example, {"--quiet", "--set", "max_demand=null"});
    CHECK(run.exit().err == "");
    CHECK_CONTAINS(run.exit().out, "140.00");
}

TEST_CASE("a write that fails exits with status 1 and keeps the old results") {
    const auto old = Run::of_file(example);
    const std::string before = old.all_csv();

    const auto exit = with_file_size_limit(50'000, [&] {
        return program(
            {"run", project_file("scenarios/erlang.yaml"), "--out", old.path(""), "--force"});
    });
    CHECK(exit.status == 1);
    CHECK_CONTAINS(exit.err, "cannot write");
    CHECK(old.all_csv() == before);
    CHECK(files_in(old.path("")).size() == 9);
}

TEST_CASE("init writes a scenario that runs from any folder, and replaces nothing") {
    const Folder folder;
    REQUIRE(program({"init", folder / "mine.yaml"}).status == 0);
    CHECK_CONTAINS(Run::of_file(folder / "mine.yaml", {"--set", "rounds=2"}).exit().out,
                   "abilene: 11 nodes");
    folder.write("mine.yaml", "edited");
    CHECK(program({"init", folder / "mine.yaml"}).status == 2);
    CHECK(read_file(folder / "mine.yaml") == "edited");
}

TEST_CASE("the man page and the completion know every command and option") {
    for (const auto& command : all_commands()) {
        CHECK_CONTAINS(program({"--man"}).out, ".SS bidwidth " + command.syntax.command);
        for (const auto& option : command.syntax.options)
            CHECK_CONTAINS(program({"--completion"}).out, "--" + option.long_name());
    }
}

TEST_CASE("progress is silent at first, shows work that never reports, and wipes itself") {
    std::array<std::ostringstream, 3> streams;
    auto& [terminal, unreported, log] = streams;
    {
        Progress bar{&terminal, true};
        Progress waiting{&unreported, true};
        Progress lines{&log, false};
        bar.report(0.5);
        lines.report(0.5);
        waiting.begin("the bound");
        bar.make_way_for([&] { CHECK(streams[0].str().empty()); });
        bool is_shown = false;
        for (int waited = 0; waited < 300 && !is_shown; ++waited) {
            std::this_thread::sleep_for(std::chrono::milliseconds{100});
            lines.make_way_for([&] { is_shown = !streams[2].str().empty(); });
        }
    }
    CHECK_CONTAINS(terminal.str(), "[##########          ]  50% of the input, about ");
    CHECK_CONTAINS(unreported.str(), "working on the bound");
    CHECK(terminal.str().ends_with("\r\x1b[K"));
    CHECK(log.str().starts_with(" 50% of the input, about "));
    CHECK(log.str().ends_with(" left\n"));
}

TEST_CASE("names stay text on the terminal, and in converted files") {
    const Folder folder;
    const std::string network = folder.write(
        "net.yaml",
        R"({name: "net\e[2J", links: [{from: "A\e[31m", to: "two\nlines\u009b", capacity: 15}]})");
    const std::string scenario = folder.write("s.yaml", R"(
topology: net.yaml
mechanisms: [greedy1-fill, greedy2]
bidders: [{id: "b\e[31m", terminals: ["A\e[31m", "two\nlines\u009b"], demand: 10, value: 1}, {id: "c\e", terminals: ["A\e[31m", "two\nlines\u009b"], demand: 10, value: 2}]
)");
    for (const Strings& command : {Strings{"run", scenario},
                                   {"explain", scenario, "--bidder", "b\x1b[31m"},
                                   {"sweep", scenario},
                                   {"audit", scenario, "--out", folder / "lies\x1b"},
                                   {"topology", network},
                                   {"topology", network, "--to", "dot"},
                                   {"topology", network, "--to", "graphml"},
                                   {"run", scenario, "--plugin", R"(mine=printf '\033[2J' >&2)"}}) {
        const auto exit = program(command);
        CAPTURE(exit.out + exit.err);
        CHECK_CONTAINS(exit.out + exit.err, "\\x1b");
        CHECK_FALSE(contains(exit.out + exit.err, "\x1b"));
        CHECK_FALSE(contains(exit.out + exit.err, "\u009b"));
        CHECK((command.back() == "graphml" || !contains(exit.out, "two\nlines")));
    }
}

TEST_CASE("a study of a file whose name is not UTF-8 has a report, and resumes") {
    const Folder folder;
    Strings sweep{"sweep",      example,
                  "--topology", folder.write("z\xfcrich.csv", "from,to,capacity\na,b,10\n"),
                  "--set",      "bidders=[{terminals: [a, b], demand: 1, value: 1}]",
                  "--out",      folder / "out"};
    CHECK(program(sweep).status == 0);
    CHECK_CONTAINS(read_file(folder / "out/report.html"), "zürich");
    sweep.emplace_back("--resume");
    CHECK_SAYS(program(sweep).err, "[runs_to_do] 0 of");
}

TEST_CASE("run lists the winners of a small auction, and a study's table fits 100 columns") {
    const std::string small = program({"run", "who-pays-what", "-m", "greedy1-fill"}).out;
    CHECK_CONTAINS(small, "50.00  30.00  a → b");
    CHECK_FALSE(contains(small, "backup"));

    const auto study = program({"sweep", "link-failures", "--set", "rounds=25", "--bound",
                                "--repeat", "2", "--sample-payments", "3", "--vary",
                                "bidders.generate.load=0.8,1.25", "--vary", "reserve=0,0.25"});
    REQUIRE(study.status == 0);
    std::istringstream lines{study.out};
    for (std::string line; std::getline(lines, line);)
        CHECK_MESSAGE(
            std::ranges::count_if(line, [](char byte) { return (byte & 0xC0) != 0x80; }) <= 100,
            line);
    CHECK_CONTAINS(study.out, "greedy1-fill");
}
