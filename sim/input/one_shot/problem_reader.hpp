#pragma once

#include "sim/input/names.hpp"
#include "sim/input/one_shot/amounts.hpp"
#include "sim/model/one_shot_market.hpp"

namespace bidwidth {

struct NamedBidder {
    std::string id;
    Fields fields;
};

/// A map from names to amounts, a list of names, or text such as `a:3 b`. A bare name has 1.
std::vector<Value::Entry> named_amounts(const Field& field);

/// The names under `bins` or `goods`; none in the other markets.
std::vector<std::string> read_place_names(const Fields& scenario, Market market);

/// Fills in the problem and the bidders' names and values. `market.market` must be set.
void read_problem(const Fields& scenario, const std::vector<NamedBidder>& bidders,
                  AmountReader& amounts, OneShotMarket& market);

} // namespace bidwidth
