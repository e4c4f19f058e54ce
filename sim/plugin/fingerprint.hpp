#pragma once

#include <filesystem>
#include <string>

namespace bidwidth {

/// A checksum of the command's words, in which a word that names a file stands for its content.
std::string fingerprint_of(const std::string& command);

/// The command as it runs from that folder wherever it is started, with the same fingerprint.
std::string command_in(const std::filesystem::path& folder, const std::string& command);

} // namespace bidwidth
