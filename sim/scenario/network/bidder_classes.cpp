#include "sim/formats/text/scalars.hpp"
#include "sim/model/traffic.hpp"
#include "sim/scenario/generators/generators.hpp"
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

/// Whether a listed bidder overrides its class's draw of `key`.
bool overrides(const Record& bidder, std::string_view key) {
    if (key == "duration")
        return bidder.has("duration") || bidder.has("end") || bidder.has("volume") ||
               bidder.has("size");
    if (key == "lead") return bidder.has("earliest") || bidder.has("start");
    if (key == "slack") return bidder.has("deadline") || bidder.has("end");
    if (key == "max_delay" || key == "max_stretch")
        return bidder.has("max_delay") || bidder.has("max_stretch");
    return bidder.has(key);
}

} // namespace

BidderClasses::BidderClasses(const Fields& scenario, const TimeReader& times, Seed seed)
    : seed_{seed} {
    const std::optional<Field> classes = scenario.find("classes");
    if (!classes) return;
    if (!classes->value.is_map()) classes->expected("a map such as {gold: {value_per_volume: 3}}");
    for (const auto& [name, settings] : classes->value.entries()) {
        if (settings.is_nothing()) continue;
        names_.add(name.text(), name.where());
        classes_.push_back(read_class({settings, "the class " + name.describe()}, times));
        classes_.back().name = Label{name.text()};
    }
}

const BidderClasses::Class* BidderClasses::class_of(const Record& bidder) {
    if (classes_.empty()) return nullptr;
    const Field* const name = bidder.find("class");
    const bool is_covered = name == nullptr || others_.find(name->value.text());
    if (const std::optional<std::size_t> own =
            names_.match(is_covered ? std::string_view{"default"} : name->value.text()))
        return &classes_[*own];
    if (name == nullptr) return nullptr;

    const std::string spelling = folded(read_name(*name));
    const auto is_misspelt = [&](const Class& other) -> bool {
        // Classes often differ in just their last letter.
        const std::string known = folded(other.name.text());
        return is_a_typo_of(spelling, known) &&
               known.substr(0, known.size() - 1) != spelling.substr(0, spelling.size() - 1);
    };
    if (names_.find("default") && std::ranges::none_of(classes_, is_misspelt)) {
        others_.add(name->value.text(), {});
        return class_of(bidder);
    }
    Words known;
    for (const Class& other : classes_) known.push_back(other.name.text());
    name->value.reject("unknown_class", "the class {} is not among the scenario's `classes`{}",
                       name->value.describe(), suggestion(name->value.text(), known));
}

Bandwidth BidderClasses::demand_of(const Record& bidder, const Class* own) {
    if (own == nullptr || !own->demand || bidder.has("demand"))
        return read_bandwidth(bidder.require("demand"));
    return demand_from_mbps(draw_from(*own->demand, Stream::demands));
}

void BidderClasses::fill_attributes(const Record& fields, const Class& own, Bidder& bidder) {
    if (!bidder.service_class.empty() && own.name.text() != "default")
        bidder.service_class = own.name; // as the scenario spells it
    for (const AttributeDraw& attribute : own.traits.attributes) {
        if (!overrides(fields, attribute.key))
            attribute.assign(draw_from(attribute.distribution, attribute.stream), bidder);
    }
}

Money BidderClasses::value_for(const Record& fields, const Class* own, const Bidder& bidder) {
    if (own == nullptr || !own->has_a_value || fields.has("value"))
        return read_money(fields.require("value"));
    if (own->traits.value_unit == ValueUnit::per_volume && bidder.duration == Time::never())
        fields.where.reject("endless_volume",
                            "bidder {} lasts for ever, so its class's value_per_volume gives it no "
                            "value; give it a duration, an end or a volume",
                            in_quotes(bidder.name));
    return value_of(bidder, draw_from(own->traits.value, Stream::values), own->traits.value_unit);
}

double BidderClasses::draw_from(const Distribution& distribution, Stream stream) {
    return draw(distribution, streams_.try_emplace(stream, seed_, stream).first->second);
}

} // namespace bidwidth
