#include "sim/formats/text/lines.hpp"

#include "sim/model/limits.hpp"

namespace bidwidth {

LineScanner::LineScanner(const TextFile& file, std::string_view comment_marks,
                         std::string_view brackets)
    : start_{file.start}, rest_{file.text}, comment_marks_{comment_marks},
      word_ends_{" \t" + std::string{brackets}} {}

bool LineScanner::next(std::vector<Value>& words) {
    constexpr std::size_t none = std::string_view::npos;
    words.clear();
    while (words.empty() && !rest_.empty()) {
        const std::string_view line = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
        ++line_;
        for (std::size_t first = line.find_first_not_of(" \t");
             first != none && comment_marks_.find(line[first]) == none;) {
            const std::size_t end = std::max(line.find_first_of(word_ends_, first), first + 1);
            words.push_back(Value::text(std::string{line.substr(first, end - first)},
                                        start_.at(line_, first + 1)));
            if (words.size() > limits::columns)
                words.back().reject("limit", "more than the limit of {} words in a line",
                                    limits::columns);
            first = line.find_first_not_of(" \t", end);
        }
    }
    return !words.empty();
}

} // namespace bidwidth
