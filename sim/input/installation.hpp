#pragma once

#include <filesystem>
#include <optional>

namespace bidwidth {

std::filesystem::path program_path();

/// A shipped file such as topologies/abilene.yaml: in share/bidwidth beside the installed program,
/// or else in the checkout that the program was built in.
std::optional<std::filesystem::path> shipped_file(const std::filesystem::path& relative);

} // namespace bidwidth
