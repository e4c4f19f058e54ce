#include "sim/views/report/draw/canvas.hpp"
#include "sim/views/report/draw/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace bidwidth {
namespace {

constexpr std::string_view halo =
    R"( stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke")";

/// The nodes' positions, with both axes scaled alike. Grows the canvas to hold them.
std::vector<Spot> positions_of(const NetworkMap& map, Canvas& canvas) {
    constexpr double side_margin = 42;
    constexpr double most_height = 340;
    const auto [west, east] = std::ranges::minmax(map.places, {}, &NetworkMap::Place::x);
    const auto [south, north] = std::ranges::minmax(map.places, {}, &NetworkMap::Place::y);
    const double spread = std::max((east.x - west.x) / (canvas.width() - (2 * side_margin)),
                                   (north.y - south.y) / most_height);
    const double zoom = spread > 0 && std::isfinite(spread) ? 1 / spread : 0;
    const double top = canvas.top() + 30;
    std::vector<Spot> spots;
    spots.reserve(map.places.size());
    for (const NetworkMap::Place& place : map.places)
        spots.push_back({(canvas.width() / 2) + (zoom * (place.x - std::midpoint(west.x, east.x))),
                         top + (zoom * (north.y - place.y))});
    canvas.grow(std::ranges::max(spots, {}, &Spot::y).y - canvas.top() + 18);
    return spots;
}

struct Curve {
    Spot from;
    Spot bend;
    Spot to;

    Spot middle() const {
        return {(from.x + (2 * bend.x) + to.x) / 4, (from.y + (2 * bend.y) + to.y) / 4};
    }

    std::string arrowhead() const {
        const double length = std::max(std::hypot(to.x - from.x, to.y - from.y), 1e-9);
        const double size = std::min(4.5, length / 8);
        const Spot ahead{size * (to.x - from.x) / length, size * (to.y - from.y) / length};
        return fmt::format(
            R"(<path d="M{:.1f} {:.1f}l{:.1f} {:.1f}l{:.1f} {:.1f}z" stroke-width="1.5" stroke-dasharray="none"/>)",
            middle().x + ahead.x, middle().y + ahead.y, (-2 * ahead.x) - ahead.y,
            ahead.x - (2 * ahead.y), 2 * ahead.y, -2 * ahead.x);
    }
};

/// Parallel links bend apart, and one-way links keep to their right.
std::vector<Curve> curves_of(const NetworkMap& map, const std::vector<Spot>& spots) {
    constexpr double gap = 11;
    std::map<std::pair<std::size_t, std::size_t>, int> drawn;
    std::vector<Curve> curves;
    curves.reserve(map.lines.size());
    for (const NetworkMap::Line& line : map.lines) {
        const bool keeps_its_ends = map.is_directed || line.from < line.to;
        const std::pair ends =
            keeps_its_ends ? std::pair{line.from, line.to} : std::pair{line.to, line.from};
        const int before = drawn[ends]++;
        const int lane = map.is_directed ? before + 1 : (before % 2 == 0 ? -before : before + 1);
        const Spot from = spots[ends.first];
        const Spot to = spots[ends.second];
        const double length = std::max(std::hypot(to.x - from.x, to.y - from.y), 1e-9);
        const double aside = lane * std::min(gap / length, 0.25);
        curves.push_back({from,
                          {((from.x + to.x) / 2) - (aside * (to.y - from.y)),
                           ((from.y + to.y) / 2) + (aside * (to.x - from.x))},
                          to});
    }
    return curves;
}

void draw_link(const NetworkMap& map, std::size_t line, const Curve& curve, Canvas& canvas) {
    const NetworkMap::Frame& frame = map.frames[map.shown];
    const int level = frame.levels[line];
    const NetworkMap::Style& style =
        *(std::ranges::upper_bound(map.styles, level, {}, &NetworkMap::Style::least_level) - 1);
    const std::string path =
        fmt::format(R"(d="M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}" fill="none")", curve.from.x,
                    curve.from.y, curve.bend.x, curve.bend.y, curve.to.x, curve.to.y);
    const std::string state =
        map.levels_are_permille && level >= 0 ? fmt::format("{:.1f}%", level / 10.0) : style.name;
    canvas.add(fmt::format(
        R"(<g class="link" stroke="{0}" fill="{0}" stroke-width="{1}" stroke-dasharray="{2}"><title>{3}: {4}</title>)",
        style.colour, style.width, style.is_dashed ? "3 4" : "none", escaped(map.lines[line].name),
        escaped(state)));
    if (!frame.story.empty()) {
        canvas.add(fmt::format(
            R"(<path class="glow" {} stroke="#7ee08a" stroke-width="13" stroke-dasharray="none" opacity="{}"/>)",
            path, std::ranges::count(frame.highlighted, line) > 0 ? 0.7 : 0));
    }
    canvas.add(fmt::format("<path {}/>{}</g>", path, map.is_directed ? curve.arrowhead() : ""));
}

