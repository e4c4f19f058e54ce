#include "sim/formats/topology/link_attributes.hpp"

#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"

#include <iomanip>
#include <sstream>

namespace bidwidth {
namespace {

/// A bandwidth, which may be 0, or an unambiguous speed such as OC-48 or 2x10G.
Bandwidth read_capacity(const Field& field) try {
    return read_bandwidth_or_none(field).value_or(Bandwidth{});
} catch (const InputError&) {
    const std::optional<LabelSpeed> named = speed_in_label(field.value.text());
    if (!named || named->is_range || named->has_capital_b || named->has_other_numbers ||
        named->speed.is_zero() || trimmed(field.value.text()).starts_with('-'))
        throw;
    return named->speed;
}

/// A list, or names between commas, semicolons or bars; or else between spaces.
std::vector<std::string> risk_groups_in(const Field& field, bool is_our_format) {
    const std::string& text = field.value.text();
    std::vector<std::string> names;
    if (is_our_format || !field.value.is_text()) {
        for (const Value& item : one_or_many(field.value))
            names.push_back(read_name({item, "a risk group"}));
        return names;
    }
    if (const std::size_t mark = text.find_first_of(",;|"); mark != std::string::npos) {
        for (const std::string_view name : split(text, text[mark]))
            names.emplace_back(trimmed(name));
    } else {
        std::istringstream words{text};
        for (std::string name; words >> std::quoted(name);) names.push_back(name);
    }
    std::erase_if(names, is_blank_cell);
    return names;
}

void read_a_measure(std::string_view key, const Field& field, LinkFacts& facts) {
    if (key == "delay" && !facts.delay) facts.delay = read_delay(field);
    if (key == "length" && !facts.length) {
        const std::optional<double> km = kilometres_in(field.value.text(), "km");
        if (!(km >= 0 && km <= limits::length))
            field.expected("a length such as 1200, 1200 km or 800 m");
        facts.length = km;
    }
    if (key == "metric" && !facts.metric) {
        if (read_non_negative(field) > limits::metric)
            field.expected(fmt::format("at most {:g}", limits::metric));
        facts.metric = read_number(field);
    }
}

} // namespace

const InputColumns& link_columns() {
    using enum CellKind;
    constexpr auto optional = Presence::optional;
    static const InputColumns columns{
        {"capacity", rate, optional,
         "bandwidth maxcapacity maxbandwidth | cap bw maxbw datarate bitrate | speed | rate* | *",
         "link edge committed commit", "capacity bandwidth"},
        {"delay", delay, optional, "latency", "link edge propagation prop fiber fibre"},
        {"length", length, optional, "distance dist | *", "link edge fiber fibre"},
        {"metric", number, optional, "igpmetric temetric isismetric igpcost ospfcost igpweight",
         "link"},
        {"risk_groups", text, optional, "riskgroup srlg srlgs"},
        {"background", rate, optional, "backgroundtraffic backgroundload", "bidwidth"}};
    return columns;
}

void read_link(const Record& record, TopologyDraft& draft, bool is_our_format) {
    DraftLink& link = draft.links.back();
    for (const auto& [key, field] : record.slots) {
        const bool is_blank =
            !is_our_format && field.value.is_text() && is_blank_cell(field.value.text());
        if (field.value.is_nothing() || is_blank) continue;
        // SNMP and many tools count b/s, and a link of 10 Tb/s is the less likely reading.
        const bool is_the_capacity = key == "capacity" && !link.capacity;
        if (is_the_capacity && !is_our_format && parse_number(field.value.text()) >= 1e7) {
            draft.add_need(field.value.where(), "huge_capacity",
                           "{0} has no unit, and could be Mb/s or b/s; give its column one, "
                           "as in `columns: {{capacity: {1} (b/s)}}` beside `file`",
                           field.value.describe(), field.name);
        } else if (is_the_capacity) {
            link.capacity = read_capacity(field);
        }
        if (key == "background") link.facts.background = read_background(field);
        if (key == "risk_groups")
            std::ranges::move(risk_groups_in(field, is_our_format),
                              std::back_inserter(link.facts.risk_groups));
        try {
            read_a_measure(key, field, link.facts);
        } catch (const InputError& error) {
            if (is_our_format) throw;
            if (key != "metric" && !draft.doubt_on_delays) draft.doubt_on_delays = error;
        }
    }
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
        field.value.reject(
            "ambiguous_share",
            "{0} could be {1:.6g}% of the capacity or {2} Mb/s; write {1:.6g}% or {2} Mbps",
            field.name, 100 * *bare, text);
    return {read_bandwidth(field)};
}

std::string background_text(const BackgroundTraffic& background) {
    return background.amount.is_zero() ? to_decimal(background.percent) + '%'
                                       : to_decimal(background.amount) + " Mbps";
}

} // namespace bidwidth
