#pragma once

#include "algorithms/routing/local_search.hpp"

namespace bidwidth {

/// The steps of local_search, over these bidders, who include the winners of `start`.
/// It compares running sums, so rounding may leave the result a last bit below the start.
Improvement anneal(const Auction& auction, std::span<const BidderId> bidders,
                   const Allocation& start, std::uint64_t steps, std::uint64_t seed,
                   Deadline deadline);

} // namespace bidwidth
