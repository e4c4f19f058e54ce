#include "sim/formats/tables/table.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

bool mentions(const Value& heading, std::string_view word) {
    return letters_of(heading.text()).find(word) != std::string::npos;
}

/// Pairs `Start Time` with `Start Date`, and otherwise lets a column `Date` serve all times of day.
void join_days_and_times(std::vector<Binding>& all) {
    const auto has_days = [](const Binding& one) -> bool {
        return mentions(one.heading, "date") && !mentions(one.heading, "time");
    };
    const std::vector<Binding> days = all;
    for (Binding& time : all) {
        if (time.column == nullptr || time.column->kind != CellKind::moment || has_days(time))
            continue;
        for (const Binding& day : days) {
            const bool is_its_own = day.column == time.column && has_days(day) && day.rank > 0 &&
                                    mentions(time.heading, "time");
            const bool is_shared = day.column == nullptr && !day.is_ignored &&
                                   letters_of(day.heading.text()) == "date";
            if (!is_its_own && !(is_shared && !time.days)) continue;
            time.days = day.position;
            time.shares_its_days = is_shared;
            if (time.unit.empty()) time.unit = day.unit;
            if (is_its_own) all[day.position].column = nullptr;
            all[day.position].is_ignored |= is_its_own || mentions(time.heading, "time");
        }
    }
}

/// Refuses a name under `columns`, `ignore` or `skip` that no heading has.
void require_heading(const Value& name, const Head& head) {
    Words headings;
    for (const Cell& cell : head.cells) headings.emplace_back(cell.text);
    if (std::ranges::none_of(headings,
                             std::bind_front(names_heading, read_name({name, "a heading"}))))
        name.reject("unknown_column", "{} has no column {}{}", head.rows.where({}).text(),
                    name.describe(), suggestion(name.text(), headings));
}

} // namespace

TableReader::TableReader(Head head, std::vector<Binding> own_bindings, const FileOptions& options)
    : bindings{std::move(own_bindings)}, head_{std::move(head)}, options_{options},
      decimal_mark_{head_.rows.separator(), options.decimal_mark} {}

TableReader::TableReader(const TextFile& file, Head head, const InputColumns& columns,
                         const FileOptions& options)
    : TableReader{std::move(head), {}, inferred_in(file).is_map() ? FileOptions{} : options} {
    is_a_matrix_ = false;
    is_ours = inferred_in(file).is_map();
    if (const Value by_hand = options_.under("columns"); !by_hand.is_nothing()) {
        for (const auto& [key, name] : Record{{by_hand, "`columns`"}, keys_of(columns)}.slots)
            require_heading(name.value, head_);
    }
    for (const Value& name : one_or_many(options_.under("ignore"))) {
        if (!name.is_nothing()) require_heading(name, head_);
    }
    std::vector<Binding> all;
    for (const Cell& cell : head_.cells)
        all.push_back(
            {meaning_of(cell.text, columns, options_), head_.rows.value_of(cell), all.size()});
    join_days_and_times(all);
    bind_best(std::move(all));
    take_a_row_of_units();
    const std::vector<Head> sample = first_rows(head_.rows);
    std::erase_if(skipped_, [&](const SkippedColumn& column) -> bool {
        return bind_as_units(column, sample);
    });
    bind_skips();
    for (Binding& binding : bindings) {
        if (binding.column->kind == CellKind::moment && !seconds_in(binding.unit) &&
            is_unit_of(CellKind::moment, binding.unit))
            binding.zone = std::exchange(binding.unit, {});
    }

    std::ranges::copy_if(
        columns, std::back_inserter(missing_),
        [&](const InputColumn& column) -> bool { return binding_of(column.key) == nullptr; });
    const auto required =
        std::ranges::find(missing_, InputColumn::Need::required, &InputColumn::need);
    if (required == missing_.end() || is_ours) return;
    Words others;
    for (const SkippedColumn& column : skipped_) others.emplace_back(column.heading.text());
    const std::string_view guess = closest(required->key, others).value_or("HEADING");
    throw InputError{
        head_.rows.where({"", head_.cells[0].line}),
        "missing_column",
        "the column {} is missing; add it, or name it beside `file`, as in `columns: {{{}: {}}}`{}",
        in_quotes(required->key),
        required->key,
        yaml_line(Value::text(std::string{guess})),
        others.empty() ? "" : ". Not read: " + printable(joined(others))};
}

const Binding* TableReader::binding_of(std::string_view key) const {
    const auto found = std::ranges::find_if(
        bindings, [&](const Binding& one) -> bool { return one.column->key == key; });
    return found != bindings.end() ? &*found : nullptr;
}

