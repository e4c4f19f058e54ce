#include "sim/formats/topology/link_capacities.hpp"

#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"

#include <tuple>

namespace bidwidth {
namespace {

struct NamedCapacity {
    CapacityName name;
    const Value::Entry* entry;
};

/// The attributes whose names may mean a capacity, the likeliest first.
std::vector<NamedCapacity> capacities_among(const Value& attributes) {
    std::vector<NamedCapacity> found;
    for (const Value::Entry& entry : attributes.entries()) {
        const std::optional<CapacityName> name = capacity_name(entry.key.text());
        if (!name || is_blank_cell(entry.value.text())) continue;
        // The Zoo's LinkSpeedRaw is worked out from the label, and 0 where that failed.
        if (name->rank > 0 || !is_zero_rate(entry.value.text())) found.push_back({*name, &entry});
    }
    std::ranges::sort(found, {},
                      [](const NamedCapacity& one) -> std::tuple<std::size_t, bool, const void*> {
                          return {one.name.rank, one.entry->key.text() != "capacity", one.entry};
                      });
    constexpr std::size_t most_tried = 8; // GML allows any number of repeats of a key
    found.resize(std::min(found.size(), most_tried));
    return found;
}

/// The unit in a separate attribute, such as the Topology Zoo's LinkSpeedUnits for LinkSpeed.
std::string unit_beside(const Value& attributes, const std::string& key) {
    const std::string name = normalized_name(key);
    for (const auto& [other, value] : attributes.entries()) {
        if (is_among(normalized_name(other.text()),
                     {name + "unit", name + "units", "unit", "units"}))
            return rate_unit(value.text()).value_or("");
    }
    return "";
}

/// Reads a bandwidth, or an unambiguous speed such as OC-48 or 2x10G.
Bandwidth read_capacity_or_name(const Value::Entry& entry, std::string_view unit) {
    try {
        return read_capacity({entry.value, entry.key.text()}, unit);
    } catch (const InputError&) {
        const std::string_view text = trimmed(entry.value.text());
        const std::optional<LabelSpeed> named = speed_in_label(text);
        if (!named || named->is_range || named->has_capital_b || named->has_other_numbers ||
            named->speed.is_zero() || text.starts_with('-'))
            throw;
        return named->speed;
    }
}

bool is_letter_and_number(std::string_view label) {
    return label.size() > 1 && (label[0] == 'E' || label[0] == 'T') &&
           label.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

} // namespace

void LinkCapacities::read(const Value& attributes, TopologyDraft& draft) {
    DraftLink& link = draft.links.back();
    link.capacity = named_capacity(attributes);
    if (link.from == link.to) return;
    if (!link.capacity) read_labels(attributes, draft.links.size() - 1);
    for (const auto& [key, value] : attributes.entries()) {
        const std::string& name = key.text();
        if (parse_number(value.text()) && !unit_of_delay_name(name) && !unit_of_length_name(name) &&
            !names_risk_groups(name) && !names_a_metric(name) &&
            !(link.capacity && capacity_name(name)) &&
            !is_among(normalized_name(name),
                      {"source", "target", "from", "to", "id", "key", "linkid", "edgeid",
                       "directed", "linkspeedraw", "demand", "label", "linklabel"}))
            add_unused_number(draft, key.text());
    }
}

std::optional<Bandwidth> LinkCapacities::named_capacity(const Value& attributes) {
    constexpr double implausible_mbps = 1e7;
    for (const auto& [name, entry] : capacities_among(attributes)) {
        const std::string& key = entry->key.text();
        const std::string& text = entry->value.text();
        const std::string unit = name.unit.empty() ? unit_beside(attributes, key) : name.unit;
        const bool is_usual = is_among(key, {"LinkSpeedRaw", "capacity", "Capacity"});
        try {
            const Bandwidth capacity = read_capacity_or_name(*entry, unit.empty() ? "Mb/s" : unit);
            const std::optional<double> bare = parse_number(text);
            if (bare && unit.empty() && !is_usual && !without_unit_) without_unit_ = *entry;
            if (bare >= implausible_mbps && unit.empty() && !huge_) huge_ = *entry;
            return capacity;
        } catch (const InputError&) {
            // A bad number is an error, but a word, as in `speed "fast"`, may mean something else.
            const bool has_digits = text.find_first_of("0123456789") != std::string::npos;
            if (is_usual || (has_digits && !name.is_vague)) throw;
            if (!unreadable_) unreadable_ = *entry;
        }
    }
    return std::nullopt;
}

void LinkCapacities::read_labels(const Value& attributes, std::size_t link) {
    for (const std::string_view wanted : {"linklabel", "label", "edgelabel", "linktype"}) {
        for (const auto& [key, label] : attributes.entries()) {
            if (normalized_name(key.text()) != wanted) continue;
            if (const std::optional<LabelSpeed> speed = speed_in_label(label.text())) {
                labelled_.push_back({link, *speed, label});
                return;
            }
            labels_count_links_ |= is_letter_and_number(label.text());
        }
    }
}

void LinkCapacities::finish(TopologyDraft& draft, Notes& notes) const {
    const auto note = [&](const std::optional<Value::Entry>& entry, Kind kind,
                          std::string_view rest) -> void {
        if (!entry) return;
        add_note(notes, entry->value.where(), kind, "{} is {}, {}", in_quotes(entry->key.text()),
                 entry->value.describe(), rest);
    };
    note(without_unit_, "assumed_unit", "and is read as the capacity in Mb/s");
    note(huge_, "huge_capacity",
         "which is implausibly large for Mb/s; if these are b/s, name them capacity_bps");
    note(unreadable_, "unread_capacity", "which is not read as a capacity");

    std::vector<Labelled> used = labelled_;
    std::erase_if(used, [&](const Labelled& one) -> bool {
        return labels_count_links_ && is_letter_and_number(one.label.text());
    });
    for (const Labelled& one : used) draft.links[one.link].capacity = one.speed.speed;
    if (!draft.unused_numbers.empty() && known_capacities(draft).size() == draft.links.size())
        add_note(notes, draft.where, "unread_numbers", "the links' numbers under {} are not read",
                 unused_numbers_text(draft));
    const auto note_labels = [&](std::string_view what, const auto& applies) -> void {
        const auto first = std::ranges::find_if(used, applies, &Labelled::speed);
        if (first == used.end()) return;
        add_note(notes, draft.where, "label_speed", "{} links {}, as in {} for {} Mb/s",
                 std::ranges::count_if(used, applies, &Labelled::speed), what,
                 first->label.describe(), to_decimal(first->speed.speed));
    };
    note_labels("take their capacity from their label",
                [](const LabelSpeed& /*speed*/) -> bool { return true; });
    note_labels("are labelled with a range or a bound, and take its upper end",
                &LabelSpeed::is_range);
    note_labels("are labelled with a capital B, which is read as bits", &LabelSpeed::has_capital_b);
}

} // namespace bidwidth
