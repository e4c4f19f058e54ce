#include "sim/formats/tables/columns.hpp"

#include "sim/formats/text/dates.hpp"
#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

constexpr std::size_t longest_heading = 200;

bool is_punctuation(char letter) {
    return std::string_view{" _-./#:*\n"}.find(letter) != std::string_view::npos;
}

std::string_view stem_of(std::string_view heading) {
    return trimmed(heading.substr(0, heading.find_first_of("([")));
}

/// The text in a heading's brackets.
std::string_view label_of(std::string_view heading) {
    const std::size_t open = heading.find_first_of("([");
    if (open == std::string_view::npos) return "";
    return trimmed(heading.substr(open + 1, heading.find_last_of(")]") - open - 1));
}

/// The unit in a heading that is the name, any fillers and perhaps a unit. None for another
/// heading.
std::optional<std::string_view> unit_beside(std::string_view name, std::string_view heading,
                                            std::string_view letters, const Words& fillers,
                                            CellKind kind) {
    const auto take = [&](std::string_view word) -> bool {
        if (!letters.starts_with(word)) return false;
        letters.remove_prefix(word.size());
        return !word.empty();
    };
    while (!name.empty() && !take(name)) {
        if (std::ranges::none_of(fillers, take)) return std::nullopt;
    }
    while (std::ranges::any_of(fillers, take)) continue;
    if (letters.empty()) return label_of(heading);

    take("in");
    const std::string_view stem = stem_of(heading);
    std::size_t start = stem.size();
    for (std::size_t left = letters.size(); left > 0;)
        left -= is_punctuation(stem[--start]) ? 0U : 1U;
    // The s of `durations` is no unit.
    const bool stands_apart = letters.size() > 1 || (start > 0 && is_punctuation(stem[start - 1]));
    if (!stands_apart || !is_unit_of(kind, stem.substr(start))) return std::nullopt;
    return stem.substr(start);
}

/// The unit in a heading's brackets, or as its last word.
std::string_view unit_in(std::string_view heading, CellKind kind) {
    const std::string_view last = heading.substr(heading.find_last_of("_ ") + 1);
    return label_of(heading).empty() && is_unit_of(kind, last) ? last : label_of(heading);
}

Meaning meaning_with(const InputColumn& column, std::string_view unit, std::string_view heading,
                     int rank) {
    if (column.kind == CellKind::text) return {&column, "", rank + (unit.empty() ? 0 : 1)};
    // A currency changes nothing, and bare times count rounds anyway.
    if (column.kind == CellKind::money ||
        is_among(lower_case(unit), {"rounds", "units", "time units"}))
        unit = "";
    // Among capitals, a B does not imply bytes.
    const bool is_all_capitals =
        heading.find_first_of("abcdefghijklmnopqrstuvwxyz") == std::string_view::npos;
    return {&column, is_all_capitals ? lower_case(unit) : std::string{unit}, rank};
}

std::optional<Meaning> meaning_by_hand(std::string_view heading, const InputColumns& columns,
                                       const FileOptions& options) {
    for (const auto& [key, name] : options.keys["columns"].entries()) {
        const auto column = std::ranges::find(columns, key.text(), &InputColumn::key);
        if (column == columns.end() || !names_heading(name.text(), heading)) continue;
        const bool is_exact = lower_case(name.text()) == lower_case(heading);
        const std::string_view with_unit =
            label_of(name.text()).empty() || is_exact ? heading : name.text();
        return meaning_with(*column, unit_in(with_unit, column->kind), with_unit,
                            is_exact ? -4 : -2);
    }
    for (const Value& name : one_or_many(options.keys["ignore"])) {
        if (names_heading(name.text(), heading)) return Meaning{.is_ignored = true};
    }
    return std::nullopt;
}

} // namespace

Words keys_of(const InputColumns& columns) {
    Words keys(columns.size());
    std::ranges::transform(columns, keys.begin(), &InputColumn::key);
    return keys;
}

