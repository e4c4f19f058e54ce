#pragma once

#include "sim/text/fields.hpp"

#include <filesystem>
#include <optional>

namespace bidwidth {

std::filesystem::path program_path();

/// For the Python package, which brings its own scenarios and topologies. Call it before any other
/// thread starts.
void find_shipped_files_in(const std::filesystem::path& folder);

/// A shipped file such as topologies/abilene.yaml: in share/bidwidth beside the installed program,
/// or else in the checkout that the program was built in.
std::optional<std::filesystem::path> shipped_file(const std::filesystem::path& relative);

/// The path, unless it is a bare name that no file has, and a shipped file in that folder does.
std::filesystem::path file_or_shipped(const std::filesystem::path& path,
                                      const std::string& as_given, const std::string& folder);

/// The file that the field names, or else the shipped topology of that name.
std::filesystem::path read_topology_path(const Field& field);

} // namespace bidwidth
