#include "algorithms/graph/service/bounded_path.hpp"

#include <algorithm>
#include <string>

namespace bidwidth {
namespace {

/// The most partial paths that the search for one route may look at.
constexpr std::size_t most_partial_paths = 5'000'000;

} // namespace

template <class Price>
Price BoundedPath<Price>::find(const PathProblem<Price>& problem, std::size_t& work) {
    // A total order, so that every library's heap breaks ties alike.
    const auto later = [](const Open& a, const Open& b) -> bool {
        if (a.cost != b.cost) return b.cost < a.cost;
        return a.delay != b.delay ? b.delay < a.delay : b.label < a.label;
    };
    const NodeDelays& ahead = network_->least_delays().to(*network_, problem.target, scratch_);
    quickest_.assign(network_->node_count(), Delay::unlimited());
    labels_.assign(1, {0, {problem.source, {}}});
    open_.assign(1, {});
    while (!open_.empty()) {
        std::ranges::pop_heap(open_, later);
        const Open here = open_.back();
        open_.pop_back();
        const NodeId node = labels_[here.label].entered_by.neighbour;
        if (here.delay >= quickest_[node]) continue;
        quickest_[node] = here.delay;
        if (node == problem.target) {
            arrival_ = here.label;
            return here.cost;
        }
        for (const Arc arc : network_->arcs_from(node)) {
            const Delay delay = here.delay + network_->delay(arc.link);
            const Price cost = (*problem.costs)[arc.link];
            if (delay >= quickest_[arc.neighbour] || cost == unavailable<Price> ||
                delay + ahead[arc.neighbour] > problem.max_delay)
                continue;
            open_.push_back({here.cost + cost, delay, static_cast<std::uint32_t>(labels_.size())});
            std::ranges::push_heap(open_, later);
            labels_.push_back({here.label, arc});
            ++work;
        }
        if (work > most_partial_paths)
            throw SearchTooLarge{
                "the search for one route within its max_delay exceeded the limit of " +
                std::to_string(most_partial_paths) +
                " partial paths; use tighter bounds, round the links' delays, or remove "
                "max_delay from protected bids"};
    }
    return unavailable<Price>;
}

template <class Price>
Route BoundedPath<Price>::path() const {
    Route links;
    for (std::uint32_t label = arrival_; label != 0; label = labels_[label].before)
        links.push_back(labels_[label].entered_by.link);
    return {links.rbegin(), links.rend()};
}

template class BoundedPath<double>;
template class BoundedPath<WideFloat>;

} // namespace bidwidth
