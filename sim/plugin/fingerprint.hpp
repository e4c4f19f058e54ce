#pragma once

#include <filesystem>
#include <string>

namespace bidwidth {

/// A checksum of the command's words, in which a word that names a file stands for its content.
std::string fingerprint_of(const std::string& command);

/// Wraps the command so that it runs in `folder`. Its fingerprint is that of the command in that
/// folder.
std::string command_in(const std::filesystem::path& folder, const std::string& command);

} // namespace bidwidth
