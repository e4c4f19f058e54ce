#include "sim/input/installation.hpp"

namespace bidwidth {

std::filesystem::path program_path() {
    std::error_code unknown;
    const std::filesystem::path path = std::filesystem::read_symlink("/proc/self/exe", unknown);
    return unknown ? "bidwidth" : path;
}

std::optional<std::filesystem::path> shipped_file(const std::filesystem::path& relative) {
    for (const std::filesystem::path& folder :
         {program_path().parent_path() / BIDWIDTH_DATA_FROM_BIN,
          std::filesystem::path{BIDWIDTH_SOURCE_DIR}}) {
        std::error_code unknown;
        if (std::filesystem::exists(folder / relative, unknown))
            return (folder / relative).lexically_normal();
    }
    return std::nullopt;
}

} // namespace bidwidth
