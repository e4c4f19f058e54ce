#pragma once

#include <string_view>

/// Files that the build puts into the program; see embed.cmake.
namespace bidwidth::embedded {

std::string_view report_page();
std::string_view report_script();
std::string_view starter_scenario();
std::string_view starter_plugin();

} // namespace bidwidth::embedded
