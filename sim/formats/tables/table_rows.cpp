#include "sim/formats/tables/table.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

/// Refuses a row whose cells do not line up with the header's.
void check_width(const Row& row, const Head& head) {
    std::size_t width = row.size();
    while (width > head.cells.size() && row[width - 1].text.empty()) --width;
    const bool has_spaces = head.rows.separator() == ' ';
    if (width > head.cells.size() || (has_spaces && width < head.cells.size()))
        head.rows.where(row[std::min(width - 1, head.cells.size())])
            .reject("uneven_rows",
                    "this row has {} cells, and not {}; put quotes around a cell that holds the "
                    "separator{}",
                    width, head.cells.size(), has_spaces ? ", and write - for an empty one" : "");
}

/// Whether the row has nothing but some words in its first cell, as a footnote does.
bool is_a_lone_cell(const Row& row) {
    return text_at(row, 1).empty() && row[0].text.find(' ') != std::string::npos &&
           std::ranges::count(row, "", &Cell::text) + 1 == std::ssize(row);
}

/// A # may start every row, as in `#1,#2`. Before only some, it may as well comment them out.
struct Hashes {
    std::optional<Cell> with;
    bool saw_one_without = false;

    void check(const Cell& first, const CsvScanner& rows) {
        if (first.text[0] != '#') {
            saw_one_without = true;
        } else if (!with && !first.is_quoted) {
            with = first;
        }
        if (with && saw_one_without)
            rows.where(*with).reject(
                "possible_comment",
                "this may be a comment or a row; put a space after the #, or quotes around {}",
                in_quotes(with->text));
    }
};

} // namespace

bool is_a_total(std::string_view cell) {
    return cell.size() < 13 && !cell.empty() && !is_digit(cell.back()) &&
           std::string_view{"TtSsGg"}.find(cell[0]) != std::string_view::npos &&
           is_among(letters_of(cell), {"total", "totals", "subtotal", "grandtotal", "sum"});
}

/// The rows that the user skips, repeats of the header, and totals.
bool TableReader::is_left_out(const Row& row) const {
    for (const auto& [position, value] : skips_) {
        if (folded(text_at(row, position)) == value) return true;
    }
    if (is_ours) return false;
    if (std::ranges::equal(row, head_.cells, {}, &Cell::text, &Cell::text)) return true;
    const Cell& first =
        *std::ranges::find_if(row, [](const Cell& cell) -> bool { return !cell.text.empty(); });
    if (!is_a_total(first.text)) return false;
    // A node or a bidder may be named Total, but then its row has other names too.
    bool has_names = false;
    for (const Binding& one : bindings) {
        if (one.column->kind != CellKind::text || one.column->need == Presence::idle ||
            text_at(row, one.position) == first.text)
            continue;
        if (!text_at(row, one.position).empty()) return false;
        has_names = true;
    }
    if (!has_names && !head_.cells[0].text.empty())
        head_.rows.where(first).reject("possible_total",
                                       "this row may be a total; remove it, or rename {}",
                                       in_quotes(first.text));
    return true;
}

void TableReader::add_unit(const Binding& binding, const Row& row, bool is_surveying) {
    const auto in_its_row = [&](std::optional<std::size_t> position,
                                std::string_view usual) -> std::string_view {
        return position && !text_at(row, *position).empty()
                   ? std::string_view{text_at(row, *position)}
                   : usual;
    };
    const std::string_view unit = in_its_row(binding.units, binding.unit);
    const std::string_view zone = in_its_row(binding.zones, binding.zone);
    if (unit.empty() && zone.empty() && !binding.units) return;
    if (is_plain_decimal(text_) || parse_number(text_)) {
        if (unit.empty() && binding.units && !is_surveying)
            head_.rows.where(row[0]).reject(
                "missing_unit", "this row has no unit for its {}; add it", binding.column->key);
        if (!unit.empty() && (!is_surveying || unit.data() != binding.unit.data()))
            (text_ += ' ') += unit;
    } else if (has_two_clock_parts(text_)) {
        if (lower_case(unit).ends_with("h:mm")) text_ += ":00";
        if (is_among(lower_case(unit), {"mm:ss", "m:ss"})) text_.insert(0, "00:");
    } else if (!zone.empty() && (is_digit(text_.back()) || lower_case(text_).ends_with('m'))) {
        (text_ += ' ') += zone; // an offset of the cell's own overrides it
    }
}

