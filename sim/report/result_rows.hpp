#pragma once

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

    /// The topology and the varied keys, which stand between the seed and `round`.
    std::string setting() const;

private:
    bool read_record();

    std::filesystem::path file_;
    std::ifstream stream_;
    std::size_t line_number_ = 0;
    std::vector<std::string> header_;
    std::string line_;
    std::vector<std::string> unquoted_;
    Words cells_;
};

} // namespace bidwidth
