#pragma once

#include "algorithms/schemes/problems.hpp"
#include "sim/formats/text/fields.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/markets.hpp"
#include "sim/model/random.hpp"
#include "sim/model/scenario.hpp"
#include "sim/scenario/bidder_list.hpp"
#include "sim/scenario/reading.hpp"

namespace bidwidth {

/// 0 or more, to nine decimals. With a unit it is a bandwidth, in Mb/s.
Billionths read_billionths(const Field& field);

/// Converts decimal amounts to multiples of their greatest common divisor. A market is therefore
/// read twice: once to find that unit, and once to use it.
class AmountReader {
public:
    Amount read(const Field& field);
    Amount read_positive(const Field& field);
    /// Ends the first reading, and returns the unit.
    Billionths settle(const Location& market);

private:
    Billionths unit_ = 0;
    Billionths total_ = 0;
    bool settled_ = false;
};

/// The top-level keys that read_one_shot_market reads in this market.
Words one_shot_keys(Market market);

OneShotMarket read_one_shot_market(Market kind, Fields& scenario, Seed seed, Reading& reading);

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

/// Draws the bidders of a one-shot market, as a scenario would list them. `places` are the names
/// of its bins or goods.
Value draw_bidders(const Field& generator, Market market, const InputColumns& keys,
                   const std::vector<std::string>& places, Seed seed, Reading& reading);

} // namespace bidwidth
