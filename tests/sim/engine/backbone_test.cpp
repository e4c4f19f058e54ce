// Duplex links, delay bounds, protection, shared risks and upgrades, through the program.
#include "support/checks.hpp"
#include "support/program.hpp"

#include <iterator>
#include <set>
#include <sstream>

using namespace test;

namespace {

/// From a to b: directly in 10 ms, by c in 4 ms, and by d in 30 ms.
const std::string three_ways = R"(
topology:
  links:
    - {from: a, to: b, capacity: 10, delay: 10, id: direct, risk_groups: [duct]}
    - {from: a, to: c, capacity: 10, delay: 1500 us, id: ac, risk_groups: [duct, bridge]}
    - {from: c, to: b, capacity: 10, delay: 2.5, id: cb}
    - {from: a, to: d, capacity: 10, delay: 15, id: ad}
    - {from: d, to: b, capacity: 10, delay: 15, id: db}
max_demand: 10
mechanisms: [cspf]
)";

std::string one_bidder(const std::string& keys) {
    return three_ways +
           "rounds: 9\nbidders: [{terminals: [a, b], demand: 6, value: 80, duration: 8, " + keys +
           "}]\n";
}

const std::string eventful = R"(
topology: nsfnet
direction: duplex
max_demand: 2000
rounds: 14
warmup: 2
failures: [{mttf: 25, mttr: 2}, {mttf: 60, mttr: 1, nodes: all}]
bidders:
  generate: {rate: 12, demand: {uniform: [500, 2000]}, value_per_mbps: {lognormal: [0, 1]}, duration: {exponential: 6},
             patience: {uniform: [0, 1]}, max_stretch: {uniform: [1.2, 5]}, protected: 0.4}
)";

Strings words_in(const std::string& text) {
    std::istringstream stream{text};
    return {std::istream_iterator<std::string>{stream}, {}};
}

double shadow_price(const Run& run, const std::string& link) {
    return std::stod(
        rows_where(read_csv(run.path("upgrades.csv")), "link", link).at(0).at("shadow_price"));
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a duplex link has its capacity each way, and both ways fail together") {
    const std::string both_ways = R"(
topology: {links: [{from: a, to: b, capacity: 10, id: x}]}
mechanisms: [cspf]
rounds: 2
events: [{time: 1, fail: x}]
bidders: [{terminals: [a, b], demand: 8, value: 1}, {terminals: [b, a], demand: 7, value: 1}]
)";
    const auto duplex = Run::of_text(both_ways + "direction: duplex");
    CHECK(column(duplex.bids(), "route") == Strings{"x", "x"});
    CHECK(column(duplex.links(), "link") == Strings{"x", "x", "x", "x"});
    CHECK(column(duplex.links(), "from") == Strings{"a", "b", "a", "b"});
    CHECK(column(duplex.links(), "load") == Strings{"8", "7", "0", "0"});
    CHECK(column(duplex.links(), "up") == Strings{"1", "1", "0", "0"});
    CHECK_CONTAINS(duplex.exit().out, "1 duplex link,");
    CHECK(Run::of_file(duplex.path("scenario.yaml")).all_csv() == duplex.all_csv());
    CHECK(column(Run::of_text(both_ways).bids(), "reason") == Strings{"", "sold out"});
    CHECK(column(Run::of_text(both_ways + "direction: one-way").bids(), "reason") ==
          Strings{"", "no route"});
}

TEST_CASE("`direction: duplex` warns about links that a file already lists both ways") {
    const std::string bidders = "bidders: [{terminals: [a, b], demand: 1, value: 1}]\ntopology: "
                                "net.csv\ndirection: duplex\n";
    const auto mixed = Run::of_text(bidders, {"-m", "cspf"},
                                    {{"net.csv", "from,to,capacity,directed\na,b,5,0\nb,c,5,1\n"}});
    CHECK(mixed.links().size() == 4);
    const auto arcs = Run::of_text(bidders, {"-m", "cspf"},
                                   {{"net.csv", "from,to,capacity,directed\na,b,5,1\nb,a,5,1\n"}});
    CHECK_SAYS(arcs.exit().err, "[both_ways] duplex");
}

