#include "sim/model/traffic.hpp"

#include "algorithms/graph/reachability.hpp"

#include <numeric>

namespace bidwidth {
namespace {

std::size_t draw_position(const std::vector<double>& weight_up_to, Random& random) {
    // A branchless std::upper_bound, since its branches would be unpredictable.
    const double drawn = random.uniform() * weight_up_to.back();
    std::size_t first = 0;
    for (std::size_t count = weight_up_to.size(); count > 1; count -= count / 2)
        first += (count / 2) * std::size_t{weight_up_to[first + (count / 2) - 1] <= drawn};
    return first;
}

std::size_t group_size_from(const Distribution& group_size, Random& random) {
    return std::max<std::size_t>(nearest_whole(draw(group_size, random), most_terminals), 2);
}

/// The same sample for every seed, so that the rate does not depend on it.
std::optional<double> sampled_tree_size(const Network& network, const BidderGenerator& generator,
                                        const Distribution& group_size) {
    constexpr int samples = 2000;
    Random random{0, Stream::terminals};
    const TerminalSampler sampler{generator};
    const LinkBandwidths& capacities = network.capacities();
    double links = 0;
    double trees = 0;
    for (int sample = 0; sample < samples; ++sample) {
        const std::vector<NodeId> group = sampler.draw(group_size_from(group_size, random), random);
        if (const std::optional<Route> tree = fewest_hops(network, capacities, group, {})) {
            links += static_cast<double>(tree->size());
            ++trees;
        }
    }
    return trees > 0 ? std::optional{links / trees} : std::nullopt;
}

} // namespace

Money value_of(const Bidder& bidder, double drawn, ValueUnit unit) {
    double units = unit == ValueUnit::whole ? 1 : bidder.request.demand.mbps();
    if (unit == ValueUnit::per_volume) units *= bidder.duration.units();
    return std::min(std::min(drawn, 1e200) * units, max_value);
}

ClassSampler::ClassSampler(const TrafficClass& own, Seed seed, std::uint32_t position)
    : class_{&own}, group_sizes_{seed, Stream::group_sizes, position},
      demands_{seed, Stream::demands, position}, values_{seed, Stream::values, position} {
    for (const AttributeDraw& attribute : own.traits.attributes)
        streams_.emplace_back(seed, attribute.stream, position);
}

std::size_t ClassSampler::draw_group_size() {
    return group_size_from(class_->group_size, group_sizes_);
}

Bandwidth ClassSampler::draw_demand() {
    return demand_from_mbps(draw(class_->demand, demands_));
}

Bidder ClassSampler::complete(Bidder bidder) {
    const BidTraits& traits = class_->traits;
    bidder.service_class = class_->name;
    auto stream = streams_.begin();
    for (const AttributeDraw& attribute : traits.attributes)
        attribute.assign(draw(attribute.distribution, *stream++), bidder);
    bidder.request.value = value_of(bidder, draw(traits.value, values_), traits.value_unit);
    return bidder;
}

ClassMixSampler::ClassMixSampler(const TrafficClasses& classes, Seed seed)
    : classes_{seed, Stream::classes} {
    double total = 0;
    for (const TrafficClass& one : classes) {
        samplers_.emplace_back(one, seed, static_cast<std::uint32_t>(samplers_.size()));
        share_up_to_.push_back(total += one.share);
    }
}

ClassSampler& ClassMixSampler::draw_class() {
    return samplers_[samplers_.size() > 1 ? draw_position(share_up_to_, classes_) : 0];
}

Extended time_of_arrival(const RateProfile& profile, Extended steady_time) {
    const double part = profile.period / static_cast<double>(profile.factors.size());
    const double in_a_period = part * std::reduce(profile.factors.begin(), profile.factors.end());
    const Extended periods =
        Extended::of_whole(std::min(steady_time / in_a_period, Extended{1e30}).truncated());
    auto left = static_cast<double>(steady_time - (periods * in_a_period));
    double within = 0;
    for (const double factor : profile.factors) {
        if (left < part * factor && factor > 0)
            return (periods * profile.period) + (within + std::max(0.0, left / factor));
        left -= part * factor;
        within += part;
    }
    return (periods + 1) * profile.period;
}

TerminalSampler::TerminalSampler(const BidderGenerator& generator) {
    const NodeWeights& weights = generator.terminal_weights;
    for (const NodeId node : weights.ids()) {
        if (weights[node] <= 0) continue;
        nodes_.push_back(node);
        weights_.push_back(weights[node]);
    }
    std::partial_sum(weights_.begin(), weights_.end(), std::back_inserter(weight_up_to_));
    double sum = 0;
    for (const double weight : weights_) {
        sum += weight * (weight_up_to_.back() - weight);
        source_weight_up_to_.push_back(sum);
    }
    const auto position_of = [&](NodeId node) -> std::size_t {
        return static_cast<std::size_t>(std::ranges::lower_bound(nodes_, node) - nodes_.begin());
    };
    double volume = 0;
    for (const Demand& demand : generator.matrix) {
        pairs_.push_back({position_of(demand.from), position_of(demand.to)});
        volume_up_to_.push_back(volume += demand.volume.mbps());
    }
}

std::vector<NodeId> TerminalSampler::draw(std::size_t count, Random& random) const {
    thread_local std::vector<std::size_t> taken; // only for its memory
    if (pairs_.empty()) {
        taken.assign(1, draw_position(source_weight_up_to_, random));
    } else {
        taken = pairs_[draw_position(volume_up_to_, random)];
    }
    while (taken.size() < std::min(count, nodes_.size())) {
        taken.push_back(draw_other(taken, random));
    }
    std::vector<NodeId> terminals;
    terminals.reserve(taken.size());
    for (const std::size_t position : taken) terminals.push_back(nodes_[position]);
    return terminals;
}

std::size_t TerminalSampler::draw_other(const std::vector<std::size_t>& taken,
                                        Random& random) const {
    // Redrawing is quick unless the taken nodes hold nearly all the weight.
    constexpr int redraws = 8;
    for (int attempt = 0; attempt < redraws; ++attempt) {
        const std::size_t position = draw_position(weight_up_to_, random);
        if (std::ranges::find(taken, position) == taken.end()) return position;
    }
    std::vector<double> left = weights_;
    for (const std::size_t position : taken) left[position] = 0;
    std::partial_sum(left.begin(), left.end(), left.begin());
    return draw_position(left, random);
}

std::optional<double> mean_route_length(const Network& network, const BidderGenerator& generator,
                                        const Distribution& group_size) {
    if (upper_limit_of(group_size) != 2 || !generator.matrix.empty())
        return sampled_tree_size(network, generator, group_size);
    const NodeWeights& weights = generator.terminal_weights;
    std::vector<NodeId> sources;
    for (const NodeId node : network.nodes()) {
        if (weights[node] > 0) sources.push_back(node);
    }
    // Exact up to this many sources; beyond it, from an even sample of them.
    constexpr std::size_t most_searches = 1000;
    const std::size_t stride = ((sources.size() - 1) / most_searches) + 1;

    double weighted_hops = 0;
    double total_weight = 0;
    for (std::size_t position = 0; position < sources.size(); position += stride) {
        const NodeId source = sources[position];
        const IdVector<NodeId, std::optional<HopCount>> hops = hop_counts(network, source);
        for (const NodeId target : sources) {
            const HopCount count = hops[target].value_or(0);
            if (count == 0) continue;
            weighted_hops += weights[source] * weights[target] * static_cast<double>(count);
            total_weight += weights[source] * weights[target];
        }
    }
    if (total_weight <= 0) return std::nullopt;
    return weighted_hops / total_weight;
}

} // namespace bidwidth
