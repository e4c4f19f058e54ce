#pragma once

#include "sim/report/figure.hpp"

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

} // namespace bidwidth
