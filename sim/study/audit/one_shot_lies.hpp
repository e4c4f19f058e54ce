#pragma once

#include "sim/study/audit/judge.hpp"

namespace bidwidth {

/// Lies about the bidder's value or cost, about its request, and about both.
std::vector<Lie> one_shot_lies_of(const Value& entry, const OneShotMarket& market, Money payment);

/// What the bidder truly gains from the outcome of what it declared. A buyer gets nothing from an
/// award that does not meet its true request. A supplier that cannot deliver is not paid.
Money utility_of(const Value& truth, const Value& declared, Market market,
                 const BidRecord& outcome);

} // namespace bidwidth
