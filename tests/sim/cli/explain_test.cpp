#include "reference/figure4.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <numeric>

using namespace test;

namespace {

/// A scenario whose bidders b0, b1 and so on can be given other bids.
struct Sheet {
    std::string head;
    std::string bid_key = "value";
    Strings bidders{};
    std::vector<double> bids{};

    void add(const std::string& keys, double bid) {
        bidders.push_back(keys);
        bids.push_back(bid);
    }
    std::string text() const {
        std::string yaml = head + "\nbidders:\n";
        for (std::size_t bidder = 0; bidder < bids.size(); ++bidder)
            yaml += fmt::format("  - {{id: b{}, {}, {}: {}}}\n", bidder, bidders[bidder], bid_key,
                                bids[bidder]);
        return yaml;
    }
};

Sheet sheet_of(const Instance& instance) {
    Sheet sheet{fmt::format("max_demand: {}\ntopology:\n  links:", instance.max_demand.mbps())};
    for (const Link& link : instance.network->links())
        sheet.head += fmt::format("\n    - {{from: n{}, to: n{}, capacity: {}}}",
                                  index_of(link.from), index_of(link.to), link.capacity.mbps());
    for (const Request& request : instance.requests)
        sheet.add(fmt::format("terminals: [n{}, n{}], demand: {}", index_of(request.terminals[0]),
                              index_of(request.terminals[1]), request.demand.mbps()),
                  request.value);
    return sheet;
}

nlohmann::json explained(const std::string& yaml, const Strings& options) {
    const Folder folder;
    Strings arguments{"explain", folder.write("s.yaml", yaml), "--json"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    const auto exit = program(arguments);
    REQUIRE_MESSAGE(exit.status == 0, exit.err);
    return nlohmann::json::parse(exit.out);
}

/// Checks the critical value that explain gives every `stride`-th bidder against real runs.
void check_critical_values(const Sheet& sheet, const Strings& options, std::size_t stride = 1,
                           double precision = 1e-6) {
    const Csv outcome = Run::of_text(sheet.text(), options).bids();
    const bool is_reverse = sheet.bid_key == "cost";
    int losers = 0;
    for (std::size_t bidder = 0; bidder < sheet.bids.size(); bidder += stride) {
        const std::string name = fmt::format("b{}", bidder);
        CAPTURE(name);
        Strings question = options;
        question.insert(question.end(), {"--bidder", name});
        const auto told = explained(sheet.text(), question);
        const auto wins_with = [&](double bid) {
            Sheet changed = sheet;
            changed.bids[bidder] = bid;
            Strings unpaid = options;
            unpaid.emplace_back("--no-payments");
            return rows_where(Run::of_text(changed.text(), unpaid).bids(), "bidder", name)
                       .back()
                       .at("won") == "1";
        };
        const CsvRow row = rows_where(outcome, "bidder", name).back();
        REQUIRE(told["won"] == (row.at("won") == "1"));
        REQUIRE(told["critical_value_known"] == true);
        if (told["won"]) {
            CHECK(told["payment"].get<double>() == near(std::stod(row.at("payment")), precision));
            CHECK(told["critical_value"].get<double>() ==
                  near(std::stod(row.at("payment")), precision));
        } else if (told["critical_value"].is_null()) {
            CHECK_FALSE(wins_with(is_reverse ? 1e-6 : 1e7));
        } else {
            const double critical = told["critical_value"];
            CHECK(wins_with(critical * (1 + precision)) != is_reverse);
            CHECK(wins_with(critical * (1 - precision)) == is_reverse);
            ++losers;
        }
    }
    CHECK(losers > 0);
}

/// With lasting flows, a failure, a reserve, and a group, a delay bound and protection in turn.
Sheet over_three_rounds(std::uint64_t seed) {
    Sheet sheet{R"(
topology:
  links:
    - {from: a, to: b, capacity: 31, delay: 1}
    - {from: b, to: c, capacity: 26, delay: 2}
    - {from: c, to: d, capacity: 23, delay: 1}
    - {from: d, to: a, capacity: 28, delay: 2}
    - {from: a, to: c, capacity: 21, delay: 5}
max_demand: 10
rounds: 3
reserve: 0.2
events: [{time: 1.5, fail: 4}])"};
    Dice dice{seed};
    const Strings needs{
        "[a, c]", "[b, d]", "[a, b, d]", "[a, c], max_delay: 3", "[b, c], protected: true",
        "[c, d]", "[a, b]"};
    for (int bidder = 0; bidder < 33; ++bidder)
        sheet.add(fmt::format("terminals: {}, demand: {}, arrival: {}, duration: {}",
                              needs[bidder % needs.size()], dice.between(5, 10), bidder / 11,
                              dice.between(1, 2)),
                  dice.real(1, 60));
    return sheet;
}

Sheet of_market(const std::string& head, const std::string& bid_key,
                const std::function<std::string(Dice&, int)>& keys) {
    Sheet sheet{head, bid_key};
    Dice dice{7};
    for (int bidder = 0; bidder < 7; ++bidder) {
        const std::string own = keys(dice, bidder);
        sheet.add(own, dice.real(10, 60));
    }
    return sheet;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE(
    "on a network, a loser wins just above the value that explain names, and loses just below") {
    std::uint64_t seed = 0;
    for (const std::string mechanism :
         {"greedy1", "greedy1-fill", "greedy1-adaptive", "greedy3", "greedy3-fill", "clock",
          "learned-price", "posted-price", "calendar-price"}) {
        CAPTURE(mechanism);
        check_critical_values(
            over_three_rounds(++seed),
            {"-m", mechanism, "--set", "price_when_empty=1", "--set", "price_when_full=8"}, 2);
    }
    check_critical_values(
        sheet_of(random_instance(5, {.b = 1, .bidders = 9, .nodes = 4, .extra_links = 1})),
        {"-m", "vcg"}, 1, 1e-4);
    check_critical_values(
        sheet_of(random_instance(3, {.b = 2, .bidders = 12, .nodes = 3, .extra_links = 0})),
        {"-m", "fptas"});
}

TEST_CASE("in the other markets too, explain names the bid at which a loser wins") {
    const auto quantity = [](Dice& dice, int) {
        return fmt::format("quantity: {}", dice.between(3, 9));
    };
    const auto job = [](Dice& dice, int bidder) {
        return fmt::format("time: {}, deadline: {}", dice.between(1, 3), 3 + (bidder / 2));
    };
    const auto edge = [](Dice& dice, int bidder) {
        return fmt::format("from: n{}, to: n{}, length: {}", bidder % 3, (bidder + 1) % 3,
                           dice.between(1, 4));
    };
    const auto object = [](Dice& dice, int bidder) {
        return fmt::format("sizes: {{x: {}, y: {}}}", dice.between(3, 9), 4 + (bidder % 3));
    };
    const auto bundle = [](Dice&, int bidder) {
        return fmt::format("bundle: [g{}, g{}]", bidder % 3, (bidder + 1) % 3);
    };
    for (const auto& [sheet, mechanisms] : std::vector<std::pair<Sheet, Strings>>{
             {of_market("market: multi-unit\nsupply: 18", "value", quantity),
              {"fptas", "vcg", "max-greedy"}},
             {of_market("market: procurement\nneed: 18", "cost", quantity), {"fptas", "vcg"}},
             {of_market("market: scheduling", "value", job), {"fptas", "vcg"}},
             {of_market("market: tardiness", "cost", job), {"fptas", "vcg"}},
             {of_market("market: constrained-path\nsource: n0\ntarget: n2\nmax_length: 6", "cost",
                        edge),
              {"fptas", "vcg"}},
             {of_market("market: constrained-tree\nmax_length: 6", "cost", edge), {"fptas", "vcg"}},
             {of_market("market: assignment\nbins: {x: 12, y: 9}", "value", object),
              {"gap-ptas", "vcg"}},
             {of_market("market: combinatorial\ngoods: {g0: 2, g1: 3, g2: 3}", "value", bundle),
              {"greedy3", "greedy3-fill", "clock", "vcg"}}}) {
        for (const std::string& mechanism : mechanisms) {
            CAPTURE(sheet.head);
            CAPTURE(mechanism);
            check_critical_values(sheet, {"-m", mechanism}, 1, 1e-5);
        }
    }
}

TEST_CASE("the steps that explain lists are those of Figure 4") {
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        CAPTURE(seed);
        const Instance instance =
            random_instance(seed, {.b = 2.5 + static_cast<double>(seed % 4), .bidders = 80});
        const Allocation expected =
            reference::figure4(instance, StopRule::paper, Payments::compute);
        const auto told = explained(sheet_of(instance).text(), {"-m", "greedy1"});
        REQUIRE(told["steps"].size() == expected.size());

        std::vector<double> b;
        std::vector<double> y;
        for (const Bandwidth capacity : instance.available) {
            b.push_back(capacity / instance.max_demand);
            y.push_back(1 / b.back());
        }
        const double limit = std::exp(std::ranges::min(b) - 1) * static_cast<double>(b.size());
        for (std::size_t turn = 0; turn < expected.size(); ++turn) {
            const auto& step = told["steps"][turn];
            const Request& request = instance.requests[expected[turn].bidder];
            const double demand = request.demand / instance.max_demand;
            CHECK(step["bidder"] == fmt::format("b{}", index_of(expected[turn].bidder)));
            CHECK(told["winners"][turn]["payment"].get<double>() == near(*expected[turn].payment));
            REQUIRE(step["prices"].size() == expected[turn].route.size());
            double price = 0;
            for (const auto& move : step["prices"]) {
                const std::size_t link = std::stoul(move["link"].get<std::string>());
                CHECK(std::ranges::count(expected[turn].route, static_cast<LinkId>(link)) == 1);
                CHECK(move["before"].get<double>() == near(y[link]));
                price += y[link];
                y[link] *= std::pow(limit, demand / (b[link] - 1));
                CHECK(move["after"].get<double>() == near(y[link]));
            }
            CHECK(step["ratio"].get<double>() == near(request.value / (demand * price)));
            const double sum = std::inner_product(b.begin(), b.end(), y.begin(), 0.0);
            CHECK(step["stop_test"]["sum"].get<double>() == near(sum));
            CHECK(step["stop_test"]["stops"] == (sum >= limit));
        }
    }
}

TEST_CASE("the rival that explain names takes that iteration in the auction without the winner") {
    int rivals = 0;
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
        const Instance instance = random_instance(seed, {.b = 3, .bidders = 40});
        for (const Award& award : reference::figure4(instance, StopRule::paper, Payments::skip)) {
            const auto told =
                explained(sheet_of(instance).text(), {"-m", "greedy1", "--bidder",
                                                      fmt::format("b{}", index_of(award.bidder))});
            if (told["rival"].is_null()) continue;
            Instance without = instance;
            without.requests[award.bidder].demand = instance.max_demand + instance.max_demand;
            const Allocation other = reference::figure4(without, StopRule::paper, Payments::skip);
            const std::size_t iteration = told["iteration"];
            CHECK(told["rival"] == fmt::format("b{}", index_of(other.at(iteration - 1).bidder)));
            // With the critical value, that is the iteration which it wins.
            Instance barely = instance;
            barely.requests[award.bidder].value = told["critical_value"].get<double>() * (1 + 1e-9);
            CHECK(reference::figure4(barely, StopRule::paper, Payments::skip)
                      .at(iteration - 1)
                      .bidder == award.bidder);
            ++rivals;
        }
    }
    CHECK(rivals > 20);
}

TEST_CASE("explain tells of generated, patient bidders in a later round what the run recorded") {
    for (const std::string rule : {"round", "window"}) {
        const std::string yaml = R"(
topology: abilene
B: 3
max_demand: 1000
rounds: 6
warmup: 1
mechanisms: [greedy1-adaptive]
failures: {mttf: 20, mttr: 2}
bidders: {generate: {rate: 12, demand: {uniform: [300, 1000]}, duration: 3, patience: 2}}
patient_payments: )" + rule;
        const Csv bids = rows_where(Run::of_text(yaml).bids(), "round", "4");
        REQUIRE(sum(bids, "won") > 0);
        for (const CsvRow& bid : bids) {
            const auto told = explained(yaml, {"--round", "4", "--bidder", bid.at("bidder")});
            REQUIRE(told["won"] == (bid.at("won") == "1"));
            if (told["won"]) {
                CHECK(told["payment"].get<double>() == near(std::stod(bid.at("payment"))));
            } else {
                CHECK(told["reason"] == bid.at("reason"));
            }
        }
    }
}

