#include "sim/engine/plugin/fingerprint.hpp"

#include <boost/crc.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iterator>
#include <sstream>

namespace bidwidth {

std::string fingerprint_of(const std::string& command) {
    constexpr std::uintmax_t largest_file = 64U << 20U;
    std::string quoted_alike = command;
    std::ranges::replace(quoted_alike, '\'', '"');
    std::istringstream words{quoted_alike};
    boost::crc_32_type checksum;
    for (std::string word; words >> std::quoted(word);) {
        std::error_code unreadable;
        if (std::filesystem::is_regular_file(word, unreadable) &&
            std::filesystem::file_size(word, unreadable) <= largest_file) {
            std::ifstream file{word, std::ios::binary};
            word.assign(std::istreambuf_iterator<char>{file}, {});
        }
        checksum.process_bytes(word.c_str(), word.size() + 1);
    }
    return fmt::format("{:08x}", checksum.checksum());
}

} // namespace bidwidth
