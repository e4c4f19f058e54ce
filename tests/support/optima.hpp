#pragma once

#include "algorithms/bundles/bundle_auction.hpp"
#include "algorithms/routing/auction.hpp"

namespace test {

using namespace bidwidth;

struct BundleShape {
    int goods = 4;
    int supply = 2; ///< in max_quantity
    int max_quantity = 1;
    int bidders = 9;
    int most_offers = 1;
    bool ties = false;
};

BundleAuction random_bundles(std::uint64_t seed, const BundleShape& shape);
bool is_feasible(const BundleAuction& auction, const Allocation& allocation);

// By trying everything.
double brute_force(const BundleAuction& auction, BidderId without = nobody);
/// Over every set of links that connects a bidder's terminals and meets its service.
double brute_force(const Auction& auction, BidderId without = nobody);

} // namespace test