void TableReader::fill(const Binding& binding, Row& row, bool is_surveying, Field& field) {
    if (binding.position >= row.size()) row.resize(binding.position + 1, {"", row[0].line});
    Cell& cell = row[binding.position];
    std::string& text = cell.text;
    const CellKind kind = binding.column->kind;
    if (is_ours && text.find_first_of("[{\"") == 0) {
        field.value = parse_yaml_option(text, head_.rows.where(cell));
        return;
    }
    const bool has_no_unit = binding.unit.empty() && binding.zone.empty() && !binding.units &&
                             !binding.zones && !binding.days;
    if (kind == CellKind::text || is_ours ||
        (has_no_unit && is_digit(text[0]) && decimal_mark_.leaves_alone(text)))
        return field.value.swap_text(text, cell.line, cell.column);

    // For a delay bound, `none` is a value.
    text_.clear();
    if (!is_blank_cell(text) || (kind == CellKind::delay && lower_case(text) == "none"))
        text_.append(text);
    if (binding.days && (text_.empty() ? !binding.shares_its_days
                                       : text_.find_first_of(": aApP") < 3 && text_.size() < 12))
        text_ = std::string{trimmed(text_at(row, *binding.days) + ' ' + text_)};
    if (!decimal_mark_.leaves_alone(text_) &&
        !(is_surveying ? DecimalMark{';', '.'} : decimal_mark_).respell(text_))
        head_.rows.where(cell).reject(
            "ambiguous_number",
            "{} is ambiguous, since this file does not show its decimal mark; add `decimal_mark: "
            "\".\"` or `decimal_mark: \",\"` to the scenario",
            in_quotes(text));
    if (!text_.empty()) add_unit(binding, row, is_surveying);
    field.value.swap_text(text_, cell.line, cell.column);
}

Record TableReader::blank_record() const {
    Record record;
    record.where = head_.rows.where({});
    for (const Binding& binding : bindings)
        record.slots.push_back({binding.column->key,
                                {Value::nothing(record.where),
                                 binding.heading.is_text() ? printable(binding.heading.text())
                                                           : std::string{binding.column->key}}});
    return record;
}

std::vector<InputError>
TableReader::survey(Notes& notes,
                    const std::function<void(const Binding&, const Field&)>& see_a_time) {
    Record record = blank_record();
    Row row;
    Hashes hashes;
    for (CsvScanner rows = head_.rows; rows.next(row);) {
        if (is_left_out(row)) continue;
        if (!is_ours) hashes.check(row[0], rows);
        for (SkippedColumn& column : skipped_) column.observe(text_at(row, column.position));
        for (std::size_t slot = 0; slot < bindings.size(); ++slot) {
            const Binding& binding = bindings[slot];
            if (binding.column->kind == CellKind::text) continue;
            const std::string& text = text_at(row, binding.position);
            if (!decimal_mark_.leaves_alone(text)) decimal_mark_.observe(text);
            if (!see_a_time || !is_a_time(binding.column->kind)) continue;
            Field& field = record.slots[slot].field;
            fill(binding, row, true, field);
            if (field.value.is_text()) see_a_time(binding, field);
        }
    }
    return doubts(notes);
}

std::vector<InputError> TableReader::doubts(Notes& notes) const {
    const auto has = [&](std::initializer_list<std::string_view> keys) -> bool {
        return std::ranges::any_of(keys, std::bind_front(&TableReader::binding_of, this));
    };
    const bool may_lack_a_time = !has({"arrival"}) || !has({"start", "earliest"}) ||
                                 !has({"end", "deadline", "duration", "volume", "size"});
    std::vector<InputError> errors;
    std::string names;
    for (const SkippedColumn& column : skipped_) {
        if (std::optional<InputError> doubt = column.doubt(missing_, may_lack_a_time)) {
            errors.push_back(std::move(*doubt));
        } else if (column.skip.empty() && !column.cells.empty() &&
                   column.heading.where().line > 0) {
            names += (names.empty() ? "" : ", ") + column.heading.describe();
        }
    }
    if (!names.empty())
        add_note(notes, head_.rows.where({}), "ignored_columns", "skipping the columns {}", names);
    return errors;
}

void TableReader::read(const std::function<void(const Record&)>& use) {
    constexpr std::size_t most_listed = 5;
    const bool has_free_names = binding_of("from") != nullptr; // so a header would pass for a link
    std::vector<InputError> errors;
    Record record = blank_record();
    Row row;
    for (CsvScanner rows = head_.rows; errors.size() < most_listed && rows.next(row);) {
        if (is_left_out(row)) continue;
        record.where.line = static_cast<std::uint32_t>(row[0].line);
        record.where.column = 1;
        const bool may_be_a_remark = !is_ours && is_a_lone_cell(row);
        try {
            if (has_free_names && is_a_usual_header(row))
                rows.value_of(row[0]).reject(
                    "second_table", "a second table starts here; give each a file of its own");
            check_width(row, head_);
            for (std::size_t slot = 0; slot < bindings.size(); ++slot)
                fill(bindings[slot], row, false, record.slots[slot].field);
            use(record);
        } catch (const InputError& error) {
            if (is_among(error.kind().name, {"limit", "second_table", "ambiguous_number"})) throw;
            errors.push_back(!may_be_a_remark
                                 ? error
                                 : InputError{record.where, "lone_cell",
                                              "this line has one cell; fill in the others, or if "
                                              "it is a remark, start it with \"# \""});
        }
    }
    refuse_all(errors);
}

} // namespace bidwidth