TEST_CASE("a route keeps its delay bound, or the bid loses and says why") {
    for (const auto& [keys, route, delay] : {std::array{"max_delay: inf", "direct", "10"},
                                             {"max_delay: 10", "direct", "10"},
                                             {"max_delay: 9.999999", "ac cb", "4"},
                                             {"max_stretch: 1", "ac cb", "4"},
                                             {"max_stretch: 2.5", "direct", "10"},
                                             {"max_delay: 3999 us", "", ""}}) {
        const auto bid = Run::of_text(one_bidder(keys)).bids().at(0);
        CHECK(bid.at("route") == route);
        CHECK(bid.at("delay") == delay);
    }
    const auto late = Run::of_text(one_bidder("max_delay: 3"));
    CHECK(late.bids().at(0).at("reason") == "no route within max_delay");
    CHECK_SAYS(late.exit().out, "[cannot_win] 1 … 1 … delay");
    CHECK(Run::of_text(one_bidder("max_delay: 9, protected: true")).bids().at(0).at("reason") ==
          "no disjoint routes within max_delay");
}

TEST_CASE("a flow is rerouted only within its delay bound") {
    const std::string cuts = "events: [{time: 2, fail: direct}, {time: 4, fail: cb}]";
    const auto bounded = Run::of_text(one_bidder("max_delay: 20") + cuts);
    CHECK(column(bounded.disruptions(), "route") == Strings{"ac cb", ""});
    CHECK(bounded.figure("lost_value_unprotected") == 40);
    CHECK(column(Run::of_text(one_bidder("max_delay: 30") + cuts).disruptions(), "delay") ==
          Strings{"4", "30"});
}

TEST_CASE("a protected flow holds and pays for two routes, and survives the loss of either") {
    const auto priced = Run::of_text(one_bidder("protected: true"),
                                     {"-m", "posted-price", "--set", "price_when_empty=0.1"});
    CHECK(priced.bids().at(0).at("route") == "ac cb");
    CHECK(priced.bids().at(0).at("backup_route") == "direct");
    CHECK(priced.figure("revenue") == near(3 * 0.1 * 6));
    CHECK(column(rows_where(priced.links(), "round", "1"), "load") ==
          Strings{"6", "6", "6", "0", "0"});
    for (const auto& [cut, left] : {std::array{"direct", "ac cb"}, {"cb", "direct"}}) {
        const auto run =
            Run::of_text(one_bidder("protected: true") +
                         "events: [{time: 0, fail: ad}, {time: 2, fail: " + cut + "}]");
        CHECK(column(run.disruptions(), "outcome") == Strings{"survived"});
        CHECK(column(run.disruptions(), "route") == Strings{left});
        CHECK(run.figure("net_welfare") == 80);
        CHECK(run.figure("survived") == 1);
    }
}

TEST_CASE("a protected flow gets a new backup when one fits, at the failure or at a repair") {
    const auto at_once =
        Run::of_text(one_bidder("protected: true") + "events: [{time: 2, fail: cb}]");
    CHECK(column(at_once.disruptions(), "backup_route") == Strings{"ad db"});
    const auto later = Run::of_text(
        one_bidder("protected: true, max_delay: 10") +
        "events: [{time: 2, fail: cb}, {time: 4, repair: cb}, {time: 6, fail: direct}]");
    CHECK(column(rows_where(later.links(), "link", "cb"), "load") ==
          Strings{"6", "6", "0", "0", "6", "6", "6", "6", "0"});
    CHECK(column(later.disruptions(), "outcome") == Strings{"survived", "new backup", "survived"});
}

