#include "sim/engine/simulation.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>

#include <set>

using namespace test;

namespace {

/// A ring of six, so the hops between two nodes follow from their numbers.
std::string ring_with(const std::string& generator, const std::string& more) {
    return fmt::format(R"(
topology:
  links: [{{from: 0, to: 1}}, {{from: 1, to: 2}}, {{from: 2, to: 3}}, {{from: 3, to: 4}}, {{from: 4, to: 5}}, {{from: 5, to: 0}}]
uniform_capacity: 60
max_demand: 10
mechanisms: [cspf, greedy1-fill, calendar-price]
rounds: 14
classes: {{gold: {{share: 0.3, value_per_volume: {{uniform: [2, 5]}}, customer: bank}}, rest: {{}}}}
bidders:
  generate: {{load: 2, demand: {{uniform: [1, 11]}}, duration: {{exponential: 2}}, customers: 4, value_per_volume: {{lognormal: [0, 1]}}{}}}
{})",
                       generator, more);
}

double number_in(const CsvRow& row, const std::string& name) {
    return row.at(name).empty() ? 0 : std::stod(row.at(name));
}

std::string bin_around(double amount) {
    if (amount <= 0) return "0";
    std::string low = "0";
    for (int power = -9;; ++power) {
        for (const char* digit : {"1", "2", "5"}) {
            const double end = std::stod(fmt::format("{}e{}", digit, power));
            const std::string high = fmt::format("{:.{}f}", end, std::max(0, -power));
            if (amount <= end * (1 + 1e-12)) return fmt::format("{} to {}", low, high);
            low = high;
        }
    }
}

struct Recount {
    struct Sums {
        double bidders = 0;
        double winners = 0;
        double asked = 0;
        double served = 0;
        double welfare = 0;
        double revenue = 0;
    };
    std::map<std::pair<std::string, std::string>, Sums> groups;
    std::map<std::pair<int, int>, Sums> pairs;

    /// From a bidder's last row, and what failures took from it.
    void add(const CsvRow& bid, const Csv& hits, bool has_bookings, bool is_directed) {
        std::vector<int> nodes;
        for (const auto name : split(bid.at("terminals"), ' '))
            nodes.push_back(std::stoi(std::string{name}));
        int hops = 0;
        for (const int node : std::span{nodes}.subspan(1)) {
            hops =
                std::max(hops, std::min(std::abs(node - nodes[0]), 6 - std::abs(node - nodes[0])));
            Sums& pair =
                is_directed || nodes[0] < node ? pairs[{nodes[0], node}] : pairs[{node, nodes[0]}];
            ++pair.bidders;
            pair.winners += number_in(bid, "won");
        }
        std::map<std::string, std::string> own{{"class", bid.at("class")},
                                               {"customer", bid.at("customer")},
                                               {"hops", std::to_string(hops)},
                                               {"size", bin_around(number_in(bid, "demand"))}};
        if (has_bookings)
            own["notice"] = bin_around(number_in(bid, "earliest") - number_in(bid, "arrival"));
        const double won = number_in(bid, "won");
        const double weight =
            bid.at("payment_weight").empty() ? 1 : number_in(bid, "payment_weight");
        for (const auto& [by, group] : own) {
            Sums& sums = groups[{by, group}];
            ++sums.bidders;
            sums.winners += won;
            sums.asked += number_in(bid, "demand");
            sums.served += won * number_in(bid, "demand");
            sums.welfare += won * number_in(bid, "value");
            sums.revenue += weight * number_in(bid, "payment");
            for (const CsvRow& hit : rows_where(hits, "bidder", bid.at("bidder"))) {
                sums.welfare -= number_in(hit, "lost_value");
                sums.revenue -= weight * number_in(hit, "lost_payment");
            }
        }
    }

    double jains_index() const {
        double shares = 0;
        double squares = 0;
        for (const auto& [ends, pair] : pairs) {
            shares += pair.winners / pair.bidders;
            squares += std::pow(pair.winners / pair.bidders, 2);
        }
        return shares * shares / (static_cast<double>(pairs.size()) * squares);
    }
};

