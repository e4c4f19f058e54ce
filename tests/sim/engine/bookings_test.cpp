// Bookings in cases that can be followed by hand.
#include "support/by_hand.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

using namespace test;

namespace {

const std::string two_rivals = full_bids(
    {"id: x, value: 100, earliest: 5, duration: 1", "id: y, value: 40, earliest: 5, duration: 1"});

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE(
    "cspf books the earliest start that fits, and the run lasts until the last window closes") {
    const auto run =
        Run::of_text(lone_link + "round_length: 1\n" +
                     full_bids({"id: first, earliest: 4, duration: 2",
                                "id: clash, arrival: 1, earliest: 5, duration: 2",
                                "id: window, arrival: 1, earliest: 3, deadline: 12, duration: 2",
                                "id: pauses, arrival: 2, deadline: 12, duration: 3, pausable: true",
                                "id: now, arrival: 2, duration: 1"}));
    CHECK(holds_of(run) == Strings{"first 4-6 0", "pauses 2-4 0", "pauses 8-9 0", "window 6-8 0"});
    CHECK(column(run.bids(), "reason") == Strings{"", "no capacity", "", "", "sold out"});
    CHECK(column(run.bids(), "start") == Strings{"4", "", "6", "2", ""});
    CHECK(column(run.bids(), "finish") == Strings{"6", "", "8", "9", ""});
    CHECK(column(run.links(), "load") ==
          Strings{"0", "0", "10", "10", "10", "10", "10", "10", "10", "0", "0", "0"});
    CHECK(run.figure("time_utilization") == near(7.0 / 12));
    CHECK_CONTAINS(run.text("report.html"), "The calendar under cspf");
}

TEST_CASE("with `rounds`, a booking beyond the run counts in full and still keeps others out") {
    const auto run = Run::of_text(lone_link + "rounds: 2\nbound: true\n" + two_rivals);
    CHECK(run.rounds().size() == 2);
    CHECK(run.figure("net_welfare") == 100);
    CHECK(run.figure("hindsight_bound") == near(100, 1e-4));
    CHECK(holds_of(run) == Strings{"x 5-6 0"});
}

TEST_CASE("a bid whose start has passed by its auction loses, and is not served late") {
    const auto run = Run::of_text(lone_link + "round_length: 1\n" +
                                  full_bids({"arrival: 0.2, earliest: 0.5, deadline: 3"}));
    CHECK(column(run.bids(), "reason") == Strings{"too late"});
    CHECK_SAYS(run.exit().out, "[cannot_win] 1 … 1 … window");
    const auto open_ended =
        Run::of_text(lone_link + full_bids({"arrival: 4, earliest: 1, duration: 2"}));
    CHECK(holds_of(open_ended) == Strings{"b0 4-6 0"});
}

TEST_CASE("the bound terminates on an endless booking that starts after a run with failures") {
    const auto run =
        Run::of_text(link_and_detour + "rounds: 2\nbound: true\nevents: [{time: 0, fail: ab}]\n" +
                     full_bids({"earliest: 5"}));
    CHECK(run.figure("hindsight_bound") == near(100));
}

TEST_CASE("settings that are incompatible with bookings are refused by name") {
    const std::string booked = lone_link + two_rivals;
    for (const char* name : {"greedy1-adaptive", "clock", "posted-price", "fptas", "local-search"})
        CHECK_SAYS(refusal(booked, {"-m", name}), "[no_bookings] " + std::string{name});

    CHECK_SAYS(refusal(booked, {"--set", "bidders.1.patience=1"}),
               "[not_with_bookings] `patience`");
    CHECK_SAYS(refusal(lone_link + "bidders: {generate: {count: 2, lead: 1, patience: 1}}"),
               "[not_with_bookings] `patience`");
    CHECK_SAYS(refusal(lone_link + "bidders: {generate: {count: 2, slack: 1}}"),
               "[needs_duration]");
    CHECK_SAYS(refusal(lone_link + full_bids({"earliest: 3, deadline: 5, duration: 4"})),
               "[short_window] s.yaml:5:29: … \"b0\" … 4 … 2");
    CHECK_SAYS(refusal(lone_link + full_bids({"earliest: 3, deadline: 2"})),
               "[bad_value] deadline");
    CHECK_SAYS(refusal(lone_link + full_bids({"pausable: true"})), "[bad_booking]");
}

TEST_CASE("a booking a year ahead in minutes runs, and one past the limits is refused at once") {
    CHECK_SAYS(refusal(lone_link + full_bids({"earliest: 3999999999, duration: 1"})),
               "[bad_booking] 4000000000");
    CHECK(
        holds_of(Run::of_text(lone_link + full_bids({"deadline: 5e6, duration: 9, pausable: true"}),
                              {"-m", "greedy1-fill"})) == Strings{"b0 0-9 0"});
    const Folder folder;
    const auto run = program(
        {"run", folder.write("s.yaml", lone_link + full_bids({"earliest: 525600, duration: 60"})),
         "--json", "--bound", "-m", "greedy1-fill"});
    const auto summary = nlohmann::json::parse(run.out)["runs"][0];
    CHECK(summary["time_utilization"].get<double>() == near(60.0 / 525'660));
    CHECK(summary["hindsight_bound"].get<double>() == near(100));
}

TEST_CASE("generated bookings get their lead, slack and pauses from streams of their own") {
    const std::string scenario =
        lone_link +
        "rounds: 60\ntime_unit: hour\nbidders: {generate: {rate: 5, duration: {uniform: [1, 3]}";
    const auto plain = Run::of_text(scenario + "}}").bids();
    const auto run =
        Run::of_text(scenario + ", lead: 1 d, slack: {uniform: [2, 4]}, pausable: 0.25}}");
    const auto booked = run.bids();
    for (const char* same : {"arrival", "duration", "value"})
        CHECK(column(booked, same) == column(plain, same));
    for (const auto& bid : booked) {
        const double earliest = std::stod(bid.at("earliest"));
        CHECK(earliest == near(std::stod(bid.at("arrival")) + 24));
        const double slack =
            std::stod(bid.at("deadline")) - earliest - std::stod(bid.at("duration"));
        CHECK((slack >= 2 && slack <= 4));
    }
    CHECK(sum(booked, "pausable") / static_cast<double>(booked.size()) == near(0.25, 0.3));
    CHECK(Run::of_text(lone_link + "rounds: 60\nbidders: {file: " + run.path("bids.csv") + "}")
              .text("holds.csv") == run.text("holds.csv"));
}

TEST_CASE("results claim a window only for vcg, and no transfer's rate") {
    const auto claims = [](const std::string& bids) {
        Strings claimed;
        const auto run = Run::of_text(lone_link + bids, {"-m", "greedy1-fill,vcg"});
        const auto summary = nlohmann::json::parse(run.text("summary.json"));
        for (const auto& one : summary["runs"]) claimed.push_back(one["truthful_in"]);
        return claimed;
    };
    CHECK(claims(two_rivals) == Strings{"demand, value", "demand, duration, value, window"});
    CHECK(claims("time_unit: hour\n" + full_bids({"volume: 9 GB, pausable: false, deadline: 4"})) ==
          Strings{"value", "duration, value, window"});
}

TEST_CASE("the audit finds that a wider window pays under Greedy-1, and its replay shows it") {
    const Folder folder;
    const std::string scenario = folder.write("s.yaml", lone_link + two_rivals);
    const auto greedy = program({"audit", scenario, "-m", "greedy1-fill", "--out", folder / "out"});
    CHECK_CONTAINS(greedy.out, "a lie pays outside its claim");
    CHECK_CONTAINS(greedy.out, "gains 40");
    const auto replay = Run::of_file(folder / "out/lie-greedy1-fill.yaml").bids();
    CHECK(replay[0].at("start") == "5");
    CHECK(replay[0].at("payment") == "0");
    CHECK_CONTAINS(program({"audit", scenario, "-m", "vcg", "--out", folder / "out"}).out,
                   "none found");
}

TEST_CASE("explain gives a booking's times, its critical value and the rounds that were full") {
    const Folder folder;
    const std::string scenario = folder.write("s.yaml", lone_link + two_rivals);
    const auto about = [&](const std::string& bidder, const char* form) {
        return program({"explain", scenario, "-m", "greedy1-fill", "--bidder", bidder, form}).out;
    };
    const auto winner = nlohmann::json::parse(about("x", "--json"));
    CHECK(winner["critical_value"].get<double>() == near(40));
    CHECK(winner["holds"][0]["start"] == 5);
    CHECK(winner["holds"][0]["finish"] == 6);
    CHECK(nlohmann::json::parse(about("y", "--json"))["critical_value"].get<double>() == near(100));
    CHECK_CONTAINS(about("y", "--quiet"), "0 (a – b), 0 Mb/s left from 5 to 6");
}

TEST_CASE("a study of bookings has their holds, and marks a mechanism that serves none") {
    const Folder folder;
    const auto exit = program(
        {"sweep", folder.write("s.yaml", lone_link + two_rivals + "study: {details: true}\n"), "-m",
         "cspf,clock", "--vary", "B=1,2", "--bound", "--out", folder / "out"});
    REQUIRE_MESSAGE(exit.status == 0, exit.err);
    CHECK(column(read_csv(folder / "out/holds.csv"), "bidder") == Strings{"x", "x", "y"});
    CHECK_CONTAINS(read_csv(folder / "out/sweep.csv")[1].at("refused"), "bookings");
}

TEST_CASE("sampled payments of bookings estimate the exact revenue") {
    const std::string scenario =
        lone_link +
        "B: 20\nbidders: {generate: {count: 300, duration: {choice: [1, 2]}, lead: {choice: "
        "[1, 2, 3]}, value_per_volume: {lognormal: [0, 0.5]}}}";
    const double exact = Run::of_text(scenario, {"-m", "greedy1-fill"}).figure("revenue");
    const auto sampled = Run::of_text(scenario, {"-m", "greedy1-fill", "--sample-payments", "20"});
    CHECK(sampled.figure("revenue_margin") > 0);
    CHECK(std::abs(sampled.figure("revenue") - exact) < 2 * sampled.figure("revenue_margin"));
}
