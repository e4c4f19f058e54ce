#include "sim/output/csv.hpp"
#include "sim/output/figure_text.hpp"
#include "sim/report/draw/canvas.hpp"
#include "sim/report/draw/scale.hpp"
#include "sim/report/draw/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace bidwidth {
namespace {

constexpr double plot_height = 220;

bool has_dots(const Plot& plot) {
    return std::ranges::count(plot.series, Plot::Look::dots, &Plot::Series::look) > 0;
}

Scale horizontal_scale(const Plot& plot) {
    std::set<double> values;
    for (const Plot::Series& series : plot.series) {
        for (const Plot::Point& point : series.points) values.insert(point.x);
    }
    if (values.empty()) values.insert(0);
    return has_dots(plot) ? Scale::from_zero(plot.x, *values.rbegin())
                          : Scale::over(plot.x, {values.begin(), values.end()});
}

Scale vertical_scale(const Plot& plot) {
    double most = 0;
    for (const Plot::Series& series : plot.series) {
        for (const Plot::Point& point : series.points)
            most = std::max(most, point.y + point.margin);
    }
    return Scale::from_zero(plot.y, most);
}

class Plotter {
public:
    Plotter(const Plot& plot, Canvas& canvas)
        : plot_{&plot}, canvas_{&canvas}, x_{horizontal_scale(plot)}, y_{vertical_scale(plot)} {
        double labels = 0;
        for (const Scale::Tick& tick : y_.ticks())
            labels = std::max(labels, drawn_width(tick.label));
        left_ = labels + 28;
        bottom_ = canvas.top() + 14 + plot_height;
        x_.stretch(left_ + (has_dots(plot) ? 0 : 10), canvas.width() - 26);
        y_.stretch(bottom_, bottom_ - plot_height);
        canvas.grow(plot_height + 52);
    }

    void draw() {
        draw_axes();
        for (const Plot::Series& series : plot_->series) {
            if (series.look == Plot::Look::dots) {
                draw_dots(series);
            } else {
                draw_line(series);
            }
        }
    }

private:
    void draw_axes() {
        const double right = canvas_->width() - 16;
        for (const Scale::Tick& tick : y_.ticks()) {
            canvas_->line({left_, y_(tick.value)}, {right, y_(tick.value)},
                          tick.value == 0 ? Canvas::ink : Canvas::grid);
            canvas_->text({left_ - 5, y_(tick.value) + 4}, tick.label, Anchor::end);
        }
        for (const Scale::Tick& tick : x_.ticks_that_fit()) {
            canvas_->line({x_(tick.value), bottom_}, {x_(tick.value), bottom_ + 4}, Canvas::ink);
            canvas_->text({x_(tick.value), bottom_ + 17}, tick.label, Anchor::middle);
        }
        canvas_->text({(left_ + right) / 2, bottom_ + 35}, fitted(plot_->x.title, right - left_),
                      Anchor::middle);
        canvas_->text({(plot_height / 2) - bottom_, 13}, plot_->y.title, Anchor::middle,
                      R"svg( transform="rotate(-90)")svg");
    }

    std::string path_through(const std::vector<Plot::Point>& points, double margins) const {
        std::string path;
        for (const Plot::Point& point : points)
            path +=
                fmt::format("{:.1f} {:.1f} ", x_(point.x), y_(point.y + (margins * point.margin)));
        return path;
    }

    /// Whiskers where there are few points, since bands that overlap hide each other.
    void draw_line(const Plot::Series& series) {
        constexpr std::size_t most_marked_points = 30;
        const Colour colour = series.key.colour;
        const bool is_dashed = series.look == Plot::Look::dashed;
        const bool is_marked = series.points.size() <= most_marked_points && !is_dashed;
        if (series.points.empty()) return;
        if (!is_marked && std::ranges::max(series.points, {}, &Plot::Point::margin).margin > 0) {
            canvas_->add(fmt::format(
                R"(<path d="M{}{}z" fill="{}" opacity="0.13"/>)", path_through(series.points, 1),
                path_through({series.points.rbegin(), series.points.rend()}, -1), colour));
        }
        canvas_->add(fmt::format(
            R"(<path d="M{}" fill="none" stroke="{}" stroke-width="{}" stroke-linejoin="round"{}/>)",
            path_through(series.points, 0), colour, is_marked ? 1.8 : 1.2,
            is_dashed ? R"( stroke-dasharray="5 4")" : ""));
        for (const Plot::Point& point : is_marked ? series.points : std::vector<Plot::Point>{}) {
            const double x = x_(point.x);
            if (point.margin > 0) {
                canvas_->add(fmt::format(
                    R"(<path d="M{:.1f} {:.1f}h6m-3 0V{:.1f}m-3 0h6" fill="none" stroke="{}"/>)",
                    x - 3, y_(point.y - point.margin), y_(point.y + point.margin), colour));
            }
            canvas_->marker(
                {x, y_(point.y)}, series.key.shape.value_or(0), colour,
                fmt::format("{} at {:.4g}: {}", series.key.name, point.x,
                            plot_->y.is_share ? percent_text(point.y) : money_text(point.y)));
        }
    }

    void draw_dots(const Plot::Series& series) {
        canvas_->add(fmt::format(R"(<g fill="{}" fill-opacity="0.55">)", series.key.colour));
        for (const Plot::Point& point : series.points)
            canvas_->add(fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}"/>)", x_(point.x),
                                     y_(point.y), series.points.size() > 100 ? 1.8 : 3.5));
        canvas_->add("</g>");
    }

    const Plot* plot_;
    Canvas* canvas_;
    Scale x_;
    Scale y_;
    double left_ = 0;
    double bottom_ = 0;
};

} // namespace

std::string svg_of(const ReportFigure& figure, const Plot& plot) {
    std::vector<LegendEntry> legend;
    std::string numbers = "series,x,y,margin\n";
    for (const Plot::Series& series : plot.series) {
        if (series.look != Plot::Look::dashed && !series.points.empty())
            legend.push_back(series.key);
        for (const auto& [x, y, margin] : series.points)
            numbers += csv_figures({{"", series.key.name},
                                    {"", x},
                                    {"", y},
                                    {"", margin > 0 ? Figure{margin} : Figure{}}}) +
                       '\n';
    }
    if (!plot.dashes_mean.empty()) legend.push_back({plot.dashes_mean, Canvas::ink, {}, true});
    Canvas canvas{figure_width};
    canvas.add_title(figure.title);
    canvas.add_legend(legend);
    Plotter{plot, canvas}.draw();
    return canvas.finish(figure, numbers);
}

} // namespace bidwidth