TEST_CASE(
    "a patient loser is told of its easiest round, and only of links that it could have used") {
    const auto told = explained(R"(
topology:
  links:
    - {id: north, from: a, to: b, capacity: 100, delay: 4}
    - {id: south, from: a, to: b, capacity: 100, delay: 9}
max_demand: 100
mechanisms: [greedy1-fill]
bidders:
  - {id: bank, terminals: [a, b], demand: 100, value: 30, protected: true}
  - {id: wait, terminals: [a, b], demand: 100, value: 10, max_delay: 5, patience: 1}
)",
                                {"--bidder", "wait"});
    CHECK(told["round"] == 1);
    CHECK(told["critical_value"].get<double>() == near(15));
    CHECK(told["blocking_links"] == nlohmann::json{"north"});
}

TEST_CASE("a patient loser's rounds are compared only where there are critical values") {
    const Folder folder;
    const std::string scenario = folder.write("s.yaml", R"(
topology: {links: [{from: a, to: b, capacity: 100}]}
max_demand: 100
bidders:
  - {id: bank, terminals: [a, b], demand: 100, value: 30}
  - {id: wait, terminals: [a, b], demand: 100, value: 10, patience: 1}
)");
    const auto told_by = [&](const char* mechanism) {
        return program({"explain", scenario, "-m", mechanism, "--bidder", "wait"}).out;
    };
    CHECK_CONTAINS(told_by("greedy1-fill"), "easier");
    CHECK_CONTAINS(told_by("cspf"), "--round");
    CHECK_FALSE(contains(told_by("cspf"), "easier"));
}

