#pragma once

#include "algorithms/core/price_curve.hpp"
#include "algorithms/graph/lanes.hpp"

#include <span>

namespace bidwidth {

/// Maps WideFloat prices to doubles, for a search that gives the same bits many times faster.
///
/// Prices far beyond a double's range still lie in a few clusters. A sum that holds a price of one
/// cluster loses all lower clusters to rounding, however far below they are. So the gaps can be
/// narrowed, and a sum's size tells which cluster it belongs to.
class CommonScale {
public:
    /// Returns false if the prices exceed a double's range even with the gaps narrowed.
    bool fit(const LinkCosts<WideFloat>& prices);

    const LinkCosts<double>& prices() const { return narrow_; }
    /// Turns a sum of at most 4,096 narrowed prices back into a wide one.
    void widen(std::span<const Lanes<double>> sums, std::span<Lanes<WideFloat>> wide) const;

private:
    using Exponent = std::int64_t;
    static constexpr Exponent band_width = 16; ///< so narrow that no band meets two clusters

    std::vector<std::pair<Exponent, LinkId>> order_; ///< kept, since it changes little
    LinkCosts<double> narrow_;
    std::array<Exponent, 2048 / band_width> shifts_{}; ///< by a double's stored exponent
};

} // namespace bidwidth
