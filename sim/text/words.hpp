#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace bidwidth {

using Words = std::vector<std::string_view>;

std::string_view trimmed(std::string_view text);
/// Only ASCII letters change.
std::string lower_case(std::string_view text);
/// Keeps empty parts.
Words split(std::string_view text, char separator);
bool is_among(std::string_view word, const Words& words);
/// Inline, so that words which are written out cost neither memory nor calls.
inline bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}
inline bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}
/// Whether it is digits, perhaps with one point after the first.
bool is_plain_decimal(std::string_view text);
/// The position of the first letter from `start` on that is no digit, or else the text's size.
inline std::size_t end_of_digits(std::string_view text, std::size_t start = 0) {
    while (start < text.size() && is_digit(text[start])) ++start;
    return start;
}
std::string joined(const Words& words, std::string_view separator = ", ");

/// As one word for a shell.
std::string shell_word(std::string_view text);

/// The known word that `word` is probably a misspelling of.
std::optional<std::string_view> closest(std::string_view word, const Words& known);
/// The end of a message about an unknown word: a guess, or else the known ones.
std::string suggestion(std::string_view word, const Words& known);

} // namespace bidwidth
