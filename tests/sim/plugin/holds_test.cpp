// Plug-ins in a market with bookings.
#include "support/checks.hpp"
#include "support/plugins.hpp"

#include <fmt/format.h>

using namespace test;

namespace {

/// Circuits and transfers, in whole rounds.
std::string booked_link() {
    std::string text =
        "topology: {links: [{from: a, to: b, capacity: 30}]}\nmax_demand: 10\nbidders:\n";
    Dice dice(3);
    for (int bid = 0; bid < 36; ++bid) {
        const int earliest = (bid / 3) + dice.between(0, 5);
        const int duration = dice.between(1, 3);
        const int slack = dice.between(0, 3);
        const int demand = dice.between(7, 10);
        text += fmt::format(
            "  - {{terminals: [a, b], demand: {}, value: {}, arrival: {}, earliest: {}, "
            "duration: {}, deadline: {}, pausable: {}}}\n",
            demand, dice.real(1, 9), bid / 3, earliest, duration, earliest + duration + slack,
            bid % 2 == 0);
    }
    return text;
}

Exit answering_with(const std::string& winners) {
    return command_on("run", R"(
topology: {links: [{from: a, to: b, capacity: 10}]}
max_demand: 10
bidders:
  - {id: x, terminals: [a, b], demand: 10, value: 1, earliest: 2, deadline: 8, duration: 2}
  - {id: y, terminals: [a, b], demand: 10, value: 1, earliest: 2, deadline: 8, duration: 2, pausable: true}
)",
                      {"--no-payments", "-m", "mine", "--plugin",
                       plugin_answering("{\"winners\": [" + winners + "]}")});
}

std::string holding(const std::string& id, const std::vector<std::pair<int, int>>& rounds) {
    std::string holds;
    for (const auto& [first, last] : rounds)
        holds += fmt::format(R"({}{{"first_round": {}, "last_round": {}, "route": [0]}})",
                             holds.empty() ? "" : ", ", first, last);
    return fmt::format(R"({{"id": "{}", "holds": [{}]}})", id, holds);
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a plug-in's holds are checked") {
    const auto good =
        answering_with(holding("x", {{4, 5}}) + ", " + holding("y", {{6, 8}, {3, 3}}));
    CHECK_CONTAINS(good.out, "from 2 to 3 and from 5 to 6");
    const std::vector<std::pair<std::string, std::string>> faults{
        {holding("x", {{1, 2}}), "[wrong_holds] window"},
        {holding("y", {{8, 9}}), "[wrong_holds] window"},
        {holding("x", {{3, 3}, {5, 5}}), "[wrong_holds] pausable"},
        {holding("x", {{3, 3}}), "[wrong_holds] duration"},
        {holding("y", {{3, 3}}), "[wrong_holds] little"},
        {holding("y", {{3, 3}, {3, 3}}), "[wrong_holds] twice"},
        {holding("y", {{4, 3}}), "[reversed_hold]"},
        {holding("y", {{0, 3}}), "[not_a_round]"},
        {holding("y", {}), "[wrong_holds] no time"},
        {holding("x", {{3, 4}}) + ", " + holding("y", {{4, 5}}), "[does_not_fit] 0 … 4"}};
    for (const auto& [winners, cause] : faults) {
        const auto exit = answering_with(winners);
        CHECK(exit.status == 1);
        CHECK_SAYS(exit.err, cause);
    }
}

TEST_CASE("a plug-in may give exact times, and a winner takes the first of them that have room") {
    const auto exact =
        answering_with(R"({"id": "x", "holds": [{"start": 2.5, "finish": 4.5, "route": [0]}]}, )" +
                       holding("y", {{3, 8}}));
    CHECK_CONTAINS(exact.out, "from 2.5 to 4.5");
    CHECK_CONTAINS(exact.out, "from 2 to 2.5 and from 4.5 to 6");
    CHECK_SAYS(answering_with(R"({"id": "x", "holds": [{"start": "noon", "route": [0]}]})").err,
               "[not_a_time]");
}

TEST_SUITE_END();
TEST_SUITE_BEGIN("plugins");

TEST_CASE("a plug-in that books the earliest rounds of the calendar is cspf") {
    const auto run =
        Run::of_text(booked_link(), {"--no-payments", "-m", "cspf,mine", "--plugin",
                                     "mine=" + python_command("tests/plugins/first_come.py")});
    const auto holds = read_csv(run.path("holds.csv"));
    const auto of = [&](const char* mechanism, const char* name) {
        return column(rows_where(holds, "mechanism", mechanism), name);
    };
    CHECK(of("cspf", "bidder").size() > 15);
    CHECK(run.figure("winners") < run.figure("bidders"));
    for (const char* name : {"bidder", "start", "finish"})
        CHECK(of("mine", name) == of("cspf", name));
}

TEST_CASE("a plug-in that knows no calendar still runs, and its winners start when they asked to") {
    const auto run =
        Run::of_text(booked_link(),
                     {"-m", "mine", "--plugin", "mine=" + python_command("scenarios/starter.py")});
    const auto winners = rows_where(run.bids(), "won", "1");
    CHECK(winners.size() > 3);
    CHECK(column(winners, "start") == column(winners, "earliest"));
    CHECK(run.figure("revenue") > 0);
}
