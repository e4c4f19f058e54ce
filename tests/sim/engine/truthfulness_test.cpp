// In each dimension that a result claims, no lie in either direction raises a bidder's utility.
// This shares no code with the audit: each lie is a whole run of a scenario of its own.
#include "sim/engine/simulation.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>

using namespace test;

namespace {

/// A bidder's entry, by its numbers. `for_x` is the size in bin x, or the units of good x.
using Declared = std::map<std::string, double>;

struct SmallMarket {
    Market market;
    std::string keys;
    std::vector<std::string> public_data{};
    std::vector<Declared> bidders{};
};

struct Delivered : RunLog {
    using RunLog::add;
    bool wants_details() const override { return true; }
    void add(const BidRecord& bid) override {
        if (bid.won) awards[bid.bidder] = bid;
    }
    std::map<std::string, BidRecord> awards;
    Dimensions claimed;
};

constexpr double no_bound = 1000;

/// Link i has the delay delays[i]. There are three ways from a to b.
const std::map<std::string, double> delays{{"0", 1}, {"1", 2}, {"2", 2}, {"3", 9}};

SmallMarket small_network(int seed) {
    Dice dice(seed);
    const bool has_windows = seed % 3 == 0;
    SmallMarket made{
        Market::network,
        fmt::format(
            "topology: {{links: [{{from: a, to: b, capacity: {}, delay: 1}}, "
            "{{from: a, to: c, capacity: 22, delay: 2}}, {{from: c, to: b, capacity: 25, delay: "
            "2}}, "
            "{{from: a, to: b, capacity: 21, delay: 9}}]}}\nmax_demand: 10\nrounds: 4\n{}{}",
            dice.between(12, 24), has_windows ? "patient_payments: window\n" : "",
            seed % 4 == 0 ? "reserve_per_volume: 0.3\n" : "")};
    for (int bidder = 0; bidder < 8; ++bidder) {
        made.public_data.emplace_back(dice.between(0, 3) > 0 ? "terminals: [a, b]"
                                                             : "terminals: [a, c]");
        made.bidders.push_back(
            {{"demand", dice.between(5, 10)},
             {"value", dice.real(5, 60)},
             {"arrival", bidder / 5},
             {"duration", dice.between(1, 2)},
             {"patience", has_windows ? dice.between(0, 2) : 0},
             {"max_delay", std::array{3.0, 3.0, 5.0, no_bound}.at(dice.between(0, 3))},
             {"protected", dice.between(0, 4) == 0}});
    }
    return made;
}

SmallMarket small_market(Market market, int seed) {
    if (market == Market::network) return small_network(seed);
    Dice dice(seed);
    const std::map<Market, std::string> keys{
        {Market::multi_unit, "supply: 12\n"},
        {Market::procurement, "need: 9\nmax_cost: 200\n"},
        {Market::constrained_path, "source: a\ntarget: c\nmax_length: 9\nmax_cost: 200\n"},
        {Market::constrained_tree, "max_length: 9\nmax_cost: 200\n"},
        {Market::assignment, "bins: {x: 9, y: 7}\n"},
        {Market::combinatorial, "goods: {x: 7, y: 8}\nmax_quantity: 3\n"}};
    SmallMarket made{market, fmt::format("market: {}\n{}", facts_of(market).name,
                                         keys.contains(market) ? keys.at(market) : "")};
    for (int bidder = 0; bidder < 6; ++bidder) {
        Declared bid{{facts_of(market).is_reverse ? "cost" : "value", dice.real(5, 60)}};
        std::string ends;
        if (market == Market::multi_unit || market == Market::procurement) {
            bid["quantity"] = dice.between(2, 6);
        } else if (market == Market::scheduling || market == Market::tardiness) {
            bid["time"] = dice.between(2, 4);
            bid["deadline"] = dice.between(4, 9);
        } else if (market == Market::assignment || market == Market::combinatorial) {
            for (const char* key : {"for_x", "for_y"})
                bid[key] = market == Market::assignment ? dice.between(2, 6) : dice.between(1, 3);
        } else {
            bid["length"] = dice.between(2, 6);
            ends = std::array{"from: a, to: b", "from: b, to: c", "from: a, to: c"}.at(bidder % 3);
        }
        made.public_data.push_back(ends);
        made.bidders.push_back(bid);
    }
    return made;
}

Scenario scenario_with(const SmallMarket& made, std::size_t liar, const Declared& lie) {
    std::string text = made.keys + "bidders:\n";
    for (std::size_t bidder = 0; bidder < made.bidders.size(); ++bidder) {
        const Declared& bid = bidder == liar ? lie : made.bidders[bidder];
        text += fmt::format("  - {{id: x{}", bidder);
        if (!made.public_data[bidder].empty()) text += ", " + made.public_data[bidder];
        for (const auto& [key, number] : bid) {
            if (key == "protected") text += number > 0 ? ", protected: true" : "";
            if (key != "protected" && !key.starts_with("for_"))
                text += fmt::format(", {}: {}", key, number);
        }
        if (bid.contains("for_x"))
            text += fmt::format(", {}: {{x: {}, y: {}}}",
                                made.market == Market::assignment ? "sizes" : "bundle",
                                bid.at("for_x"), bid.at("for_y"));
        text += "}\n";
    }
    return scenario_of_text(text);
}

std::unique_ptr<Delivered> run_with(const SmallMarket& made, const Mechanism& mechanism,
                                    std::size_t liar, const Declared& lie) {
    Scenario scenario = scenario_with(made, liar, lie);
    if (mechanism.network.needs_a_forecast)
        scenario = with_a_forecast(scenario, scenario_with(made, 0, made.bidders[0]));
    auto delivered = std::make_unique<Delivered>();
    delivered->claimed = simulate(scenario, mechanism, *delivered).claims.truthful_in;
    return delivered;
}

bool serves_on_a_network(const Declared& truth, const Declared& lie, const BidRecord& award) {
    const auto is_quick = [&](const Strings& path) {
        double delay = 0;
        for (const auto& link : path) delay += delays.at(link);
        return !path.empty() && delay <= truth.at("max_delay");
    };
    const auto start = static_cast<double>(award.round - 1);
    return lie.at("demand") >= truth.at("demand") && lie.at("duration") >= truth.at("duration") &&
           start >= truth.at("arrival") && start <= truth.at("arrival") + truth.at("patience") &&
           is_quick(award.route) && (truth.at("protected") == 0 || is_quick(award.backup_route));
}

/// A supplier that cannot deliver what it sold is not paid.
bool serves(Market market, const Declared& truth, const Declared& lie, const BidRecord& award) {
    const auto covers = [&](const std::string& key) { return lie.at(key) >= truth.at(key); };
    switch (market) {
    case Market::network: return serves_on_a_network(truth, lie, award);
    case Market::multi_unit: return covers("quantity");
    case Market::procurement: return lie.at("quantity") <= truth.at("quantity");
    case Market::scheduling:
        return covers("time") &&
               std::stod(to_decimal(award.release.value())) <= truth.at("deadline");
    case Market::tardiness: return true;
    case Market::assignment: return covers("for_" + award.route.front());
    case Market::combinatorial: return covers("for_x") && covers("for_y");
    default: return covers("length");
    }
}

std::vector<double> misstatements_of(const std::string& key, const Declared& truth) {
    const double number = truth.at(key);
    if (key == "value" || key == "cost")
        return {0.3 * number, 0.8 * number, 1.3 * number, 3 * number};
    if (key == "max_delay") return {1, 4.5, no_bound};
    if (key == "protected") return {1 - number};
    if (key == "patience") return {number - 1}; // the claim covers only understating it
    if (key == "arrival") return {truth.at("patience") > 0 ? number + 1 : -1};
    return {number > 1 ? number - 1 : -1, number + 1};
}

std::vector<Declared> lies_in(Dimensions claimed, const Declared& truth) {
    std::vector<Declared> lies;
    for (const auto& [key, number] : truth) {
        const Dimensions own = key.starts_with("for_")
                                   ? Dimensions{Dimension::sizes, Dimension::bundle}
                                   : Dimensions::named_in(key == "protected" ? "protection" : key);
        if ((own & claimed).empty()) continue;
        for (const double other : misstatements_of(key, truth)) {
            if (other < 0) continue;
            lies.emplace_back(truth)[key] = other;
            // The conditions beside the claim keep the window within the true one.
            if (key == "arrival") --lies.back()["patience"];
        }
    }
    return lies;
}

struct Tally {
    int tries = 0;
    int paying = 0;
    Dimensions claimed;
};

void try_all_lies(const SmallMarket& made, const Mechanism& mechanism, Tally& tally) {
    const auto truthful_run = run_with(made, mechanism, 0, made.bidders[0]);
    const Delivered& honest = *truthful_run;
    tally.claimed = tally.claimed | honest.claimed;
    for (std::size_t liar = 0; liar < made.bidders.size(); ++liar) {
        const Declared& truth = made.bidders[liar];
        // Only window payments make a claim about the later rounds of a patient bidder.
        if (truth.contains("patience") && truth.at("patience") > 0 &&
            !honest.claimed.has(Dimension::patience))
            continue;
        const auto utility = [&](const Declared& lie, const Delivered& run) {
            const auto award = run.awards.find(fmt::format("x{}", liar));
            if (award == run.awards.end()) return 0.0;
            const double payment = award->second.payment.value();
            const bool is_of_use = serves(made.market, truth, lie, award->second);
            if (truth.contains("cost")) return is_of_use ? payment - truth.at("cost") : 0;
            return (is_of_use ? truth.at("value") : 0) - payment;
        };
        for (const Declared& lie : lies_in(honest.claimed, truth)) {
            ++tally.tries;
            tally.paying +=
                utility(lie, *run_with(made, mechanism, liar, lie)) > utility(truth, honest) + 1e-7
                    ? 1
                    : 0;
        }
    }
}

Tally tally_of(const Mechanism& mechanism, Market market, int seeds) {
    Tally tally;
    for (int seed = 1; seed <= seeds; ++seed)
        try_all_lies(small_market(market, seed), mechanism, tally);
    return tally;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("no lie pays in any dimension that a result claims" * unless_sanitized()) {
    for (const Mechanism& mechanism : all_mechanisms()) {
        for (const MarketFacts& facts : all_markets) {
            if (!mechanism.is_truthful() || !mechanism.runs_in(facts.market)) continue;
            CAPTURE(mechanism.name);
            CAPTURE(std::string{facts.name});
            const Parameters coarse{{{"epsilon", 0.4}, {"depth", 1}}};
            const Tally tally =
                tally_of(built_in_mechanism({mechanism.name, mechanism.name, coarse}), facts.market,
                         mechanism.name == "vcg" ? 2 : 8);
            CHECK(tally.claimed.includes(mechanism.truthful_in & facts.private_data));
            CHECK(tally.claimed.has(Dimension::arrival) ==
                  mechanism.truthful_in.has(Dimension::arrival));
            CHECK(tally.tries > 40);
            CHECK(tally.paying == 0);
        }
    }
}

TEST_CASE("no lie pays under greedy1-fill at any steepness" * unless_sanitized()) {
    for (const double steepness : {0.0, 0.5, 3.0})
        CHECK(tally_of(built_in_mechanism({"other", "greedy1-fill", {{{"steepness", steepness}}}}),
                       Market::network, 4)
                  .paying == 0);
}

TEST_CASE("no lie pays under cspf at a fixed price" * unless_sanitized()) {
    for (const Mechanism& mechanism : priced_baselines()) {
        const Tally tally = tally_of(mechanism, Market::network, 5);
        CHECK(tally.claimed ==
              (Dimensions{Dimension::demand, Dimension::duration, Dimension::value} |
               Dimensions{Dimension::max_delay, Dimension::protection}.only_if(
                   !mechanism.parameters.find("max_detour"))));
        CHECK(tally.tries > 200);
        CHECK(tally.paying == 0);
    }
}

TEST_CASE("the search for lies catches a false claim that Greedy-1 is truthful in max_delay") {
    for (const char* name : {"greedy1", "greedy1-fill", "greedy1-adaptive"}) {
        Mechanism overclaiming = mechanism_named(name);
        CHECK_FALSE(overclaiming.truthful_in.has(Dimension::max_delay));
        overclaiming.truthful_in = {Dimension::max_delay};
        CHECK(tally_of(overclaiming, Market::network, 8).paying > 0);
    }
}
