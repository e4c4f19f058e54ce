// What fits, when bids are answered, and when a run ends.

#include "support/bookings.hpp"
#include "support/by_hand.hpp"

using namespace test;

namespace {

const Strings sellers_of_bookings{"cspf", "greedy1-fill", "vcg", "calendar-price"};

/// The rows of a table up to that round.
Csv until_round(Csv rows, int last) {
    std::erase_if(rows, [&](const auto& row) { return std::stoi(row.at("round")) > last; });
    return rows;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("bookings conflict only if they overlap, whatever the rounds") {
    for (const std::string& mechanism : sellers_of_bookings) {
        for (const char* length : {"0", "1", "2.5"}) {
            const auto run = Run::of_text(
                lone_link + full_bids({"id: x, earliest: 2.5, duration: 0.75",
                                       "id: y, earliest: 3.25, duration: 0.5, value: 1e6",
                                       "id: z, earliest: 3.749999999, duration: 1, value: 50"}),
                {"-m", mechanism, "--bound", "--set", std::string{"round_length="} + length});
            CHECK(holds_of(run) == Strings{"x 2.5-3.25 0", "y 3.25-3.75 0"});
            CHECK(run.figure("hindsight_bound") == near(1e6 + 100, 1e-6));
        }
    }
}

TEST_CASE("short bookings fill a window that they share, one after another") {
    const Strings bids(4, "earliest: 8, deadline: 9, duration: 0.25");
    for (const char* mechanism : {"cspf", "greedy1-fill", "vcg"})
        CHECK(Run::of_text(lone_link + full_bids(bids), {"-m", mechanism}).figure("winners") == 4);
}

TEST_CASE("times that are no whole ticks still meet") {
    Strings bids{"id: copy, earliest: 2031-05-05 08:00, deadline: 2031-05-05 12:00, duration: 80 "
                 "min, pausable: true, arrival: 2031-05-02"};
    for (int minute = 0; minute < 240; minute += 10) {
        if (minute % 30 == 10) continue;
        bids.push_back(
            fmt::format("arrival: 2031-05-01, earliest: 2031-05-05 {:02}:{:02}, duration: 10 min",
                        8 + (minute / 60), minute % 60));
    }
    for (const char* mechanism : {"cspf", "greedy1-fill", "vcg"}) {
        const auto run = Run::of_text(lone_link + full_bids(bids), {"-m", mechanism});
        CHECK(run.figure("winners") == 17);
        CHECK(holds_of(run).size() == 24);
    }
}

TEST_CASE("listed bookings are answered at once, unless the scenario has rounds") {
    const std::string now = lone_link + full_bids({"arrival: 0.2, earliest: 0.2, deadline: 3"});
    CHECK(holds_of(Run::of_text(now)) == Strings{"b0 0.2-3 0"});
    CHECK_CONTAINS(Run::of_text(now).text("scenario.yaml"), "round_length: 0\n");
    for (const char* key : {"rounds: 3", "round_length: 1", "format: 1"})
        CHECK(column(Run::of_text(now + key).bids(), "reason") == Strings{"too late"});
}

TEST_CASE("flows that are short for the default round are refused, with both choices") {
    const std::string flows =
        lone_link + "rounds: 20\nbidders: {generate: {rate: 5, duration: {exponential: 0.1}";
    CHECK_SAYS(refusal(flows + "}}"), "[short_flows] s.yaml:5: … `round_length: 0` … positive");
    for (const char* mend : {"}}\nround_length: 0", "}}\nround_length: 1", ", lead: 2}}"})
        CHECK(Run::of_text(flows + mend).figure("winners") > 0);
}

TEST_CASE("a run without rounds lasts until its last flow could end, under every mechanism") {
    for (const char* length : {"round_length: 0\n", "round_length: 1\n"}) {
        const auto run = Run::of_text(
            lone_link + length + full_bids({"duration: 100, value: 1", "duration: 10, value: 50"}),
            {"-m", "cspf,greedy1-fill"});
        CHECK(run.figure("time_utilization", 0) == near(1));
        CHECK(run.figure("time_utilization", 1) == near(0.1));
        const auto cut = Run::of_text(lone_link + length + full_bids({"duration: 100"}) +
                                      "bound: true\nevents: [{time: 5, fail: 0}]");
        CHECK(cut.figure("net_welfare") == near(5));
        CHECK(cut.figure("hindsight_bound") == near(5, 1e-6));
        CHECK(sum(cut.rounds(), "lost_value") == near(95));
    }
    const auto patient = Run::of_text(lone_link + full_bids({"duration: 2, patience: 3"}));
    CHECK(patient.rounds().size() == 5);
    const auto years =
        Run::of_text(lone_link + full_bids({"duration: 1e8"}) + "events: [{time: 5e7, fail: 0}]");
    CHECK(years.rounds().size() == 2);
    CHECK(years.figure("net_welfare") == near(50));
}

TEST_CASE("a bidder that still waits takes no part in the auction that closes the accounts") {
    const auto run =
        Run::of_text(lone_link + "round_length: 0\nevents: [{time: 1, fail: 0, duration: 1}]\n" +
                     full_bids({"duration: 4", "duration: 4, patience: 5"}));
    CHECK(column(run.bids(), "won") == Strings{"1", "0"});
    CHECK(run.figure("blocking") == 0.5);
}

TEST_CASE("a short run is a prefix of a long one") {
    for (const auto& [keys, rounds] : std::vector<std::pair<std::string, int>>{
             {"}}", 12},
             {", lead: {uniform: [0, 4]}, slack: 1, pausable: 0.3}}", 12},
             {", lead: 2}}\nround_length: 0", 40}}) {
        const std::string scenario = fmt::format(
            "{}{}{}", link_and_detour,
            "B: 4\nforecast: {draws: 1}\nfailures: {mttf: 9, mttr: 1}\nbidders: {generate: {load: "
            "2, demand: {uniform: [5, 10]}, "
            "value_per_volume: {lognormal: [0, 0.7]}, duration: {exponential: 3}",
            keys);
        const auto bids_of = [&](int length) {
            return Run::of_text(scenario, {"-m", "cspf,greedy1-fill,calendar-price,forecast-price",
                                           "--set", fmt::format("rounds={}", length)})
                .bids();
        };
        const Csv bids = bids_of(rounds);
        CHECK(bids.size() > 100);
        CHECK(bids == until_round(bids_of(3 * rounds), rounds));
    }
}

TEST_CASE("bookings that arrive on whole periods are priced alike with and without rounds") {
    Strings bids;
    Dice dice(1);
    for (int bid = 0; bid < 200; ++bid) {
        const int lead = dice.between(0, 6);
        bids.push_back(fmt::format("arrival: {}, earliest: {}, duration: 2, value: {}", bid / 10,
                                   (bid / 10) + lead, dice.real(1, 90)));
    }
    const Folder folder;
    const std::string scenario = lone_link + "B: 8\n" + full_bids(bids);
    const std::string forecast =
        "forecast: {file: " + folder.write("past.csv", Run::of_text(scenario).text("bids.csv")) +
        "}\n";
    const auto payments = [&](const char* length) {
        return column(
            Run::of_text(scenario + forecast + length, {"-m", "calendar-price,forecast-price"})
                .bids(),
            "payment");
    };
    CHECK(payments("round_length: 0") == payments("round_length: 1"));
}

TEST_CASE("prices times loads add up to the payments") {
    for (const std::string& bids :
         {"rounds: 4\n" + full_bids({"earliest: 3, duration: 1", "value: 1e4"}),
          "round_length: 1\n" +
              full_bids({"earliest: 3.25, duration: 1", "earliest: 0.5, duration: 0.25, value: 1e4",
                         "earliest: 1.5, value: 1e5"})}) {
        const auto run = Run::of_text(lone_link + bids, {"-m", "calendar-price", "--set", "B=5"});
        const Csv links = run.links();
        double paid = 0;
        for (const auto& row : read_csv(run.path("prices.csv")))
            paid += std::stod(row.at("price")) *
                    std::stod(links.at(std::stoul(row.at("round")) - 1).at("load"));
        CHECK(paid > 0);
        CHECK(paid == near(run.figure("revenue")));
    }
}

TEST_CASE("no date that a bidder declares pays, not even the earliest of the run") {
    for (const char* arrival : {"", ", arrival: 2031-04-29 09:07"}) {
        for (const char* mechanism : {"vcg", "calendar-price"}) {
            const auto outcome = [&](const std::string& window) {
                return Run::of_text(
                    lone_link +
                        full_bids(
                            {fmt::format(
                                 "id: r, earliest: 2031-05-01 08:30, duration: 30 min, value: 40{}",
                                 arrival),
                             fmt::format(
                                 "id: s, earliest: 2031-05-01 08:15, duration: 10 min, value: 10{}",
                                 arrival),
                             fmt::format("id: liar, value: 1e4, {}{}", window, arrival)}),
                    {"-m", mechanism});
            };
            const auto utility = [](const Run& run) {
                const auto bid = run.bids().back();
                const bool serves = bid.at("won") == "1" &&
                                    bid.at("start_date") <= "2031-05-01T08:00:00" &&
                                    bid.at("finish_date") >= "2031-05-01T08:15:00";
                return (serves ? 1e4 : 0) - std::stod(bid.at("payment"));
            };
            const auto honest = outcome("earliest: 2031-05-01 08:00, duration: 15 min");
            REQUIRE(utility(honest) > 0);
            // Without arrivals a window on an earlier day moves time 0, and with it a tariff's
            // cells.
            const bool is_claimed = *arrival != '\0' || std::string{mechanism} == "vcg";
            CHECK(contains(honest.text("summary.json"), "value, window") == is_claimed);
            if (!is_claimed) continue;
            for (const char* lie :
                 {"earliest: 2031-05-01 07:30, duration: 45 min",
                  "earliest: 2031-04-30 23:20, deadline: 2031-05-01 08:15",
                  "earliest: 2031-05-01 08:00, duration: 20 min",
                  "earliest: 2031-05-01 08:00, deadline: 2031-05-01 10:00, duration: 15 min"})
                CHECK(utility(outcome(lie)) <= utility(honest) + 1e-9);
        }
    }
}

TEST_CASE("a group pays no less for the same tree and time if it says that it may pause") {
    int same_plans = 0;
    for (int seed = 1; seed <= 30; ++seed) {
        Dice dice(seed);
        std::string text =
            "topology: {links: [{from: H, to: A, capacity: 20}, {from: H, to: B, capacity: 20}, "
            "{from: H, to: C, capacity: 20}, "
            "{from: H, to: D, capacity: 20}]}\nmax_demand: 10\nsteiner: mehlhorn\nbidders:\n";
        for (const char* pair : {"D, A", "C, B", "B, A"})
            text += fmt::format(
                "  - {{terminals: [{}], demand: 5, value: 1000, earliest: {}, duration: 1}}\n",
                pair, dice.between(2, 5) / 2.0);
        const auto bid_with = [&](const std::string& keys) {
            BookingLog log;
            simulate(scenario_of_text(
                         fmt::format("{}{}{}}}", text,
                                     "  - {id: g, terminals: [A, B, C, D], demand: 5, value: 1e9, "
                                     "earliest: 1, deadline: 3.5, duration: 2",
                                     keys)),
                     mechanism_named("calendar-price"), log);
            return log.bids.at("g");
        };
        const BidRecord honest = bid_with("");
        const BidRecord lie = bid_with(", pausable: true");
        if (lie.stretches.size() != 1) continue;
        ++same_plans;
        CHECK(lie.payment.value() >= honest.payment.value() * (1 - 1e-9));
    }
    CHECK(same_plans > 5);
}

TEST_CASE("vcg claims windows only where it tried every plan that could be best") {
    const auto claim = [](const Strings& bids) {
        return Run::of_text(lone_link + full_bids(bids), {"-m", "vcg"}).text("summary.json");
    };
    CHECK_CONTAINS(claim({"deadline: 1, duration: 0.37", "deadline: 1, duration: 0.41",
                          "deadline: 1, duration: 0.29"}),
                   "duration, value, window");
    CHECK_CONTAINS(
        claim({"deadline: 1, duration: 0.7, pausable: true", "deadline: 1, duration: 0.4"}),
        "windows and durations");
}
