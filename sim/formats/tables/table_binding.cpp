#include "sim/formats/tables/table.hpp"
#include "sim/formats/text/dates.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"

#include <map>

namespace bidwidth {
namespace {

/// Pairs `Start Time` with `Start Date`, and otherwise lets a column `Date` serve all times of day.
void join_days_and_times(std::vector<Binding>& all, const FirstRows& sample) {
    const auto says = [](const Binding& one, const char* word) -> bool {
        return letters_of(one.heading.text()).find(word) != std::string::npos;
    };
    for (Binding& time : all) {
        if (time.column == nullptr || time.column->kind != CellKind::moment || says(time, "date"))
            continue;
        for (Binding& day : all) {
            const bool is_its_own = day.column == time.column && says(day, "date") &&
                                    !says(day, "time") && says(time, "time");
            const bool is_shared =
                day.column == nullptr && day.rank > 0 && letters_of(day.heading.text()) == "date";
            if (!is_its_own && (!is_shared || time.days)) continue;
            time.days = day.position;
            time.shares_its_days = is_shared;
            if (time.unit.empty()) time.unit = day.unit;
            day.column = nullptr;
            day.is_ignored |=
                says(time, "time") || (!sample.empty() && sample[0][time.position].find(':') < 3);
        }
    }
}

/// The position of a heading that the user names.
std::size_t position_of(const Value& name, const Head& head) {
    Words headings;
    for (const Cell& cell : head.cells) headings.emplace_back(cell.text);
    auto found = std::ranges::find_if(
        headings, std::bind_front(names_heading, read_name({name, "a heading"})));
    if (found == headings.end() && name.text() == "status")
        found = std::ranges::find_if(headings, is_a_status);
    if (found == headings.end())
        name.reject("unknown_column", "{} has no column {}{}", head.rows.where({}).text(),
                    name.describe(), suggestion(name.text(), headings));
    return static_cast<std::size_t>(found - headings.begin());
}

/// How surely a column holds a binding's units or zones. The surest sign is a name such as `Length
/// unit`. For a plain `Unit`, they are its cells and then its place after the amount.
int signs_of_units(const Binding& one, const SkippedColumn& column, bool has_zones,
                   const FirstRows& sample) {
    const CellKind kind = one.column->kind;
    const bool fits = std::ranges::any_of(
        sample, [&](const TopRow& row) -> bool { return is_unit_of(kind, row[column.position]); });
    if (kind <= CellKind::money) return 0;
    if (has_zones) return fits && kind == CellKind::moment ? 1 : 0;
    std::string name = letters_of(column.heading.text());
    const std::size_t word = name.find("unit");
    name.erase(word, name.substr(word).starts_with("units") ? 5 : 4);
    if (name.empty())
        return (fits && !one.units ? 2 : 0) + (one.position + 1 == column.position ? 1 : 0);
    return static_cast<int>((name == "time" && is_a_time(kind)) ||
                            names_heading(name, one.heading.text()) ||
                            meaning_of(name, {*one.column}).column != nullptr);
}

} // namespace

TableReader::TableReader(Head head, std::vector<Binding> own_bindings, const FileOptions& options)
    : bindings{std::move(own_bindings)}, head_{std::move(head)}, options_{options},
      decimal_mark_{head_.rows.separator(), options.decimal_mark} {}

TableReader::TableReader(const TextFile& file, Head head, const InputColumns& columns,
                         const FileOptions& options)
    : TableReader{std::move(head), {}, inferred_in(file).is_map() ? FileOptions{} : options} {
    is_ours = inferred_in(file).is_map();
    if (const Value& by_hand = options_.keys["columns"]; !by_hand.is_nothing()) {
        const Record named{{by_hand, "`columns`"}, keys_of(columns)};
        for (const auto& [key, name] : named.slots) position_of(name.value, head_);
    }
    for (const Value& name : one_or_many(options_.keys["ignore"])) {
        if (!name.is_nothing()) position_of(name, head_);
    }
    std::vector<Binding> all;
    for (const Cell& cell : head_.cells)
        all.push_back(
            {meaning_of(cell.text, columns, options_), head_.rows.value_of(cell), all.size()});
    join_days_and_times(all, first_rows(head_.rows));
    bind_best(all);
    take_a_row_of_units();
    std::erase_if(skipped_,
                  std::bind_front(&TableReader::bind_as_units, this, first_rows(head_.rows)));
    bind_skips();
    if (!is_ours) take_the_titles_units(file);
    for (Binding& one : bindings) {
        if (one.column->kind == CellKind::moment && parse_zone(one.unit))
            one.zone = std::exchange(one.unit, {});
    }
    if (!is_ours) require_columns(columns);
}

void TableReader::require_columns(const InputColumns& columns) {
    Words others;
    for (const SkippedColumn& column : skipped_) others.emplace_back(column.heading.text());
    for (const InputColumn& column : columns) {
        if (binding_of(column.key) != nullptr ||
            missing_.emplace_back(column).need != Presence::required)
            continue;
        const Value guess =
            Value::text(std::string{closest(column.key, others).value_or("HEADING")});
        head_.rows.value_of(head_.cells[0])
            .reject("missing_column",
                    "the column \"{0}\" is missing; add it, or name it beside `file`, as in "
                    "`columns: {{{0}: {1}}}`{2}",
                    column.key, yaml_line(guess),
                    column.key == "value" && binding_of("quantity") == nullptr
                        ? ". On a network, `classes` can fill it in"
                        : "");
    }
}

const Binding* TableReader::binding_of(std::string_view key) const {
    for (const Binding& one : bindings) {
        if (one.column->key == key) return &one;
    }
    return nullptr;
}

void TableReader::bind_best(const std::vector<Binding>& candidates) {
    std::map<const InputColumn*, std::multimap<int, const Binding*>> rivals;
    for (const Binding& one : candidates) rivals[one.column].emplace(one.rank, &one);
    for (const Binding& one : candidates) {
        const auto& [best, first] = *rivals[one.column].begin();
        const bool is_best = one.column != nullptr && one.rank == best;
        if (is_best && rivals[one.column].count(best) == 1) {
            bindings.push_back(one);
        } else if (is_best && first != &one && (best <= 0 || one.column->need != Presence::idle)) {
            one.heading.reject("ambiguous_column",
                               "both {0} and {1} could be the `{2}`; remove one, or choose with "
                               "`columns: {{{2}: {3}}}` beside `file`",
                               first->heading.describe(), one.heading.describe(), one.column->key,
                               yaml_line(one.heading));
        } else if (!one.is_ignored) {
            skipped_.push_back({one.heading, one.position});
        }
    }
}

/// A first row without digits, with a unit for its column or with no name, belongs to the header.
void TableReader::take_a_row_of_units() {
    const FirstRows rows = first_rows(head_.rows);
    if (rows.empty() || is_ours) return;
    std::vector<Binding> with_units = bindings;
    bool has_a_unit = false;
    bool has_a_name = false;
    for (Binding& one : with_units) {
        std::string unit = rows[0][one.position];
        if (std::ranges::any_of(unit, is_digit)) return;
        if (unit.find_first_of("([") == 0) unit = unit.substr(1, unit.size() - 2);
        has_a_unit |= is_unit_of(one.column->kind, unit);
        has_a_name |= one.column->kind == CellKind::text && !unit.empty();
        if (one.unit.empty() && one.column->kind > CellKind::money && !is_blank_cell(unit))
            one.unit = unit;
    }
    if (has_a_unit || !has_a_name)
        std::tie(bindings, head_.rows) = std::pair{with_units, rows[0].rows};
}

bool TableReader::bind_as_units(const FirstRows& sample, const SkippedColumn& column) {
    const std::string name = letters_of(column.heading.text());
    const bool has_zones = name.ends_with("zone") || name == "tz";
    if (!has_zones && name.find("unit") == std::string::npos) return false;
    std::map<int, std::vector<Binding*>> by_signs;
    for (Binding& one : bindings)
        by_signs[signs_of_units(one, column, has_zones, sample)].push_back(&one);
    by_signs.erase(0);
    if (by_signs.empty()) return false;
    for (Binding* const one : by_signs.rbegin()->second)
        (has_zones ? one->zones : one->units) = column.position;
    return true;
}

void TableReader::bind_skips() {
    const Value& skip = options_.keys["skip"];
    if (!skip.is_nothing() && !skip.is_map())
        Field{skip, "skip"}.expected("a map such as {status: [cancelled]}");
    for (const auto& [name, values] : skip.entries()) {
        const std::size_t position = position_of(name, head_);
        for (const Value& value : one_or_many(values))
            skips_.emplace_back(position, folded(value.text()));
        const auto column = std::ranges::find(skipped_, position, &SkippedColumn::position);
        if (column != skipped_.end())
            *column = {column->heading, position, true, one_or_many(values)};
    }
}

} // namespace bidwidth
