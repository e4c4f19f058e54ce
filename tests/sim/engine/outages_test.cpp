// What outages do to bookings, in cases that can be followed by hand.

#include "support/by_hand.hpp"

using namespace test;

namespace {

Strings outcomes_of(const Run& run) {
    Strings outcomes;
    for (const auto& row : run.disruptions())
        outcomes.push_back(
            fmt::format("{} {} {}", row.at("time"), row.at("outcome"), row.at("lost_value")));
    return outcomes;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a booking whose link is down at its start moves then, or waits") {
    const std::string bids = full_bids({"id: x, earliest: 4, duration: 2"});
    const auto moved = Run::of_text(link_and_detour + bids + "events: [{time: 1, fail: ab}]");
    CHECK(holds_of(moved) == Strings{"x 4-6 ac cb"});
    CHECK(outcomes_of(moved) == Strings{"4 rerouted 0"});
    const auto spared = Run::of_text(link_and_detour + bids +
                                     "events: [{time: 1, fail: ab}, {time: 4, repair: ab}]");
    CHECK(holds_of(spared) == Strings{"x 4-6 ab"});
    const auto cut_off =
        Run::of_text(link_and_detour + bids + "events: [{time: 1, fail: [ab, ac]}]");
    CHECK(holds_of(cut_off).empty());
    CHECK(outcomes_of(cut_off) == Strings{"4 paused 0", "6 dropped 100"});
}

TEST_CASE("a link whose repair time is unknown is not sold, and one whose outage has an end is") {
    const std::string bids = full_bids({"id: x, arrival: 1, earliest: 4, duration: 2"});
    for (const char* mechanism : {"cspf", "greedy1-fill", "vcg", "calendar-price"}) {
        const auto with = [&](const std::string& events) {
            return holds_of(Run::of_text(
                fmt::format("{}{}events: {}", link_and_detour, bids, events), {"-m", mechanism}));
        };
        CHECK(with("[{time: 0, fail: [ab, ac]}, {time: 2, repair: [ab, ac]}]").empty());
        CHECK(with("[{time: 0, fail: [ab, ac], duration: 4}, {time: 0, fail: cb}]") ==
              Strings{"x 4-6 ab"});
        CHECK(with("[{time: 5.9, fail: ab, duration: 1, announced: 1}]") == Strings{"x 4-6 ac cb"});
    }
}

TEST_CASE("a circuit resumes after an outage, and loses only what was not delivered") {
    const std::string bids = lone_link + full_bids({"id: x, earliest: 2, duration: 8",
                                                    "id: y, arrival: 4, earliest: 6, duration: 1"});
    const auto surprise =
        Run::of_text(bids + "events: [{time: 3, fail: 0}, {time: 3.5, repair: 0}]");
    CHECK(holds_of(surprise) == Strings{"x 2-3 0", "x 3.5-10 0"});
    CHECK(outcomes_of(surprise) == Strings{"3 paused 0", "3.5 resumed 6.25"});
    CHECK(sum(surprise.rounds(), "lost_value") == 6.25);
    const auto planned =
        Run::of_text(bids + "events: [{time: 3, fail: 0, duration: 0.5, announced: 1}]");
    CHECK(holds_of(planned) == holds_of(surprise));
    CHECK(outcomes_of(planned) == Strings{"1 paused 6.25"});
    CHECK(planned.figure("net_welfare") == 93.75);
}

TEST_CASE("a transfer makes up for an outage within its window, as far as there is room") {
    for (const char* events : {"events: [{time: 1, fail: 0}, {time: 3, repair: 0}]",
                               "events: [{time: 1, fail: 0, duration: 2}]"}) {
        const auto until = [&](const std::string& deadline) {
            return Run::of_text(fmt::format(
                "{}{}{}", lone_link,
                full_bids({"id: wall, earliest: 3, duration: 1",
                           "id: x, duration: 2, pausable: true, deadline: " + deadline}),
                events));
        };
        CHECK(holds_of(until("9")) == Strings{"wall 3-4 0", "x 0-1 0", "x 4-5 0"});
        CHECK(until("9").figure("net_welfare") == 200);
        CHECK(until("4.5").figure("net_welfare") == 175);
    }
}

TEST_CASE("a booking takes a detour while that has room, and none that is booked") {
    const std::string bids =
        full_bids({"id: x, duration: 8", "id: y, terminals: [a, c], earliest: 5, duration: 1"});
    const auto with = [&](const std::string& events) {
        return Run::of_text(link_and_detour + bids + "events: " + events);
    };
    CHECK(holds_of(with("[{time: 1.5, fail: ab}]")) ==
          Strings{"x 0-1.5 ab", "x 1.5-5 ac cb", "x 6-8 ac cb", "y 5-6 ac"});
    CHECK(with("[{time: 1.5, fail: ab}]").figure("net_welfare") == 187.5);
    CHECK(holds_of(with("[{time: 2, fail: ab, duration: 1, announced: 1}]")) ==
          Strings{"x 0-2 ab", "x 2-3 ac cb", "x 3-8 ab", "y 5-6 ac"});
}

TEST_CASE("a booking that is paused when the run ends loses the rest, and a permanent one all") {
    const std::string cut = lone_link + "rounds: 5\nevents: [{time: 2, fail: 0}]\n";
    CHECK(Run::of_text(cut + full_bids({"earliest: 1, duration: 10"})).figure("net_welfare") ==
          near(10));
    CHECK(Run::of_text(cut + full_bids({"earliest: 1"})).figure("net_welfare") == 0);
    CHECK(Run::of_text(lone_link + "rounds: 5\nevents: [{time: 2, fail: 0, duration: 1}]\n" +
                       full_bids({"earliest: 1"}))
              .figure("net_welfare") == 100);
}

TEST_CASE("a link that is down at the last auction delivers nothing after it") {
    const std::string later = "rounds: 3\n" + full_bids({"id: x, earliest: 5, duration: 4"});
    CHECK(Run::of_text(lone_link + later + "events: [{time: 1, fail: 0}]").figure("net_welfare") ==
          0);
    CHECK(holds_of(Run::of_text(link_and_detour + later + "events: [{time: 1, fail: ab}]")) ==
          Strings{"x 5-9 ac cb"});
    const std::string both = "events: [{time: 0.5, fail: 0, duration: 5}, {time: 1, fail: 0}]\n";
    CHECK(Run::of_text(lone_link + both + full_bids({"earliest: 0", "earliest: 1, duration: 1"}))
              .figure("net_welfare") == 0);
}

TEST_CASE("outages may overlap, and each repair ends one") {
    const std::string bid = lone_link + "rounds: 12\n" + full_bids({"arrival: 5, duration: 1"});
    for (const char* events :
         {"events: [{time: 2, fail: 0}, {time: 4, repair: 0}, {time: 3, fail: 0}, {time: 8, "
          "repair: 0}]",
          "events: [{time: 2, fail: 0, duration: 2}, {time: 3, fail: 0, duration: 5}]"})
        CHECK(column(Run::of_text(bid + events).links(), "up") ==
              Strings{"1", "1", "0", "0", "0", "0", "0", "0", "1", "1", "1", "1"});
    CHECK_SAYS(refusal(bid + "events: [{time: 2, repair: 0}, {time: 3, fail: 0}]"),
               "[stray_repair] 2");
    CHECK_SAYS(refusal(bid + "events: [{time: 2, fail: 0, duration: 9}, {time: 3, repair: 0}]"),
               "[stray_repair] 3");
    CHECK_SAYS(refusal(bid + "events: [{time: 2, fail: 0, announced: 1}]"),
               "[bad_event] `duration`");
    CHECK_SAYS(refusal(bid + "events: [{time: 2, fail: 0, duration: 1, announced: 3}]"),
               "[bad_value] announced");
    CHECK(Run::of_text("format: 1\n" + bid + "events: [{time: 2, repair: 0}]")
              .figure("net_welfare") == 100);
}

TEST_CASE("an announced outage keeps plain flows off its link too") {
    const auto run = Run::of_text(link_and_detour + full_bids({"id: x, duration: 6"}) +
                                  "events: [{time: 3, fail: ab, duration: 1, announced: 0}]");
    CHECK(holds_of(run) == Strings{"x 0-6 ac cb"});
}
