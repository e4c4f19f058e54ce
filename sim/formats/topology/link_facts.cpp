#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/draft.hpp"
#include "sim/formats/topology/link_capacities.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"

#include <iomanip>
#include <sstream>

namespace bidwidth {
namespace {

/// 4,5 is 4.5. In 1,500 the comma may group thousands, so that is left to be refused.
Value with_decimal_point(const Value& number) {
    std::string text = number.text();
    const std::size_t comma = text.find(',');
    if (comma == std::string::npos) return number;
    const std::size_t end = end_of_digits(text, comma + 1);
    if (end - comma != 4 || text.starts_with('0')) text[comma] = '.';
    return Value::text(text, number.where());
}

void note_once(const Value::Entry& attribute, Kind kind, std::string_view end, Notes& notes) {
    if (std::ranges::count(notes, kind.name, &Note::kind) == 0)
        add_note(notes, attribute.value.where(), kind, "{} is {}, {}",
                 in_quotes(attribute.key.text()), attribute.value.describe(), end);
}

/// The rest of a name of the form [PREFIX] WORD [in] REST. Empty if it has none of the `words`.
std::optional<std::string> rest_of_name(std::string_view name, const Words& words) {
    const std::string plain = normalized_name(name);
    std::string_view rest = plain;
    const auto skip = [&](const Words& starts) -> bool {
        const auto found = std::ranges::find_if(
            starts, [&](std::string_view word) -> bool { return rest.starts_with(word); });
        if (found != starts.end()) rest.remove_prefix(found->size());
        return found != starts.end();
    };
    skip({"link", "edge", "propagation", "prop", "fiber", "fibre"});
    if (!skip(words)) return std::nullopt;
    skip({"in"});
    return std::string{rest};
}

void read_length_attribute(const Value::Entry& attribute, const std::string& unit, LinkFacts& facts,
                           Notes& notes) {
    const std::string text = with_decimal_point(attribute.value).text();
    const std::optional<double> km = kilometres_in(text, unit.empty() ? "km" : unit);
    if (km >= 0 && km <= limits::length) facts.length = km;
    if (!facts.length)
        note_once(attribute, "unread_length", "which is not read as a length", notes);
    if (facts.length && unit.empty() && parse_number(text))
        note_once(attribute, "assumed_km", "and is read as the length in km", notes);
}

void read_delay_attribute(const Value::Entry& attribute, const std::string& unit, LinkFacts& facts,
                          Notes& notes) {
    try {
        const Value number = with_decimal_point(attribute.value);
        facts.delay = read_delay({number, ""}, unit.empty() ? "ms" : unit);
        if (unit.empty() && parse_number(number.text()))
            note_once(attribute, "assumed_ms", "and is read as the delay in ms", notes);
    } catch (const InputError&) {
        note_once(attribute, "unread_delay", "which is not read as a delay", notes);
    }
}

/// A list, or names between commas, semicolons or bars; or else between spaces.
std::vector<std::string> risk_groups_in(const Value& value) {
    std::vector<std::string> names;
    for (const Value& item : value.items()) names.push_back(item.text());
    const std::size_t mark = value.text().find_first_of(",;|");
    if (mark != std::string::npos) {
        for (const std::string_view name : split(value.text(), value.text()[mark]))
            names.emplace_back(trimmed(name));
    } else {
        std::istringstream words{value.text()};
        for (std::string name; words >> std::quoted(name);) names.push_back(name);
    }
    std::erase_if(names, is_blank_cell);
    return names;
}

} // namespace

std::optional<std::string> unit_of_delay_name(std::string_view name) {
    const std::optional<std::string> unit = rest_of_name(name, {"delay", "latency"});
    return unit && (unit->empty() || delay_unit(*unit)) ? unit : std::nullopt;
}

std::optional<std::string> unit_of_length_name(std::string_view name) {
    if (is_among(normalized_name(name), {"km", "miles"})) return normalized_name(name);
    const std::optional<std::string> unit = rest_of_name(name, {"length", "distance", "dist"});
    return unit && (unit->empty() || kilometres_in("1", *unit)) ? unit : std::nullopt;
}

bool names_risk_groups(std::string_view name) {
    return is_among(normalized_name(name),
                    {"riskgroups", "riskgroup", "srlg", "srlgs", "linkrisks"});
}

bool names_a_metric(std::string_view name) {
    return is_among(normalized_name(name), {"metric", "linkmetric", "igpmetric", "temetric",
                                            "isismetric", "igpcost", "ospfcost", "igpweight"});
}

BackgroundTraffic read_background(const Field& field) {
    const std::string_view text = trimmed(field.value.text());
    if (text.ends_with('%')) {
        const std::optional<double> percent =
            parse_number(trimmed(text.substr(0, text.size() - 1)));
        if (!percent || *percent < 0 || *percent >= 100)
            field.expected("at least 0% and below 100%");
        return {.percent = *percent};
    }
    if (is_zero_rate(text)) return {};
    if (const std::optional<double> bare = parse_number(text); bare > 0 && bare < 1)
        field.value.reject("ambiguous_share",
                           "{0} could be {1:.6g}% of the capacity or {2} Mb/s; write {1:.6g}% or "
                           "{2} Mbps",
                           field.name, 100 * *bare, text);
    return {read_bandwidth(field)};
}

std::string background_text(const BackgroundTraffic& background) {
    return background.amount.is_zero() ? to_decimal(background.percent) + '%'
                                       : to_decimal(background.amount) + " Mbps";
}

void read_link_facts(const Value& attributes, LinkFacts& facts, Notes& notes) {
    for (const Value::Entry& attribute : attributes.entries()) {
        const std::string& key = attribute.key.text();
        if (names_risk_groups(key))
            std::ranges::move(risk_groups_in(attribute.value),
                              std::back_inserter(facts.risk_groups));
        if (is_blank_cell(attribute.value.text())) continue;
        if (names_a_metric(key) && !facts.metric) {
            const std::optional<double> metric =
                parse_number(with_decimal_point(attribute.value).text());
            if (metric >= 0 && metric <= limits::metric) facts.metric = metric;
        }
        if (key == "bidwidth_background") // elsewhere, `background` is often a colour
            facts.background = read_background({attribute.value, key});
        if (const std::optional<std::string> unit = unit_of_delay_name(key); unit && !facts.delay)
            read_delay_attribute(attribute, *unit, facts, notes);
        if (const std::optional<std::string> unit = unit_of_length_name(key); unit && !facts.length)
            read_length_attribute(attribute, *unit, facts, notes);
    }
}

} // namespace bidwidth