void check_the_groups(const Run& run, std::size_t position, int warmup, const std::string& yaml) {
    const std::string mechanism = std::array{"cspf", "greedy1-fill", "calendar-price"}.at(position);
    CAPTURE(mechanism);
    std::map<std::string, CsvRow> last_rows;
    for (const CsvRow& bid : rows_where(run.bids(), "mechanism", mechanism)) {
        if (number_in(bid, "round") > warmup) last_rows[bid.at("bidder")] = bid;
    }
    Recount recount;
    const Csv hits = rows_where(run.disruptions(), "mechanism", mechanism);
    for (const auto& [name, bid] : last_rows)
        recount.add(bid, hits, contains(yaml, "lead"), contains(yaml, "duplex"));

    const Csv groups = rows_where(read_csv(run.path("groups.csv")), "mechanism", mechanism);
    REQUIRE(groups.size() == recount.groups.size());
    Recount::Sums all;
    for (const CsvRow& row : groups) {
        const Recount::Sums sums = recount.groups.at({row.at("by"), row.at("group")});
        CHECK(number_in(row, "bidders") == sums.bidders);
        CHECK(number_in(row, "winners") == sums.winners);
        CHECK(1 + number_in(row, "blocking") == near(2 - (sums.winners / sums.bidders)));
        CHECK(1 + number_in(row, "bandwidth_blocking") == near(2 - (sums.served / sums.asked)));
        CHECK(1 + number_in(row, "net_welfare") == near(1 + sums.welfare));
        CHECK(1 + number_in(row, "net_revenue") == near(1 + sums.revenue));
        if (row.at("by") != "size") continue;
        all.asked += sums.asked;
        all.served += sums.served;
    }
    const Strings groupings = column(groups, "by");
    for (const std::string& by : std::set(groupings.begin(), groupings.end())) {
        for (const char* name : {"bidders", "winners", "net_welfare", "net_revenue"})
            CHECK(1 + sum(rows_where(groups, "by", by), name) ==
                  near(1 + run.figure(name, position)));
    }
    CHECK(run.figure("blocking", position) > 0.05);
    CHECK(run.figure("blocking", position) ==
          near(1 - (run.figure("winners", position) / static_cast<double>(last_rows.size()))));
    CHECK(run.figure("bandwidth_blocking", position) == near(1 - (all.served / all.asked)));
    CHECK(run.figure("fairness", position) == near(recount.jains_index()));
}

struct GroupLog : RunLog {
    using RunLog::add;
    void add(const GroupRecord& group) override { groups.push_back(group); }
    std::vector<GroupRecord> groups;
};

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("groups.csv adds up to the run, and equals a recount from bids.csv") {
    const std::string failures = "failures: {mttf: 12, mttr: 2}\n";
    const std::string all = failures + "warmup: 3\nsample_payments: 5\n";
    const std::string bookings = ", lead: {choice: [0, 1, 3.5]}, slack: 1, pausable: 0.5";
    for (const auto& [generator, more] : std::vector<std::pair<std::string, std::string>>{
             {"", "direction: duplex\n"},
             {", patience: {uniform: [0, 3]}", all},
             {", group_size: {choice: [2, 3]}", failures},
             {", group_size: 3", "split_groups: true\n"},
             {", protected: 0.3", failures + "round_length: 0.5\n"},
             {bookings, "failures: {mttf: 4, mttr: 2}\nwarmup: 3\nsample_payments: 5\n"}}) {
        const std::string yaml = ring_with(generator, more);
        CAPTURE(yaml);
        const Run run = Run::of_text(yaml);
        for (std::size_t position = 0; position < 3; ++position)
            check_the_groups(run, position, contains(more, "warmup") ? 3 : 0, yaml);
        CHECK((run.figure("lost_payment", 1) > 0) == contains(more, "failures"));
        CHECK((sum(rows_where(run.bids(), "payment_weight", "1.5"), "won") +
                   sum(rows_where(run.bids(), "payment_weight", "2"), "won") >
               0) == contains(more, "sample"));
    }
}

