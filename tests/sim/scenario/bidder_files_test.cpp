#include "support/checks.hpp"
#include "support/program.hpp"

using namespace test;

namespace {

const std::string market = R"(
topology: {links: [{from: New York, to: York, capacity: 2000}, {from: York, to: Leeds, capacity: 2000}]}
max_demand: 1500
)";
const std::string from_file = market + "bidders: {file: bids.csv}";

Run run_on(const std::string& csv) {
    return Run::of_text(from_file, {}, {{"bids.csv", csv}});
}

std::string refusal_of(const std::string& csv) {
    return refusal(from_file, {}, {{"bids.csv", csv}});
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a table means the same however it was saved") {
    const std::string expected = Run::of_text(market + R"(
bidders:
  - {id: a, terminals: [New York, Leeds], demand: 1250, value: 2.5}
  - {id: b, terminals: [Leeds, York], demand: 1000, value: 1.125, arrival: 1}
)")
                                     .all_csv();
    for (const std::string csv : {
             "id,terminals,demand,value,arrival\na,New York Leeds,1250,2.5,\nb,Leeds "
             "York,1G,1.125,1\n",
             "id,source,target,demand,value,arrival\r\na,New "
             "York,Leeds,1250,2.5\r\nb,Leeds,York,1000,1.125,1",
             "Value; ID ;Terminals;Demand;Arrival\n2,5;a;\"\"\"New York\"\" Leeds\";1,25 "
             "Gbps;\n1,125;b;Leeds York;1000;1\n",
             "Bids, by value\n\nid\tterminals\tdemand\tvalue\tarrival\tnote\n\t\t\t\na\t\"New "
             "York\" Leeds\t1250\t2.5\t0\t\"x\ny\"\n"
             "b\tLeeds York\t1e3\t1.125\t1\t\n\n",
         }) {
        CAPTURE(csv);
        CHECK(run_on(csv).all_csv() == expected);
    }
}

TEST_CASE("an operator's log gets advice on its status, and is told its time 0") {
    const std::string notes = run_on("terminals,demand,value,created,start,end,Order status\n"
                                     "York Leeds,1,1,2031-05-01 00:36,2031-05-01 08:00,"
                                     "2031-05-01 09:00,cancelled\n")
                                  .exit()
                                  .err;
    CHECK_SAYS(notes, "[ignored_columns] cancelled");
    CHECK_SAYS(notes, "[time_origin] 2031-05-01T00:00:00");
}

TEST_CASE("a column that is not read is named, with a guess") {
    CHECK_SAYS(run_on("terminals,demand,value,arrival,duraton\nYork Leeds,1,1,0,5\n").exit().err,
               R"([ignored_columns] "duraton" … "duration")");
    CHECK_SAYS(refusal_of("terminals,demand,value,duraton\nYork Leeds,1,1,5\n"),
               "[unused_time] `columns: {duration: \"duraton\"}`");
}

TEST_CASE("a bad table is refused with its line and column") {
    const std::string header = "id,terminals,demand,value\n";
    CHECK_SAYS(refusal_of(header + "a,York Leds,1,1\n"), "[unknown_name] bids.csv:2:3: … \"Leds\"");
    CHECK_SAYS(refusal_of(header + "a,York Leeds,1,1\n\na,York Leeds,1,1\n"),
               "[duplicate_id] bids.csv:4:1:");
    CHECK_SAYS(refusal_of(header + "a,York Leeds,1,000,1\n"), "[long_row] bids.csv:2:20:");
    CHECK_CONTAINS(refusal_of(header + "a,York Leeds,\"1,000\",1\n"), "ambiguous");
    CHECK_CONTAINS(refusal_of("terminals;demand;value\nYork Leeds;1.000;2\n"), "ambiguous");
    CHECK_SAYS(refusal_of(header + "a,\"York Leeds,1,1\n"), "[open_quote] bids.csv:2:3:");
    CHECK_SAYS(refusal_of("id,terminals,demand,valeu\n"), R"([missing_column] "valeu" … "value")");
    CHECK_SAYS(refusal_of("id,terminals,demand,value,Value\n"), "[duplicate_column]");
    CHECK_SAYS(refusal_of("a,York Leeds,1,1\n"), "[no_header]");
}

TEST_CASE("terminals that can be read in two ways are refused") {
    CHECK_SAYS(refusal("topology: {links: [{from: a, to: a b, capacity: 1}, {from: b c, to: c, "
                       "capacity: 1}]}\n"
                       "bidders: [{terminals: a b c, demand: 1, value: 1}]"),
               "[ambiguous_names]");
}

TEST_CASE("headers may carry units, and the names of other tools") {
    const std::string expected =
        run_on("source,target,demand,value,arrival,duration\nYork,Leeds,1200,5,1,2\n").all_csv();
    CHECK(run_on(
              "src,dst,Demand in Gbps,Value (USD),Arrival (h),Duration [H]\nYork,Leeds,1.2,5,1,2\n")
              .all_csv() == expected);
    CHECK_SAYS(refusal_of("src,dst,demand,value,arrival (min),duration (h)\nYork,Leeds,1,5,1,2\n"),
               "[mixed_units]");
    CHECK_CONTAINS(refusal_of("src,dst,demand (trucks),value\nYork,Leeds,1,5\n"), "trucks");
    CHECK_SAYS(run_on("src,dst,demand,value,\nYork,Leeds,1,500,12\n").exit().err,
               "[ignored_cells]");
}
