#pragma once

#include "sim/formats/tables/columns.hpp"
#include "sim/formats/text/csv_syntax.hpp"

#include <functional>
#include <set>

// The one reader of tables: edge lists, matrices, bidders and logs. docs/formats.md gives its rule.
namespace bidwidth {

/// A table's header, and the rows that follow it.
struct Head {
    Row cells;
    CsvScanner rows;
};

struct TopRow : Head {
    CsvScanner from_here;

    const std::string& operator[](std::size_t position) const { return text_at(cells, position); }
    std::size_t size() const { return cells.size(); }
};
using FirstRows = std::vector<TopRow>;

/// The first rows, up to any error, which recurs when the table is read.
FirstRows first_rows(CsvScanner rows);

/// The row near the top, or the opening comment, that names the most columns. If the user names
/// columns by number, the headings are those numbers.
std::optional<Head> find_head(const TextFile& file, const InputColumns& columns,
                              const FileOptions& options);

/// The comment lines that open a file, without their marks.
std::vector<Cell> opening_comments(const TextFile& file);

/// Whether the row has two of the headings that tables of links, nodes or traffic usually have.
bool is_a_usual_header(const Row& row);

/// Learns from a table's numbers whether 1.500 and 1,500 are thousands.
class DecimalMark {
public:
    /// `given` is the scenario's, or 0.
    DecimalMark(char separator, char given)
        : points_are_decimal_{separator == ',' || separator == ' '}, given_{given} {}

    /// Whether the cell needs neither of the following, as most do not.
    bool leaves_alone(std::string_view cell) const {
        const std::size_t end = end_of_digits(cell);
        if (end == cell.size() || (end > 0 && (cell[end] == '-' || cell[end] > '.'))) return true;
        return points_ && !commas_ && end > 0 && cell[end] == '.' &&
               std::ranges::none_of(cell.substr(end + 1),
                                    [](char next) -> bool { return next == '.' || next == ','; });
    }

    void observe(std::string_view cell);

    /// Gives the number that opens the cell a decimal point and no groups. False if it is
    /// ambiguous.
    bool respell(std::string& cell) const;

private:
    bool points_are_decimal_;
    char given_;
    bool commas_ = false;
    bool points_ = false;
};

/// Whether the cell is a number without a unit, with either decimal mark.
bool is_number_cell(std::string cell);

/// Whether the cell names a row or a column of sums.
bool is_a_total(std::string_view cell);

/// A column of the file, and what it is read as.
struct Binding : Meaning {
    Value heading{};
    std::size_t position = 0;
    std::optional<std::size_t> units{}; ///< the position of a column of its units
    std::optional<std::size_t> zones{}; ///< of its time zones
    std::optional<std::size_t> days{};  ///< of the days that its times of day belong to
    bool shares_its_days = false;
    std::string zone{};
};

bool is_a_status(std::string_view heading);

/// Whether the word, in any case, says that a row or a link does not count.
bool is_a_bad_status(std::string_view word);

/// A column that is not read, and what its cells show of whether it should be.
struct SkippedColumn {
    Value heading;
    std::size_t position;
    bool may_be_a_status = is_a_status(heading.text());
    std::vector<Value> skip{};        ///< the user's values for the rows to leave out
    std::set<std::string> statuses{}; ///< the first few, in lower case
    std::vector<std::string> cells{}; ///< likewise, as they are

    void observe(const std::string& cell);

    /// Why it may change the answer, if it may. `missing` are the columns that the table lacks.
    std::optional<InputError> doubt(const InputColumns& missing, bool may_lack_a_time) const;
};

class TableReader {
public:
    /// Binds the columns, which must outlive it, as must the file.
    TableReader(const TextFile& file, Head head, const InputColumns& columns,
                const FileOptions& options);

    /// For a matrix, whose columns are not known by their names.
    TableReader(Head head, std::vector<Binding> own_bindings, const FileOptions& options);

    const Binding* binding_of(std::string_view key) const;

    /// The first of two passes, which settles the decimal mark, and shows the times without their
    /// headings' units. Returns why columns that are not read may change the answer.
    std::vector<InputError>
    survey(Notes& notes, const std::function<void(const Binding&, const Field&)>& see_a_time = {});

    /// The second pass. A record has a slot for each binding, and lasts until the next. If `use`
    /// refuses rows, the error lists the first few.
    void read(const std::function<void(const Record&)>& use);

    std::vector<Binding> bindings;
    bool is_ours = false; ///< an OwnTableWriter wrote it

private:
    void bind_best(const std::vector<Binding>& candidates);
    void take_a_row_of_units();
    void take_the_titles_units(const TextFile& file);
    bool bind_as_units(const FirstRows& sample, const SkippedColumn& column);
    void bind_skips();
    void require_columns(const InputColumns& columns);
    bool is_left_out(const Row& row) const;
    void fill(const Binding& binding, Row& row, bool is_surveying, Field& field);
    void add_unit(const Binding& binding, const Row& row, bool is_surveying);
    Record blank_record() const;
    std::vector<InputError> doubts(Notes& notes) const;

    Head head_;
    FileOptions options_;
    DecimalMark decimal_mark_;
    InputColumns missing_;
    std::vector<SkippedColumn> skipped_;
    std::vector<std::pair<std::size_t, std::string>> skips_; ///< a position, and a folded value
    std::string text_; ///< of the cell that is being filled in
};

// The table in which a result folder holds bidders and matrices. Its first line is `# bidwidth` and
// a YAML map of what was inferred from the original. Then comes CSV with our own keys as headings,
// in which a cell that starts with [, { or " is YAML.

class OwnTableWriter {
public:
    /// A map from keys to values.
    void add(const Value& row);
    std::string text(const Value& inferred) const;

private:
    std::vector<std::string> keys_;
    std::string rows_;
};

/// The map in its first line. It is nothing for any other file.
Value inferred_in(const TextFile& file);

} // namespace bidwidth
