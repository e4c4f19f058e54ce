#include "sim/accounts/widths.hpp"

#include "algorithms/graph/reachability.hpp"
#include "algorithms/graph/service/need.hpp"

#include <algorithm>

namespace bidwidth {

Bandwidth Widths::of(std::span<const NodeId> terminals) {
    constexpr std::size_t most_widths_kept = 4'000'000;
    if (by_source_.size() * network_->node_count() > most_widths_kept) by_source_.clear();
    const NodeId source = terminals.front();
    IdVector<NodeId, Bandwidth>& widths = by_source_[source];
    if (widths.empty()) widths = widest_paths(*network_, room_, source);

    Bandwidth width = Bandwidth::max();
    for (const NodeId terminal : terminals) width = std::min(width, widths[terminal]);
    return width;
}

bool Widths::admit(const Request& request, Bandwidth demand) {
    // The widths from a source cost as much as many searches, and only pay in a large auction.
    constexpr std::size_t most_searches = 16;
    if (request.service.is_plain() && ++searches_ <= most_searches)
        return fewest_hops(*network_, room_, request, demand).has_value();
    return of(request.terminals) >= demand &&
           (request.service.is_plain() || fewest_hops(*network_, room_, request, demand));
}

} // namespace bidwidth
