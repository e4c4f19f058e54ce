#pragma once

#include "sim/model/run_summary.hpp"
#include "sim/text/words.hpp"

#include <filesystem>
#include <fstream>

namespace bidwidth {

/// Reads back one of our CSV files, which may be far larger than memory. A missing one has no rows,
/// and neither has a user's file of that name.
class ResultRows {
public:
    explicit ResultRows(std::filesystem::path file);

    bool next();
    const std::vector<std::string>& header() const { return header_; }
    /// Throws InputError if the file has rows, but not this column.
    std::size_t column(std::string_view name) const;
    std::string_view operator[](std::size_t column) const { return cells_[column]; }

    std::optional<double> number(std::size_t column) const;
    /// Without the apostrophe that guards it against spreadsheets.
    std::string text(std::size_t column) const;
    RoundNumber round() const;

    /// Its mechanism, topology and varied keys.
    RunLabel label() const;
    /// The same for all rows of one setting, and quicker than the label.
    std::string setting_key() const;

private:
    bool read_record();

    std::filesystem::path file_;
    std::ifstream stream_;
    std::size_t line_number_ = 0;
    std::vector<std::string> header_;
    std::size_t after_the_label_ = 0;
    std::string line_;
    std::vector<std::string> unquoted_;
    Words cells_;
};

RoundNumber last_round_in(const std::filesystem::path& folder);

} // namespace bidwidth
