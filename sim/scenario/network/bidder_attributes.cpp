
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

RoundCount read_patience(const Field& field) {
    if (parse_seconds(field.value.text()))
        field.expected("a number of rounds", "for a time to wait, give a `deadline`");
    return read_whole(field, 0, limits::patience);
}

Draws read_patiences(const Field& field, const TimeReader& /*times*/) {
    return read_distribution(field, whole_numbers(0, limits::patience));
}

Draws read_delays(const Field& field, const TimeReader& /*times*/) {
    const auto in_ms = [](const Field& delay) -> double { return read_delay(delay).ms(); };
    return is_unbounded(field) ? Draws{} : read_distribution(field, {in_ms});
}

Draws read_stretches(const Field& field, const TimeReader& /*times*/) {
    return is_unbounded(field) ? Draws{} : read_distribution(field, {read_stretch});
}

Draws read_durations(const Field& field, const TimeReader& times) {
    const bool lasts = field.value.is_text() && times.duration(field) == Time::never();
    return lasts ? std::nullopt : read_lengths(field, times);
}

} // namespace

Words with_drawn_attributes(Words keys) {
    keys.insert(keys.end(), {"duration", "patience", "max_delay", "max_stretch", "protected",
                             "pausable", "lead", "slack", "customer", "customers"});
    return keys;
}

void read_attributes(const Record& fields, const TimeReader& times, Bidder& bidder) {
    fields.refuse_both("max_delay", "max_stretch");
    Service& service = bidder.request.service;
    for (const auto& [key, field] : fields.slots) {
        if (field.value.is_nothing()) continue;
        if (key == "arrival") bidder.arrival = times.moment(field);
        if (key == "duration") bidder.duration = times.duration(field);
        if (key == "patience") bidder.patience = read_patience(field);
        if (key == "max_delay" && !is_unbounded(field)) service.max_delay = read_delay(field);
        if (key == "max_stretch" && !is_unbounded(field)) bidder.max_stretch = read_stretch(field);
        if (key == "protected") service.is_protected = read_yes_or_no(field);
        if (key == "pausable") bidder.is_pausable = read_yes_or_no(field);
        if (key == "class") bidder.service_class = Label{read_name(field)};
        if (key == "customer") bidder.customer = Label{read_name(field)};
    }
}

std::vector<AttributeDraw> read_attribute_draws(Fields& settings, const TimeReader& times) {
    if (settings.has("max_stretch")) settings.one_of({"max_delay", "max_stretch"});
    settings.get_or("duration", "forever");
    settings.get_or("patience", "0");
    std::vector<AttributeDraw> draws;
    const auto add = [&](std::string_view key, Stream stream,
                         Draws (*read)(const Field&, const TimeReader&),
                         void (*assign)(double, Bidder&)) -> void {
        const std::optional<Field> field = settings.find(key);
        if (Draws drawn = field ? read(*field, times) : std::nullopt)
            draws.push_back({key, std::move(*drawn), stream, assign});
    };
    add("duration", Stream::durations, read_durations,
        [](double units, Bidder& one) -> void { one.duration = Time::from_units(units); });
    add("patience", Stream::patience, read_patiences, [](double rounds, Bidder& one) -> void {
        one.patience = nearest_whole(rounds, limits::patience);
    });
    add("max_delay", Stream::delay_bounds, read_delays,
        [](double ms, Bidder& one) -> void { one.request.service.max_delay = delay_from_ms(ms); });
    add("max_stretch", Stream::delay_bounds, read_stretches,
        [](double stretch, Bidder& one) -> void { one.max_stretch = stretch; });
    add("protected", Stream::protection, read_probability,
        [](double drawn, Bidder& one) -> void { one.request.service.is_protected = drawn > 0; });
    add("pausable", Stream::pauses, read_probability,
        [](double drawn, Bidder& one) -> void { one.is_pausable = drawn > 0; });
    add("lead", Stream::leads, read_lengths, [](double units, Bidder& one) -> void {
        one.earliest = one.arrival + Time::from_units(units);
        if (one.duration != Time::never() && !one.deadline) one.slack = Time{};
    });
    add("slack", Stream::slacks, read_lengths,
        [](double units, Bidder& one) -> void { one.slack = Time::from_units(units); });
    if (settings.has("customer") || settings.has("customers"))
        draws.push_back(read_customer_draw(settings));
    return draws;
}

} // namespace bidwidth