void TableReader::bind_best(std::vector<Binding> candidates) {
    for (const Binding& one : candidates) {
        const auto is_as_good = [&](const Binding& other) -> bool {
            return &other != &one && other.column == one.column && other.rank <= one.rank;
        };
        const auto rival =
            one.column != nullptr ? std::ranges::find_if(candidates, is_as_good) : candidates.end();
        if (one.column != nullptr && rival == candidates.end()) {
            bindings.push_back(one);
        } else if (one.column == nullptr) {
            if (!one.is_ignored) skipped_.emplace_back(one.heading, one.position);
        } else if (std::ranges::none_of(candidates,
                                        [&](const Binding& other) -> bool {
                                            return other.column == one.column &&
                                                   other.rank < one.rank;
                                        }) &&
                   (one.rank <= 0 || one.column->need != InputColumn::Need::idle)) {
            rival->heading.reject("ambiguous_column",
                                  "both {0} and {1} could be the `{2}`; remove one, or choose with "
                                  "`columns: {{{2}: {3}}}` beside `file`",
                                  one.heading.describe(), rival->heading.describe(),
                                  one.column->key, yaml_line(rival->heading));
        } else {
            skipped_.emplace_back(one.heading, one.position);
        }
    }
}

/// A first row without digits, in which some cell is a unit for its column, belongs to the header.
void TableReader::take_a_row_of_units() {
    CsvScanner below = head_.rows;
    Row row;
    if (!below.next(row) || std::ranges::any_of(row, [](const Cell& cell) -> bool {
            return std::ranges::any_of(cell.text, is_digit);
        }))
        return;
    row.resize(head_.cells.size());
    const auto unit_of = [&](const Binding& binding) -> std::string {
        std::string unit = row[binding.position].text;
        std::erase_if(unit, [](char letter) -> bool {
            return std::string_view{"()[]"}.find(letter) != std::string_view::npos;
        });
        return is_blank_cell(unit) || binding.column->kind <= CellKind::money ? "" : unit;
    };
    if (std::ranges::none_of(bindings, [&](const Binding& one) -> bool {
            return is_unit_of(one.column->kind, unit_of(one));
        }))
        return;
    for (Binding& binding : bindings) {
        if (binding.unit.empty()) binding.unit = unit_of(binding);
    }
    head_.rows = below;
}

/// Binds `Length unit` to the length, `Unit` to the measure before it, and `Time zone` to all
/// dates.
bool TableReader::bind_as_units(const SkippedColumn& column, const std::vector<Head>& sample) {
    const auto has_units_of = [&](CellKind kind) -> bool {
        return std::ranges::any_of(sample, [&](const Head& row) -> bool {
            return column.position < row.cells.size() &&
                   is_unit_of(kind, row.cells[column.position].text);
        });
    };
    std::string name = letters_of(column.heading.text());
    const bool has_zones =
        (name.ends_with("zone") || name == "tz") && has_units_of(CellKind::moment);
    const std::size_t word = name.find("unit");
    if (!has_zones && word == std::string::npos && name != "uom") return false;
    name = word == std::string::npos
               ? ""
               : name.erase(word, name.substr(word).starts_with("units") ? 5 : 4);
    if (name.starts_with("of")) name.erase(0, 2);

    const auto bind_if = [&](const auto& fits) -> bool {
        bool is_bound = false;
        for (Binding& binding : bindings) {
            if (binding.column->kind <= CellKind::money || !fits(binding)) continue;
            (has_zones ? binding.zones : binding.units) = column.position;
            is_bound = true;
        }
        return is_bound;
    };
    if (has_zones)
        return bind_if(
            [](const Binding& one) -> bool { return one.column->kind == CellKind::moment; });
    return bind_if([&](const Binding& one) -> bool {
               if (name == "time") return is_a_time(one.column->kind);
               return name.empty()
                          ? one.position + 1 == column.position && has_units_of(one.column->kind)
                          : names_heading(name, one.heading.text()) ||
                                meaning_of(name, {*one.column}).column != nullptr;
           }) ||
           (name.empty() && (bind_if([&](const Binding& one) -> bool {
                                 return !one.units && has_units_of(one.column->kind);
                             }) ||
                             bind_if([&](const Binding& one) -> bool {
                                 return one.position + 1 == column.position;
                             })));
}

void TableReader::bind_skips() {
    const Value skip = options_.under("skip");
    if (!skip.is_nothing() && !skip.is_map())
        Field{skip, "skip"}.expected("a map such as {status: [cancelled]}");
    for (const auto& [name, values] : skip.entries()) {
        auto cell = std::ranges::find_if(head_.cells, std::bind_front(names_heading, name.text()),
                                         &Cell::text);
        if (cell == head_.cells.end() && name.text() == "status")
            cell = std::ranges::find_if(head_.cells, [](const Cell& one) -> bool {
                return letters_of(one.text).ends_with("status");
            });
        if (cell == head_.cells.end()) require_heading(name, head_);
        const auto position = static_cast<std::size_t>(cell - head_.cells.begin());
        for (const Value& value : one_or_many(values))
            skips_.emplace_back(position, folded(value.text()));
        if (const auto column = std::ranges::find(skipped_, position, &SkippedColumn::position);
            column != skipped_.end()) {
            column->skip = values.is_list() && values.items().empty() ? std::vector{Value{}}
                                                                      : one_or_many(values);
            column->may_be_a_status = true;
        }
    }
}

} // namespace bidwidth
