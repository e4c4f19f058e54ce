// The files under samples/faults/files were misread, or refused for the wrong cause.
#include "support/checks.hpp"
#include "support/program.hpp"

#include <fmt/format.h>

using namespace test;

namespace {

std::string faulty(const std::string& name) {
    return project_file("tests/samples/faults/files/" + name);
}

/// The first mechanism's winners and welfare, or the refusal. The file is the bidders' or the
/// topology.
std::string outcome_of(const std::string& scenario, const std::string& file = "",
                       const Strings& assignments = {}) {
    Strings words{"run", faulty(scenario + ".yaml"), "--json"};
    if (!file.empty())
        words.insert(words.end(),
                     {"--set", (scenario == "net" ? "topology={file: " : "bidders={file: ") +
                                   faulty(file) + '}'});
    for (const std::string& assignment : assignments)
        words.insert(words.end(), {"--set", assignment});
    const Exit exit = program(words);
    if (exit.status != 0) return exit.err;
    const auto run = nlohmann::json::parse(exit.out).at("runs").at(0);
    return fmt::format("{} for {}", run.at("winners").get<int>(), run.at("welfare").get<double>());
}

std::string as_our_yaml(const std::string& file, const Strings& options = {}) {
    Strings words{"topology", faulty(file), "--to", "yaml"};
    words.insert(words.end(), options.begin(), options.end());
    const Exit exit = program(words);
    return exit.status == 0 ? exit.out : exit.err;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("ordinary logs and tables of bidders are read") {
    CHECK(outcome_of("log", "booked.csv") == "1 for 10"); // the earlier order
    CHECK(outcome_of("log", "until.csv") == "3 for 300");
    CHECK(outcome_of("log", "planned.csv") == "2 for 10");
    CHECK(outcome_of("log", "ten-ge.csv") == "1 for 5");
    CHECK(outcome_of("log", "one-date.csv") == "1 for 5");
    CHECK(outcome_of("log", "p1-p2.csv", {"classes={P1: {value: 3}, default: {value: 1}}"}) ==
          "2 for 4");
    CHECK(outcome_of("two", "spaces.csv") == "1 for 1200.5");
    CHECK(outcome_of("two", "total.csv") == "1 for 100");
    CHECK(outcome_of("two", "units.csv") == "1 for 100");
    CHECK(outcome_of("class") ==
          "2 for 90000"); // 10 Gb/s for the row's 8 hours, and for the class's 1
    CHECK(outcome_of("stamped-series") == "12 for 348");
    CHECK(outcome_of("stamped-series", "",
                     {"bidders.replay.matrix_file=" + faulty("rate-column.csv")}) == "1 for 5");
}

TEST_CASE("what would change the answer is refused, until the line in the message settles it") {
    struct Case {
        std::string scenario;
        std::string file;
        std::string refusal;
        std::string mend;
        std::string outcome;
    };
    for (const Case& one : std::vector<Case>{
             {"log", "cancel.csv", "[unread_status] `skip: {status: [cancelled]}`",
              "bidders.skip={status: [cancelled]}", "1 for 100"},
             {"two", "typo.csv", "[unread_column] `columns: {max_delay: max_dealy}`",
              "bidders.columns={max_delay: max_dealy}", "1 for 100"},
             {"two", "protect.csv", "[unread_column] `columns: {protected: protection}`",
              "bidders.columns={protected: protection}", "1 for 100"},
             {"two", "dots-bids.tsv", "[ambiguous_number] `decimal_mark: \",\"`",
              "decimal_mark=\",\"", "2 for 2150"},
             {"net", "status.csv", "[unread_status] `skip: {status: [down]}`",
              "topology.skip={status: [down]}", "2 for 20"},
             {"net", "dots.tsv", "[ambiguous_number]", "decimal_mark=\",\"", "2 for 20"},
             {"net", "gap.csv", "[no_capacity] `default_capacity: median`",
              "default_capacity=median", "10 for 100"},
             {"net", "bps.csv", "[huge_capacity] `columns: {capacity: capacity (b/s)}`",
              "topology.columns={capacity: capacity (b/s)}", "2 for 20"},
             {"net", "bytes.csv", "[unread_column] `columns: {capacity: label}`", "", ""},
             {"net", "bare.txt", "[unnamed_column]",
              "topology.columns={from: 1, to: 2, capacity: 3}", "2 for 20"},
             {"net", "both.csv", "[both_ways] `direction: one-way`", "direction=one-way",
              "4 for 40"},
             {"net", "mixed.csv", "[wrong_encoding] mixed.csv:3:", "", ""},
             {"net", "zones.tntp", "[zones]", "", ""},
             {"log", "serial.csv", "[serial_date]", "", ""},
             {"log", "ymdh.csv", "[serial_date]", "", ""},
             {"two", "patience.csv", "[bad_value] rounds", "", ""},
             {"delay", "", "[no_delays] London", "default_delay=28", "0 for 0"},
             {"far-apart", "", "[delay_unit]",
              "topology={file: " + faulty("far-apart.graph") + ", columns: {delay: delay (ms)}}",
              "0 for 0"},
             {"nbsp", "", "[no_break_space] nbsp.yaml:1:10:", "", ""}}) {
        INFO(one.scenario, " ", one.file);
        CHECK_SAYS(outcome_of(one.scenario, one.file), one.refusal);
        if (!one.mend.empty()) CHECK(outcome_of(one.scenario, one.file, {one.mend}) == one.outcome);
    }
}

TEST_CASE("ordinary networks are read, and others are refused for their cause") {
    for (const char* file : {"unit.csv", "case.csv", "nfd.csv"})
        CHECK(outcome_of("net", file) == "10 for 100");
    for (const char* file : {"bg.csv", "down.n2p"}) CHECK(outcome_of("net", file) == "2 for 20");
    CHECK_CONTAINS(as_our_yaml("length-unit.csv"), "length: 0.3}");
    CHECK_CONTAINS(as_our_yaml("nested.json"), "capacity: 25}");
    CHECK_CONTAINS(as_our_yaml("named-nodes.json"), "{from: Ada, to: Bel, capacity: 100}");
    CHECK_CONTAINS(as_our_yaml("comment.json"), "capacity: 2000}");
    CHECK_CONTAINS(as_our_yaml("side-a-z.csv"), "{from: Bel, to: Cor, capacity: 1000}");
    CHECK_CONTAINS(as_our_yaml("counts.txt"), "nodes: [0, 1, 2, 3]\nlinks:\n  - {from: 0, to: 1,");
    CHECK_CONTAINS(as_our_yaml("polish.csv", {"--encoding", "windows-1250"}), "Łódź");
    CHECK_SAYS(as_our_yaml("polish.csv"), "[wrong_encoding]");
    CHECK_SAYS(as_our_yaml("port-links.json"), "[missing_key] `source`");
    CHECK_SAYS(as_our_yaml("status.csv"), "[unread_status]");
    CHECK_FALSE(contains(as_our_yaml("status.csv", {"--skip", "status=down"}), "10000"));
    for (const char* file : {"stamped-series.csv", "neighbours.csv"})
        CHECK_SAYS(as_our_yaml(file), "[unknown_format]");
    CHECK_SAYS(refusal("topology: bids.csv\nB: 1\nbidders: []", {},
                       {{"bids.csv", "terminals,demand,value\na b,1,1\nb c,1,2\n"}}),
               "[unknown_format]");
    CHECK_SAYS(program({"topology", faulty("gap.csv")}).out, "[no_capacity] `default_capacity`");
}

TEST_CASE("a folder of format 1 keeps the reading of a topology that now needs a key") {
    // Each had 20 Mb/s from a to b, which is room for two of the three bids.
    const std::string bid = "{terminals: [a, b], demand: 10, value: 1}";
    for (const auto& [text, key] : std::vector<std::pair<std::string, std::string>>{
             {"a b 7\nb c 7\n", "default_capacity: 20"},
             {"from,to,capacity\na,b,10\nb,a,10\n", ""},
             {"from,to,label\na,b,20 Mbps\n", ""},
             {"from,to,capacity\na,b,\nb,c,20\n", ""},
             {"from\tto\tcapacity\na\tb\t20.000\n", ""}}) {
        INFO(text);
        const std::string scenario = fmt::format(
            "topology: scenario-inputs/net.txt\nmechanisms: cspf\nbidders: [{0}, {0}, {0}]\n{1}",
            bid, key);
        const std::map<std::string, std::string> files{{"scenario-inputs/net.txt", text}};
        CHECK_CONTAINS(refusal(scenario, {}, files), "net.txt");
        CHECK(Run::of_text("format: 1\n" + scenario, {}, files).figure("welfare") == near(2));
    }
}

TEST_CASE("a log's title, `Date` and term say what its times mean") {
    const std::string scenario =
        "topology: {links: [{from: a, to: b, capacity: 9}]}\nmechanisms: cspf\n"
        "time_unit: hour\nbidders: {file: log.csv}\n";
    const auto log = [](const std::string& title, const std::string& headings,
                        const std::string& cells) -> std::map<std::string, std::string> {
        return {{"log.csv",
                 fmt::format("{}\nfrom,to,demand,value,{}\na,b,1,1,{}\n", title, headings, cells)}};
    };
    const auto first_bid = [&](const std::string& keys, const auto& files) {
        return Run::of_text(scenario + keys, {}, files).bids().at(0);
    };
    CHECK(first_bid("", log("Times in minutes", "arrival,duration", "60,90")).at("duration") ==
          "1.5");
    CHECK(first_bid("", log("", "Date,Start,End", "2031-05-04,08:00,10:30")).at("duration") ==
          "2.5");
    // Berlin is two hours ahead in May.
    CHECK(first_bid("time_zone: Europe/Berlin",
                    log("All times UTC", "Start,End", "2031-05-04 08:00,2031-05-04 10:00"))
              .at("earliest") == "10");
    CHECK_SAYS(refusal(scenario, {}, log("Lengths in minutes", "arrival,duration", "60,90")),
               "[unit_in_title]");
    CHECK_SAYS(refusal(scenario, {}, log("", "duration", "12M")), "[bad_value] 12M");
    for (const char* heading : {"Start,Hours", "Start,Term (months)"})
        CHECK_SAYS(refusal(scenario, {}, log("", heading, "2031-05-04,4")),
                   "[unread_column] {duration:");
}
