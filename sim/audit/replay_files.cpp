#include "sim/audit/findings.hpp"

#include "sim/results/folder/checksum_list.hpp"
#include "sim/results/folder/staged_file.hpp"
#include "sim/formats/text/text_layout.hpp"
#include "sim/formats/text/documents.hpp"

#include <fmt/format.h>

#include <fstream>
#include <sstream>

namespace bidwidth {
namespace {

namespace fs = std::filesystem;

std::string last_line_for(std::string_view replay) {
    return fmt::format("# Checksum of the lines above: {}\n", checksum_of_text(replay));
}

bool is_an_unedited_replay(const fs::path& path) {
    std::error_code unknown;
    if (!fs::is_regular_file(fs::symlink_status(path, unknown))) return false;
    const std::string text = (std::ostringstream{} << std::ifstream{path}.rdbuf()).str();
    const std::size_t end = text.rfind("\n# ") + 1;
    return text.substr(end) == last_line_for(text.substr(0, end));
}

} // namespace

std::string replay_text(const Finding& finding) {
    std::string text;
    const std::string lines = wrapped("", finding.description, 0);
    for (const std::string_view line : split(trimmed(lines), '\n'))
        text += fmt::format("# {}\n", line);
    text += yaml_text(finding.replay());
    return text + last_line_for(text);
}

fs::path save_replay(const std::string& text, const fs::path& folder, const std::string& stem,
                     bool is_forced, const Paths& inputs) {
    fs::create_directories(folder);
    fs::path path = folder / (stem + ".yaml");
    if (!is_forced || !is_an_unedited_replay(path) || is_among_files(path, inputs))
        path = free_name(folder / stem, ".yaml");
    write_whole_file(path, text);
    return path.lexically_normal();
}

} // namespace bidwidth
