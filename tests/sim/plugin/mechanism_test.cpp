// A plug-in in Python, as a mechanism: its messages, payments, audits and studies.
#include "sim/formats/text/words.hpp"
#include "support/checks.hpp"
#include "support/plugins.hpp"

#include <nlohmann/json.hpp>

#include <ranges>

using namespace test;

namespace {

std::string by_rule(const std::string& rule) {
    return "mine=" + python_command("tests/plugins/one_link.py") + ' ' + rule;
}

std::vector<nlohmann::json> messages_in(const std::string& log) {
    std::vector<nlohmann::json> messages;
    const std::string text = read_file(log);
    for (const auto line : split(trimmed(text), '\n'))
        messages.push_back(nlohmann::json::parse(line));
    return messages;
}

/// One process, whose real auctions are the last of their rounds. Returns those rounds.
std::vector<int> check_trials_come_first(std::span<const nlohmann::json> messages) {
    std::vector<int> real;
    CHECK(messages.front().at("type") == "start");
    for (const auto& message : messages.subspan(1)) {
        CHECK(message.at("pid") == messages.front().at("pid"));
        CHECK((real.empty() || message.at("round") > real.back()));
        if (message.at("trial") == false) real.push_back(message.at("round"));
    }
    return real;
}

} // namespace

TEST_SUITE_BEGIN("plugins");

TEST_CASE("a plug-in gets the eligible bids, and pays critical values that trials have found") {
    const Folder folder;
    const auto run =
        Run::of_text(six_bids + "reserve: 0.1", {"--plugin", by_rule("sound " + folder / "log")});
    const auto bids = rows_where(run.bids(), "mechanism", "mine");
    CHECK(column(bids, "won") == Strings{"1", "1", "0", "0", "1", "1"});
    for (const auto& [row, payment] : {std::pair{0, 30.0}, {1, 30.0}, {4, 1.0}, {5, 1.0}})
        CHECK(std::stod(bids.at(row).at("payment")) == near(payment, 1e-8));
    CHECK_CONTAINS(run.exit().out, "not known");
    CHECK_CONTAINS(run.text("summary.json"), R"("truthful_in":null)");

    const auto messages = messages_in(folder / "log");
    CHECK(check_trials_come_first(messages) == std::vector{1, 3});
    CHECK(messages[0].at("nodes") == nlohmann::json{"a", "b"});
    CHECK(messages[0].at("links").at(0).at("capacity") == 20);
    CHECK(messages[0].at("max_demand") == 10);
    CHECK(messages[1].at("bids").size() == 3);
    CHECK(
        messages.back().at("bids").at(0) ==
        nlohmann::json::parse(
            R"({"id": "x", "terminals": ["a", "b"], "demand": 10, "value": 7, "duration": null})"));
}

TEST_CASE("a plug-in's own payments stand, and --no-payments holds no trial") {
    const Folder folder;
    const auto run =
        Run::of_text(six_bids, {"--plugin", by_rule("charges-the-bid " + folder / "own"), "-m",
                                "mine", "--sample-payments", "2"});
    CHECK(run.figure("revenue") == 151);
    CHECK(messages_in(folder / "own").size() == 4);
    Run::of_text(six_bids, {"--plugin", by_rule("sound " + folder / "none"), "--no-payments"});
    CHECK(messages_in(folder / "none").size() == 3);
}

TEST_CASE(
    "sampled payments, lasting flows, patience, failures, warm-up and groups work with a plug-in") {
    const std::string eventful = R"(
topology: abilene
max_demand: 5000
rounds: 6
warmup: 1
bound: true
failures: {mttf: 15, mttr: 1}
bidders: {generate: {rate: 9, group_size: {uniform: [2, 3]}, demand: {uniform: [1000, 5000]}, value_per_mbps: {lognormal: [0, 1]}, duration: 2, patience: 1}}
)";
    const Strings options{"--plugin", "mine=" + python_command("scenarios/starter.py"), "-m",
                          "mine"};
    const auto exact = Run::of_text(eventful, options);
    const auto sampled = Run::of_text(eventful + "sample_payments: 3", options);
    CHECK(exact.figure("revenue") > 0);
    CHECK(exact.figure("net_welfare") <= exact.figure("hindsight_bound"));
    CHECK(exact.figure("net_welfare") < exact.figure("welfare"));
    CHECK(sampled.figure("net_welfare") == exact.figure("net_welfare"));
    const auto all = exact.bids();
    const auto some = sampled.bids();
    CHECK(rows_where(some, "payment", "").size() > 5);
    for (std::size_t row = 0; row < all.size(); ++row)
        CHECK((some.at(row).at("payment").empty() ||
               some.at(row).at("payment") == all[row].at("payment")));

    const Folder folder;
    Run::of_text(six_bids,
                 {"--plugin", by_rule("sound " + folder / "log"), "--sample-payments", "2"});
    CHECK(check_trials_come_first(messages_in(folder / "log")) == std::vector{1, 3});
}

