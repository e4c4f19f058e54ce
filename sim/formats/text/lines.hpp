#pragma once

#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/value.hpp"

#include <algorithm>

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

/// Converts byte offsets to lines and columns. It is fast if the offsets increase.
class LineIndex {
public:
    /// The file must outlive it.
    explicit LineIndex(const TextFile& file) : file_{&file} {}

    Location at(std::size_t offset) {
        offset = std::min(offset, file_->text.size());
        if (offset < scanned_) *this = LineIndex{*file_};
        for (; scanned_ < offset; ++scanned_) {
            if (file_->text[scanned_] != '\n') continue;
            ++line_;
            line_start_ = scanned_ + 1;
        }
        return file_->start.at(line_, offset - line_start_ + 1);
    }

private:
    const TextFile* file_;
    std::size_t scanned_ = 0;
    std::size_t line_ = 1;
    std::size_t line_start_ = 0;
};

} // namespace bidwidth
