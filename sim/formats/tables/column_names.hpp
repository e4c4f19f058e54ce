#pragma once

#include "sim/formats/text/value.hpp"
#include "sim/formats/text/words.hpp"

namespace bidwidth {

/// Pairs of a heading that files use and our name for that column.
using Synonyms = std::vector<std::pair<std::string_view, std::string_view>>;

/// A heading that the user has mapped to one of our columns. An empty `name` ignores the column.
struct NamedColumn {
    Value heading;
    std::string name;
};

struct TableColumns {
    Words text;
    Words numbers; ///< these may be written with a decimal comma
    Words required;
    Synonyms synonyms{};
    /// Common headings, used only if no column has our name or a synonym. They are in lower case,
    /// without blanks or punctuation.
    Synonyms usual_names{};
    std::vector<NamedColumn> by_hand{}; ///< these override all other names
    std::string_view advice_if_missing{};
    std::string_view advice_on_a_status{}; ///< if a column such as "Order status" is ignored
    /// Columns that affect no outcome. If several usual names match one of them, none is read.
    Words dispensable{};
    /// `text` columns that may hold numbers. These help to detect the decimal mark, but stay
    /// unchanged if it remains unknown.
    Words lenient_numbers{};

    /// The `text` columns, then the `numbers`.
    Words names() const;
};

/// A parsed heading.
struct ColumnName {
    enum class Basis : std::uint8_t { usual_name, own_name, by_hand };

    std::string name;    ///< empty for a column that is not read
    std::string unit;    ///< as in "Demand (Gb/s)" or "demand_gbps"
    std::string label{}; ///< a unit that is not added to the cells, as in "Value (USD)"
    Basis basis = Basis::own_name;
};

/// Reads the keys `columns` and `ignore` of the map that names a `file`.
std::vector<NamedColumn> read_named_columns(const Value& source, const TableColumns& columns);

ColumnName read_column_name(std::string_view heading, const TableColumns& columns);
/// Whether `heading`, with or without its unit, is the one that the user named.
bool is_heading(const NamedColumn& named, std::string_view heading);
bool is_a_time_column(std::string_view name);

} // namespace bidwidth