std::string letters_of(std::string_view heading) {
    std::string letters = lower_case(stem_of(heading));
    std::erase_if(letters, is_punctuation);
    return letters;
}

bool names_heading(std::string_view name, std::string_view heading) {
    const std::string wanted = letters_of(name);
    const std::string letters = letters_of(heading);
    if (wanted.empty() || wanted == letters)
        return !name.empty() && (name == heading || !wanted.empty());
    using enum CellKind;
    return std::ranges::any_of(
        std::array{rate, delay, length, size, moment}, [&](CellKind kind) -> bool {
            return unit_beside(wanted, heading, letters, {}, kind).has_value();
        });
}

bool is_unit_of(CellKind kind, std::string_view unit) {
    switch (kind) {
    case CellKind::rate: return rate_unit(unit).has_value();
    case CellKind::delay: return delay_unit(unit).has_value();
    case CellKind::length: return kilometres_in("1", lower_case(unit)).has_value();
    case CellKind::size: return bytes_in(unit).has_value();
    case CellKind::moment: return seconds_in(unit) || parse_zone(unit);
    case CellKind::duration: return seconds_in(unit).has_value();
    default: return false;
    }
}

Meaning meaning_of(std::string_view heading, const InputColumns& columns,
                   const FileOptions& options) {
    if (std::optional<Meaning> given = meaning_by_hand(heading, columns, options))
        return std::move(*given);
    Meaning best{.rank = INT_MAX};
    if (heading.empty() || heading.size() > longest_heading) return best;
    const std::string letters = letters_of(heading);
    for (const InputColumn& column : columns) {
        const Words fillers = split(column.fillers, ' ');
        const auto consider = [&](std::string_view name, int rank, const Words& allowed) -> void {
            if (rank >= best.rank || name.empty()) return;
            const auto unit =
                unit_beside(name.substr(0, name.find('*')), heading, letters, allowed, column.kind);
            if (unit && (!name.ends_with('*') || is_unit_of(column.kind, *unit)))
                best = meaning_with(column, *unit, heading, rank);
        };
        const std::string own = letters_of(column.key);
        consider(own, 0, {});
        int rank = 2;
        consider(own, rank, fillers);
        for (const std::string_view name : split(column.names, ' '))
            name == "|" ? void(rank += 2) : consider(name, rank, fillers);
    }
    return best;
}

const InputColumn* misspelt_by(std::string_view heading, const InputColumns& columns) {
    const std::string letters = letters_of(heading);
    for (const InputColumn& column : columns) {
        if (column.need != Presence::idle && is_a_typo_of(letters, letters_of(column.key)))
            return &column;
    }
    return nullptr;
}

bool is_blank_cell(std::string_view text) {
    text = trimmed(text);
    if (text.empty() || text.size() > 4 || is_digit(text[0])) return text.empty();
    return is_among(lower_case(text), {"-", "na", "n/a", "#n/a", "nan", "nat", "none", "null"});
}

Record::Record(const Field& map, const Words& keys) : where{map.value.where()}, owner{map.name} {
    const Fields fields{map, keys};
    for (const auto& [key, value] : map.value.entries()) {
        if (!value.is_nothing())
            slots.push_back({*std::ranges::find(keys, key.text()), fields.require(key.text())});
    }
}

const Field& Record::require(std::string_view key) const {
    if (const Field* const field = find(key)) return *field;
    where.reject("missing_key", "`{}` is missing from {}; add it", key, owner);
}

void Record::refuse_both(std::string_view key, std::string_view other) const {
    if (has(other) && has(key))
        require(other).value.reject("key_conflict",
                                    "`{}` and `{}` exclude each other in {}; remove one", key,
                                    other, owner);
}

Value Record::as_a_map() const {
    std::vector<Value::Entry> entries;
    for (const auto& [key, field] : slots) {
        if (!field.value.is_nothing()) entries.push_back(entry(std::string{key}, field.value));
    }
    return Value::map(std::move(entries), where);
}

} // namespace bidwidth
