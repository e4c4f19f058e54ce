#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace bidwidth {

using Words = std::vector<std::string_view>;

std::string_view without_blanks(std::string_view text);

/// Without the blanks at its ends, no-break spaces too.
inline std::string_view trimmed(std::string_view text) {
    const auto is_printed = [](char letter) -> bool { return letter > ' ' && letter <= '~'; };
    return text.empty() || (is_printed(text.front()) && is_printed(text.back()))
               ? text
               : without_blanks(text);
}
/// Only ASCII letters change.
std::string lower_case(std::string_view text);
/// The same for every spelling of a name: in any letter case, and with either form of its accents.
std::string folded(std::string_view name);

/// Keeps empty parts.
Words split(std::string_view text, char separator);
bool is_among(std::string_view word, const Words& words);
/// This overload lets a literal list of words be searched without allocation.
inline bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}
inline bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}
/// Whether the text is digits, optionally followed by a point and any further digits.
bool is_plain_decimal(std::string_view text);
/// The position of the first non-digit at or after `start`, or else the text's size.
inline std::size_t end_of_digits(std::string_view text, std::size_t start = 0) {
    while (start < text.size() && is_digit(text[start])) ++start;
    return start;
}
std::string joined(const Words& words, std::string_view separator = ", ");

/// Quotes the text as one shell argument.
std::string shell_word(std::string_view text);

/// The known word that `word` is probably a misspelling of.
std::optional<std::string_view> closest(std::string_view word, const Words& known);
/// Stricter than `closest`, for where a word may well be another word: `size` is no typo of `site`,
/// nor `p2` of `p1`.
bool is_a_typo_of(std::string_view word, std::string_view known);

/// The end of a message about an unknown word: "did you mean", or else a list of the known words.
std::string suggestion(std::string_view word, const Words& known);

} // namespace bidwidth
