#pragma once

#include "sim/results/run_result.hpp"

namespace bidwidth {

/// Goes through a table of the results, and reads the cells of its current row.
class TableRows {
public:
    TableRows(Table table, const Outline& outline);

    bool exists() const { return !table_.columns.empty(); }
    /// Calls `use` at each row, until it returns false.
    void while_true(const std::function<bool()>& use);
    /// Has `use` add each row of the first settings to that setting's data.
    template <class Data>
    std::vector<std::pair<RunLabel, Data>>
    by_setting(std::size_t most, bool each_seed,
               const std::function<void(const TableRows&, Data&)>& use) {
        std::vector<std::pair<RunLabel, Data>> settings;
        std::optional<std::string> last;
        while_true([&]() -> bool {
            if (std::string key = setting_key() + (each_seed ? text("seed") : ""); key != last) {
                if (settings.size() == most) return false;
                settings.emplace_back(label(), Data{});
                if (each_seed) settings.back().first.varied.emplace_back("seed", text("seed"));
                last = std::move(key);
            }
            use(*this, settings.back().second);
            return true;
        });
        return settings;
    }

    // A column's name must last as long as the program. These throw InputError if it is missing.
    /// Empty also for an unbounded payment, which no axis can hold.
    std::optional<double> number(std::string_view column) const {
        const std::optional<double> found = number_in(cell(column));
        return found && std::isfinite(*found) ? found : std::nullopt;
    }
    std::string text(std::string_view column) const { return text_in(cell(column)); }
    bool is(std::string_view column, std::string_view expected) const;
    /// Whether the cell has that text, but for what a spreadsheet may have changed.
    bool resembles(std::string_view column, std::string_view expected) const;

    RoundNumber round() const;
    std::string mechanism() const { return text("mechanism"); }
    RunLabel label() const;
    /// The same for all rows of one setting, and quicker than the label.
    std::string setting_key() const;
    bool is_of_the_first_seed();

private:
    const Figure& cell(std::string_view column) const;

    Table table_;
    RunLabel blank_;
    mutable std::vector<std::pair<const char*, std::size_t>> known_columns_;
    std::vector<std::size_t> draw_; ///< the columns of the seed, the topology and the varied keys
    std::vector<std::string> first_draw_;
    ResultRow row_;
};

} // namespace bidwidth