TEST_CASE("a loser to the stop test is told so, and of no link that has room") {
    const Strings command{"explain", project_file("scenarios/by-hand.yaml"), "--bidder", "dan"};
    CHECK_CONTAINS(program(command).out, "The stop test ended the auction after iteration 3");
    const auto told = explained(read_file(command[1]), {"--bidder", "dan"});
    CHECK(told["lost_to_the_stop_test"] == true);
    CHECK(told["blocking_links"].empty());
}

TEST_CASE("the auction without a winner is shown as it goes when that bidder stays away") {
    const std::string scenario = read_file(project_file("scenarios/by-hand.yaml"));
    const auto told = explained(scenario, {"--bidder", "bob"});
    const auto without = explained(scenario, {"--set", "bidders.1.value=0"})["steps"];
    REQUIRE(told["without_it"].size() > 1);
    double least = HUGE_VAL;
    for (const auto& step : told["without_it"]) {
        const auto& same = without.at(step["iteration"].get<int>() - 1);
        CHECK(step["rival"] == same["bidder"]);
        CHECK(step["ratio"].get<double>() == near(same["ratio"]));
        CHECK(step["value_to_win"].get<double>() ==
              near(step["ratio"].get<double>() * step["route_price"].get<double>()));
        least = std::min(least, step["value_to_win"].get<double>());
    }
    CHECK(told["payment"].get<double>() == near(least));
}