TEST_CASE("the interval of a group's sampled revenue covers the exact one" * unless_sanitized()) {
    int intervals = 0;
    int covering = 0;
    for (int seed = 1; seed <= 40; ++seed) {
        Scenario scenario = scenario_of_text(
            ring_with("", fmt::format("seed: {}\nB: 20\n{}", seed,
                                      seed % 2 == 0 ? "failures: {mttf: 12, mttr: 2}" : "")));
        GroupLog exact;
        simulate(scenario, mechanism_named("greedy1-fill"), exact);
        scenario.settings.sample_payments = 2 + (seed % 5);
        GroupLog sampled;
        simulate(scenario, mechanism_named("greedy1-fill"), sampled);
        for (std::size_t group = 0; group < exact.groups.size(); ++group) {
            CHECK_FALSE(exact.groups[group].net_revenue_margin);
            const GroupRecord& estimate = sampled.groups.at(group);
            ++intervals;
            covering += std::abs(estimate.net_revenue.value_or(-1) -
                                 exact.groups[group].net_revenue.value_or(0)) <=
                                estimate.net_revenue_margin.value_or(0) + 1e-9
                            ? 1
                            : 0;
        }
    }
    CHECK(covering >= 0.93 * intervals);
}

TEST_CASE("what nobody stated or computed is left out of groups.csv") {
    const std::string yaml = R"(
topology: {nodes: [a, b, far], links: [{from: a, to: b, capacity: 10}]}
mechanisms: cspf
rounds: 2
bidders:
  - {terminals: [a, far], demand: 10, value: 1, patience: 5}
  - {terminals: [b, a], demand: 10, value: 1, customer: lab})";
    const Run run = Run::of_text(yaml, {"--no-payments"});
    const Csv groups = read_csv(run.path("groups.csv"));
    CHECK(column(groups, "by") == Strings{"customer", "customer", "hops", "hops", "size"});
    CHECK(column(groups, "group") == Strings{"", "lab", "no route", "1", "5 to 10"});
    CHECK(column(groups, "net_revenue") == Strings(5));
    CHECK(run.figure("fairness") == 0.5);
    CHECK(run.figure("blocking") == 0.5);
    CHECK_SAYS(refusal(yaml + "\nwarmup: 2\nmax_demand: 10"), "[only_warmup] 2");
}

TEST_CASE("a study's shards give the same groups, and its means of classes count every seed") {
    const Folder folder;
    const std::string file = folder.write("s.yaml", ring_with("", "study: {repeat: 6}"));
    const Strings rare{"--set", "classes.gold.share=0.001", "-m", "cspf"};
    const auto sweep = [&](const std::string& out, Strings options) {
        options.insert(options.end(), {"sweep", file, "--out", folder / out});
        std::rotate(options.begin(), options.end() - 4, options.end());
        options.insert(options.end(), rare.begin(), rare.end());
        return program(options).out;
    };
    const std::string table = sweep("whole", {});
    sweep("one", {"--shard", "1/2"});
    sweep("two", {"--shard", "2/2", "--threads", "1"});
    CHECK(program({"merge", folder / "two", folder / "one", "--out", folder / "both"}).status == 0);
    for (const std::string name : {"/groups.csv", "/means.csv"})
        CHECK(read_file(folder / "both" + name) == read_file(folder / "whole" + name));

    const Csv gold = rows_where(read_csv(folder / "whole/groups.csv"), "group", "gold");
    REQUIRE((!gold.empty() && gold.size() < 6));
    const std::string line = table.substr(table.find("gold") + 4);
    CHECK(std::abs(std::stod(line) - (sum(gold, "bidders") / 6)) < 0.051);
    const CsvRow means = read_csv(folder / "whole/means.csv").at(0);
    for (const std::string name : {"blocking", "bandwidth_blocking", "fairness"}) {
        CHECK(number_in(means, name) == near(sum(read_csv(folder / "whole/sweep.csv"), name) / 6));
        CHECK(number_in(means, name + "_margin") > 0);
    }
}
