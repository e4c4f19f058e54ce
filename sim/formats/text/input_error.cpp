#include "sim/formats/text/input_error.hpp"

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

} // namespace bidwidth
