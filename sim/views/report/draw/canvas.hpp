#pragma once

#include "sim/views/report/figure.hpp"

#include <span>

namespace bidwidth {

struct Spot {
    double x = 0;
    double y = 0;
};

enum class Anchor : std::uint8_t { start, middle, end };

/// An SVG picture that grows downwards. Everything is styled by attributes, so it stands alone.
class Canvas {
public:
    static constexpr double font_size = 12;
    static constexpr Colour ink = "#1c2430";
    static constexpr Colour grid = "#e3e7ec";

    explicit Canvas(double width) : width_{width} {}

    double width() const { return width_; }
    /// Where the next part begins.
    double top() const { return top_; }
    void grow(double height) { top_ += height; }

    void add_title(std::string_view title);
    void add_legend(std::span<const LegendEntry> entries);
    /// `markup` and `attributes` are SVG, and all other text is escaped.
    void add(std::string_view markup) { body_ += markup; }
    void text(Spot at, std::string_view words, Anchor anchor, std::string_view attributes = "");
    void line(Spot from, Spot to, Colour colour, double thickness = 1);
    void marker(Spot at, std::size_t shape, Colour colour, std::string_view tip = "");

    /// `numbers` is CSV, for the metadata.
    std::string finish(const ReportFigure& figure, std::string_view numbers) const;

private:
    double width_;
    double top_ = 4;
    std::string body_;
};

/// An estimate, since the reader's font is not known.
double drawn_width(std::string_view text);
/// Cuts text that is too wide, with an ellipsis at its start.
std::string fitted(std::string_view text, double width);

} // namespace bidwidth
