#pragma once

#include "sim/results/results.hpp"

namespace bidwidth {

/// Goes through a table of the results, and reads the cells of its current row.
class TableRows {
public:
    TableRows(Table table, const Outline& outline);

    bool exists() const { return !table_.columns.empty(); }
    std::size_t column(std::string_view name) const { return table_.column(name); }
    /// Calls `use` at each row, until it returns false.
    void while_true(const std::function<bool()>& use);

    std::optional<double> number(std::size_t column) const { return number_in(row_[column]); }
    std::string text(std::size_t column) const { return text_in(row_[column]); }
    bool is(std::size_t column, std::string_view expected) const;
    /// Whether the cell has that text, but for what a spreadsheet may have changed.
    bool resembles(std::size_t column, std::string_view expected) const;
    RoundNumber round() const;
    std::string mechanism() const { return text(mechanism_); }
    RunLabel label() const;
    /// The same for all rows of one setting, and quicker than the label.
    std::string setting_key() const;
    bool is_of_the_first_seed();

private:
    Table table_;
    RunLabel blank_;
    std::size_t mechanism_;
    std::size_t round_;
    std::vector<std::size_t> draw_; ///< the columns of the seed, the topology and the varied keys
    std::vector<std::string> first_draw_;
    ResultRow row_;
};

} // namespace bidwidth
