#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/core/search_rules.hpp"
#include "algorithms/schemes/assignment.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/markets.hpp"
#include "sim/model/network_market.hpp"
#include "sim/model/parameters.hpp"

#include <chrono>
#include <variant>

namespace bidwidth {

using OneShotProblem = std::variant<MultiUnit, Procurement, Scheduling, Tardiness, ConstrainedPath,
                                    ConstrainedTree, Assignment, BundleAuction>;

/// Any market but a network: one auction, with no time.
struct OneShotMarket {
    Market market = Market::multi_unit;
    OneShotProblem problem;
    IdVector<BidderId, std::string> bidder_names;
    IdVector<BidderId, Money> values; ///< or costs; of several offers the highest
    std::optional<Money> max_cost;
    std::vector<std::string> place_names; ///< of the nodes, the bins or the goods
    Billionths unit = billion;            ///< what an Amount of 1 stands for

    MarketAmount in_its_unit(Amount amount) const { return {amount * unit}; }
};

/// Which rows links.csv has: each link after each auction, only those that changed, or none.
enum class LinkLog : std::uint8_t { rounds, changes, none };

/// What holds for all mechanisms of a scenario, whatever the market.
struct Settings {
    Seed seed = 1;
    Payments payments = Payments::compute;
    std::optional<std::size_t> sample_payments{}; ///< winners sampled per round; empty: all
    bool bound = false;
    RoundCount warmup = 0; ///< first rounds that the totals leave out
    LinkLog link_log = LinkLog::rounds;
    Bytes memory_limit = 0;
    double work_limit = 0;
    std::chrono::duration<double> time_limit{}; ///< for the solvers, in each round

    /// The time_limit deadline for work that starts now.
    Deadline deadline() const {
        return std::chrono::steady_clock::now() +
               std::chrono::duration_cast<Deadline::duration>(time_limit);
    }
};

/// Everything that decides a result. It has already been validated.
struct Scenario {
    std::vector<MechanismChoice> mechanisms;
    Settings settings;
    std::variant<OneShotMarket, NetworkMarket> market;

    const NetworkMarket* network() const { return std::get_if<NetworkMarket>(&market); }
    const OneShotMarket* one_shot() const { return std::get_if<OneShotMarket>(&market); }
    const MarketFacts& facts() const {
        return facts_of(one_shot() != nullptr ? one_shot()->market : Market::network);
    }
    bool has_shadow_prices() const { return settings.bound && network() != nullptr; }
    bool has_bookings() const { return network() != nullptr && network()->has_bookings; }
    /// Null if its times are not dates.
    const Dating* dating() const {
        return network() != nullptr && network()->dating ? &*network()->dating : nullptr;
    }
    /// The topology's name, or else the market's, for the `topology` column.
    std::string place() const {
        return network() != nullptr ? network()->topology.name : std::string{facts().name};
    }
};

} // namespace bidwidth
