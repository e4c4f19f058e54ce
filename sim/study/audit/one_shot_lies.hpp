#pragma once

#include "sim/study/audit/judge.hpp"

namespace bidwidth {

/// A bidder's entry with other bids, with other forms of the market's other private data, and with
/// both.
std::vector<Lie> one_shot_lies_of(const Value& entry, const OneShotMarket& market, Money payment);

/// What the bidder truly gains from the outcome of what it declared. A buyer gets nothing from an
/// award that does not meet its true request. A supplier that cannot deliver is not paid.
Money utility_of(const Value& truth, const Value& declared, Market market,
                 const BidRecord& outcome);

} // namespace bidwidth
