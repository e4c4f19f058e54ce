#pragma once

#include <string>

namespace bidwidth {

/// Text that a terminal only shows, on one line. Control characters, and bytes that are not UTF-8,
/// are spelt out as in \x1b.
std::string printable(std::string_view text);
/// Like `printable`, but line breaks and tabs stay. XML can hold the result too.
std::string printable_lines(std::string_view text);

/// A user's text for a message: printable, in quotes, and cut short if it is long.
std::string in_quotes(std::string_view text);

} // namespace bidwidth
