#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/scenario_reader.hpp"

#include <fmt/format.h>

#include <cmath>
#include <functional>

namespace bidwidth {
namespace {

/// Maps a position, from 0, to a value of the range. It must eventually exceed the range's end.
using Progression = std::function<double(double position)>;

Progression read_progression(double first, double last, std::string_view step, const Field& range) {
    const bool by_count = step.starts_with("log");
    const bool by_factor = step.starts_with('x');
    step.remove_prefix(by_count ? 3 : static_cast<std::size_t>(by_factor));
    const double number = parse_number(step).value_or(0);
    if (!by_count && !by_factor) {
        if (number <= 0)
            range.expected("a range such as 2:20:2, 2:200:x2 or 2:200:log7",
                           "the step must be positive");
        return [=](double position) -> double { return first + (position * number); };
    }
    if (first <= 0 || first == last || number <= 1 || (by_count && number != std::floor(number)))
        range.expected("a geometric range such as 2:200:x2 or 2:200:log7",
                       "it must start above 0 and increase");
    const double factor = by_count ? std::pow(last / first, 1 / (number - 1)) : number;
    return [=](double position) -> double { return first * std::pow(factor, position); };
}

void add_item(const Value& item, Axis& axis) {
    const Words parts = split(item.text(), ':');
    const std::optional<double> first = parse_number(parts.front());
    if (parts.size() == 3 && !first && !parts.front().empty() && is_digit(parts.front().front()))
        item.reject("unit_in_range",
                    "a range takes numbers without units; bandwidths are then in Mb/s");
    if (parts.size() < 2 || !first) {
        axis.values.push_back(item);
        return;
    }
    const Field range{item, "the values of " + axis.key};
    const std::optional<double> last = parse_number(parts[1]);
    if (!last || parts.size() > 3 || *last < *first)
        range.expected("FIRST:LAST:STEP, with FIRST at most LAST");
    const Progression at =
        read_progression(*first, *last, parts.size() == 3 ? trimmed(parts[2]) : "1", range);
    // Twelve digits hide the noise of 0.1 + 0.2.
    for (std::uint64_t position = 0;
         at(static_cast<double>(position)) <= *last + (std::abs(*last) * 1e-12); ++position) {
        if (axis.values.size() >= limits::study_points)
            item.reject("limit", "more than the limit of {} values", limits::study_points);
        axis.values.push_back(
            Value::text(fmt::format("{:.12g}", at(static_cast<double>(position))), item.where()));
    }
}

} // namespace

Axis read_axis(const std::string& key, const Value& values) {
    Axis axis{key, {}};
    for (const Value& item : one_or_many(values)) add_item(item, axis);
    if (axis.values.empty())
        values.reject("no_values", "{} needs at least one value to vary over", in_quotes(key));
    return axis;
}

} // namespace bidwidth
