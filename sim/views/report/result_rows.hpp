#pragma once

#include "sim/model/run_summary.hpp"
#include "sim/formats/text/words.hpp"

#include <filesystem>
#include <istream>
#include <memory>

namespace bidwidth {

/// With a decimal point, or the comma that a spreadsheet may have put in its place.
std::optional<double> number_in_a_cell(std::string_view cell);

/// Reads back one of our CSV files, which may be far larger than memory. A spreadsheet may have
/// saved it, with another encoding, separator or decimal mark, and with other columns among ours.
class ResultRows {
public:
    /// `example` is the label of any run in the file.
    ResultRows(std::filesystem::path file, RunLabel example);

    /// False if the file is missing, or is a user's file of that name. It then has no rows.
    bool is_readable() const { return !header_.empty(); }
    bool next();
    /// Like next(), but stops after the rows of the file's first setting and seed.
    bool next_of_the_first_seed();
    /// Throws InputError if the file is readable, but lacks this column.
    std::size_t column(std::string_view name) const;

    std::string_view operator[](std::size_t column) const { return cells_[column]; }
    std::optional<double> number(std::size_t column) const;
    /// Without the apostrophe that guards it against spreadsheets.
    std::string text(std::size_t column) const;
    /// Whether the cell has that text, but for blanks and for letters outside ASCII.
    bool has_text(std::size_t column, std::string_view expected) const;

    RoundNumber round() const;
    std::string mechanism() const { return text(mechanism_); }
    /// Its mechanism, topology and varied keys.
    RunLabel label() const;
    /// The same for all rows of one setting, and quicker than the label.
    std::string setting_key() const;

private:
    void open();
    bool read_line();
    void split_line();

    std::filesystem::path file_;
    RunLabel example_;
    std::unique_ptr<std::istream> stream_;
    char separator_ = ',';
    std::size_t line_number_ = 0;
    std::vector<std::string> header_;
    std::size_t mechanism_ = 0;
    std::size_t round_ = 0;
    std::vector<std::size_t> setting_; ///< the columns of the topology and the varied keys
    std::size_t seed_ = 0;
    std::vector<std::string> first_cells_;
    std::string line_;
    std::vector<std::string> unquoted_;
    Words cells_;
};

} // namespace bidwidth
