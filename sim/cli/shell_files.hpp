#pragma once

#include "sim/cli/command.hpp"

namespace bidwidth {

std::string man_page(const std::vector<Command>& commands);
std::string bash_completion(const std::vector<Command>& commands);

} // namespace bidwidth