TEST_CASE("a shared risk or a node takes all its links down, for as long as any cause lasts") {
    const auto duct = Run::of_text(one_bidder("protected: true, max_delay: 10") +
                                   "events: [{time: 2, fail: {risk_group: duct}}]");
    CHECK(duct.figure("lost_value_protected") == 60);
    CHECK(duct.figure("lost_value_unprotected") == 0);
    CHECK_CONTAINS(duct.exit().out, "protected loss");

    const auto run = Run::of_text(one_bidder("patience: 0") + R"(events:
  - {time: 1, fail: {node: c}}
  - {time: 2, fail: [{risk_group: bridge}, db]}
  - {time: 3, repair: [{node: c}]}
  - {time: 4, repair: {risk_group: bridge}}
  - {time: 6, fail: {node: b}}
)");
    const auto is_up = [&](const char* link) {
        return column(rows_where(run.links(), "link", link), "up");
    };
    CHECK(is_up("ac") == Strings{"1", "0", "0", "0", "1", "1", "1", "1", "1"});
    CHECK(is_up("cb") == Strings{"1", "0", "0", "1", "1", "1", "0", "0", "0"});
    CHECK(run.figure("lost_value") == 20);
}

TEST_CASE("nodes and risk groups fail at random, and leave the failures of links as they were") {
    const auto with = [](const std::string& failures) {
        return Run::of_text(one_bidder("patience: 0") + "failures: " + failures,
                            {"--set", "rounds=3000"})
            .links();
    };
    const auto up = [](const Csv& links, const char* link) {
        return column(rows_where(links, "link", link), "up");
    };
    const auto links = with("[{mttf: 3, mttr: 1, risk_groups: [duct]}, {mttf: 1, mttr: 1, nodes: "
                            "[d]}, {mttf: 9, mttr: 1, links: [cb]}]");
    CHECK(sum(rows_where(links, "link", "direct"), "up") == near(2250, 0.05));
    CHECK(sum(rows_where(links, "link", "ad"), "up") == near(1500, 0.05));
    CHECK(up(links, "direct") == up(links, "ac"));
    CHECK(up(links, "ad") == up(links, "db"));
    CHECK(up(links, "cb") == up(with("{mttf: 9, mttr: 1, links: [cb]}"), "cb"));
}

TEST_CASE("in an eventful run no route breaks its service, and no mechanism exceeds the bound") {
    const auto run = Run::of_text(eventful, {"--bound", "-m",
                                             "cspf,greedy1,greedy1-fill,greedy1-adaptive,greedy3-"
                                             "fill,clock,learned-price,posted-price"});
    std::map<std::string, double> bounds;
    for (const auto& bid : run.bids()) bounds[bid.at("bidder")] = std::stod(bid.at("max_delay"));
    std::set<std::string> outcomes;
    for (const auto& rows : {rows_where(run.bids(), "won", "1"), run.disruptions()}) {
        for (const auto& row : rows) {
            if (row.contains("outcome")) outcomes.insert(row.at("outcome"));
            if (row.at("route").empty()) continue;
            CHECK(std::stod(row.at("delay")) <= bounds.at(row.at("bidder")));
            const auto working = words_in(row.at("route"));
            CHECK(std::ranges::find_first_of(working, words_in(row.at("backup_route"))) ==
                  working.end());
            if (row.contains("won"))
                CHECK(row.at("backup_route").empty() == (row.at("protected") == "0"));
        }
    }
    CHECK(outcomes.size() == 4);
    for (std::size_t mechanism = 0; mechanism < 8; ++mechanism) {
        CHECK(run.figure("net_welfare", mechanism) <= run.figure("hindsight_bound"));
        CHECK(run.figure("lost_value", mechanism) ==
              near(run.figure("lost_value_protected", mechanism) +
                   run.figure("lost_value_unprotected", mechanism)));
    }
    CHECK_CONTAINS(run.exit().out, "in demand, max_delay, protection, value");
    CHECK_SAYS(run.exit().out, "[public_parts] greedy3-fill … max_delay; protection");
}

