#include "sim/results/table.hpp"
#include "sim/views/report/draw/canvas.hpp"
#include "sim/views/report/draw/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace bidwidth {
namespace {

/// Each shade is darker than the one before, so that they keep their order in print.
constexpr std::array<Colour, 6> shades{"#F1F4F7", "#C6DBEF", "#8DBCDD",
                                       "#4A93C7", "#1C5FA5", "#08254F"};

Colour colour_of(double number, const HeatMap& map) {
    std::size_t shade = number > 0 ? 1 : 0;
    for (const auto& [end, name] : map.steps) shade += number > end ? 1U : 0U;
    return shades.at(shade);
}

std::vector<LegendEntry> legend_of(const HeatMap& map) {
    std::vector<LegendEntry> legend{{map.name_of_empty, shades.front()}};
    for (const auto& [end, name] : map.steps)
        legend.push_back({"to " + name, shades.at(legend.size())});
    legend.push_back({map.name_of_top, shades.back()});
    return legend;
}

std::string numbers_of(const HeatMap& map) {
    std::string numbers = "row,from,value\n";
    for (const HeatMap::Row& row : map.rows) {
        for (std::size_t column = 0; column < row.numbers.size(); ++column)
            append_csv(numbers,
                       {row.name, map.columns[column], fmt::format("{:.4g}", row.numbers[column])});
    }
    return numbers;
}

} // namespace

std::string svg_of(const ReportFigure& figure, const HeatMap& map) {
    constexpr double cell_height = 16;
    Canvas canvas{figure_width};
    canvas.add_title(figure.title);
    canvas.add_legend(legend_of(map));
    double names = 0;
    for (const HeatMap::Row& row : map.rows)
        names = std::max(names, std::min(drawn_width(row.name), 0.42 * figure_width));
    const double left = names + 10;
    const double cell_width = (figure_width - 8 - left) / static_cast<double>(map.columns.size());
    const auto x = [&](std::size_t column) -> double {
        return left + (cell_width * static_cast<double>(column));
    };

    double top = canvas.top() + 6;
    for (const HeatMap::Row& row : map.rows) {
        canvas.text({names + 4, top + 12}, fitted(row.name, names + 1), Anchor::end);
        for (std::size_t from = 0, until = 0; from < row.numbers.size(); from = until) {
            const Colour colour = colour_of(row.numbers[from], map);
            while (until < row.numbers.size() && colour_of(row.numbers[until], map) == colour)
                ++until;
            canvas.add(fmt::format(
                R"(<rect x="{:.2f}" y="{:.1f}" width="{:.2f}" height="{}" fill="{}" shape-rendering="crispEdges"/>)",
                x(from), top, x(until) - x(from), cell_height - 1, colour));
        }
        top += cell_height;
    }
    double free_from = 0;
    for (std::size_t column = 0; column < map.columns.size(); ++column) {
        const double half = drawn_width(map.columns[column]) / 2;
        if (x(column) - half < free_from || x(column) + half > figure_width) continue;
        canvas.line({x(column), top}, {x(column), top + 4}, Canvas::ink);
        canvas.text({x(column), top + 17}, map.columns[column], Anchor::middle);
        free_from = x(column) + half + 24;
    }
    canvas.text({(left + figure_width) / 2, top + 35}, map.x_title, Anchor::middle);
    canvas.grow(top + 42 - canvas.top());
    return canvas.finish(figure, numbers_of(map));
}

} // namespace bidwidth
