// Dates, durations and volumes, and tables of requests as operators keep them.
#include "sim/formats/text/dates.hpp"
#include "sim/formats/text/scalars.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <fmt/format.h>

using namespace test;

namespace {

const std::string log_scenario = "topology: {links: [{from: a, to: b, capacity: 100G}]}\n"
                                 "max_demand: 100G\nmechanisms: [cspf]\n";

/// A log with these further columns, and a bid from a to b in each row.
std::map<std::string, std::string> log_with(const std::string& headings, const Strings& rows) {
    std::string text = "source,target,demand,value," + headings + '\n';
    for (const auto& row : rows) text += "a,b,80G,5," + row + '\n';
    return {{"log.csv", text}};
}

std::string with_the_log(const std::string& keys, const std::string& beside_the_file = "") {
    return log_scenario + keys + "\nbidders: {file: log.csv" + beside_the_file + "}\n";
}

/// Also checks that the stored scenario repeats the result.
Csv bids_in_log(const std::string& headings, const Strings& rows, const std::string& keys = "",
                const std::string& beside_the_file = "") {
    const auto run =
        Run::of_text(with_the_log(keys, beside_the_file), {}, log_with(headings, rows));
    CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());
    return run.bids();
}

std::string log_refusal(const std::string& headings, const Strings& rows,
                        const std::string& keys = "", const std::string& beside_the_file = "") {
    return refusal(with_the_log(keys, beside_the_file), {}, log_with(headings, rows));
}