TEST_CASE("bids.csv keeps delay bounds and protection when it is read as a bidders file") {
    const auto run = Run::of_text(eventful, {"-m", "greedy1-fill"});
    const auto again = Run::of_text(
        eventful, {"-m", "greedy1-fill", "--set", "bidders={file: " + run.path("bids.csv") + "}"});
    CHECK(again.text("bids.csv") == run.text("bids.csv"));
}

TEST_CASE("the audit tries other services, and none breaks a claim") {
    const Folder folder;
    const auto file = folder.write("s.yaml", eventful);
    const Strings options{"audit",    file,
                          "--sample", "4",
                          "--out",    folder / "lies",
                          "--set",    "bidders.generate.patience=0",
                          "-m"};
    const auto tries = [&](const Strings& more) {
        auto arguments = options;
        arguments.insert(arguments.end(), more.begin(), more.end());
        const auto audit = program(arguments);
        CHECK_MESSAGE(!contains(audit.out, "VIOLATED"), audit.out, audit.err);
        return std::stoi(audit.out.substr(audit.out.find(" in ") + 4));
    };
    CHECK(tries({"greedy1-fill"}) > tries({"greedy3-fill"}) + 30);
    CHECK(tries({"greedy1-adaptive"}) > 0);

    const auto rivals = folder.write("d.yaml", three_ways + R"(capacities: {ad: 1, direct: 10}
bidders:
  - {id: short, terminals: [a, b], demand: 10, value: 5, max_delay: 10}
  - {id: quick, terminals: [a, b], demand: 10, value: 9, max_delay: 10.5}
  - {id: slow, terminals: [c, b], demand: 10, value: 1, max_delay: 99}
  - {id: last, terminals: [a, b], demand: 10, value: 99, max_delay: 4}
)");
    CHECK(
        program({"audit", rivals, "-m", "greedy1-fill,vcg,posted-price", "--out", folder / "lies"})
            .status == 0);
}

TEST_CASE("on the only bottleneck, the shadow price is the marginal bid's value per Mb/s") {
    const std::string line = R"(
topology: {links: [{from: a, to: b, capacity: 900, id: wide}, {from: b, to: c, capacity: 100, id: narrow}]}
mechanisms: [cspf]
bound: true
bidders:
  - {terminals: [a, c], demand: 50, value: 450, duration: 3}
  - {terminals: [b, c], demand: 50, value: 350, duration: 3}
  - {terminals: [a, c], demand: 50, value: 200, duration: 3}
  - {terminals: [a, c], demand: 50, value: 50, duration: 3}
)";
    for (const auto& [capacity, price] :
         {std::pair{"80", 7.0}, {"100", 4.0}, {"120", 4.0}, {"150", 1.0}, {"200", 0.0}}) {
        for (const std::string arrival : {"0", "1"}) {
            CAPTURE(capacity);
            const auto run =
                Run::of_text(line, {"--set", std::string{"capacities.narrow="} + capacity, "--set",
                                    "bidders.1.arrival=" + arrival});
            CHECK(std::abs(shadow_price(run, "narrow") - price) < 1e-9);
            CHECK(shadow_price(run, "wide") == 0);
            if (price > 0) CHECK(read_csv(run.path("upgrades.csv")).at(0).at("link") == "narrow");
        }
    }
    const auto cut = Run::of_text(line, {"--set", "time_limit=1e-9"});
    CHECK(column(read_csv(cut.path("upgrades.csv")), "shadow_price") == Strings{"", ""});
}

