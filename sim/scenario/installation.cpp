#include "sim/formats/text/scalars.hpp"
#include "sim/scenario/reading.hpp"

namespace bidwidth {
namespace {

std::vector<std::filesystem::path>& shipped_folders() {
    static std::vector<std::filesystem::path> folders{
        program_path().parent_path() / BIDWIDTH_DATA_FROM_BIN, BIDWIDTH_SOURCE_DIR};
    return folders;
}

/// Looks in share/bidwidth beside the installed program, then in the checkout it was built in.
std::optional<std::filesystem::path> shipped_file(const std::filesystem::path& relative) {
    for (const std::filesystem::path& folder : shipped_folders()) {
        std::error_code unknown;
        if (std::filesystem::exists(folder / relative, unknown))
            return (folder / relative).lexically_normal();
    }
    return std::nullopt;
}

} // namespace

std::filesystem::path program_path() {
    std::error_code unknown;
    const std::filesystem::path path = std::filesystem::read_symlink("/proc/self/exe", unknown);
    return unknown ? "bidwidth" : path;
}

void find_shipped_files_in(const std::filesystem::path& folder) {
    shipped_folders() = {folder};
}

std::filesystem::path file_or_shipped(const std::filesystem::path& path,
                                      const std::string& as_given, const std::string& folder) {
    std::error_code unknown;
    if (std::filesystem::is_regular_file(path, unknown) ||
        as_given.find_first_of("/.") != std::string::npos)
        return path;
    return shipped_file(folder + '/' + lower_case(as_given) + ".yaml").value_or(path);
}

std::filesystem::path read_topology_path(const Field& field) {
    return file_or_shipped(read_path(field), field.value.text(), "topologies");
}

} // namespace bidwidth
