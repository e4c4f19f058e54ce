#include "sim/formats/text/dates.hpp"
#include "sim/model/printable.hpp"
#include "sim/views/figure_text.hpp"

#include <fmt/format.h>

namespace bidwidth {

std::string moment_text(const NetworkMarket& market, Time time) {
    return market.dating ? short_date_text(time, *market.dating)
                         : fmt::format("{:.8g}", time.units());
}

std::string period_text(const NetworkMarket& market, Time start, Time finish) {
    const std::string from = moment_text(market, start);
    if (finish == Time::never()) return fmt::format("from {} on", from);
    std::string until = moment_text(market, finish);
    const std::string day = from.substr(0, from.find(' ') + 1);
    if (until.starts_with(day)) until.erase(0, day.size());
    return fmt::format("from {} to {}", from, until);
}

std::string period_text(const NetworkMarket& market, Interval time) {
    return period_text(market, Time::from_ticks(time.start), Time::from_ticks(time.finish));
}

std::string window_text(const NetworkMarket& market, const Bidder& bidder) {
    const Window window = window_of(bidder, market);
    const Time opens = window.is_open() ? Time::from_ticks(window.earliest)
                                        : bidder.earliest.value_or(bidder.arrival);
    if (!window.duration) return period_text(market, opens, Time::never());
    const Time closes = Time::from_ticks(window.deadline);
    if (window.is_open() ? !window.has_slack() : opens + bidder.duration >= closes)
        return period_text(market, opens, closes);
    const double units = bidder.duration.units();
    const std::string duration =
        market.dating
            ? fmt::format("{:.4g} h", units * (market.dating->unit /
                                               std::chrono::duration<double, std::ratio<3600>>{1}))
            : fmt::format("a time of {:.6g}", units);
    return fmt::format("for {}{} in the window {}", duration,
                       window.may_pause() ? ", with pauses," : "",
                       period_text(market, opens, closes));
}

std::string stretches_text(const NetworkMarket& market, const Schedule& stretches,
                           std::span<const NodeId> terminals) {
    constexpr std::size_t most_listed = 3;
    std::string text;
    const Route* last_route = nullptr;
    for (const auto& [time, route] : first_of(stretches, most_listed)) {
        if (last_route != nullptr && *last_route == route) {
            text += " and";
        } else {
            text +=
                (last_route != nullptr ? "; " : "") + route_text(market.topology, route, terminals);
        }
        text += ' ' + period_text(market, time);
        last_route = &route;
    }
    return stretches.size() > most_listed
               ? fmt::format("{}; and {} more", text, stretches.size() - most_listed)
               : text;
}

} // namespace bidwidth
