#include "sim/cli/command.hpp"
#include "sim/engine/mechanisms.hpp"
#include "sim/output/progress.hpp"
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
        {{"rnu"}, "did you mean \"run\"?"},
        {{"run"}, "SCENARIO is missing"},
        {{"run", "nowhere.yaml"}, "cannot read \"nowhere.yaml\""},
        {{"run", example, example}, "unexpected"},
        {{"run", example, "--no-payment"}, "did you mean \"--no-payments\"?"},
        {{"run", example, "--threads", "-1"}, "from 1 to"},
        {{"run", example, "--seed", "1", "--seed", "2"}, "given twice"},
        {{"run", example, "--out", "--force"}, "--out"},
        {{"run", example, "--out", example}, "cannot use"},
        {{"run", example, "-m", "greedy1,csfp"}, "did you mean \"cspf\"?"},
    };
    for (const auto& bad : cases) {
        const auto exit = program(bad.first);
        CHECK(exit.status == 2);
        CHECK(exit.out == "");
        CHECK_CONTAINS(exit.err, bad.second);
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
    CHECK(files_in(old.path("")).size() == 7);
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

TEST_CASE("progress is silent at first, and on a terminal wipes itself") {
    std::ostringstream terminal;
    std::ostringstream log;
    {
        ProgressBar bar{&terminal, true};
        ProgressBar lines{&log, false};
        lines.show(0.1, "of it");
        std::this_thread::sleep_for(std::chrono::milliseconds{2100});
        bar.show(0.5, "of it");
        lines.show(0.5, "of it");
    }
    CHECK_CONTAINS(terminal.str(), "[##########          ]  50% of it, about ");
    CHECK(terminal.str().ends_with("\r\x1b[K"));
    CHECK(log.str().starts_with(" 50% of it, about "));
    CHECK(log.str().ends_with(" left\n"));
}
