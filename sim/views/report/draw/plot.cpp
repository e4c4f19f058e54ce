#include "sim/results/table.hpp"
#include "sim/views/report/draw/canvas.hpp"
#include "sim/views/report/draw/scale.hpp"
#include "sim/views/report/draw/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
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
    constexpr double ratio_for_a_log_axis = 100;
    double least = HUGE_VAL;
    double least_mean = HUGE_VAL;
    double most = -HUGE_VAL;
    for (const Plot::Series& series : plot.series) {
        for (const Plot::Point& point : series.points) {
            least = std::min(least, point.y - point.margin);
            least_mean = std::min(least_mean, point.y);
            most = std::max(most, point.y + point.margin);
        }
    }
    PlotAxis y = plot.y;
    y.is_log = y.is_log && least_mean > 0 && most > ratio_for_a_log_axis * least_mean;
    if (least > most) return Scale::from_zero(y, 0);
    if (y.is_log) return Scale::covering(y, least_mean, std::max(most, y.reach));
    if (y.is_gain) return Scale::covering(y, std::min(least, 0.0), std::max(most, 0.0));
    if (!y.may_zoom) return Scale::from_zero(y, most);
    // At least 10 points of a share, so that a small difference does not look large.
    most = std::clamp(most, 0.1, 1.0);
    return Scale::covering(y, std::clamp(least, 0.0, most - 0.1), most);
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
        x_.stretch(left_ + (has_dots(plot) ? 0 : 14), canvas.width() - 30);
        y_.stretch(bottom_, bottom_ - plot_height);
        canvas.grow(plot_height + 52);
    }

    void draw() {
        draw_axes();
        const auto lines = static_cast<double>(
            std::ranges::count(plot_->series, Plot::Look::line, &Plot::Series::look));
        const double spread = plot_->has_margins() ? std::min(4 * (lines - 1), 18.0) : 0;
        double place = 0;
        for (const Plot::Series& series : plot_->series) {
            if (series.look == Plot::Look::dots) {
                draw_dots(series);
            } else if (series.look == Plot::Look::dashed || lines == 1) {
                draw_line(series, 0, series.look == Plot::Look::dashed ? 1.2 : 1.8);
            } else {
                // Each line is thinner than the one below it, so that equal curves all show. With
                // error bars it is also a little further right.
                const double turn = place++ / (lines - 1);
                draw_line(series, spread * (turn - 0.5), 2.8 - (1.5 * turn));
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
        canvas_->line({left_, bottom_}, {right, bottom_}, Canvas::ink, 0.5);
        for (const Scale::Tick& tick : x_.ticks_that_fit()) {
            canvas_->line({x_(tick.value), bottom_}, {x_(tick.value), bottom_ + 4}, Canvas::ink);
            canvas_->text({x_(tick.value), bottom_ + 17}, tick.label, Anchor::middle);
        }
        canvas_->text({(left_ + right) / 2, bottom_ + 35}, fitted(plot_->x.title, right - left_),
                      Anchor::middle);
        canvas_->text({(plot_height / 2) - bottom_, 13}, plot_->y.title, Anchor::middle,
                      R"svg( transform="rotate(-90)")svg");
    }

    std::string path_through(const std::vector<Plot::Point>& points, double margins,
                             double aside) const {
        std::string path;
        for (const Plot::Point& point : points)
            path += fmt::format("{:.1f} {:.1f} ", x_(point.x) + aside,
                                y_(point.y + (margins * point.margin)));
        return path;
    }

    /// Whiskers where there are few points, since bands that overlap hide each other.
    void draw_line(const Plot::Series& series, double aside, double thickness) {
        constexpr std::size_t most_marked_points = 30;
        const Colour colour = series.key.colour;
        const bool is_dashed = series.look == Plot::Look::dashed;
        const bool is_marked = series.points.size() <= most_marked_points && !is_dashed;
        if (series.points.empty()) return;
        if (!is_marked) aside = 0;
        if (!is_marked && std::ranges::max(series.points, {}, &Plot::Point::margin).margin > 0) {
            canvas_->add(fmt::format(
                R"(<path d="M{}{}z" fill="{}" opacity="0.13"/>)", path_through(series.points, 1, 0),
                path_through({series.points.rbegin(), series.points.rend()}, -1, 0), colour));
        }
        canvas_->add(fmt::format(
            R"(<path d="M{}" fill="none" stroke="{}" stroke-width="{:.1f}" stroke-linejoin="round"{}/>)",
            path_through(series.points, 0, aside), colour, thickness,
            is_dashed ? R"( stroke-dasharray="5 4")" : ""));
        for (const Plot::Point& point : is_marked ? series.points : std::vector<Plot::Point>{}) {
            const double x = x_(point.x) + aside;
            if (point.margin > 0) {
                canvas_->add(fmt::format(
                    R"(<path d="M{:.1f} {:.1f}h6m-3 0V{:.1f}m-3 0h6" fill="none" stroke="{}"/>)",
                    x - 3, y_(point.y - point.margin), y_(point.y + point.margin), colour));
            }
            canvas_->marker({x, y_(point.y)}, series.key.shape.value_or(0), colour,
                            fmt::format("{} at {:.4g}: {}", series.key.name, point.x,
                                        value_text(plot_->y, point.y)));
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
            append_csv(numbers, {series.key.name, x, y, margin > 0 ? Figure{margin} : Figure{}});
    }
    if (!plot.dashes_mean.empty()) legend.push_back({plot.dashes_mean, Canvas::ink, {}, true});
    Canvas canvas{figure_width};
    canvas.add_title(figure.title);
    canvas.add_legend(legend);
    Plotter{plot, canvas}.draw();
    return canvas.finish(figure, numbers);
}

} // namespace bidwidth
