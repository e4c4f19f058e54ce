#include "sim/formats/tables/table.hpp"
#include "sim/formats/text/dates.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

/// The missing column that a skipped one may stand for. Null if there is none.
const InputColumn* meant_by(const std::string& heading, const std::vector<std::string>& cells,
                            const InputColumns& missing, bool may_lack_a_time) {
    if (const InputColumn* const meant = misspelt_by(heading, missing)) return meant;
    const std::string words = lower_case(heading);
    const auto mentions = [&](std::string_view word) -> bool {
        return !word.empty() && words.find(word) != std::string::npos;
    };
    std::string_view unit = cells[0];
    const bool is_a_number = take_number(unit).has_value();
    // A small m is metres or minutes.
    const bool is_a_rate = is_a_number && (mentions("bps") || mentions("b/s") ||
                                           (trimmed(unit) != "m" && rate_unit(trimmed(unit))));
    const bool is_a_moment =
        std::ranges::any_of(cells, is_a_date) || (is_a_number && unit.starts_with(':'));
    // The longest hint counts, since `hours` is a duration and `hour` an arrival.
    const InputColumn* hinted = nullptr;
    std::size_t longest = 0;
    for (const InputColumn& column : missing) {
        if (column.hints.empty() || (is_a_time(column.kind) && !may_lack_a_time)) continue;
        if (is_a_rate && column.kind == CellKind::rate) return &column;
        const bool may_fit = column.kind == CellKind::text || is_a_number || is_a_moment;
        for (const std::string_view hint : split(column.hints, ' ')) {
            if (may_fit && hint.size() > longest && mentions(hint))
                std::tie(hinted, longest) = std::pair{&column, hint.size()};
        }
    }
    if (hinted != nullptr) return hinted;
    const auto time = std::ranges::find(missing, CellKind::moment, &InputColumn::kind);
    return may_lack_a_time && is_a_moment && time != missing.end() ? &*time : nullptr;
}

} // namespace

bool is_a_bad_status(std::string_view word) {
    static const Words bad{"cancelled", "canceled", "withdrawn", "deleted", "down",
                           "failed",    "inactive", "disabled",  "offline", "decommissioned"};
    return word.size() > 3 && word.size() < 15 && !is_digit(word.back()) &&
           is_among(lower_case(word), bad);
}

bool is_a_status(std::string_view heading) {
    const std::string name = letters_of(heading);
    const std::string flag = name.substr(name.starts_with("is") ? 2 : 0);
    return name.ends_with("status") || name.ends_with("state") ||
           is_among(flag, {"up", "active", "enabled", "approved", "confirmed"}) ||
           is_a_bad_status(flag);
}

void SkippedColumn::observe(const std::string& cell) {
    constexpr std::size_t most_kept = 20;
    if ((may_be_a_status && statuses.size() < most_kept) || is_a_bad_status(cell))
        statuses.insert(lower_case(cell));
    if (cells.size() < most_kept && !is_blank_cell(cell)) cells.push_back(cell);
}

std::optional<InputError> SkippedColumn::doubt(const InputColumns& missing,
                                               bool may_lack_a_time) const {
    for (const std::string& status : statuses) {
        const auto is_near = [&](const Value& value) -> bool {
            return is_a_typo_of(status, lower_case(value.text()));
        };
        if (std::ranges::any_of(skip, is_near))
            return InputError{heading.where(), "unread_status",
                              "{} is nearly a value under `skip`; list it too", in_quotes(status)};
    }
    if (!skip.empty() || cells.empty()) return std::nullopt;

    // A `State` may be that of an address.
    const auto bad = std::ranges::find_if(statuses, is_a_bad_status);
    if (bad != statuses.end() ||
        (statuses.size() > 1 && !letters_of(heading.text()).ends_with("state"))) {
        const std::string line = fmt::format("skip: {{{}: [{}]}}", yaml_line(heading),
                                             bad != statuses.end() ? *bad : "VALUE");
        return InputError{
            heading.where(), "unread_status",
            fmt::format("this column has the values {}, and some rows may not count. Beside "
                        "`file`, add `{}` with those to leave out, or `ignore: [{}]` to keep all",
                        printable(joined({statuses.begin(), statuses.end()})), line,
                        yaml_line(heading))};
    }
    const InputColumn* const meant = meant_by(heading.text(), cells, missing, may_lack_a_time);
    return meant != nullptr ? std::optional{unread(heading, meant->key)} : std::nullopt;
}

InputError unread(const Value& heading, std::string_view key) {
    return {heading.where(), "unread_column",
            fmt::format("{0} is not read, but may be the `{1}`. Beside `file`, add `columns: "
                        "{{{1}: {2}}}`, or else `ignore: [{2}]`",
                        heading.describe(), key, yaml_line(heading))};
}

} // namespace bidwidth
