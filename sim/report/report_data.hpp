#pragma once

#include <filesystem>
#include <string>

namespace bidwidth {

/// What report.js draws, as JSON. Long results are averaged or sampled down to a few megabytes.
std::string report_data(const std::filesystem::path& folder);

} // namespace bidwidth
