#include "algorithms/routing/improve/route_finder.hpp"

namespace bidwidth {

RouteFinder::RouteFinder(const Network& network, const LinkCosts<double>& prices, Deadline deadline)
    : network_{&network}, backwards_{network, prices, Heading::against_links},
      distances_to_(network.node_count()), zeros_(network.node_count()),
      labels_(network.node_count()), deadline_{deadline} {}

const NodeCosts<double>& RouteFinder::measure_to(NodeId target) {
    constexpr std::size_t most_distances = 8'000'000; // 64 MB
    if (distances_kept_ + zeros_.size() > most_distances) return zeros_;
    distances_kept_ += zeros_.size();
    work_ += zeros_.size();
    return distances_to_[target] = backwards_.from(std::span{&target, 1});
}

bool RouteFinder::ask_oracle(const Request& request, double budget) {
    if (work_ >= next_clock_) read_clock();
    if (out_of_time_ ||
        lower_bounds_to(request.terminals.back())[request.terminals.front()] >= budget)
        return false;
    work_ += costs_.size();
    cost_ = oracle_.find(costs_, request.terminals, request.service).cost;
    if (cost_ >= budget) return false;
    route_ = oracle_.route();
    return true;
}

void RouteFinder::add_path_to(NodeId target) {
    const auto links_before = std::ssize(route_);
    for (NodeId node = target; labels_[node].entered_by.neighbour != node;) {
        tree_.push_back(node);
        route_.push_back(labels_[node].entered_by.link);
        node = labels_[node].entered_by.neighbour;
    }
    std::reverse(route_.begin() + links_before, route_.end());
    cost_ += labels_[target].distance;
    work_ += tree_.size();
}

void RouteFinder::read_clock() {
    next_clock_ = work_ + work_between_clocks;
    out_of_time_ = has_passed(deadline_);
}

} // namespace bidwidth
