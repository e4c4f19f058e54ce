#include "sim/formats/tables/column_names.hpp"

#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

bool has_a_label(std::string_view name) {
    return is_a_time_column(name) ||
           is_among(name, {"value", "cost", "patience", "length", "protected", "pausable"});
}

/// The text after position `mark`, up to a closing bracket or the end.
std::string_view unit_after(std::string_view heading, std::size_t mark) {
    return heading.substr(mark + 1, heading.find_first_of(")]", mark) - mark - 1);
}

/// In such a heading, the B of a unit does not imply bytes.
bool is_all_capitals(std::string_view heading) {
    return heading.find_first_of("abcdefghijklmnopqrstuvwxyz") == std::string_view::npos;
}

ColumnName read_own_name(std::string_view text, const TableColumns& columns) {
    ColumnName column{lower_case(text), ""};
    const std::size_t cut = text.find_last_of("([_ ");
    const std::string_view last = cut == std::string_view::npos ? "" : unit_after(text, cut);
    const bool is_a_delay = delay_unit(last) && (column.name.find("delay") != std::string::npos ||
                                                 column.name.find("latency") != std::string::npos);
    if (const std::string unit = lower_case(last);
        unit.ends_with("bps") || unit.ends_with("/s") || is_a_delay) {
        column = {lower_case(trimmed(text.substr(0, cut))),
                  is_all_capitals(text) ? unit : std::string{last}};
        if (column.name.ends_with(" in")) column.name.resize(column.name.size() - 3);
    } else if (const std::size_t bracket = text.find_first_of("([");
               bracket != std::string_view::npos) {
        column.name = lower_case(trimmed(text.substr(0, bracket)));
        const bool is_label = has_a_label(column.name);
        // Any other unit is appended to the cells, whose reader accepts or refuses it.
        (is_label ? column.label : column.unit) = unit_after(text, bracket);
        if (!is_among(column.name, columns.numbers) &&
            !is_among(column.name, {"protected", "pausable"}))
            return {};
    }
    for (const auto& [other, ours] : columns.synonyms) {
        if (column.name == other) column.name = ours;
    }
    return is_among(column.name, columns.text) || is_among(column.name, columns.numbers)
               ? column
               : ColumnName{};
}

/// Splits a heading into its name and the unit in its brackets or at its end.
std::pair<std::string_view, std::string> stem_and_unit(std::string_view text) {
    if (const std::size_t bracket = text.find_first_of("(["); bracket != std::string_view::npos)
        return {trimmed(text.substr(0, bracket)), std::string{unit_after(text, bracket)}};
    const std::size_t cut = text.find_last_of("_ ");
    const std::string last = cut == std::string_view::npos ? "" : std::string{text.substr(cut + 1)};
    const std::string unit = lower_case(last);
    if (!seconds_in(unit) && !bytes_in(last) && !unit.ends_with("bps") && !unit.ends_with("/s") &&
        !is_among(unit, {"utc", "gmt"}))
        return {text, ""};
    std::string_view stem = trimmed(text.substr(0, cut));
    if (stem.ends_with(" in") || stem.ends_with("_in")) stem.remove_suffix(3);
    return {stem, last};
}

ColumnName with_its_unit(std::string_view name, std::string_view heading, ColumnName::Basis basis,
                         const TableColumns& columns) {
    ColumnName column{std::string{name}, "", "", basis};
    if (!is_among(name, columns.numbers)) return column;
    std::string unit = stem_and_unit(heading).second;
    if (is_all_capitals(heading) && !bytes_in(unit)) unit = lower_case(unit);
    (has_a_label(name) ? column.label : column.unit) = std::move(unit);
    return column;
}

} // namespace

Words TableColumns::names() const {
    Words all = text;
    all.insert(all.end(), numbers.begin(), numbers.end());
    return all;
}

ColumnName read_column_name(std::string_view heading, const TableColumns& columns) {
    using enum ColumnName::Basis;
    for (const NamedColumn& named : columns.by_hand) {
        if (is_heading(named, heading)) return with_its_unit(named.name, heading, by_hand, columns);
    }
    if (ColumnName own = read_own_name(heading, columns);
        !own.name.empty() || columns.usual_names.empty())
        return own;
    std::string letters = lower_case(stem_and_unit(heading).first);
    std::erase_if(letters, [](char letter) -> bool {
        return std::string_view{" _-.#"}.find(letter) != std::string_view::npos;
    });
    for (const auto& [other, ours] : columns.usual_names) {
        if (letters == other) return with_its_unit(ours, heading, usual_name, columns);
    }
    return {};
}

std::vector<NamedColumn> read_named_columns(const Value& source, const TableColumns& columns) {
    std::vector<NamedColumn> named;
    if (const Value* const map = source.find("columns")) {
        const Fields fields{{*map, "`columns`"}, columns.names()};
        for (const auto& [key, heading] : map->entries()) {
            if (heading.is_nothing()) continue;
            read_name(fields.require(key.text()));
            for (const NamedColumn& other : named) {
                if (other.heading.text() == heading.text())
                    heading.reject("column_in_use", "{} is already used as `{}`",
                                   heading.describe(), other.name);
            }
            named.push_back({heading, key.text()});
        }
    }
    if (const Value* const ignored = source.find("ignore")) {
        for (const Value& heading : one_or_many(*ignored)) {
            read_name({heading, "a heading under `ignore`"});
            named.push_back({heading, ""});
        }
    }
    return named;
}

bool is_heading(const NamedColumn& named, std::string_view heading) {
    return is_among(lower_case(trimmed(named.heading.text())),
                    {lower_case(heading), lower_case(stem_and_unit(heading).first)});
}

bool is_a_time_column(std::string_view name) {
    return is_among(name, {"arrival", "duration", "time", "deadline", "earliest", "start", "end"});
}

} // namespace bidwidth
