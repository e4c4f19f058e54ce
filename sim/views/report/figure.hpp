#pragma once

// What a figure shows. The page and the files of `--figures` are both drawn from this.

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace bidwidth {

using Colour = std::string_view;

struct LegendEntry {
    std::string name;
    Colour colour;
    std::optional<std::size_t> shape{}; ///< of a marker; empty: a square of colour
    bool is_dashed = false;
};

struct PlotAxis {
    std::string title;
    bool is_share = false; ///< from 0% to 100%
    bool is_log = false;
    bool counts = false;  ///< its ticks are whole numbers
    double reach = 0;     ///< it goes at least this far, so that panels can be compared
    bool is_gain = false; ///< in percent, and perhaps below 0
    bool is_seconds = false;
    bool may_zoom = false; ///< an axis of shares need not span 0% to 100%
};

/// Lines or dots over two axes.
struct Plot {
    struct Point {
        double x = 0;
        double y = 0;
        double margin = 0; ///< half of its interval
    };
    enum class Look : std::uint8_t { line, dashed, dots };
    struct Series {
        LegendEntry key;
        std::vector<Point> points{};
        Look look = Look::line;
    };

    PlotAxis x;
    PlotAxis y;
    std::vector<Series> series{};
    std::string dashes_mean{}; ///< one entry of the legend stands for all dashed series

    bool has_margins() const {
        return std::ranges::any_of(series, [](const Series& one) -> bool {
            return std::ranges::any_of(one.points,
                                       [](const Point& point) -> bool { return point.margin > 0; });
        });
    }
};

/// Rows of blocks along one axis: bars, stacks, schedules and bins.
struct Bars {
    struct Block {
        std::string name;
        Colour colour;
        double from = 0;
        double to = 0;
        double margin = 0;
        bool is_named_inside = false;
    };
    struct Dot {
        LegendEntry key;
        double at = 0;
    };
    struct Row {
        std::string name;
        std::vector<Block> blocks{};
        std::string note{};           ///< at its end
        std::optional<double> mark{}; ///< a capacity or a deadline
        std::string group{};          ///< a heading shared by consecutive rows
        std::vector<Dot> dots{};
    };

    PlotAxis x;
    std::vector<Row> rows{};
    std::vector<LegendEntry> legend{};
};

/// Numbers as colours: a row for each link, and a column for each period.
struct HeatMap {
    struct Row {
        std::string name;
        std::vector<double> numbers; ///< one for each column; 0 is drawn as empty
    };

    std::string x_title;
    std::string name_of_empty;
    /// The upper ends of four of the five shades, and how the legend spells each.
    std::array<std::pair<double, std::string>, 4> steps{};
    std::vector<std::string> columns{}; ///< when each begins
    std::vector<Row> rows{};
    std::string name_of_top = "above"; ///< how the legend spells the fifth shade
};

struct NetworkMap {
    static constexpr Colour source_colour = "#CC3311";
    static constexpr Colour receiver_colour = "#EE99CC";

    struct Place {
        std::string name;
        double x = 0;
        double y = 0;
    };
    struct Line {
        std::string name;
        std::size_t from = 0;
        std::size_t to = 0;
        std::string label{};
    };
    /// How a link is drawn at `least_level` and above.
    struct Style {
        int least_level;
        std::string name;
        Colour colour;
        double width;
        bool is_dashed = false;
    };
    /// One state of the network. The page steps through those of a group.
    struct Frame {
        std::string group;
        std::string subtitle;
        std::vector<int> levels; ///< for each line
        std::vector<std::size_t> highlighted{};
        std::string story{};
        std::vector<std::string> labels{};    ///< for each line; replaces Line::label
        std::vector<std::size_t> terminals{}; ///< places that are marked; the first is the source
        std::vector<std::string> rows{};      ///< of text, below the map
        std::string name{};                   ///< If set, the frame is exported as its own file.
        std::string counterpart{};            ///< the group to show in the next figure
    };

    std::vector<Place> places{};
    std::vector<Line> lines{};
    bool is_directed = false;
    std::vector<Style> styles{}; ///< by level
    bool levels_are_permille = false;
    std::vector<Frame> frames{};
    std::size_t shown = 0;
    std::string groups_are = "mechanism"; ///< for screen readers
};

struct ReportFigure {
    std::string name; ///< of its file and its element; letters, digits, _ and -
    std::string title;
    std::string caption;
    std::variant<Plot, Bars, HeatMap, NetworkMap> drawing;
};

using ReportFigures = std::vector<ReportFigure>;

} // namespace bidwidth
