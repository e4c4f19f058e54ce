#include "sim/text/input_error.hpp"

#include "sim/text/printable.hpp"

#include <fmt/format.h>

namespace bidwidth {

Location Location::of_file(const std::filesystem::path& file) {
    return {std::make_shared<Source>(Source{file.string(), file.parent_path()})};
}

Location Location::of_option(std::string option) {
    return {std::make_shared<Source>(Source{std::move(option), {}})};
}

Location Location::at(std::size_t new_line, std::size_t new_column) const {
    return {source, static_cast<std::uint32_t>(new_line), static_cast<std::uint32_t>(new_column)};
}

std::string Location::text() const {
    std::string text = source ? source->name : "bidwidth";
    if (line > 0) text += fmt::format(":{}", line);
    if (column > 0) text += fmt::format(":{}", column);
    return text;
}

InputError::InputError(const Location& where, const std::string& cause)
    : std::runtime_error{where.text() + ": " + cause} {}

std::string in_quotes(std::string_view text) {
    constexpr std::size_t longest = 200;
    std::size_t end = std::min(text.size(), longest);
    while (end < text.size() && end < 2 * longest &&
           (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U)
        ++end;
    return '"' + printable(text.substr(0, end)) + (end < text.size() ? "...\"" : "\"");
}

} // namespace bidwidth
