#pragma once

#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/value.hpp"

namespace bidwidth {

/// Reads a text line by line, as words between blanks. The file must outlive it.
class LineScanner {
public:
    /// A word that starts with one of `comment_marks` begins a comment. Each character in
    /// `brackets` is a word of its own.
    LineScanner(const TextFile& file, std::string_view comment_marks,
                std::string_view brackets = "");

    /// The words of the next line that has any. False at the end of the file.
    bool next(std::vector<Value>& words);

private:
    Location start_;
    std::string_view rest_;
    std::string_view comment_marks_;
    std::string word_ends_;
    std::size_t line_ = 0;
};

} // namespace bidwidth
