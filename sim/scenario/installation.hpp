#pragma once

#include "sim/formats/text/fields.hpp"

#include <filesystem>

namespace bidwidth {

std::filesystem::path program_path();

/// For the Python package, which brings its own scenarios and topologies. Call it before any other
/// thread starts.
void find_shipped_files_in(const std::filesystem::path& folder);

/// Returns the shipped file FOLDER/NAME.yaml if `as_given` is a bare NAME and `path` is not a file.
/// Otherwise returns `path`.
std::filesystem::path file_or_shipped(const std::filesystem::path& path,
                                      const std::string& as_given, const std::string& folder);

/// The file that the field names, or else the shipped topology of that name.
std::filesystem::path read_topology_path(const Field& field);

} // namespace bidwidth
