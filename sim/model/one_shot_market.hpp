#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/schemes/assignment.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/markets.hpp"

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

} // namespace bidwidth
