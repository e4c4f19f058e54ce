#include "sim/engine/mechanisms.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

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
