#pragma once

#include "sim/formats/text/fields.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/model/bidder.hpp"
#include "sim/model/distribution.hpp"
#include "sim/model/network_market.hpp"
#include "sim/model/random.hpp"
#include "sim/scenario/network/time_reader.hpp"
#include "sim/scenario/reading.hpp"

#include <functional>

namespace bidwidth {

/// What a distribution draws.
struct Quantity {
    /// Reads a parameter that is in the quantity's unit, and checks its range.
    std::function<double(const Field&)> read;
    bool whole = false;
};

Quantity whole_numbers(std::uint64_t least, std::uint64_t most);
Quantity bandwidths_in_mbps();

/// A constant, or a map with one key that names the distribution.
Distribution read_distribution(const Field& field, const Quantity& quantity);

/// The keys that a class may have.
Words class_keys();

/// The settings of one class of generated bidders.
struct ClassSettings {
    Label name;
    double share = 1;
    Fields fields; ///< the generator's keys, overridden by the class's
};

/// One for each of the scenario's `classes`, with shares that add up to 1; none without that key.
/// `keys` are those that the generator may have.
std::vector<ClassSettings> read_class_mix(const Fields& scenario, const Fields& generator,
                                          const Words& keys, Notes& notes);

/// Reads the one of `value_per_mbps`, `value` and `value_per_volume` that is given.
void read_value_draw(const Fields& settings, BidTraits& traits);
/// Reads the value, which defaults to 1 per Mb/s, and the attributes.
BidTraits read_bid_traits(Fields& settings, const TimeReader& times);

/// Reads `bidders.generate` in two steps, because `max_demand` may come from the demands, `B`
/// scales the capacities by `max_demand`, and `load` depends on the capacities.
class GeneratorReader {
public:
    /// `scenario` supplies the `classes`.
    GeneratorReader(const Fields& scenario, const Field& settings,
                    std::optional<Bandwidth> max_demand, const TimeReader& times, Notes& notes);

    /// The upper limit of the demands; refuses a distribution that has none.
    Bandwidth largest_demand();
    /// `market` must be complete except for its bidders.
    BidderGenerator finish(const NetworkMarket& market, Reading& reading);
    const Value& resolved() const { return fields_.resolved(); }

private:
    /// The settings of the class at this position.
    Fields& fields_of(std::size_t position) {
        return mix_.empty() ? fields_ : mix_[position].fields;
    }
    void read_group_sizes(const NetworkMarket& market);
    void read_terminals(const Topology& topology, Reading& reading);
    Arrivals read_arrivals(const NetworkMarket& market) const;
    Arrivals arrivals_for_load(const Field& load, const NetworkMarket& market) const;

    Fields fields_;
    std::vector<ClassSettings> mix_;
    BidderGenerator generator_;
};

// Connected, undirected networks, without capacities.

TopologyDraft ring(std::size_t nodes);
TopologyDraft grid(std::size_t rows, std::size_t columns);
/// `hosts` on each side of link 0, which is named "bottleneck". Only hosts have weight.
TopologyDraft dumbbell(std::size_t hosts);
/// The three-level tree of k-port switches, with k^3 / 4 hosts; k is even. Only hosts have weight.
TopologyDraft fat_tree(std::size_t k);

struct WaxmanParameters {
    double alpha = 0; ///< the reach of links, as a share of the largest distance
    double beta = 0;  ///< the probability of a link between two nodes at the same place
};
/// Nodes in a unit square. Disconnected components are joined by their shortest gaps.
TopologyDraft waxman(std::size_t nodes, WaxmanParameters parameters, Random& random);
/// Grown from a star, each new node linking to others in proportion to their degree.
TopologyDraft barabasi_albert(std::size_t nodes, std::size_t links_per_node, Random& random);

/// A map with the key `generate`. Random shapes use the scenario's seed unless they give one.
TopologyDraft read_generated_topology(const Field& topology, Seed scenario_seed);

/// Adds the keys of the attributes that a generator can draw.
Words with_drawn_attributes(Words keys);

void read_attributes(const Record& fields, const TimeReader& times, Bidder& bidder);
std::vector<AttributeDraw> read_attribute_draws(Fields& settings, const TimeReader& times);

} // namespace bidwidth
