#pragma once

#include "sim/model/topology.hpp"
#include "sim/views/report/figure.hpp"

#include <string>

namespace bidwidth {

/// A whole SVG element. Its metadata has the numbers of a chart, as CSV.
std::string svg_of(const ReportFigure& figure, const Plot& plot);
std::string svg_of(const ReportFigure& figure, const Bars& bars);
std::string svg_of(const ReportFigure& figure, const HeatMap& map);
std::string svg_of(const ReportFigure& figure, const NetworkMap& map);

inline std::string svg_of(const ReportFigure& figure) {
    return std::visit(
        [&]<class Drawing>(const Drawing& drawing) -> std::string {
            return svg_of(figure, drawing);
        },
        figure.drawing);
}

/// Half of the page's width, and about a column of a paper.
inline constexpr double figure_width = 480;

// Escapes users' text, so that it is never read as markup.

/// For HTML and XML, also inside an attribute. What XML cannot hold becomes U+FFFD.
std::string escaped(std::string_view text);
/// For a table cell.
std::string escaped_for_latex(std::string_view text);
std::string escaped_for_markdown(std::string_view text);

/// A mechanism has its usual colour, unless that would print as the grey of an earlier one.
std::vector<Colour> colours_of(const std::vector<std::string>& mechanisms);

/// For series that are not mechanisms. The first eight differ in grey.
Colour numbered_colour(std::size_t number);

/// A map of the topology's nodes and links, with no frames yet. Where most nodes have coordinates,
/// the others go beside their neighbours; otherwise the layout is force-directed.
NetworkMap lay_out(const Topology& topology);

} // namespace bidwidth
