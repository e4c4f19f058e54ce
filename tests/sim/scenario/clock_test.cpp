// Time 0, time zones, and forecasts that cross a clock change.

#include "sim/formats/text/dates.hpp"
#include "support/by_hand.hpp"
#include "support/scenarios.hpp"

using namespace test;

namespace {

std::string offset_at(const std::string& date, const std::string& zone) {
    const Zone place = parse_zone(zone).value();
    const Instant wall_clock = parse_date(date, DateOrder::day_first).value().wall_clock;
    const std::optional<Instant> instant = instant_of(wall_clock, place);
    return instant ? date_text(*instant, place).substr(19) : "none";
}

/// One bid for 15:00 on each of ten days, from Monday 24 March, across the clock change of the
/// 30th.
std::string log_of_march(bool with_offsets) {
    std::string log = "source,target,demand,value,submitted,start,end\n";
    for (int day = 24; day < 34; ++day) {
        const std::string date =
            day <= 31 ? fmt::format("2031-03-{}", day) : fmt::format("2031-04-0{}", day - 31);
        const char* const offset = day < 30 ? "+01:00" : "+02:00";
        log += fmt::format("a,b,10,1,{0} 09:00{1},{0} 15:00{1},{0} 16:00{1}\n", date,
                           with_offsets ? offset : "");
    }
    return log;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("time 0 is the local midnight before the first bid, with dates and with Unix times") {
    const std::string header = "source,target,demand,value,submitted,start,end\na,b,10,1,";
    for (const char* times :
         {"2031-05-01 09:07,2031-05-02 08:00,2031-05-02 09:30", "1935385620,1935468000,1935473400"})
        CHECK(
            holds_of(Run::of_text(lone_link + "time_zone: Europe/Berlin\nbidders: {file: log.csv}",
                                  {}, {{"log.csv", header + times}})) == Strings{"b0 32-33.5 0"});
}

TEST_CASE("CET has summer time, and in a date it tells the hour that comes twice from CEST") {
    CHECK(offset_at("2031-01-15 12:00", "CET") == "+01:00");
    CHECK(offset_at("2031-07-15 12:00", "CET") == "+02:00");
    CHECK(offset_at("2031-07-15 12:00", "EET") == "+03:00");
    CHECK(holds_of(Run::of_text(
              lone_link +
              full_bids({"earliest: 2031-10-26 02:30 CEST, deadline: 2031-10-26 02:30 CET"}))) ==
          Strings{"b0 2.5-3.5 0"});
}

TEST_CASE("a named zone keeps its rule past 2037") {
    // The last Sundays of March and October 2040 are the 25th and the 28th, and March's second the
    // 11th.
    CHECK(offset_at("2040-03-25 01:59", "Europe/Berlin") == "+01:00");
    CHECK(offset_at("2040-03-25 02:30", "Europe/Berlin") == "none");
    CHECK(offset_at("2040-03-25 03:00", "Europe/Berlin") == "+02:00");
    CHECK(offset_at("2040-10-27 12:00", "Europe/Berlin") == "+02:00");
    CHECK(offset_at("2040-10-28 12:00", "Europe/Berlin") == "+01:00");
    CHECK(offset_at("2040-03-10 12:00", "America/New_York") == "-05:00");
    CHECK(offset_at("2040-03-11 12:00", "America/New_York") == "-04:00");
    CHECK(offset_at("2104-02-29 12:00", "Australia/Sydney") == "+11:00");
    CHECK(offset_at("2104-07-01 12:00", "Australia/Sydney") == "+10:00");
    CHECK(offset_at("2040-07-01 12:00", "Asia/Tokyo") == "+09:00");
}

TEST_CASE("a forecast keeps its local hours across a clock change") {
    const Folder folder;
    const auto scenario_with = [&](bool with_offsets) {
        return lone_link +
               full_bids({"arrival: 2031-05-05 09:00+02:00, earliest: 2031-05-05 15:00+02:00, "
                          "duration: 1"}) +
               "forecast: {file: " + folder.write("past.csv", log_of_march(with_offsets)) + "}\n";
    };
    for (const bool with_offsets : {false, true}) {
        std::string text = scenario_with(with_offsets) + "time_zone: Europe/Berlin";
        text.replace(text.find("cspf"), 4, "forecast-price");
        const Scenario scenario = scenario_of_text(text);
        const ListedBidders& log = scenario.network()->forecast->logs.at(0);
        REQUIRE(log.size() == 10);
        for (std::size_t day = 0; day < log.size(); ++day)
            CHECK(log[day].earliest.value().units() == near((24.0 * day) + 15));
    }
    CHECK_SAYS(refusal(scenario_with(true), {"-m", "forecast-price"}), "[mixed_offsets] time_zone");
}
