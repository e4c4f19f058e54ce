#include "sim/output/csv.hpp"
#include "sim/report/draw/canvas.hpp"
#include "sim/report/draw/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace bidwidth {
namespace {

struct Shade {
    double above;
    std::string_view name;
    Colour colour;
};

/// Each is darker than the one before, so that they keep their order in print.
constexpr std::array<Shade, 6> shades{{{-1, "free", "#F1F4F7"},
                                       {0, "to 25%", "#C6DBEF"},
                                       {0.25, "to 50%", "#8DBCDD"},
                                       {0.5, "to 75%", "#4A93C7"},
                                       {0.75, "to 90%", "#1C5FA5"},
                                       {0.9, "above", "#08254F"}}};

Colour colour_of_share(double share) {
    const auto* const darker = std::ranges::find_if(
        shades, [&](const Shade& shade) -> bool { return share <= shade.above; });
    return std::max(darker - 1, shades.data())->colour;
}

std::string numbers_of(const HeatMap& map) {
    std::string numbers = "row,from,share\n";
    for (const HeatMap::Row& row : map.rows) {
        for (std::size_t column = 0; column < row.shares.size(); ++column)
            numbers += csv_figures({{"", row.name},
                                    {"", map.columns[column]},
                                    {"", Decimal{fmt::format("{:.4g}", row.shares[column])}}}) +
                       '\n';
    }
    return numbers;
}

} // namespace

std::string svg_of(const ReportFigure& figure, const HeatMap& map) {
    constexpr double cell_height = 16;
    Canvas canvas{figure_width};
    canvas.add_title(figure.title);
    std::vector<LegendEntry> legend;
    legend.reserve(shades.size());
    for (const Shade& shade : shades) legend.push_back({std::string{shade.name}, shade.colour});
    canvas.add_legend(legend);
    double names = 0;
    for (const HeatMap::Row& row : map.rows)
        names = std::max(names, std::min(drawn_width(row.name), 0.36 * figure_width));
    const double left = names + 10;
    const double cell_width = (figure_width - 8 - left) / static_cast<double>(map.columns.size());
    const auto x = [&](std::size_t column) -> double {
        return left + (cell_width * static_cast<double>(column));
    };

    double top = canvas.top() + 6;
    for (const HeatMap::Row& row : map.rows) {
        canvas.text({names + 4, top + 12}, fitted(row.name, names + 1), Anchor::end);
        for (std::size_t from = 0, until = 0; from < row.shares.size(); from = until) {
            const Colour colour = colour_of_share(row.shares[from]);
            while (until < row.shares.size() && colour_of_share(row.shares[until]) == colour)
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
