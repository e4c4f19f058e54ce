#include "sim/engine/workload.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

using namespace test;

namespace {

const std::string a_line = "topology: {links: [{from: a, to: b, capacity: 100}, {from: b, to: c, "
                           "capacity: 100}]}\nmechanisms: cspf\n";

ListedBidders drawn_from(const std::string& yaml) {
    const Scenario scenario = scenario_of_text(a_line + yaml);
    const Workload workload = make_workload(*scenario.network(), 1);
    ListedBidders bidders;
    while (auto bidder = workload()) bidders.push_back(*bidder);
    return bidders;
}

ListedBidders of_class(ListedBidders bidders, const std::string& name) {
    std::erase_if(bidders, [&](const Bidder& one) { return one.service_class.text() != name; });
    return bidders;
}

double rate_of(const std::string& yaml) {
    const Scenario scenario = scenario_of_text(a_line + "rounds: 2\n" + yaml);
    return std::get<PoissonArrivals>(
               std::get<BidderGenerator>(scenario.network()->bidders).arrivals)
        .per_time_unit;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a class's keys replace the generator's") {
    const auto bidders = drawn_from(R"(
bidders: {generate: {count: 4000, demand: 10, value_per_mbps: 2, duration: 3, protected: 0.5}}
classes:
  gold: {share: 20%, value_per_volume: 5, protected: 1, customer: bank}
  video: {share: 0.1, group_size: 3, protected: 0, duration: forever}
  rest: {demand: 20})");
    // Four standard deviations of a binomial count.
    CHECK(std::abs(std::ssize(of_class(bidders, "gold")) - 800) < 102);
    CHECK(std::abs(std::ssize(of_class(bidders, "rest")) - 2800) < 116);
    REQUIRE_FALSE(of_class(bidders, "video").empty());
    for (const Bidder& one : bidders) {
        const auto name = one.service_class.text();
        REQUIRE(one.request.value == (name == "gold" ? 150 : (name == "rest" ? 40 : 20)));
        REQUIRE(one.request.terminals.size() == (name == "video" ? 3 : 2));
        REQUIRE((one.duration == Time::never()) == (name == "video"));
        REQUIRE(one.customer.text() == (name == "gold" ? "bank" : ""));
        if (name != "rest") REQUIRE(one.request.service.is_protected == (name == "gold"));
    }
}

TEST_CASE("changing one class leaves the bidders of the others as they were") {
    const auto values = [](const std::string& gold) {
        std::vector<double> found;
        for (const Bidder& one : of_class(
                 drawn_from("bidders: {generate: {count: 50, demand: {uniform: [1, 9]}, value: "
                            "{exponential: 3}}}\nclasses: {gold: " +
                            gold + ", rest: {}}"),
                 "rest"))
            found.insert(found.end(), {one.request.value, one.request.demand.mbps()});
        return found;
    };
    CHECK(values("{}").size() > 20);
    CHECK(values("{}") == values("{demand: 4, value: {lognormal: [0, 1]}}"));
}

TEST_CASE("load counts each class by its share, its demand and its duration") {
    // 200 Mb/s of capacity; routes have 4/3 links on average.
    CHECK(rate_of("bidders: {generate: {load: 2}}\nclasses: {a: {share: 0.25, demand: 8, duration: "
                  "10}, b: {demand: 2, duration: 1}}") ==
          near(2 * 200 / (4.0 / 3 * ((0.25 * 8 * 10) + (0.75 * 2 * 1)))));
    CHECK_SAYS(refusal(a_line + "rounds: 2\nbidders: {generate: {load: 2, demand: 1}}\nclasses: "
                                "{a: {duration: 3}, b: {}}"),
               "[mixed_durations] \"b\"");
}

TEST_CASE("shares that do not add up are weights, and the user is told") {
    const std::string start = a_line + "bidders: {generate: {count: 2000, demand: 1}}\nclasses: ";
    const auto run = Run::of_text(start + "{a: {share: 1}, b: {share: 3}, c: {share: 0}}");
    CHECK_SAYS(run.exit().err, "[scaled_shares]");
    CHECK(std::abs(std::ssize(rows_where(run.bids(), "class", "a")) - 500) < 78);
    CHECK(rows_where(run.bids(), "class", "c").empty());
    CHECK_SAYS(refusal(start + "{a: {share: 20}, b: {}}"), "[no_share_left]");
    CHECK_SAYS(refusal(start + "{a: {share: 0}}"), "[no_shares] 0");
    CHECK_SAYS(refusal(start + "{a: {rate: 2}}"), R"([unknown_key] "rate" … "a")");
}

TEST_CASE("customers are drawn by number, from a list, or by weight") {
    const auto counts = [](const std::string& key) {
        std::map<std::string, int> found;
        for (const Bidder& one :
             drawn_from("bidders: {generate: {count: 1000, demand: 1, " + key + "}}"))
            ++found[std::string{one.customer.text()}];
        return found;
    };
    CHECK(counts("customers: 12").size() == 12);
    CHECK(counts("customers: 12").begin()->first == "c01");
    CHECK(std::abs(counts("customer: [lab, 7]").at("7") - 500) < 64);
    CHECK(std::abs(counts("customer: {choice: {lab: 9, uni: 1}}").at("uni") - 100) < 38);
    CHECK_SAYS(refusal(a_line + "bidders: {generate: {count: 1, demand: 1, customer: {uniform: "
                                "[1, 5]}}}"),
               "[bad_value] customer");
}

TEST_CASE("a replayed matrix has classes too") {
    const auto bids =
        Run::of_text("topology: {links: [{from: a, to: b, capacity: 9}], demands: [{from: a, to: "
                     "b, demand: 4}]}\nbidders: {replay: {}}\nclasses: {gold: {value: 7}}")
            .bids();
    CHECK(bids.at(0).at("class") == "gold");
    CHECK(bids.at(0).at("value") == "7");
}

TEST_CASE("a log's classes and customers reach bids.csv, and come back from it as they were") {
    const auto run = Run::of_text(a_line + "bidders: {file: log.csv}", {},
                                  {{"log.csv", "source,target,demand,value,Service Class,Client\n"
                                               "a,b,1,1,gold,\"=Lab, Inc\"\na,c,1,1,,inf\n"}});
    CHECK(column(run.bids(), "class") == Strings{"gold", ""});
    CHECK(column(run.bids(), "customer") == Strings{"'=Lab, Inc", "inf"});
    CHECK(
        Run::of_text(a_line + "bidders: {file: bids.csv}", {}, {{"bids.csv", run.text("bids.csv")}})
            .text("bids.csv") == run.text("bids.csv"));
    CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());
}

TEST_CASE("of two columns that could be the customer, none is guessed") {
    const auto run =
        Run::of_text(a_line + "bidders: {file: log.csv}", {},
                     {{"log.csv", "source,target,demand,value,client,tenant\na,b,1,1,x,y\n"}});
    CHECK(run.bids().at(0).at("customer").empty());
    CHECK_SAYS(run.exit().err, R"([ignored_columns] "client" … "tenant")");
}
