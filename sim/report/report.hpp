#pragma once

#include <filesystem>

namespace bidwidth {

/// Writes report.html from the files of a result folder alone, and returns its path.
std::filesystem::path write_report(const std::filesystem::path& folder);

} // namespace bidwidth