std::string in_utc(const std::string& text, DateOrder order = DateOrder::day_first) {
    const auto date = parse_date(text, order);
    return date ? date_text(instant_of(date->wall_clock, date->zone.value_or(Zone{})).value(), {})
                : "no date";
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("dates are read as ISO 8601 and as spreadsheets write them") {
    for (const char* text : {"2031-05-04T14:30:00",
                             "2031-05-04 14:30",
                             "2031-05-04T14:30:00.000000000Z",
                             "20310504T143000Z",
                             "2031-05-04T16:30:00+02:00",
                             "2031-05-04 09:00:00 -0530",
                             "2031-05-04T16:30+02",
                             "2031-05-04 14:30:00 UTC",
                             "2031-05-04 16:30 CEST",
                             "2031-05-04 16:30 UTC+2",
                             "2031-05-04 10:30 America/New_York",
                             "2031-05-04T16:30+02:00[Europe/Berlin]",
                             "2031/05/04 14:30",
                             "04.05.2031 14:30",
                             "4.5.31 14:30:00",
                             "4/5/2031 2:30 PM",
                             "4/5/31 2:30:00 pm",
                             "04/05/2031, 14:30",
                             "4-May-31 14:30",
                             "4 May 2031 14:30",
                             "May 4, 2031 2:30 PM",
                             "Sun, 04 May 2031 14:30:00 GMT"})
        CHECK_MESSAGE(in_utc(text) == "2031-05-04T14:30:00Z", std::string{text});
    CHECK(in_utc("4/5/2031", DateOrder::month_first) == "2031-04-05T00:00:00Z");
    CHECK(in_utc("4/5/2031 12:15 AM") == "2031-05-04T00:15:00Z");
    CHECK(in_utc("2031-05-04 24:00") == "2031-05-05T00:00:00Z");
    CHECK(in_utc("2031-05-04 08:00:01.25") == "2031-05-04T08:00:01.25Z");
    for (const char* text :
         {"2031-02-29", "2031-13-01", "2031-05-04 25:00", "2031-05-04 08:61", "2031-05-04 13:00 PM",
          "2031-05-04 08:00 IST", "2031-05-04 8", "31-05-04", "2031-05-04 08:00 Mars/Olympus",
          "2031-05-04 08:00+25:00", "20310504", "1.5", "2031-05-04 08:00:", "2031-05-04 08:00:x",
          "2031-05-04 08:00-:00", "2031-05-04 08:00-1x30"})
        CHECK_MESSAGE(in_utc(text) == "no date", std::string{text});
}

TEST_CASE("durations and volumes are read with their units") {
    for (const char* text : {"01:30:00", "90 min", "1.5h", "1h30m", "1 hour 30 minutes", "5400 s",
                             "PT1H30M", "0 days 01:30:00", "0-01:30:00", "0 day, 1:30:00"})
        CHECK_MESSAGE(parse_seconds(text) == Extended{5400}, std::string{text});
    CHECK(parse_seconds("36:00:00") == parse_seconds("P1DT12H"));
    for (const char* text : {"90", "01:30", "1:75:00", "P1M", "2 months", "-3 h", "1h30", ""})
        CHECK_MESSAGE(!parse_seconds(text), std::string{text});
    CHECK(parse_bytes("90 TB") == Extended{90'000'000'000'000});
    CHECK(parse_bytes("2GiB") == Extended{std::int64_t{1} << 31U});
    CHECK(parse_bytes("8 Gbit") == parse_bytes("1 gb"));
    CHECK_FALSE(parse_bytes("8 Gb"));
}

TEST_CASE("a log's usual headings are read, and give way to our own") {
    const auto trace = bids_in_log("arrival_time,Holding Time", {"0,2", "3,2", "6,2"});
    CHECK(column(trace, "won") == Strings{"1", "1", "1"});
    CHECK(column(bids_in_log("timestamp,arrival", {"7,3"}), "arrival") == Strings{"3"});
    CHECK_SAYS(log_refusal("submitted,created", {"1,2"}), "[ambiguous_column] `arrival`");
    CHECK(column(bids_in_log("submitted,created", {"1,2"}, "", ", columns: {arrival: Created}"),
                 "arrival") == Strings{"2"});
    CHECK_SAYS(log_refusal("Booked on", {"1"}, "", ", columns: {arrival: Boked on}"),
               "[unknown_column] \"Booked on\"");
}

TEST_CASE("a column that looks like a time is not passed over while the bids lack one") {
    for (const auto& [heading, cell] : {std::pair{"Booked on", "2031-05-04"},
                                        {"setup_time", "3"},
                                        {"t", "08:00:00"},
                                        {"arival", "2"}}) {
        CHECK_SAYS(log_refusal(heading, {cell}),
                   "[unread_column] log.csv:1:28: \"" + std::string{heading});
        CHECK(bids_in_log(heading, {cell}, "", fmt::format(", ignore: [{}]", heading)).size() == 1);
        CHECK(
            bids_in_log(heading + std::string{",arrival,start,end"}, {cell + std::string{",1,2,3"}})
                .size() == 1);
    }
    CHECK(bids_in_log("End user,priority", {"lab,3"}).size() == 1);
}

TEST_CASE(
    "time counts from the midnight before the first arrival, and results show the dates again") {
    const auto bids = bids_in_log(
        "arrival,duration", {"2031-05-04T10:00:00+02:00,00:45:00", "2031-05-04T06:00:00Z,90 min"});
    CHECK(column(bids, "arrival") == Strings{"8", "10"});
    CHECK(column(bids, "duration") == Strings{"1.5", "0.75"});
    CHECK(column(bids, "arrival_date") ==
          Strings{"2031-05-04T08:00:00+02:00", "2031-05-04T10:00:00+02:00"});
    const auto run = Run::of_text(
        with_the_log("time_origin: 2031-05-04\nround_length: 30 min\nevents: [{time: 2031-05-04 "
                     "01:15, fail: 0}]"),
        {},
        log_with("submitted,start,end", {"2031-05-04 00:10,2031-05-04 01:00,2031-05-04 02:00"}));
    CHECK(run.rounds()[1].at("date") == "2031-05-04T00:30:00");
    CHECK(column(run.disruptions(), "date") ==
          Strings{"2031-05-04T01:15:00", "2031-05-04T02:00:00"});
    CHECK(run.figure("net_welfare") == 1.25);
    CHECK_CONTAINS(run.text("report.html"), "2031-05-04 00:00");
}

TEST_CASE("times since 1970 count in seconds beside bare lengths") {
    const auto bids = bids_in_log("arrival,duration", {"1800000000,3600", "1800003600,3600"},
                                  "round_length: 3600");
    CHECK(column(bids, "round") == Strings{"9", "10"});
    CHECK(bids[0].at("arrival_date") == "2027-01-15T08:00:00Z");
    CHECK(column(bids_in_log("arrival,duration_s", {"1800000000000,60", "1800003600000,1800"},
                             "time_unit: hour"),
                 "arrival") == Strings{"8", "9"});
    CHECK_SAYS(log_refusal("arrival,duration", {"1800000000,3600"}, "time_unit: hour"),
               "[ambiguous_unit] time_unit");
    // Stored scenarios list their bidders, so large numbers in a list must stay plain times.
    CHECK(column(Run::of_text(log_scenario +
                              "round_length: 1e9\nbidders: [{terminals: [a, b], demand: 1, "
                              "value: 1, arrival: 1800000000}]")
                     .bids(),
                 "round") == Strings{"3"});
}

TEST_CASE("where day and month cannot be told apart, both readings are named") {
    CHECK_SAYS(log_refusal("arrival", {"04/05/2031", "05/05/2031"}),
               "[ambiguous_date] log.csv:2:11: \"04/05/2031\" … 2031-05-04 … 2031-04-05");
    const auto gap = [](const std::string& heading, const Strings& rows,
                        const std::string& keys = "") {
        return bids_in_log(heading, rows, "time_unit: day\n" + keys).back().at("arrival");
    };
    CHECK(gap("arrival", {"04/05/2031", "05/05/2031"}, "date_order: day-first") == "1");
    CHECK(gap("arrival", {"04/05/2031", "05/05/2031"}, "date_order: month-first") == "30");
    CHECK(gap("arrival (mm/dd/yyyy)", {"04/05/2031", "05/05/2031"}) == "30");
    CHECK(gap("arrival", {"04/05/2031", "14/05/2031"}) == "10");
    CHECK(gap("arrival", {"04/05/2031", "04/14/2031"}) == "9");
    CHECK_SAYS(log_refusal("arrival", {"14/05/2031", "05/14/2031"}), "[mixed_date_order]");
    CHECK_SAYS(log_refusal("arrival", {"14/05/2031"}, "date_order: month-first"),
               "[wrong_date_order] date_order");
}

TEST_CASE("a zone's clock change is followed, and dates with and without zones do not mix") {
    const Strings over_the_change{"2031-03-30 00:00", "2031-03-30 06:00"};
    CHECK(bids_in_log("arrival", over_the_change).back().at("arrival") == "6");
    const auto local = bids_in_log("arrival", over_the_change, "time_zone: Europe/Berlin");
    CHECK(local.back().at("arrival") == "5");
    CHECK(local.back().at("arrival_date") == "2031-03-30T06:00:00+02:00");
    CHECK_SAYS(log_refusal("arrival", {"2031-03-30 00:00", "2031-03-30 02:30"},
                           "time_zone: Europe/Berlin"),
               "[clock_change]");
    CHECK_SAYS(log_refusal("arrival", {"2031-05-04 08:00", "2031-05-04 09:00Z"}),
               "[mixed_zones] time_zone");
    CHECK_SAYS(log_refusal("arrival,start", {"3,2031-05-04 09:00"}), "[bare_number]");
}

TEST_CASE("units of time come from cells or headings, and never from a guess") {
    const auto duration = [](const std::string& heading, const std::string& cell) {
        return bids_in_log("arrival," + heading, {"2031-05-04," + cell})[0].at("duration");
    };
    CHECK(duration("Duration (min)", "90") == "1.5");
    CHECK(duration("holding_time_s", "5400") == "1.5");
    CHECK(duration("Duration (hh:mm)", "01:30") == "1.5");
    CHECK(duration("Duration (mm:ss)", "01:30") == "0.025");
    CHECK_SAYS(log_refusal("arrival,duration", {"2031-05-04,01:30"}), "[ambiguous_clock]");
    CHECK_SAYS(log_refusal("arrival,duration", {"2031-05-04," + std::string(70, '2') + ":30:00"}),
               "[bad_value] duration");
    CHECK_SAYS(log_refusal("arrival,duration (months)", {"2031-05-04,2"}), "[bad_value] months");
    CHECK_SAYS(log_refusal("arrival,duration", {"47972.375,90 min"}), "[serial_date]");
    CHECK(bids_in_log("arrival", {"47972"}, "", ", columns: {arrival: arrival (s)}")[0].at(
              "arrival") == "47972");
    CHECK_SAYS(log_refusal("arrival,duration", {"3,90 min"}), "[no_time_unit] time_unit");
    CHECK_SAYS(log_refusal("arrival", {"2031-05-04"}, "round_length: 20 min"),
               "[bad_value] round_length … time_unit");
    CHECK(bids_in_log("arrival (min),duration (h)", {"30,2"}, "time_unit: minute")[0].at(
              "duration") == "120");
}

TEST_CASE("a volume is the time that it takes at the full demand, and may pause") {
    for (const auto& [heading, cell] : {std::pair{"volume", "144 TB"},
                                        {"Size (TB)", "144"},
                                        {"size_gb", "144000"},
                                        {"Bytes", "144000000000000"}}) {
        const auto bid = bids_in_log(heading + std::string{",deadline"}, {cell + std::string{",9"}},
                                     "time_unit: hour")[0];
        CHECK(bid.at("duration") == "4");
        CHECK(bid.at("pausable") == "1");
    }
    CHECK(bids_in_log("volume,pausable", {"144 TB,no"}, "time_unit: hour")[0].at("pausable") ==
          "0");
    CHECK_SAYS(log_refusal("volume", {"144 TB"}), "[no_time_unit] time_unit");
    CHECK_SAYS(log_refusal("size", {"144"}, "time_unit: hour"), "[bad_value] size … Mb/s");
    CHECK_SAYS(log_refusal("volume,duration", {"1 TB,3"}, "time_unit: hour"), "[key_conflict]");
    CHECK(bids_in_log("size,duration", {"7,3"})[0].at("duration") == "3");
}

TEST_CASE("start and end are a window where there is none, and otherwise a duration") {
    const auto bids =
        bids_in_log("start,end,deadline,duration", {"2,5,,", "10,13,20,", "30,40,,4"});
    CHECK(column(bids, "earliest") == Strings{"2", "10", "30"});
    CHECK(column(bids, "deadline") == Strings{"5", "20", "40"});
    CHECK(column(bids, "duration") == Strings{"3", "3", "4"});
    // Thirds of an hour round to ticks, and still fill their window.
    CHECK(bids_in_log("start,end,duration", {"2031-05-04 08:40,2031-05-04 09:20,40 min"},
                      "time_origin: 2031-05-04")[0]
              .at("won") == "1");
}

TEST_CASE("classes fill in what a log leaves out") {
    const std::string classes =
        "classes: {gold: {value_per_volume: 3, duration: 2}, default: {value: 7, demand: 1G}}";
    const std::map<std::string, std::string> log{
        {"log.csv", "source,target,demand,class,duration,value\na,b,10,gold,,\na,b,10,gold,5,\na,b,"
                    "10,gold,5,1\na,b,,tin,,\n"}};
    const auto bids = Run::of_text(with_the_log(classes), {}, log).bids();
    CHECK(column(bids, "value") == Strings{"60", "150", "1", "7"});
    CHECK(bids[3].at("demand") == "1000");
    CHECK_SAYS(refusal(with_the_log("classes: {gild: {value: 1}}"), {}, log),
               "[unknown_class] \"gild\"");
    CHECK_SAYS(refusal(with_the_log("classes: {gold: {value_per_volume: 1}}"), {}, log),
               "[endless_volume]");
    CHECK_SAYS(refusal(with_the_log(""), {}, {{"log.csv", "source,target,demand\na,b,1\n"}}),
               "[missing_column] `classes`");
}

TEST_CASE("a day and its time may have a column each, but a time of day alone is no date") {
    const auto bid = bids_in_log("Start Date,Start Time,End Date,End Time",
                                 {"14/05/2031,08:00,15/05/2031,12:00"})[0];
    CHECK(bid.at("duration") == "28");
    CHECK(bid.at("start_date") == "2031-05-14T08:00:00");
    for (const std::string end : {"12:00", "12:00:00", "48 h"})
        CHECK_SAYS(log_refusal("start,end", {"2031-05-14 08:00," + end}), "[undated_time]");
}

TEST_CASE("what a database leaves in a log is read, or named") {
    CHECK(bids_in_log("start_ts,Finish", {"2,NULL", "1,2"})[0].at("duration") == "inf");
    CHECK(bids_in_log("start,end,Duration (h)", {"2031-05-14 08:00,2031-05-14 08:40,0.67"})[0].at(
              "won") == "1");
    CHECK(bids_in_log("Request ID,Circuit ID,Unit", {"r,c,Physics"})[0].at("bidder") == "b0");
    CHECK(bids_in_log("arrival,duration,Duration Unit", {"1,30,min"}, "time_unit: hour")[0].at(
              "duration") == "0.5");
    CHECK(bids_in_log("arrival,Time zone",
                      {"2031-05-14 08:00,UTC", "2031-05-14 11:00,Europe/Berlin"})[1]
              .at("arrival") == "9");
    CHECK_SAYS(log_refusal("arrival", {"5", "1800000000"}), "[mixed_epochs]");
    CHECK_SAYS(log_refusal("arrival,duration", {"2031-05-14,3.12:00:00"}), "[bad_value] duration");
    CHECK_SAYS(log_refusal("start,Gone", {"2031-05-14,2031-05-15"}), "[unread_column] Gone");
    CHECK_SAYS(log_refusal("class", {"glod"}, "classes: {gold: {value: 1}, default: {value: 2}}"),
               "[unknown_class]");
}

TEST_CASE("each log of a study counts from its own first date, also when the study is repeated") {
    const Folder folder;
    const auto log_of = [&](const std::string& day) {
        return folder.write(day + ".csv",
                            log_with("submitted,duration", {day + ",1"}).at("log.csv"));
    };
    const auto sweep = program({"sweep", folder.write("s.yaml", with_the_log("")), "--vary",
                                "bidders.file=" + log_of("2031-06-01") + ',' + log_of("2031-05-01"),
                                "--out", folder / "a"});
    REQUIRE_MESSAGE(sweep.status == 0, sweep.err);
    REQUIRE(program({"sweep", folder / "a/scenario.yaml", "--out", folder / "b"}).status == 0);
    CHECK(column(read_csv(folder / "b/rounds.csv"), "date") ==
          Strings{"2031-06-01T00:00:00", "2031-05-01T00:00:00"});
}
