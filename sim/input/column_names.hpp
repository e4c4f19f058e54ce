#pragma once

#include "sim/text/value.hpp"
#include "sim/text/words.hpp"

namespace bidwidth {

/// Pairs of a heading that files use and our name for that column.
using Synonyms = std::vector<std::pair<std::string_view, std::string_view>>;

/// A heading that the user has named, and our name for its column; empty to ignore it.
struct NamedColumn {
    Value heading;
    std::string name;
};

struct TableColumns {
    Words text;
    Words numbers; ///< these may be written with a decimal comma
    Words required;
    Synonyms synonyms{};
    /// Headings that count only if no column has our own name. They are in lower case, without
    /// blanks or punctuation.
    Synonyms usual_names{};
    std::vector<NamedColumn> by_hand{}; ///< these go before all others
    std::string_view advice_if_missing{};
    /// No outcome depends on these. If several usual names could be one of them, none is read.
    Words dispensable{};
    /// Among the `text`. Their numbers show the decimal mark, but are left as they are if in doubt.
    Words lenient_numbers{};

    /// The `text` columns, then the `numbers`.
    Words names() const;
};

/// What a heading says.
struct ColumnName {
    enum class Basis : std::uint8_t { usual_name, own_name, by_hand };

    std::string name;    ///< empty for a column that is not read
    std::string unit;    ///< as in "Demand (Gb/s)" or "demand_gbps"
    std::string label{}; ///< a unit that is not added to the cells, as in "Value (USD)"
    Basis basis = Basis::own_name;
};

/// The keys `columns` and `ignore`, beside `file`.
std::vector<NamedColumn> read_named_columns(const Value& source, const TableColumns& columns);

ColumnName read_column_name(std::string_view heading, const TableColumns& columns);
/// Whether that is the heading that the user named, with or without its unit.
bool is_heading(const NamedColumn& named, std::string_view heading);
bool is_a_time_column(std::string_view name);

} // namespace bidwidth
