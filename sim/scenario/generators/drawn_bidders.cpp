#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/generators/generators.hpp"
#include "sim/scenario/network/market_reader.hpp"
#include "sim/scenario/one_shot/one_shot_reader.hpp"

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

/// A uniform distribution between positive whole numbers draws whole amounts. Other continuous ones
/// are rounded to 0.001.
class DrawnAmount {
public:
    DrawnAmount(const Field& field, Seed seed, Stream stream)
        : distribution_{read_distribution(
              field, {[](const Field& parameter) -> double {
                  return static_cast<double>(read_billionths(parameter)) / 1e9;
              }})},
          random_{seed, stream} {
        const auto* const range = std::get_if<Uniform>(&distribution_);
        if (range != nullptr && range->low >= 1 && std::floor(range->low) == range->low &&
            std::floor(range->high) == range->high)
            distribution_ = UniformWhole{static_cast<std::uint64_t>(range->low),
                                         static_cast<std::uint64_t>(range->high)};
    }

    double next() {
        const double drawn = draw(distribution_, random_);
        const bool is_given = std::holds_alternative<Constant>(distribution_) ||
                              std::holds_alternative<WeightedChoice>(distribution_);
        return is_given || drawn > 1e12 ? std::min(drawn, 1e18)
                                        : std::max(1.0, std::round(drawn * 1000)) / 1000;
    }

private:
    Distribution distribution_;
    Random random_;
};

/// Draws a bidder's request into its entries, and returns the size that a value per unit
/// multiplies.
using DrawWants = std::function<double(std::vector<Value::Entry>&)>;

DrawWants plain_amounts(const Fields& fields, const Words& keys, Seed seed) {
    const auto first =
        std::make_shared<DrawnAmount>(fields.require(keys[0]), seed, Stream::demands);
    const auto second = keys.size() > 1 ? std::make_shared<DrawnAmount>(fields.require(keys[1]),
                                                                        seed, Stream::durations)
                                        : nullptr;
    return [first, second, keys = keys](std::vector<Value::Entry>& entries) -> double {
        const double amount = first->next();
        entries.push_back(entry(std::string{keys[0]}, to_decimal(amount)));
        if (second) entries.push_back(entry(std::string{keys[1]}, to_decimal(second->next())));
        return amount;
    };
}

DrawWants sizes_in_bins(const Fields& fields, const std::vector<std::string>& bins, Seed seed) {
    const auto size = std::make_shared<DrawnAmount>(fields.require("size"), seed, Stream::demands);
    return [size, bins = bins](std::vector<Value::Entry>& entries) -> double {
        std::vector<Value::Entry> sizes;
        double total = 0;
        for (const std::string& bin : bins) {
            const double drawn = size->next();
            sizes.push_back(entry(bin, to_decimal(drawn)));
            total += drawn;
        }
        entries.push_back(entry("sizes", Value::map(std::move(sizes))));
        return total / static_cast<double>(bins.size());
    };
}

DrawWants bundles_of_goods(Fields& fields, std::vector<std::string> goods, Seed seed) {
    const Distribution size =
        read_distribution(fields.require("bundle_size"), whole_numbers(1, goods.size()));
    const Distribution quantity =
        read_distribution(fields.get_or("quantity", "1"), whole_numbers(1, limits::units));
    const auto random = std::make_shared<Random>(seed, Stream::terminals);
    return [=](std::vector<Value::Entry>& entries) mutable -> double {
        std::vector<Value::Entry> bundle;
        double units = 0;
        for (const std::uint64_t count =
                 std::max<std::uint64_t>(nearest_whole(draw(size, *random), goods.size()), 1);
             bundle.size() < count;) {
            std::swap(goods[bundle.size()],
                      goods[bundle.size() + random->below(goods.size() - bundle.size())]);
            const std::uint64_t wanted =
                std::max<std::uint64_t>(nearest_whole(draw(quantity, *random), limits::units), 1);
            bundle.push_back(entry(goods[bundle.size()], std::to_string(wanted)));
            units += static_cast<double>(wanted);
        }
        entries.push_back(entry("bundle", Value::map(std::move(bundle))));
        return units;
    };
}

/// The bidders' first entries: one for each link of a topology, or `count` empty ones.
std::vector<std::vector<Value::Entry>> blank_bidders(const Fields& fields, Seed seed,
                                                     Reading& reading) {
    std::vector<std::vector<Value::Entry>> bidders;
    if (const std::optional<Field> topology = fields.find("topology")) {
        TopologyDraft draft = read_topology(*topology, seed, reading);
        draft.drop_need("both_ways"); // each listing is a bidder
        refuse_all(draft.needs);
        for (const DraftLink& link : draft.links)
            bidders.push_back({entry("from", draft.nodes[link.from].name),
                               entry("to", draft.nodes[link.to].name)});
    } else {
        bidders.resize(read_whole(fields.require("count"), 0, limits::one_shot_bidders));
    }
    return bidders;
}

} // namespace

Value draw_bidders(const Field& generator, Market market, const InputColumns& keys,
                   const std::vector<std::string>& places, Seed seed, Reading& reading) {
    const std::string worth{keys.back().key};
    const std::string worth_per_unit = worth + "_per_unit";
    Words amounts;
    for (const InputColumn& column : keys) {
        if (column.kind != CellKind::text && column.key != worth) amounts.push_back(column.key);
    }
    const bool on_links = market == Market::constrained_path || market == Market::constrained_tree;
    Words known = amounts;
    known.insert(known.end(), {on_links ? "topology" : "count", worth, worth_per_unit});
    if (market == Market::assignment) known.emplace_back("size");
    if (market == Market::combinatorial) known.insert(known.end(), {"bundle_size", "quantity"});
    Fields fields{generator, known};
    fields.require(on_links ? "topology" : "count");

    DrawWants wants;
    if (market == Market::assignment) wants = sizes_in_bins(fields, places, seed);
    if (market == Market::combinatorial) wants = bundles_of_goods(fields, places, seed);
    if (!wants) wants = plain_amounts(fields, amounts, seed);
    const bool per_unit = fields.one_of({worth, worth_per_unit}) == worth_per_unit;
    const Distribution value =
        read_distribution(fields.require(per_unit ? worth_per_unit : worth), {read_money});
    Random values{seed, Stream::values};

    std::vector<Value> bidders;
    std::size_t parts = 0;
    for (std::vector<Value::Entry>& entries : blank_bidders(fields, seed, reading)) {
        const double size = wants(entries);
        parts += 2 * (entries.size() + entries.back().value.entries().size());
        if (parts > limits::values)
            fields.reject("limit",
                          "these bidders hold more values than the limit allows; lower the count");
        entries.push_back(entry(
            worth, to_decimal(std::min(max_value, draw(value, values) * (per_unit ? size : 1)))));
        bidders.push_back(Value::map(std::move(entries), generator.value.where()));
    }
    return Value::list(std::move(bidders), generator.value.where());
}

} // namespace bidwidth
