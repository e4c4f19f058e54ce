#pragma once

#include <string>

namespace bidwidth {

/// A checksum of the command's words, in which a word that names a file stands for its content.
std::string fingerprint_of(const std::string& command);

} // namespace bidwidth
