#include "sim/views/report/draw/canvas.hpp"

#include "sim/formats/text/text_layout.hpp"
#include "sim/formats/text/words.hpp"
#include "sim/views/report/draw/svg.hpp"

#include <fmt/format.h>

namespace bidwidth {

double drawn_width(std::string_view text) {
    return 0.58 * Canvas::font_size * static_cast<double>(text_width(text));
}

std::string fitted(std::string_view text, double width) {
    if (drawn_width(text) <= width) return std::string{text};
    return "…" + std::string{last_characters(text, static_cast<std::size_t>(std::max(
                                                       1.0, (width / drawn_width("x")) - 1)))};
}

void Canvas::add_title(std::string_view title) {
    const double room = width_ / 1.25; // for bold and larger letters
    std::vector<std::string> lines{""};
    for (const std::string_view word : split(title, ' ')) {
        if (!lines.back().empty() && drawn_width(lines.back()) + drawn_width(word) > room)
            lines.emplace_back();
        lines.back() += (lines.back().empty() ? "" : " ") + fitted(word, room);
    }
    for (const std::string& one : lines) {
        grow(18);
        text({2, top_ - 4}, one, Anchor::start, R"( font-size="14" font-weight="bold")");
    }
    grow(4);
}

void Canvas::add_legend(std::span<const LegendEntry> entries) {
    constexpr double key_width = 17;
    double left = width_;
    for (const LegendEntry& entry : entries) {
        const std::string name = fitted(entry.name, width_ - 30);
        const double needed = key_width + drawn_width(name) + 8;
        if (left + needed > width_) {
            left = 2;
            grow(17);
        }
        if (entry.is_dashed) {
            for (const double start : {left, left + 7})
                line({start, top_ - 8}, {start + 5, top_ - 8}, entry.colour, 1.5);
        } else {
            marker({left + 6, top_ - 8}, entry.shape.value_or(1), entry.colour);
        }
        text({left + key_width - 2, top_ - 4}, name, Anchor::start);
        left += needed;
    }
}

void Canvas::text(Spot at, std::string_view words, Anchor anchor, std::string_view attributes) {
    constexpr std::array anchors{"", R"( text-anchor="middle")", R"( text-anchor="end")"};
    body_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}"{}{}>{}</text>)", at.x, at.y,
                         anchors.at(static_cast<std::size_t>(anchor)), attributes, escaped(words));
}

void Canvas::line(Spot from, Spot to, Colour colour, double thickness) {
    body_ +=
        fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" stroke="{}" stroke-width="{}"/>)",
                    from.x, from.y, to.x, to.y, colour, thickness);
}

void Canvas::marker(Spot at, std::size_t shape, Colour colour, std::string_view tip) {
    // A circle, a square, a triangle and a diamond, filled and then hollow, so that lines differ in
    // grey too.
    constexpr std::array outlines{"m-3.8 0a3.8 3.8 0 1 0 7.6 0a3.8 3.8 0 1 0-7.6 0",
                                  "m-4-4h8v8h-8z", "m0-4.8l4.6 8h-9.2z",
                                  "m0-5l4.6 5l-4.6 5l-4.6-5z"};
    const bool is_hollow = shape / outlines.size() % 2 == 1;
    body_ += fmt::format(R"(<path d="M{:.1f} {:.1f}{}" {}="{}">{}</path>)", at.x, at.y,
                         outlines.at(shape % outlines.size()),
                         is_hollow ? R"(fill="none" stroke-width="1.5" stroke)" : "fill", colour,
                         tip.empty() ? "" : "<title>" + escaped(tip) + "</title>");
}

std::string Canvas::finish(const ReportFigure& figure, std::string_view numbers) const {
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" class="bidwidth-figure" role="img" viewBox="0 0 {0} {1:.0f}" width="{0}" height="{1:.0f}" )"
        R"(font-family="Helvetica, Arial, sans-serif" font-size="{2}" fill="{3}"><title>{4}</title><desc>{5}</desc>)"
        R"(<metadata>{6}</metadata><rect width="100%" height="100%" fill="#fff"/>{7}</svg>)",
        width_, top_ + 4, font_size, ink, escaped(figure.title), escaped(figure.caption),
        escaped(numbers), body_);
}

} // namespace bidwidth
