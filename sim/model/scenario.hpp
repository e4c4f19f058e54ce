#pragma once

#include "algorithms/core/deadline.hpp"
#include "algorithms/core/price_clock.hpp"
#include "algorithms/routing/posted_price.hpp"
#include "sim/model/network_market.hpp"
#include "sim/model/one_shot_market.hpp"

#include <chrono>

namespace bidwidth {

/// How the mechanisms are run, whatever the market.
struct Settings {
    Seed seed = 1;
    Payments payments = Payments::compute;
    std::optional<std::size_t> sample_payments{}; ///< so many winners of a round; empty: all
    bool bound = false;
    RoundCount warmup = 0; ///< first rounds that the totals leave out
    double epsilon = 0;
    std::size_t depth = 0;
    PriceRange posted_prices;
    ClockRules clock{};
    Bytes memory_limit = 0;
    double work_limit = 0;
    std::chrono::duration<double> time_limit{};  ///< for the solvers, in each round
    std::optional<std::uint64_t> search_steps{}; ///< empty: as suits each auction

    /// For work that starts now.
    Deadline deadline() const {
        return std::chrono::steady_clock::now() +
               std::chrono::duration_cast<Deadline::duration>(time_limit);
    }
};

/// Everything that decides a result. Nothing in it needs checking again.
struct Scenario {
    std::vector<std::string> mechanisms;
    Settings settings;
    std::variant<OneShotMarket, NetworkMarket> market;

    const NetworkMarket* network() const { return std::get_if<NetworkMarket>(&market); }
    const OneShotMarket* one_shot() const { return std::get_if<OneShotMarket>(&market); }
    const MarketFacts& facts() const {
        return facts_of(one_shot() != nullptr ? one_shot()->market : Market::network);
    }
    bool has_shadow_prices() const { return settings.bound && network() != nullptr; }
    /// For the `topology` column.
    std::string place() const {
        return network() != nullptr ? network()->topology.name : std::string{facts().name};
    }
};

} // namespace bidwidth
