#pragma once

#include "sim/model/label.hpp"
#include "sim/model/network_market.hpp"
#include "sim/scenario/network/time_reader.hpp"
#include "sim/scenario/reading.hpp"

namespace bidwidth {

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
    Arrivals read_arrivals(const Network& network) const;
    Arrivals arrivals_for_load(const Field& load, const Network& network) const;

    Fields fields_;
    std::vector<ClassSettings> mix_;
    BidderGenerator generator_;
};

} // namespace bidwidth
