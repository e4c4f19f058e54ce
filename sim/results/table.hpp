#pragma once

#include "sim/formats/text/input_error.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/records.hpp"

#include <deque>
#include <functional>
#include <span>
#include <variant>

namespace bidwidth {

/// One cell of a result. The monostate is a figure that was not computed. A number that a double
/// could round, or that was read from a file, keeps its digits.
using Figure = std::variant<std::monostate, Count, double, std::string_view>;
/// Its text lasts only as long as the call that it is passed to.
using ResultRow = std::span<const Figure>;

std::optional<double> number_in(const Figure& figure);
std::string text_in(const Figure& figure);

enum class ColumnType : std::uint8_t { count, number, text, date };

struct Column {
    std::string name;
    ColumnType type = ColumnType::text;

    bool holds_numbers() const { return type == ColumnType::count || type == ColumnType::number; }
    bool operator==(const Column&) const = default;
};
using Columns = std::vector<Column>;

/// Returns false to stop.
using RowVisitor = std::function<bool(ResultRow row)>;

/// The rows are visited and not held, since they may be in a file far larger than memory.
struct Table {
    Columns columns;
    std::function<void(const RowVisitor&)> for_each = [](const RowVisitor&) -> void {};
    Location where{};

    /// The last column of that name, since a varied key may share it. Throws InputError if a table
    /// that has columns lacks it.
    std::size_t column(std::string_view name) const;
};

/// Builds one row after another. Each cell comes with its column's name, so that a table's layout
/// and types are defined only once.
class RowBuilder {
public:
    /// If `columns` is given, each cell's column is appended to it.
    explicit RowBuilder(Columns* columns = nullptr) : columns_{columns} {}

    /// Starts the next row with the first cells of this one.
    void keep_first(std::size_t cells) { cells_.resize(cells); }
    ResultRow row() const { return cells_; }

    void add(std::string_view name, ColumnType type, Figure figure) {
        cells_.push_back(figure);
        if (columns_ != nullptr) columns_->push_back({std::string{name}, type});
    }
    void add(std::string_view name, Count count) { add(name, ColumnType::count, count); }
    void add(std::string_view name, double number) { add(name, ColumnType::number, number); }
    template <class Exact>
    void add(std::string_view name, Exact amount) {
        std::string& digits = next_text();
        digits.resize(longest_decimal);
        add(name, ColumnType::number,
            std::string_view{digits.data(), write_decimal(digits.data(), amount)});
    }
    template <class Number>
    void add(std::string_view name, const std::optional<Number>& number) {
        constexpr bool counts = std::is_same_v<Number, Count>;
        number ? add(name, *number)
               : add(name, counts ? ColumnType::count : ColumnType::number, {});
    }
    void add_text(std::string_view name, std::string_view text,
                  ColumnType type = ColumnType::text) {
        add(name, type, text.empty() ? Figure{} : std::string_view{next_text() = text});
    }

private:
    std::string& next_text() {
        if (texts_.size() <= cells_.size()) texts_.resize(cells_.size() + 1);
        return texts_[cells_.size()];
    }

    Columns* columns_;
    std::vector<Figure> cells_;
    std::deque<std::string> texts_; ///< by column
};

/// Appends a line. Text is quoted, and guarded against spreadsheets, where it has to be.
void append_csv(std::string& text, ResultRow row);
inline void append_csv(std::string& text, std::initializer_list<Figure> row) {
    append_csv(text, ResultRow{row});
}
std::string csv_header(const Columns& columns);

/// The inverse of append_csv, for lines without a header.
Table csv_lines(std::string text, const Columns& columns);

/// One of our files, with the types of the `known` columns. A spreadsheet may have saved it, with
/// another encoding, separator or decimal mark, and with other columns among ours. It has no
/// columns if the file is missing, or is a user's file of that name.
Table csv_table(const std::filesystem::path& file, const Columns& known);

} // namespace bidwidth
