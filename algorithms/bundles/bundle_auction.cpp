#include "algorithms/bundles/bundle_auction.hpp"

#include <stdexcept>

namespace bidwidth {

bool BundleAuction::within_cap(const Offer& offer) const {
    return std::ranges::all_of(
        offer.bundle, [&](const Part& part) -> bool { return part.quantity <= max_quantity; });
}

void validate(const BundleAuction& auction) {
    const auto is_sound = [&](const Offer& offer) -> bool {
        return offer.value >= 0 && offer.value <= max_value && !offer.bundle.empty() &&
               index_of(offer.bundle.back().good) < auction.supplies.size() &&
               std::ranges::adjacent_find(offer.bundle, std::greater_equal{}, &Part::good) ==
                   offer.bundle.end() &&
               std::ranges::min(offer.bundle, {}, &Part::quantity).quantity > Units{};
    };
    for (const BundleBid& bid : auction.bids) {
        if (std::ranges::all_of(bid.offers, is_sound)) continue;
        throw std::invalid_argument{"an offer needs a value from 0 to 1e100, and positive "
                                    "quantities of known goods in order"};
    }
    if (auction.max_quantity <= Units{})
        throw std::invalid_argument{"max_quantity must be positive"};
}

bool fits(const Offer& offer, const Supplies& left) {
    return std::ranges::all_of(
        offer.bundle, [&](const Part& part) -> bool { return part.quantity <= left[part.good]; });
}

Money welfare_of(const BundleAuction& auction, const Allocation& allocation) {
    Money welfare = 0;
    for (const Award& award : allocation) welfare += auction.offer_of(award).value;
    return welfare;
}

} // namespace bidwidth
