#pragma once

#include "sim/report/contents.hpp"

namespace bidwidth {

/// One HTML file that needs nothing else. Its script only saves figures and steps through maps.
std::string page_of(const ReportContents& contents);

/// The headline and the table, as plain HTML for a notebook to style.
std::string summary_html(const ReportContents& contents);

} // namespace bidwidth
