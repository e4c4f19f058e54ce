#include "sim/formats/tables/table.hpp"
#include "sim/formats/text/dates.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"

#include <fmt/ranges.h>

namespace bidwidth {
namespace {

bool is_a_bad_status(std::string_view word) {
    return is_among(word, {"cancelled", "canceled", "withdrawn", "deleted", "down", "failed",
                           "inactive", "disabled", "offline", "decommissioned"});
}

/// Whether the cell is a number, and it or its heading has a unit of bandwidth.
bool has_a_rate(std::string_view cell, std::string_view heading) {
    const std::string words = lower_case(heading);
    return take_number(cell) &&
           (words.find("bps") != std::string::npos || words.find("b/s") != std::string::npos ||
            (!trimmed(cell).starts_with('m') && rate_unit(trimmed(cell))));
}

} // namespace

SkippedColumn::SkippedColumn(Value own_heading, std::size_t own_position)
    : heading{std::move(own_heading)}, position{own_position} {
    const std::string name = letters_of(heading.text());
    may_be_a_status =
        name.ends_with("status") || name.ends_with("state") ||
        is_among(name.substr(name.starts_with("is") ? 2 : 0), {"up", "active", "enabled"}) ||
        is_a_bad_status(name.substr(name.starts_with("is") ? 2 : 0));
}

void SkippedColumn::observe(const std::string& cell) {
    constexpr std::size_t most_kept = 20;
    if (may_be_a_status && statuses.size() < most_kept) statuses.insert(folded(cell));
    if (cells.size() < most_kept && !is_blank_cell(cell)) cells.push_back(cell);
}

std::optional<InputError> SkippedColumn::doubt(const InputColumns& missing,
                                               bool may_lack_a_time) const {
    const std::string letters = letters_of(heading.text());
    const std::string name = yaml_line(heading);
    for (const Value& value : skip) {
        for (const std::string& status : statuses) {
            if (is_a_typo_of(status, folded(value.text())))
                return InputError{value.where(),
                                  "near_status",
                                  "{} is skipped, but the column {} also has {}; list it too",
                                  value.describe(),
                                  heading.describe(),
                                  in_quotes(status)};
        }
    }
    if (!skip.empty() || cells.empty()) return std::nullopt;

    // A `State` may be that of an address.
    const auto bad = std::ranges::find_if(statuses, is_a_bad_status);
    if (bad != statuses.end() || (statuses.size() > 1 && !letters.ends_with("state")))
        return InputError{
            heading.where(),
            "unread_status",
            "the column {0} has the values {1}, and some rows may not count. Beside `file`, add "
            "`skip: {{{2}: [{3}]}}` with those to leave out, or `ignore: [{2}]` to keep all",
            heading.describe(),
            printable(fmt::format("{}", fmt::join(statuses, ", "))),
            name,
            bad != statuses.end() ? *bad : "VALUE"};

    const auto doubt_for = [&](std::string_view key) -> InputError {
        return {heading.where(),
                "unread_column",
                "the column {0} is not read, but may be the `{1}`. Beside `file`, add `columns: "
                "{{{1}: {2}}}`, "
                "or else `ignore: [{2}]`",
                heading.describe(),
                key,
                name};
    };
    if (const InputColumn* const meant = misspelt_by(heading.text(), missing))
        return doubt_for(meant->key);
    const bool has_dates = std::ranges::any_of(cells, is_a_date);
    const bool has_numbers = std::ranges::any_of(
        cells, [](const std::string& cell) -> bool { return is_digit(cell[0]); });
    for (const InputColumn& column : missing) {
        const bool may_fit = column.kind == CellKind::text || column.kind == CellKind::money ||
                             has_numbers || has_dates;
        const auto is_hinted = [&](std::string_view hint) -> bool {
            return !hint.empty() && letters.find(hint) != std::string::npos;
        };
        if ((may_fit && (may_lack_a_time || !is_a_time(column.kind)) &&
             std::ranges::any_of(split(column.hints, ' '), is_hinted)) ||
            (column.kind == CellKind::rate && !column.hints.empty() &&
             has_a_rate(cells[0], heading.text())))
            return doubt_for(column.key);
    }
    const auto time = std::ranges::find(missing, CellKind::moment, &InputColumn::kind);
    const bool has_clock_times =
        is_digit(cells[0][0]) && (has_two_clock_parts(cells[0]) || parse_seconds(cells[0]));
    if (may_lack_a_time && time != missing.end() && (has_dates || has_clock_times))
        return doubt_for(time->key);
    return std::nullopt;
}

} // namespace bidwidth
