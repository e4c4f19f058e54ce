#include "sim/engine/network/widths.hpp"

#include "algorithms/routing/search/reachability.hpp"

#include <algorithm>

namespace bidwidth {

Bandwidth Widths::of(const Request& request) {
    constexpr std::size_t most_widths_kept = 4'000'000;
    if (by_source_.size() * network_->node_count() > most_widths_kept) by_source_.clear();
    const NodeId source = request.terminals.front();
    IdVector<NodeId, Bandwidth>& widths = by_source_[source];
    if (widths.empty()) widths = widest_paths(*network_, room_, source);

    Bandwidth width = Bandwidth::max();
    for (const NodeId terminal : request.terminals) width = std::min(width, widths[terminal]);
    return width;
}

} // namespace bidwidth