/// A name goes above its node, or else below, and is left to the tooltip if both are taken.
void draw_places(const NetworkMap& map, const std::vector<Spot>& spots, Canvas& canvas) {
    constexpr std::size_t most_named = 60;
    const bool is_small = spots.size() <= most_named;
    const std::vector<std::size_t>& terminals = map.frames[map.shown].terminals;
    std::vector<std::pair<Spot, double>> labels;
    for (std::size_t place = 0; place < spots.size(); ++place) {
        const bool is_a_terminal = std::ranges::count(terminals, place) > 0;
        canvas.add(fmt::format(
            R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" stroke="{}" stroke-width="{}" paint-order="stroke"><title>{}</title></circle>)",
            spots[place].x, spots[place].y, is_small ? 3.5 : 1,
            is_a_terminal && place == terminals.front() ? NetworkMap::source_colour
                                                        : NetworkMap::receiver_colour,
            is_a_terminal ? 7 : 0, escaped(map.places[place].name)));
    }
    for (std::size_t place = 0; is_small && place < spots.size(); ++place) {
        const std::string name = fitted(map.places[place].name, 130);
        const double half = 0.45 * drawn_width(name);
        for (const double below : {-9, 17}) {
            const Spot at{std::clamp(spots[place].x, half + 2, canvas.width() - half - 2),
                          spots[place].y + below};
            const auto overlaps = [&](const std::pair<Spot, double>& other) -> bool {
                return std::abs(other.first.x - at.x) < other.second + half &&
                       std::abs(other.first.y - at.y) < 11;
            };
            if (std::ranges::any_of(labels, overlaps)) continue;
            labels.emplace_back(at, half);
            canvas.text(at, name, Anchor::middle, fmt::format(R"( font-size="11"{})", halo));
            break;
        }
    }
}

/// Reserves as many text rows as any frame has, so that stepping does not shift the page.
void draw_rows(const NetworkMap& map, Canvas& canvas) {
    std::size_t most = 0;
    for (const NetworkMap::Frame& frame : map.frames) most = std::max(most, frame.rows.size());
    const std::vector<std::string>& rows = map.frames[map.shown].rows;
    if (most > 0) canvas.grow(8);
    for (std::size_t row = 0; row < most; ++row) {
        canvas.grow(16);
        canvas.text({2, canvas.top() - 3}, row < rows.size() ? rows[row] : "", Anchor::start,
                    R"( class="row")");
    }
}

} // namespace

std::string svg_of(const ReportFigure& figure, const NetworkMap& map) {
    Canvas canvas{figure_width};
    canvas.add_title(figure.title);
    canvas.text({2, canvas.top() + 11}, fitted(map.frames[map.shown].subtitle, figure_width),
                Anchor::start, R"( class="subtitle")");
    canvas.grow(18);
    std::vector<LegendEntry> legend;
    legend.reserve(map.styles.size());
    for (const NetworkMap::Style& style : map.styles)
        legend.push_back({style.name, style.colour, {}, style.is_dashed});
    if (std::ranges::any_of(map.frames, [](const NetworkMap::Frame& one) -> bool {
            return !one.terminals.empty();
        }))
        legend.insert(legend.end(), {{"source", NetworkMap::source_colour, 0},
                                     {"receiver", NetworkMap::receiver_colour, 0}});
    canvas.add_legend(legend);

    const std::vector<Spot> spots = positions_of(map, canvas);
    const std::vector<Curve> curves = curves_of(map, spots);
    for (std::size_t line = 0; line < curves.size(); ++line)
        draw_link(map, line, curves[line], canvas);
    const NetworkMap::Frame& frame = map.frames[map.shown];
    for (std::size_t line = 0; line < curves.size(); ++line) {
        const std::string& label =
            frame.labels.empty() ? map.lines[line].label : frame.labels[line];
        if (!label.empty() || !frame.labels.empty())
            canvas.text({curves[line].middle().x, curves[line].middle().y + 3}, label,
                        Anchor::middle, fmt::format(R"( class="label" font-size="10"{})", halo));
    }
    draw_places(map, spots, canvas);
    draw_rows(map, canvas);
    return canvas.finish(figure, "");
}

} // namespace bidwidth
