// Theorem 5 for column-restricted packing. A third of the large demands' optimum is feasible in the
// LP with floor(b) units, against which the primal-dual proof holds.
#include "algorithms/bundles/greedy_bundles.hpp"
#include "algorithms/core/greedy.hpp"

#include <algorithm>
#include <stdexcept>

namespace bidwidth {
namespace {

constexpr Units one_unit = Units::from_bps(1);

BundleAuction small_quantities(BundleAuction auction) {
    auction.max_quantity =
        Units::from_bps(std::max<std::int64_t>(auction.max_quantity.bps() / 2, 1));
    return auction;
}

BundleAuction large_quantities(const BundleAuction& auction) {
    BundleAuction large{{}, auction.bids};
    const Units cap = auction.max_quantity;
    for (const Units supply : auction.supplies)
        large.supplies.add(Units::from_bps(supply.bps() / cap.bps()));
    for (BundleBid& bid : large.bids) {
        for (Offer& offer : bid.offers) {
            // The other offers stay in the list, above the new cap, so that none changes position.
            const Units quantity = offer.bundle.front().quantity;
            const bool takes_part = quantity <= cap && quantity + quantity > cap;
            for (Part& part : offer.bundle)
                part.quantity = takes_part ? one_unit : one_unit + one_unit;
        }
    }
    return large;
}

} // namespace

bool is_column_restricted(const Offer& offer) {
    return std::ranges::adjacent_find(offer.bundle, std::not_equal_to{}, &Part::quantity) ==
           offer.bundle.end();
}

Allocation greedy1_packing(const BundleAuction& auction, SaleOptions options) {
    validate(auction);
    for (const BundleBid& bid : auction.bids) {
        if (!std::ranges::all_of(bid.offers, is_column_restricted))
            throw std::invalid_argument{
                "Theorem 5 needs the same quantity of all goods in a bundle"};
    }
    const BundleAuction small = small_quantities(auction);
    const BundleAuction large = large_quantities(auction);
    return better_of(
        [&](SaleOptions its) -> Allocation { return greedy2(small, its); },
        [&](SaleOptions its) -> Allocation { return greedy2(large, its); },
        [&](const Allocation& allocation) -> Money { return welfare_of(auction, allocation); },
        options);
}

std::optional<double> greedy1_packing_guarantee(const BundleAuction& auction) {
    const std::optional<double> plain = greedy2_guarantee(auction);
    if (!plain || !auction.has_multisets()) return plain;
    // A good holds fewer than 2b large quantities, which is at most 3 for each whole unit.
    return greedy2_guarantee(small_quantities(auction)).value() +
           (3 * greedy2_guarantee(large_quantities(auction)).value());
}

} // namespace bidwidth
