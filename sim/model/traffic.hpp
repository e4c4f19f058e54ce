#pragma once

#include "sim/model/network_market.hpp"

namespace bidwidth {

/// Draws distinct terminals. A pair is as likely as its volume in the matrix, or else as the
/// product of its weights; each further terminal is drawn by weight from the nodes that are left.
class TerminalSampler {
public:
    /// At least two weights are positive.
    explicit TerminalSampler(const BidderGenerator& generator);

    /// Fewer than `count` if there are fewer nodes with a weight.
    std::vector<NodeId> draw(std::size_t count, Random& random) const;

private:
    std::size_t draw_other(const std::vector<std::size_t>& taken, Random& random) const;

    std::vector<NodeId> nodes_; ///< those with a weight
    std::vector<double> weights_;
    std::vector<double> weight_up_to_;
    std::vector<double> source_weight_up_to_;
    std::vector<std::vector<std::size_t>> pairs_; ///< of the matrix, as positions in `nodes_`
    std::vector<double> volume_up_to_;
};

/// The bid's whole value, from a value that was drawn in `unit`.
Money value_of(const Bidder& bidder, double drawn, ValueUnit unit);

/// Draws the bidders of one class, from random streams of its own.
class ClassSampler {
public:
    /// The class must outlive this object.
    ClassSampler(const TrafficClass& own, Seed seed, std::uint32_t position);

    std::size_t draw_group_size();
    Bandwidth draw_demand();
    /// Names the bidder's class, and draws its attributes and its value.
    Bidder complete(Bidder bidder);

private:
    const TrafficClass* class_;
    Random group_sizes_;
    Random demands_;
    Random values_;
    std::vector<Random> streams_; ///< one for each attribute that is drawn
};

class ClassMixSampler {
public:
    /// The classes must outlive this object.
    ClassMixSampler(const TrafficClasses& classes, Seed seed);

    /// Draws the next bidder's class, and returns its sampler.
    ClassSampler& draw_class();

private:
    std::vector<ClassSampler> samplers_;
    std::vector<double> share_up_to_;
    Random classes_;
};

/// When the profile has brought as many arrivals as a steady rate brings by `steady_time`.
Extended time_of_arrival(const RateProfile& profile, Extended steady_time);

/// The mean number of links on the shortest routes of the generator's bidders, among those that
/// have one. Empty if none has.
std::optional<double> mean_route_length(const Network& network, const BidderGenerator& generator,
                                        const Distribution& group_size);

} // namespace bidwidth
