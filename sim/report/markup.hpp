#pragma once

// Escapes users' text, so that it is never read as markup.

#include <string>

namespace bidwidth {

/// For HTML and XML, also inside an attribute. What XML cannot hold becomes U+FFFD.
std::string escaped(std::string_view text);
/// For a table cell.
std::string escaped_for_latex(std::string_view text);
std::string escaped_for_markdown(std::string_view text);

} // namespace bidwidth
