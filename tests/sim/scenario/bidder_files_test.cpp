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

TEST_CASE("rows are skipped by their status, in any letter case, and a near miss is refused") {
    const std::string log = "id,terminals,demand,value,Order status\na,York "
                            "Leeds,1,1,Cancelled\nb,york LEEDS,1,2,ok\nc,York Leeds,1,4,";
    const auto with = [&](const std::string& keys) {
        return market + "bidders: {file: bids.csv, " + keys + "}";
    };
    const auto bidders = [&](const std::string& keys) {
        return column(Run::of_text(with(keys), {"-m", "cspf"}, {{"bids.csv", log}}).bids(),
                      "bidder");
    };
    CHECK_SAYS(refusal_of(log),
               "[unread_status] `skip: {Order status: [cancelled]}` … `ignore: [Order status]`");
    CHECK(bidders("skip: {status: cancelled}") == Strings{"b", "c"});
    CHECK(bidders("skip: {Order status: [cancelled, OK], id: x}") == Strings{"c"});
    CHECK(bidders("ignore: Order status") == Strings{"a", "b", "c"});
    CHECK_SAYS(refusal(with("skip: {status: canceled}"), {}, {{"bids.csv", log}}),
               "[unread_status] \"cancelled\"");
    CHECK_SAYS(refusal(with("skip: {stage: x}"), {}, {{"bids.csv", log}}),
               "[unknown_column] \"stage\"");
}

TEST_CASE("a near miss of a key is refused with its mend, and other columns are skipped") {
    CHECK_SAYS(refusal_of("terminals,demand,value,arrival,duraton\nYork Leeds,1,1,0,5\n"),
               "[unread_column] `columns: {duration: duraton}`");
    CHECK_SAYS(run_on("terminals,demand,value,Site,Location,State,Unit,Last edited by\nYork "
                      "Leeds,1,1,x,y,NY,Physics,me\nYork Leeds,1,1,x,y,CA,Arts,me\n")
                   .exit()
                   .err,
               R"([ignored_columns] "Site", "Location", "State", "Unit")");
}

TEST_CASE("a refusal lists the first five bad rows") {
    std::string csv = "terminals,demand,value\n";
    for (int row = 0; row < 9; ++row)
        csv += row % 3 == 0 ? "York Leeds,1,1\n" : "York Leeds,lots,1\n";
    for (const int line : {3, 4, 6, 7, 9})
        CHECK_CONTAINS(refusal_of(csv), "bids.csv:" + std::to_string(line) + ":12: demand");
    CHECK_FALSE(contains(refusal_of(csv), "bids.csv:10:"));
}

TEST_CASE("`encoding` and `decimal_mark` settle a file, and its folder repeats without them") {
    const std::string scenario =
        "topology: net.yaml\nmax_demand: 1500\nmechanisms: cspf\nbidders: {file: bids.csv}\n";
    const std::map<std::string, std::string> files{
        {"net.yaml", "links: [{from: Zürich, to: Bern, capacity: 2G}]"},
        {"bids.csv", "from;to;demand;value\nZ\xFCrich;Bern;1.200;3\n"}};
    CHECK_SAYS(refusal(scenario, {}, files),
               "[wrong_encoding] bids.csv:2: … `encoding: windows-1252`");
    CHECK_SAYS(refusal(scenario + "encoding: klingon", {}, files), "[unknown_encoding]");
    CHECK_SAYS(refusal(scenario + "encoding: utf-8//IGNORE", {}, files), "[unknown_encoding]");
    CHECK_SAYS(refusal(scenario + "encoding: windows-1252", {}, files),
               "[ambiguous_number] `decimal_mark");
    for (const auto& [mark, demand] : {std::pair{"','", "1200"}, {".", "1.2"}}) {
        const Run run =
            Run::of_text(scenario + "encoding: windows-1252\ndecimal_mark: " + mark, {}, files);
        CHECK(run.bids().at(0).at("demand") == demand);
        CHECK(run.bids().at(0).at("terminals") == "Zürich Bern");
        CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());
    }
}

TEST_CASE("a name that fits two nodes is refused, and a bidder may be named Total") {
    CHECK_SAYS(refusal("topology: {nodes: [ab, AB, c], links: [{from: ab, to: c}, {from: AB, to: "
                       "c}]}\nB: 1\nbidders: [{terminals: [Ab, c], demand: 1, value: 1}]"),
               "[ambiguous_name] ab, AB");
    CHECK(run_on("id,terminals,demand,value\nTotal,York Leeds,1,1\nTotal,,1,1\n")
              .bids()
              .at(0)
              .at("bidder") == "Total");
    CHECK_SAYS(refusal("market: multi-unit\nsupply: 1\nbidders: {file: b}", {},
                       {{"b", "id,quantity,value\na,1,1\nTotal,1,1\n"}}),
               "[possible_total]");
}

TEST_CASE("a bad table is refused with its line and column") {
    const std::string header = "id,terminals,demand,value\n";
    CHECK_SAYS(refusal_of(header + "a,York Leds,1,1\n"), "[unknown_name] bids.csv:2:3: … \"Leds\"");
    CHECK_SAYS(refusal_of(header + "a,York Leeds,1,1\n\na,York Leeds,1,1\n"),
               "[duplicate_id] bids.csv:4:1:");
    CHECK_SAYS(refusal_of(header + "a,York Leeds,1,000,1\n"), "[uneven_rows] bids.csv:2:20:");
    CHECK_CONTAINS(refusal_of(header + "a,York Leeds,\"1,000\",1\n"), "ambiguous");
    CHECK_CONTAINS(refusal_of("terminals;demand;value\nYork Leeds;1.000;2\n"), "ambiguous");
    CHECK_SAYS(refusal_of(header + "a,\"York Leeds,1,1\n"), "[open_quote] bids.csv:2:3:");
    CHECK_SAYS(refusal_of("id,terminals,demand,valeu\n"),
               "[missing_column] `columns: {value: valeu}`");
    CHECK_SAYS(refusal_of("id,terminals,demand,value,Value\n"), "[ambiguous_column]");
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
               "[ignored_columns]");
}
