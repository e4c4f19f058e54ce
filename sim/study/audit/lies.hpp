#pragma once

#include "sim/model/markets.hpp"
#include "sim/model/network_market.hpp"
#include "sim/model/records.hpp"
#include "sim/text/value.hpp"

namespace bidwidth {

/// As a share of a bid: far above the rounding of payments, and far below any gain worth having.
constexpr double payment_noise = 1e-7;

/// A bidder's entry, changed in one respect.
struct Lie {
    Value entry;
    /// It asks for less or offers more, so a winner has to stay one.
    bool is_stronger = false;
    /// What it wins with the lie would still be of use to it.
    bool keeps_its_use = true;
};

/// Other values, around `payment` too, and other forms of the rest of the market's private data,
/// alone and together. `goods` are those of a combinatorial market.
std::vector<Lie> lies_of(const Value& entry, Market market, Money payment,
                         const std::vector<std::string>& goods);

/// Of a bidder on a network.
std::vector<Lie> longer_stays_than(const Value& entry);

/// A pair's entry with the keys of a service, in a market whose bidders have any. `max_delay` is a
/// number, or empty.
Value with_service(const Value& entry, const NetworkMarket& market, const std::string& max_delay,
                   bool is_protected);
bool is_about_service(const Value& lie, const Value& truth);

/// In words, such as "value 3 for 5".
std::string changes_in(const Value& lie, const Value& truth);

bool is_only_about_value(const Value& lie, const Value& truth);

/// The bidder's true gain from an outcome of its lie.
Money utility_of(const Value& truth, const Lie& lie, Market market, const BidRecord& outcome);

} // namespace bidwidth
