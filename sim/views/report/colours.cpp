#include "sim/views/report/draw/svg.hpp"

#include <cmath>

namespace bidwidth {
namespace {

// Okabe and Ito's colours, and then Tol's, which readers with any colour vision can tell apart.
constexpr std::array<std::pair<std::string_view, Colour>, 20> mechanism_colours{
    {{"cspf", "#C4C4C4"},
     {"greedy1", "#56B4E9"},
     {"greedy1-fill", "#0072B2"},
     {"greedy1-adaptive", "#332288"},
     {"greedy1-packing", "#88AACC"},
     {"greedy2", "#CC79A7"},
     {"greedy3", "#E69F00"},
     {"greedy3-fill", "#D55E00"},
     {"fptas", "#009E73"},
     {"gap-ptas", "#117733"},
     {"clock", "#117733"},
     {"learned-price", "#882255"},
     {"posted-price", "#999933"},
     {"calendar-price", "#44AA99"},
     {"forecast-price", "#CC3311"},
     {"vcg", "#555555"},
     {"rounding", "#AA4499"},
     {"local-search", "#661100"},
     {"max-greedy", "#DDAA33"},
     {"textbook-fptas", "#CC6677"}}};
constexpr std::array<Colour, 8> other_colours{"#882255", "#E69F00", "#117733", "#000000",
                                              "#CC79A7", "#DDCC77", "#661100", "#D55E00"};

/// CIE L*, from 0 for black to 100 for white.
double lightness_of(Colour colour) {
    const auto linear = [&](std::size_t at) -> double {
        const double level = std::stoi(std::string{colour.substr(at, 2)}, nullptr, 16) / 255.0;
        return level <= 0.04045 ? level / 12.92 : std::pow((level + 0.055) / 1.055, 2.4);
    };
    const double luminance = (0.2126 * linear(1)) + (0.7152 * linear(3)) + (0.0722 * linear(5));
    return std::max(0.0, (116 * std::cbrt(luminance)) - 16);
}

} // namespace

std::vector<Colour> colours_of(const std::vector<std::string>& mechanisms) {
    constexpr double visible_difference = 7;
    std::vector<Colour> colours;
    const auto distance_of = [&](Colour colour) -> double {
        double least = visible_difference;
        for (const Colour other : colours)
            least = std::min(least, std::abs(lightness_of(colour) - lightness_of(other)));
        return least;
    };
    for (const std::string& mechanism : mechanisms) {
        const auto* const usual = std::ranges::find(mechanism_colours, mechanism,
                                                    &std::pair<std::string_view, Colour>::first);
        Colour chosen = std::ranges::max(other_colours, {}, distance_of);
        if (distance_of(chosen) == 0) chosen = numbered_colour(colours.size());
        if (usual != mechanism_colours.end() && distance_of(usual->second) >= distance_of(chosen))
            chosen = usual->second;
        colours.push_back(chosen);
    }
    return colours;
}

Colour numbered_colour(std::size_t number) {
    return other_colours.at(number % other_colours.size());
}

} // namespace bidwidth
