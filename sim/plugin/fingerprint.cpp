#include "sim/plugin/catalogue.hpp"

#include "sim/formats/text/checksum.hpp"
#include "sim/formats/text/words.hpp"

#include <algorithm>
#include <fstream>
#include <iomanip>
#include <sstream>

namespace bidwidth {
namespace {

constexpr std::string_view after_the_folder = " || exit; ";

/// Undoes command_in. The folder is empty for any other command.
std::pair<std::filesystem::path, std::string> folder_and_command(const std::string& command) {
    constexpr std::string_view start = "cd '";
    constexpr std::string_view escaped_quote = R"('\'')";
    if (!command.starts_with(start)) return {{}, command};
    std::string folder;
    std::string_view rest = std::string_view{command}.substr(start.size());
    while (!rest.empty() && (rest.front() != '\'' || rest.starts_with(escaped_quote))) {
        folder += rest.front();
        rest.remove_prefix(rest.front() == '\'' ? escaped_quote.size() : 1);
    }
    if (rest.empty() || !rest.substr(1).starts_with(after_the_folder)) return {{}, command};
    return {folder, std::string{rest.substr(1 + after_the_folder.size())}};
}

} // namespace

std::string fingerprint_of(const std::string& command) {
    constexpr std::uintmax_t largest_file = 64U << 20U;
    auto [folder, quoted_alike] = folder_and_command(command);
    std::ranges::replace(quoted_alike, '\'', '"');
    std::istringstream words{quoted_alike};
    Checksum checksum;
    for (std::string word; words >> std::quoted(word);) {
        const std::filesystem::path path = folder / word;
        std::error_code unreadable;
        if (std::filesystem::is_regular_file(path, unreadable) &&
            std::filesystem::file_size(path, unreadable) <= largest_file)
            word = (std::ostringstream{} << std::ifstream{path, std::ios::binary}.rdbuf()).str();
        checksum.add({word.c_str(), word.size() + 1});
    }
    return checksum.text();
}

std::string command_in(const std::filesystem::path& folder, const std::string& command) {
    return "cd " + shell_word(folder.string()) + std::string{after_the_folder} + command;
}

} // namespace bidwidth