TEST_CASE("over a long run the dearest link's shadow price is what more capacity brings") {
    const Strings options{
        "-m", "cspf", "--bound", "--set", "rounds=40", "--set", "bidders.generate.patience=0"};
    const auto run = Run::of_file(project_file("scenarios/long-flows.yaml"), options);
    const auto best = read_csv(run.path("upgrades.csv")).at(0);
    const double capacity = std::stod(best.at("capacity"));
    const auto bound_at = [&](double factor) {
        auto changed = options;
        changed.insert(changed.end(), {"--set", "capacities." + best.at("link") + "=" +
                                                    std::to_string(factor * capacity)});
        const auto other = Run::of_file(project_file("scenarios/long-flows.yaml"), changed);
        CHECK(column(other.bids(), "value") == column(run.bids(), "value"));
        return other.figure("hindsight_bound");
    };
    CHECK((bound_at(1.1) - bound_at(0.9)) / (0.2 * capacity) ==
          near(std::stod(best.at("shadow_price")), 0.1));
}

TEST_CASE("a sweep varies one link of a file, and meets the same bidders") {
    const Folder folder;
    folder.write("net.csv", "from,to,capacity,id\na,b,100,ge-0.1\nb,c,100,x\n");
    const auto file =
        folder.write("s.yaml", "topology: net.csv\ndirection: duplex\nB: 5\nmechanisms: [cspf]\n"
                               "bidders: {generate: {load: 3, demand: 10, terminals: gravity}}");
    const auto sweep = program(
        {"sweep", file, "--vary", "capacities.ge-0.1=50,1G", "--bound", "--out", folder / "out"});
    REQUIRE_MESSAGE(sweep.status == 0, sweep.err);
    const auto runs = read_csv(folder / "out/sweep.csv");
    CHECK(column(runs, "capacities.ge-0.1") == Strings{"50", "1000"});
    CHECK(runs[0].at("bidders") == runs[1].at("bidders"));
    CHECK(std::stoi(runs[1].at("winners")) > std::stoi(runs[0].at("winners")));
    const auto upgraded =
        rows_where(read_csv(folder / "out/upgrades.csv"), "capacities.ge-0.1", "1000");
    CHECK(column(upgraded, "capacity") == Strings{"50", "50", "1000", "1000"});
}

TEST_CASE("invalid backbone settings are refused by name") {
    const std::string group =
        three_ways + "bidders: [{id: tv, terminals: [a, b, c], demand: 1, value: 1, ";
    CHECK_SAYS(refusal(group + "protected: true}]"), "[group_service] \"tv\"");
    CHECK_SAYS(refusal(group + "max_delay: 5}]"), "[group_service] delay");
    CHECK(column(Run::of_text(group + "max_stretch: 1}]\nsplit_groups: true").bids(),
                 "max_delay") == Strings{"4", "1.5"});
    CHECK_SAYS(
        refusal(three_ways +
                "bidders: {generate: {count: 3, group_size: {uniform: [2, 3]}, protected: 0.1}}"),
        "[group_service] protected");
    CHECK_SAYS(refusal(three_ways + "bidders: {generate: {count: 3, protected: 20}}"),
               "[bad_value] protected");
    CHECK_SAYS(refusal(one_bidder("max_delay: 5, max_stretch: 2")), "[key_conflict]");
    CHECK_SAYS(refusal(one_bidder("max_stretch: 0.5")), "[bad_value] max_stretch … 1");
    CHECK_SAYS(refusal(one_bidder("max_delay: 5 min")), "[bad_value] max_delay");
    CHECK_SAYS(refusal(one_bidder("protected: 0.5")), "[bad_value] protected");
    const std::string plain = one_bidder("patience: 0");
    CHECK_SAYS(refusal(plain + "capacities: {dirct: 5}"), "[unknown_name] \"direct\"");
    CHECK_SAYS(refusal(plain + "capacities: {direct: 0}"), "[bad_value] the capacity … 0");
    CHECK_SAYS(refusal(plain + "events: [{time: 1, fail: {risk_group: dukt}}]"),
               "[unknown_name] \"duct\"");
    CHECK_SAYS(
        refusal("topology: abilene\nbidders: []\nfailures: {mttf: 9, mttr: 1, risk_groups: all}"),
        "[no_risk_groups]");
}