TEST_CASE("under greedy3 too, a ratio is the value over the demand times the route's price") {
    const Instance instance = random_instance(4, {.b = 3});
    const auto told = explained(sheet_of(instance).text(), {"-m", "greedy3-fill"});
    REQUIRE(told["steps"].size() > 3);
    for (const auto& step : told["steps"]) {
        double price = 0;
        for (const auto& move : step["prices"]) price += move["before"].get<double>();
        const Request& request = instance.requests[static_cast<BidderId>(
            std::stoi(step["bidder"].get<std::string>().substr(1)))];
        CHECK(step["route_price"].get<double>() == near(price));
        CHECK(step["ratio"].get<double>() ==
              near(request.value / (request.demand / instance.max_demand * price)));
    }
}

TEST_CASE(
    "explain tells a small auction in words, cuts a long one short, and names what is wrong") {
    const auto loss =
        program({"explain", "who-pays-what", "-m", "greedy1-fill", "--bidder", "backup"});
    for (const std::string part :
         {"Iteration 2: video", "Its critical value is 50", "0 (a – b), 0 Mb/s left"})
        CHECK_CONTAINS(loss.out, part);
    const std::string whole =
        program({"explain", "starter", "--steps", "all", "--no-payments"}).out;
    const std::string cut = program({"explain", "starter"}).out;
    CHECK_CONTAINS(whole, "Iteration 40:");
    CHECK_FALSE(contains(cut, "Iteration 40:"));
    CHECK_CONTAINS(cut, "--steps");
    CHECK_CONTAINS(program({"explain", "who-pays-what", "--bidder", "vidoe"}).err, "video");
    CHECK_SAYS(program({"explain", "who-pays-what", "--round", "2"}).err, "[no_such_round] 1");
}

TEST_SUITE_BEGIN("plugins");

TEST_CASE("explain finds the critical value under a plug-in") {
    check_critical_values(
        sheet_of(random_instance(2, {.b = 3, .bidders = 16, .nodes = 4, .extra_links = 1})),
        {"--plugin", "mine=" + python_command("tests/plugins/figure4.py"), "-m", "mine"}, 4);
}
