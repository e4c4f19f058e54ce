#include "sim/results/table.hpp"
#include "sim/views/report/draw/canvas.hpp"
#include "sim/views/report/draw/scale.hpp"
#include "sim/views/report/draw/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

constexpr double row_height = 22;
constexpr double bar_height = 15;

bool opens_a_group(const Bars& bars, const Bars::Row& row) {
    return !row.group.empty() && (&row == bars.rows.data() || (&row - 1)->group != row.group);
}

/// The largest value that the row's blocks, whiskers or mark reach.
double end_of(const Bars::Row& row) {
    double end = row.mark.value_or(0);
    for (const Bars::Block& block : row.blocks) end = std::max(end, block.to + block.margin);
    for (const Bars::Dot& dot : row.dots) end = std::max(end, dot.at);
    return end;
}

/// Only gains go below 0.
double start_of(const Bars::Row& row) {
    double start = 0;
    for (const Bars::Block& block : row.blocks) start = std::min(start, block.to - block.margin);
    for (const Bars::Dot& dot : row.dots) start = std::min(start, dot.at);
    return start;
}

/// Each dot is a little lower than the one before, so that equal values all show.
void draw_dots(const Bars& bars, const Bars::Row& row, const Scale& x, double middle,
               Canvas& canvas) {
    if (row.dots.empty()) return;
    canvas.line({x(-HUGE_VAL), middle}, {x(HUGE_VAL), middle}, Canvas::grid);
    const double between = 10 / static_cast<double>(row.dots.size());
    double height = middle - 5 + (between / 2);
    for (const auto& [key, at] : row.dots) {
        canvas.marker({x(at), height}, key.shape.value_or(0), key.colour,
                      key.name + ": " + value_text(bars.x, at));
        height += between;
    }
}

void draw_block(const Bars& bars, const Bars::Block& block, const Scale& x, double middle,
                Canvas& canvas) {
    const double width = std::abs(x(block.to) - x(block.from));
    const double size = block.to - block.from;
    canvas.add(fmt::format(
        R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{}" fill="{}"{}><title>{}: {}</title></rect>)",
        x(std::min(block.from, block.to)), middle - (bar_height / 2), width, bar_height,
        block.colour, block.is_named_inside ? R"( stroke="#fff")" : "", escaped(block.name),
        value_text(bars.x, size)));
    if (block.is_named_inside && drawn_width(block.name) * 0.85 < width)
        canvas.text({x(block.from) + (width / 2), middle + 3.5}, block.name, Anchor::middle,
                    R"( font-size="10")");
    if (block.margin > 0) {
        // The whisker has a white outline, so that it shows on a dark bar too.
        for (const auto& [colour, thickness] : {std::pair{Colour{"#fff"}, 3}, {Canvas::ink, 1}})
            canvas.add(fmt::format(
                R"(<path d="M{:.1f} {:.1f}v8m0-4H{:.1f}m0-4v8" fill="none" stroke="{}" stroke-width="{}"/>)",
                x(block.to - block.margin), middle - 4, x(block.to + block.margin), colour,
                thickness));
    }
}

std::string numbers_of(const Bars& bars) {
    std::string numbers = "group,row,name,from,to,margin\n";
    for (const Bars::Row& row : bars.rows) {
        for (const Bars::Block& block : row.blocks) {
            append_csv(numbers, {row.group, row.name, block.name, block.from, block.to,
                                 block.margin > 0 ? Figure{block.margin} : Figure{}});
        }
        for (const auto& [key, at] : row.dots)
            append_csv(numbers, {row.group, row.name, key.name, at, at, Figure{}});
    }
    return numbers;
}

} // namespace

std::string svg_of(const ReportFigure& figure, const Bars& bars) {
    Canvas canvas{figure_width};
    canvas.add_title(figure.title);
    canvas.add_legend(bars.legend);
    double names = 0;
    double notes = 16;
    double least = 0;
    double most = 0;
    double height = 0;
    for (const Bars::Row& row : bars.rows) {
        names = std::max(names, std::min(drawn_width(row.name), 0.42 * figure_width));
        notes = std::max(notes, drawn_width(row.note));
        least = std::min(least, start_of(row));
        most = std::max(most, end_of(row));
        height += opens_a_group(bars, row) ? 2 * row_height : row_height;
    }
    Scale x =
        bars.x.is_gain ? Scale::covering(bars.x, least, most) : Scale::from_zero(bars.x, most);
    x.stretch(names + (bars.x.is_gain ? 16 : 10), figure_width - notes - 10);
    const double top = canvas.top() + 6;
    for (const Scale::Tick& tick : x.ticks())
        canvas.line({x(tick.value), top}, {x(tick.value), top + height},
                    tick.value == 0 && bars.x.is_gain ? Canvas::ink : Canvas::grid);
    for (const Scale::Tick& tick : x.ticks_that_fit())
        canvas.text({x(tick.value), top + height + 15}, tick.label, Anchor::middle);
    canvas.text({(x(-HUGE_VAL) + x(HUGE_VAL)) / 2, top + height + 33}, bars.x.title,
                Anchor::middle);
    canvas.grow(height + 44);

    double middle = top - (row_height / 2);
    for (const Bars::Row& row : bars.rows) {
        if (opens_a_group(bars, row))
            canvas.text({2, (middle += row_height) + 6}, fitted(row.group, 0.9 * figure_width),
                        Anchor::start, R"( font-weight="bold")");
        middle += row_height;
        canvas.text({names + 4, middle + 4}, fitted(row.name, names + 1), Anchor::end);
        for (const Bars::Block& block : row.blocks) draw_block(bars, block, x, middle, canvas);
        draw_dots(bars, row, x, middle, canvas);
        if (row.mark)
            canvas.line({x(*row.mark), middle - 10}, {x(*row.mark), middle + 10}, Canvas::ink, 2);
        if (!row.note.empty())
            canvas.text({x(end_of(row)) + 6, middle + 4}, row.note, Anchor::start);
    }
    return canvas.finish(figure, numbers_of(bars));
}

} // namespace bidwidth
