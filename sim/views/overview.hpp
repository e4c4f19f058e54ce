#pragma once

#include "sim/formats/text/text_layout.hpp"
#include "sim/results/means.hpp"

#include <algorithm>

namespace bidwidth {

/// The main table of a result and the remarks below it, as the terminal and the report show them.
struct Overview {
    struct Cell {
        std::string text;
        std::string marks{};           ///< of the notes that qualify it, as in "[1,3]"
        std::optional<double> score{}; ///< only in the column of the topic; higher is better
    };
    /// A table that is too wide drops the columns of the last rank first.
    enum class Rank : std::uint8_t {
        setting,
        essential,
        optimum, ///< the share of it, and the guarantee of that share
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
        std::string kind;
        std::string text;
        bool is_background = false; ///< No figure needs it, so it is hidden by default.
        std::string mark{};         ///< as in "[1]"; empty for a general note
        std::string marks_within{}; ///< the marks of a column that this note replaces
    };

    std::vector<Column> columns;
    std::vector<Note> notes;
    std::string caption{}; ///< if the headings do not say what the cells are
    std::string topic{};   ///< the heading of the study's metric, unless that is welfare
};

class RemarkList;

/// Pooled rows get only the figures that do not depend on a
/// network's size. Tables that are printed together can share `remarks`, so that their notes are
/// numbered alike.
Overview overview_of(const std::vector<Means>& rows, const Outline& outline,
                     const RemarkList* remarks = nullptr);

/// Splits marks such as "[1,3][2]" into "[1]", "[3]" and "[2]", and adds them to `numbers`.
void add_numbers_in(std::string_view marks, std::set<std::string>& numbers);

/// The table's notes, then the meanings of its headings. A note whose mark is in no cell is
/// background.
std::vector<Overview::Note> notes_with_meanings(const Overview& overview);

/// Blocking and fairness, with a row for each class. Without classes, it has no columns if nobody
/// was refused or there are many rows.
Overview service_table_of(const std::vector<Means>& rows);

TextTable text_table(const std::vector<Overview::Column>& columns);

/// Takes out the least important columns until the table fits `width`, and returns them. The
/// `truthful` column becomes a note, and long settings are shortened if need be.
std::vector<Overview::Column> fit_to_width(Overview& overview, std::size_t width);

/// The `truthful` column as a note, so that dropping it loses no claim or condition.
Overview::Note truthful_note(const Overview::Column& truthful,
                             const std::vector<Overview::Column>& columns);

std::size_t count_settings(const Overview& table);

/// A study's table with one row for each mechanism, and columns for up to `most_settings` evenly
/// spaced settings. The cells are the topic, or else shares of the bound, or else the first figure.
Overview by_setting(const Overview& table, std::size_t most_settings);

/// A study's table of its topic, with a row for each setting and a column for each mechanism. A
/// star marks a mechanism's best value of the last varied key.
Overview by_mechanism(const Overview& table);

/// The distinct remarks of a table's rows, as notes that name the mechanisms they apply to.
class RemarkList {
public:
    /// In a study one remark stands for all of its kind, which would otherwise fill the screen.
    RemarkList(const std::vector<Means>& rows, bool is_study);

    /// The marks, such as "[1,3]", of the row's remarks about `subject`.
    std::string marks_of(const Means& row, Subject subject) const;
    std::vector<Overview::Note> notes() const;

private:
    struct Entry {
        Remark remark;
        std::size_t number = 0; ///< from 1, if it qualifies a figure
        bool varies = false;
        std::vector<std::string> mechanisms{};
    };

    std::size_t position_of(const Remark& remark) const;

    bool is_study_;
    std::size_t mechanism_count_ = 0;
    std::vector<Entry> entries_;
};

/// The varied keys of a study and their values, as short as they can be and still be told apart.
class SettingNames {
public:
    explicit SettingNames(const std::vector<Means>& rows);

    std::size_t key_count() const { return keys_.size(); }
    /// `load` for bidders.generate.load.
    const std::string& key(std::size_t position) const { return keys_[position]; }
    std::string value(const RunLabel& label, std::size_t position) const;
    /// As in "B = 4.47, load = 2". `without` is the position of a key to omit.
    std::string text(const RunLabel& label,
                     std::optional<std::size_t> without = std::nullopt) const;

private:
    std::vector<std::string> keys_;
    std::vector<bool> may_shorten_;
};

} // namespace bidwidth
