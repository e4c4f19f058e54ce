#include "sim/scenario/network/bidder_attributes.hpp"

#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/generators/generators.hpp"

namespace bidwidth {
namespace {

using Draws = std::optional<Distribution>;

bool is_unbounded(const Field& bound) {
    return is_among(lower_case(bound.value.text()), {"inf", ".inf", "none"});
}

double read_stretch(const Field& field) {
    const double stretch = read_number(field);
    if (stretch < 1) field.expected("1 or more", "it multiplies the least possible delay");
    return stretch;
}

/// Reads true and y as 1, and false and n as 0.
double read_flag_or_number(const Field& field) {
    const std::string word = lower_case(field.value.text());
    if (word == "y" || word == "n") return word == "y" ? 1 : 0;
    const std::optional<double> number = parse_number(word);
    return number ? *number : static_cast<double>(read_flag(field));
}

bool read_yes_or_no(const Field& field) {
    const double number = read_flag_or_number(field);
    if (number != 0 && number != 1) field.expected("true or false");
    return number == 1;
}

/// Draws 1 with the field's probability, and otherwise 0.
Draws read_probability(const Field& field, const TimeReader& /*times*/) {
    const double share = read_flag_or_number(field);
    if (share < 0 || share > 1) field.expected("a probability, from 0 to 1");
    if (share == 1) return Constant{1};
    return share > 0 ? Draws{WeightedChoice{{{1, share}, {0, 1 - share}}}} : std::nullopt;
}

Draws read_lengths(const Field& field, const TimeReader& times) {
    return read_distribution(field, {[&](const Field& length) -> double {
                                 return times.length(length) / Time::from_units(1);
                             }});
}

/// One name, a list of names that are equally likely, or `{choice: {name: weight}}`.
Distribution read_names(const Field& field, std::vector<Label>& names) {
    const auto position_of = [&](const Field& name) -> double {
        names.emplace_back(read_name(name));
        return static_cast<double>(names.size() - 1);
    };
    if (field.value.is_text()) return Constant{position_of(field)};
    if (field.value.is_map() && field.value.find("choice") == nullptr)
        field.expected("a name, a list of names, or {choice: {name: weight}}");
    const Value choice =
        field.value.is_list() ? Value::map({entry("choice", field.value)}) : field.value;
    return read_distribution({choice, field.name}, {position_of});
}

/// `customer` gives the names to draw from. `customers` gives a count, and names are generated.
AttributeDraw read_customer_draw(const Fields& settings) {
    constexpr std::uint64_t most_customers = 100'000;
    const std::string_view key = settings.one_of({"customer", "customers"});
    const auto names = std::make_shared<std::vector<Label>>();
    Distribution position;
    if (key == "customer") {
        position = read_names(settings.require(key), *names);
    } else {
        const std::uint64_t count = read_whole(settings.require(key), 1, most_customers);
        const std::size_t digits = std::to_string(count).size();
        while (names->size() < count)
            names->emplace_back(fmt::format("c{:0{}}", names->size() + 1, digits));
        position = UniformWhole{0, count - 1};
    }
    return {"customer", std::move(position), Stream::customers,
            [names](double drawn, Bidder& bidder) -> void {
                bidder.customer = names->at(static_cast<std::size_t>(drawn));
            }};
}

const std::vector<BidderAttribute>& bidder_attributes() {

    static const std::vector<BidderAttribute> attributes{
        {.key = "arrival",
         .read = [](const Field& field, const TimeReader& times, Bidder& bidder) -> void {
             bidder.arrival = times.moment(field);
         }},
        {.key = "duration",
         .read = [](const Field& field, const TimeReader& times, Bidder& bidder) -> void {
             bidder.duration = times.duration(field);
         },
         .stated_default = "forever",
         .read_draws = [](const Field& field, const TimeReader& times) -> Draws {
             if (field.value.is_text() && times.duration(field) == Time::never())
                 return std::nullopt;
             return read_lengths(field, times);
         },
         .assign_drawn = [](double units, Bidder& bidder) -> void {
             bidder.duration = Time::from_units(units);
         },
         .stream = Stream::durations},
        {.key = "patience",
         .read = [](const Field& field, const TimeReader&, Bidder& bidder) -> void {
             if (parse_seconds(field.value.text()))
                 field.expected("a number of rounds", "for a time to wait, give a `deadline`");
             bidder.patience = read_whole(field, 0, limits::patience);
         },
         .stated_default = "0",
         .read_draws = [](const Field& field, const TimeReader&) -> Draws {
             return read_distribution(field, whole_numbers(0, limits::patience));
         },
         .assign_drawn = [](double rounds, Bidder& bidder) -> void {
             bidder.patience = nearest_whole(rounds, limits::patience);
         },
         .stream = Stream::patience},
        {.key = "max_delay",
         .read = [](const Field& field, const TimeReader&, Bidder& bidder) -> void {
             if (!is_unbounded(field)) bidder.request.service.max_delay = read_delay(field);
         },
         .read_draws = [](const Field& field, const TimeReader&) -> Draws {
             if (is_unbounded(field)) return std::nullopt;
             return read_distribution(
                 field, {[](const Field& delay) -> double { return read_delay(delay).ms(); }});
         },
         .assign_drawn = [](double ms, Bidder& bidder) -> void {
             bidder.request.service.max_delay = delay_from_ms(ms);
         },
         .stream = Stream::delay_bounds},
        {.key = "max_stretch",
         .read = [](const Field& field, const TimeReader&, Bidder& bidder) -> void {
             if (!is_unbounded(field)) bidder.max_stretch = read_stretch(field);
         },
         .read_draws = [](const Field& field, const TimeReader&) -> Draws {
             return is_unbounded(field) ? Draws{} : read_distribution(field, {read_stretch});
         },
         .assign_drawn = [](double stretch, Bidder& bidder) -> void {
             bidder.max_stretch = stretch;
         },
         .stream = Stream::delay_bounds},
        {.key = "protected",
         .read = [](const Field& field, const TimeReader&, Bidder& bidder) -> void {
             bidder.request.service.is_protected = read_yes_or_no(field);
         },
         .read_draws = read_probability,
         .assign_drawn = [](double drawn, Bidder& bidder) -> void {
             bidder.request.service.is_protected = drawn > 0;
         },
         .stream = Stream::protection},
        {.key = "pausable",
         .read = [](const Field& field, const TimeReader&, Bidder& bidder) -> void {
             bidder.is_pausable = read_yes_or_no(field);
         },
         .read_draws = read_probability,
         .assign_drawn = [](double drawn, Bidder& bidder) -> void {
             bidder.is_pausable = drawn > 0;
         },
         .stream = Stream::pauses},
        {.key = "lead",
         .read_draws = read_lengths,
         .assign_drawn = [](double units, Bidder& bidder) -> void {
             bidder.earliest = bidder.arrival + Time::from_units(units);
             if (bidder.duration != Time::never() && !bidder.deadline) bidder.slack = Time{};
         },
         .stream = Stream::leads},
        {.key = "slack",
         .read_draws = read_lengths,
         .assign_drawn = [](double units, Bidder& bidder) -> void {
             bidder.slack = Time::from_units(units);
         },
         .stream = Stream::slacks},
        {.key = "class",
         .read = [](const Field& field, const TimeReader&, Bidder& bidder) -> void {
             bidder.service_class = Label{read_name(field)};
         }},
        {.key = "customer",
         .read = [](const Field& field, const TimeReader&, Bidder& bidder) -> void {
             bidder.customer = Label{read_name(field)};
         }},
    };
    return attributes;
}

} // namespace

Words with_drawn_attributes(Words keys) {
    for (const BidderAttribute& attribute : bidder_attributes()) {
        if (attribute.read_draws != nullptr) keys.push_back(attribute.key);
    }
    keys.insert(keys.end(), {"customer", "customers"});
    return keys;
}

void read_attributes(const Record& fields, const TimeReader& times, Bidder& bidder) {
    fields.refuse_both("max_delay", "max_stretch");
    for (const BidderAttribute& attribute : bidder_attributes()) {
        if (const Field* const field =
                attribute.read != nullptr ? fields.find(attribute.key) : nullptr)
            attribute.read(*field, times, bidder);
    }
}

std::vector<AttributeDraw> read_attribute_draws(Fields& settings, const TimeReader& times) {
    if (settings.has("max_stretch")) settings.one_of({"max_delay", "max_stretch"});
    std::vector<AttributeDraw> draws;
    for (const BidderAttribute& attribute : bidder_attributes()) {
        if (!attribute.stated_default.empty())
            settings.get_or(attribute.key, std::string{attribute.stated_default});
        if (attribute.read_draws == nullptr) continue;
        const std::optional<Field> field = settings.find(attribute.key);
        if (Draws distribution = field ? attribute.read_draws(*field, times) : std::nullopt)
            draws.push_back({attribute.key, std::move(*distribution), attribute.stream,
                             attribute.assign_drawn});
    }
    if (settings.has("customer") || settings.has("customers"))
        draws.push_back(read_customer_draw(settings));
    return draws;
}

} // namespace bidwidth
