#include "sim/text/input_error.hpp"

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
    std::string shown = "\"";
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        const bool starts_a_character = (byte & 0xC0U) != 0x80U;
        if (shown.size() > longest && starts_a_character) return shown + "...\"";
        shown += byte < ' ' || byte == 0x7F ? fmt::format("\\x{:02x}", byte) : std::string{letter};
    }
    return shown + '"';
}

} // namespace bidwidth
