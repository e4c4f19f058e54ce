#pragma once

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
std::string joined(const Words& words, std::string_view separator = ", ");

/// As one word for a shell.
std::string shell_word(std::string_view text);

/// The known word that `word` is probably a misspelling of.
std::optional<std::string_view> closest(std::string_view word, const Words& known);
/// The end of a message about an unknown word: a guess, or else the known ones.
std::string suggestion(std::string_view word, const Words& known);

} // namespace bidwidth
