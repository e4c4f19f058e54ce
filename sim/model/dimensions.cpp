#include "sim/model/dimensions.hpp"

#include <array>

namespace bidwidth {
namespace {

constexpr std::array<std::string_view, 15> dimension_names{
    "arrival",    "bundle",    "time",
    "deadline",   "demand",    "duration",
    "length",     "max_delay", "patience (if not overstated)",
    "protection", "quantity",  "sizes",
    "value",      "cost",      "window"};

} // namespace

Dimensions Dimensions::named_in(std::string_view text) {
    unsigned bits = 0;
    for (unsigned place = 0; place < dimension_names.size(); ++place) {
        const std::string_view name = dimension_names.at(place);
        if (text.find(name.substr(0, name.find(' '))) != std::string_view::npos)
            bits |= 1U << place;
    }
    return of_bits(bits);
}

std::string Dimensions::text() const {
    std::string names;
    for (unsigned place = 0; place < dimension_names.size(); ++place) {
        if (has(static_cast<Dimension>(place)))
            names.append(names.empty() ? "" : ", ").append(dimension_names.at(place));
    }
    return names;
}

std::string Dimensions::prose() const {
    std::string names = text();
    if (const std::size_t comma = names.rfind(','); comma != std::string::npos)
        names.replace(comma, 1, " and");
    return names;
}

} // namespace bidwidth
