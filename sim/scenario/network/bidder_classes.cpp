#include "sim/formats/text/scalars.hpp"
#include "sim/model/traffic.hpp"
#include "sim/scenario/generators/generators.hpp"
#include "sim/scenario/network/bidder_attributes.hpp"
#include "sim/scenario/network/listed_bidders.hpp"

namespace bidwidth {
namespace {

BidderClasses::Class read_class(const Field& settings, const TimeReader& times) {
    Fields fields{settings, class_keys()};
    BidderClasses::Class one;
    if (const std::optional<Field> share = fields.find("share")) read_share(*share);
    if (const std::optional<Field> demand = fields.find("demand"))
        one.demand = read_distribution(*demand, bandwidths_in_mbps());
    one.has_a_value =
        fields.has("value") || fields.has("value_per_mbps") || fields.has("value_per_volume");
    if (one.has_a_value) read_value_draw(fields, one.traits);
    one.traits.attributes = read_attribute_draws(fields, times);
    return one;
}

/// The keys with which a listed bidder overrides its class's draw of `key`.
Words keys_that_override(std::string_view key) {
    if (key == "duration") return {"duration", "volume"};
    if (key == "lead") return {"earliest"};
    if (key == "slack") return {"deadline"};
    if (key == "max_delay" || key == "max_stretch") return {"max_delay", "max_stretch"};
    return {key};
}

} // namespace

BidderClasses::BidderClasses(const Fields& scenario, const TimeReader& times, Seed seed)
    : seed_{seed} {
    const std::optional<Field> classes = scenario.find("classes");
    if (!classes) return;
    if (!classes->value.is_map()) classes->expected("a map such as {gold: {value_per_volume: 3}}");
    for (const auto& [name, settings] : classes->value.entries()) {
        if (!settings.is_nothing())
            classes_.emplace(name.text(),
                             read_class({settings, "the class " + name.describe()}, times));
    }
}

const BidderClasses::Class* BidderClasses::class_of(const Fields& bidder) const {
    if (classes_.empty()) return nullptr;
    const std::optional<Field> name = bidder.find("class");
    auto own = classes_.find(name ? read_name(*name) : "default");
    if (own != classes_.end()) return &own->second;
    if (!name) return nullptr;
    Words known;
    for (const auto& [other, settings] : classes_) known.emplace_back(other);
    own = classes_.find("default");
    if (own != classes_.end() && !closest(name->value.text(), known)) return &own->second;
    name->value.reject("unknown_class", "the class {} is not among the scenario's `classes`{}",
                       name->value.describe(), suggestion(name->value.text(), known));
}

Bandwidth BidderClasses::demand_of(const Fields& bidder, const Class* own) {
    if (own == nullptr || !own->demand || bidder.has("demand"))
        return read_bandwidth(bidder.require("demand"));
    return demand_from_mbps(draw_from(*own->demand, Stream::demands));
}

void BidderClasses::fill_attributes(const Fields& fields, const Class& own, Bidder& bidder) {
    for (const AttributeDraw& attribute : own.traits.attributes) {
        if (std::ranges::none_of(keys_that_override(attribute.key),
                                 std::bind_front(&Fields::has, &fields)))
            attribute.assign(draw_from(attribute.distribution, attribute.stream), bidder);
    }
}

Money BidderClasses::value_for(const Fields& fields, const Class* own, const Bidder& bidder) {
    if (own == nullptr || !own->has_a_value || fields.has("value"))
        return read_money(fields.require("value"));
    if (own->traits.value_unit == ValueUnit::per_volume && bidder.duration == Time::never())
        fields.reject("endless_volume",
                      "bidder {} lasts for ever, so its class's value_per_volume gives it "
                      "no value; give it a duration, an end or a volume",
                      in_quotes(bidder.name));
    return value_of(bidder, draw_from(own->traits.value, Stream::values), own->traits.value_unit);
}

double BidderClasses::draw_from(const Distribution& distribution, Stream stream) {
    return draw(distribution, streams_.try_emplace(stream, seed_, stream).first->second);
}

} // namespace bidwidth
