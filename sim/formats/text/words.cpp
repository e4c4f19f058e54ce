#include "sim/formats/text/words.hpp"

#include "sim/model/printable.hpp"

#include <memory>
#include <numeric>
#include <utf8proc.h>

namespace bidwidth {
namespace {

/// Counts insertions, deletions, substitutions and transpositions of adjacent characters.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> two_back(b.size() + 1);
    std::vector<std::size_t> previous(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (std::size_t i = 1; i <= a.size(); ++i) {
        two_back.swap(previous);
        previous.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
            row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + change});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], two_back[j - 2] + 1);
        }
    }
    return row.back();
}

} // namespace

std::string_view without_blanks(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    constexpr std::string_view no_break_space = "\xC2\xA0";
    while (true) {
        text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
        text.remove_suffix(text.size() - (text.find_last_not_of(blanks) + 1));
        if (text.starts_with(no_break_space)) {
            text.remove_prefix(no_break_space.size());
        } else if (text.ends_with(no_break_space)) {
            text.remove_suffix(no_break_space.size());
        } else {
            return text;
        }
    }
}

std::string lower_case(std::string_view text) {
    std::string lower{text};
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

std::string folded(std::string_view name) {
    utf8proc_uint8_t* bytes = nullptr;
    const utf8proc_ssize_t size = utf8proc_map(
        reinterpret_cast<const utf8proc_uint8_t*>(name.data()), std::ssize(name), &bytes,
        static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT |
                                       UTF8PROC_CASEFOLD)); // NOLINT(*-bitwise)
    const std::unique_ptr<void, void (*)(void*)> owner{bytes, std::free};
    return size < 0 ? std::string{name} : std::string{bytes, bytes + size};
}

Words split(std::string_view text, char separator) {
    Words parts;
    while (true) {
        const std::size_t end = text.find(separator);
        parts.push_back(text.substr(0, end));
        if (end == std::string_view::npos) return parts;
        text.remove_prefix(end + 1);
    }
}

bool is_among(std::string_view word, const Words& words) {
    return std::ranges::find(words, word) != words.end();
}

bool is_plain_decimal(std::string_view text) {
    const std::size_t point = end_of_digits(text);
    return point > 0 && (point == text.size() ||
                         (text[point] == '.' && end_of_digits(text, point + 1) == text.size()));
}

std::string joined(const Words& words, std::string_view separator) {
    std::string text;
    for (std::size_t position = 0; position < words.size(); ++position) {
        if (position > 0) text += separator;
        text += words[position];
    }
    return text;
}

std::optional<std::string_view> closest(std::string_view word, const Words& known) {
    constexpr std::size_t longest = 64; // the comparison takes quadratic time
    if (word.size() > longest) return std::nullopt;
    const std::string wanted = lower_case(word);
    std::optional<std::string_view> best;
    std::size_t least = ((word.size() + 1) / 3) + 1;
    for (const std::string_view candidate : known) {
        if (candidate.size() > longest) continue;
        const std::size_t distance = edit_distance(wanted, lower_case(candidate));
        if (distance < least) {
            least = distance;
            best = candidate;
        }
    }
    return best;
}

bool is_a_typo_of(std::string_view word, std::string_view known) {
    const std::size_t length = std::max(word.size(), known.size());
    if (length < 4 || length > 64 || word == known || std::ranges::any_of(word, is_digit) ||
        std::ranges::any_of(known, is_digit))
        return false;
    if (word.size() == 4 && known.size() == 4 && !std::ranges::is_permutation(word, known))
        return false;
    return edit_distance(word, known) <= (length > 8 ? 2 : 1);
}

std::string suggestion(std::string_view word, const Words& known) {
    if (const std::optional<std::string_view> guess = closest(word, known))
        return "; did you mean " + in_quotes(*guess) + "?";
    constexpr std::ptrdiff_t most_shown = 24;
    if (known.empty()) return "";
    if (std::ssize(known) <= most_shown) return "; expected one of " + printable(joined(known));
    return "; expected one of " + printable(joined({known.begin(), known.begin() + most_shown})) +
           ", ...";
}

std::string shell_word(std::string_view text) {
    // Inside single quotes, only the quote itself is special.
    std::string word = "'";
    for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string{letter};
    return word + '\'';
}

} // namespace bidwidth