TEST_CASE("the audit catches a plug-in that charges the bid, and one that is not monotone") {
    const auto audit = [](const std::string& rule) {
        return command_on("audit", six_bids, {"--plugin", by_rule(rule), "-m", "mine"});
    };
    const auto greedy = audit("charges-the-bid");
    CHECK(greedy.status == 3);
    CHECK_CONTAINS(greedy.out, "The most profitable lie");
    const auto skipping = audit("skips-the-highest");
    CHECK(skipping.status == 3);
    CHECK_CONTAINS(skipping.out, "It is not monotone");
    // This one is sound until it has held a real auction, so a fresh process would hide its fault.
    CHECK_CONTAINS(audit("sours").out, "In round 3");

    const Folder folder;
    const auto sound = audit("sound " + folder / "log");
    CHECK(sound.status == 0);
    CHECK_CONTAINS(sound.out, "mine (a plug-in): none found in");
    const auto messages = messages_in(folder / "log");
    const auto second_start = std::ranges::find(messages | std::views::drop(1), "start",
                                                [](const auto& one) { return one.at("type"); });
    CHECK(check_trials_come_first({second_start, messages.end()}) == std::vector{1, 3});
}

TEST_CASE("the starter plug-in passes its audit, and its tempting variant does not") {
    const Folder folder;
    REQUIRE(program({"init", "--plugin", folder / "my.py"}).status == 0);
    CHECK(program({"init", "--plugin", folder / "my.py"}).status == 2);
    std::string variant = read_file(folder / "my.py");
    const std::string rank = R"(-bid["value"] / bid["demand"])";
    variant.replace(variant.find(rank), rank.size(), R"(-bid["value"] * bid["demand"])");
    const std::string python = python_command().substr(0, python_command().find(" -S ") + 4);
    const auto status_of = [&](const std::string& file) {
        return command_on("audit",
                          "topology: single-link\nmax_demand: 6000\nbidders: {generate: {count: 6, "
                          "demand: {uniform: [2000, 4000]}, value: {uniform: [5, 9]}}}",
                          {"--plugin", "mine=" + python + file, "-m", "mine"})
            .status;
    };
    CHECK(status_of(folder / "my.py") == 0);
    CHECK(status_of(folder.write("variant.py", variant)) == 3);
}

TEST_CASE("a plug-in that changes its mind, or its way of charging, is refused") {
    CHECK_SAYS(command_on("run", six_bids, {"--plugin", by_rule("restless")}).err,
               "[not_repeatable]");
    CHECK_SAYS(command_on("run", six_bids, {"--plugin", by_rule("forgetful")}).err,
               "[mixed_payments]");
}

TEST_CASE("a study with a plug-in is the same on any threads and shards, and opens without it") {
    const Folder folder;
    const auto file = folder.write("s.yaml", six_bids);
    const auto sweep = [&](const std::string& out, const Strings& more) {
        Strings arguments{"sweep",  file,          "--plugin", by_rule("sound"),
                          "--vary", "reserve=0,4", "--out",    folder / out};
        arguments.insert(arguments.end(), more.begin(), more.end());
        REQUIRE(program(arguments).status == 0);
    };
    sweep("whole", {"--threads", "2"});
    sweep("one", {"--shard", "1/2", "--threads", "1"});
    sweep("two", {"--shard", "2/2"});
    REQUIRE(program({"merge", folder / "one", folder / "two", "--out", folder / "merged"}).status ==
            0);
    CHECK(column(read_csv(folder / "whole/sweep.csv"), "mechanism") ==
          Strings{"greedy1-fill", "mine", "greedy1-fill", "mine"});
    CHECK(read_file(folder / "merged/sweep.csv") == read_file(folder / "whole/sweep.csv"));
    CHECK(program({"report", folder / "whole"}).status == 0);
    CHECK_FALSE(contains(read_file(folder / "whole/scenario.yaml"), "one_link.py"));
    sweep("whole", {"--resume", "--repeat", "2"});
    CHECK(read_csv(folder / "whole/sweep.csv").size() == 8);
}

TEST_CASE("a plug-in is told of classes, customers, metrics and background") {
    const Folder folder;
    Run::of_text(R"(
topology: {links: [{from: a, to: b, capacity: 20, background: 5, metric: 7}]}
bidders:
  - {terminals: [a, b], demand: 1, value: 1, class: inf, customer: 'The "Lab"'}
  - {terminals: [a, b], demand: 1, value: 1})",
                 {"--plugin", by_rule("sound " + folder / "log"), "-m", "mine", "--no-payments"});
    const auto messages = messages_in(folder / "log");
    const auto& link = messages.at(0).at("links").at(0);
    CHECK(std::vector<double>{link.at("capacity"), link.at("background"), link.at("metric")} ==
          std::vector<double>{15, 5, 7});
    const auto& bids = messages.at(1).at("bids");
    CHECK(bids.at(0).at("class") == "inf");
    CHECK(bids.at(0).at("customer") == "The \"Lab\"");
    CHECK_FALSE(bids.at(1).contains("class"));
}

TEST_CASE("a plug-in and its variant each get their own parameters") {
    const Folder folder;
    Run::of_text(
        six_bids +
            "parameters: {mine: {alpha: 2, zip: '007'}, other: {of: mine, weights: [.5, true, x]}}",
        {"--plugin", by_rule("sound " + folder / "log"), "-m", "mine,other", "--no-payments"});
    Strings received;
    for (const auto& message : messages_in(folder / "log")) {
        if (message.at("type") == "start") received.push_back(message.at("parameters").dump());
    }
    CHECK(received == Strings{R"({"alpha":2,"zip":"007"})", R"({"weights":[0.5,true,"x"]})"});
}
