#pragma once

#include "sim/model/markets.hpp"
#include "sim/output/means.hpp"
#include "sim/text/text_layout.hpp"

#include <algorithm>

namespace bidwidth {

/// The main table of a result and the remarks below it, as the terminal and the report show them.
struct Overview {
    struct Cell {
        std::string text;
        std::string marks{}; ///< of the notes that qualify it, as in "[1,3]"
    };
    /// A table that is too wide drops its columns from the last rank up.
    enum class Rank : std::uint8_t {
        setting,
        essential,
        bound,
        revenue,
        loss,
        trees,
        gain,
        accepted,
        utilization,
        guarantee,
        truthful,
        detail
    };
    struct Column {
        std::string heading;
        Align align;
        std::vector<Cell> cells;
        Rank rank = Rank::essential;
        std::string meaning{}; ///< explains the heading, if that needs it

        bool varies() const {
            return std::ranges::any_of(
                cells, [&](const Cell& cell) -> bool { return cell.text != cells.front().text; });
        }
    };
    struct Note {
        std::string mark; ///< empty for one that is about no single figure
        std::string text;
        bool is_background = false; ///< No figure of the table needs it.
        std::string marks_within{}; ///< of the cells that it stands for
    };

    std::vector<Column> columns;
    std::vector<Note> notes;
    std::string caption{}; ///< if the headings do not say what the cells are
};

class RemarkList;

/// `baseline` is empty for a single run. Pooled rows get only the figures that do not depend on a
/// network's size. Tables that stand together may share the numbers of their `remarks`.
Overview overview_of(const std::vector<Means>& rows, const MarketFacts& market,
                     const std::string& baseline, const RemarkList* remarks = nullptr);

/// From "[1,3][2]" it adds "[1]", "[3]" and "[2]".
void add_numbers_in(std::string_view marks, std::set<std::string>& numbers);

/// Its notes, and then what its headings mean. A note whose mark is in no cell is background.
std::vector<Overview::Note> notes_with_meanings(const Overview& overview);

} // namespace bidwidth
