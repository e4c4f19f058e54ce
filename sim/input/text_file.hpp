#pragma once

#include "sim/input/input_error.hpp"

namespace bidwidth {

/// A file's text as UTF-8 with LF line ends, however it was saved.
struct TextFile {
    Location start;
    std::string text;
};

/// `named_at` is where the file was asked for.
TextFile read_text_file(const std::filesystem::path& file, const Location& named_at, Notes& notes);

/// Reads UTF-8, UTF-16 and UTF-32. What is none of them is taken as Windows-1252, with a note.
TextFile decode_text(std::string bytes, const Location& start, Notes& notes);

} // namespace bidwidth
