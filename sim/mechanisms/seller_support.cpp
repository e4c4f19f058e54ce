#include "sim/mechanisms/seller_support.hpp"

#include <cmath>

namespace bidwidth {

RandomSource mechanism_randomness(const Settings& settings) {
    return [random = Random{settings.seed, Stream::mechanism}]() mutable -> double {
        return random.uniform();
    };
}

double epsilon_in(const Parameters& parameters) {
    return std::round(parameters["epsilon"] * 1e9) / 1e9;
}

std::optional<std::uint64_t> search_steps_in(const Parameters& parameters) {
    const std::optional<double> steps = parameters.find("search_steps");
    return steps ? std::optional{static_cast<std::uint64_t>(*steps)} : std::nullopt;
}

ClockRules clock_rules_in(const Parameters& parameters) {
    ClockRules rules;
    rules.opening_price = parameters.find("clock_opening_price").value_or(rules.opening_price);
    rules.step = parameters.find("clock_step").value_or(rules.step);
    return rules;
}

Sale sale_of(Optimum optimum) {
    return {std::move(optimum.allocation), true, optimum.gap, !optimum.payments_are_vcg};
}

Sale sale_of(Improvement found) {
    return {.allocation = std::move(found.allocation), .cut_short = found.cut_short};
}

Sale scheduled(Sale sale, const Round& round) {
    sale.schedules.resize(round.bidders.size());
    for (Award& award : sale.allocation) {
        sale.schedules[award.bidder] = round.goods->schedule_of(award.route);
        award.route = sale.schedules[award.bidder].front().route;
    }
    return sale;
}

} // namespace bidwidth
