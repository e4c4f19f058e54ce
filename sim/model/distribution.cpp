#include "sim/model/distribution.hpp"

#include "sim/model/overloaded.hpp"

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

using Maybe = std::optional<double>;

double total_weight(const WeightedChoice& choice) {
    double total = 0;
    for (const WeightedChoice::Option& option : choice.options) total += option.weight;
    return total;
}

double choose(const WeightedChoice& choice, Random& random) {
    double left = random.uniform() * total_weight(choice);
    for (const WeightedChoice::Option& option : choice.options) {
        left -= option.weight;
        if (left < 0) return option.value;
    }
    return choice.options.back().value;
}

double weighted_mean(const WeightedChoice& choice) {
    double sum = 0;
    for (const WeightedChoice::Option& option : choice.options) sum += option.value * option.weight;
    return sum / total_weight(choice);
}

} // namespace

double draw(const Distribution& distribution, Random& random) {
    return std::visit(
        Overloaded{[&](const Constant& d) -> double { return d.value; },
                   [&](const Uniform& d) -> double {
                       return std::min(d.high, d.low + ((d.high - d.low) * random.uniform()));
                   },
                   [&](const UniformWhole& d) -> double {
                       return static_cast<double>(d.low + random.below(d.high - d.low + 1));
                   },
                   [&](const Exponential& d) -> double { return d.mean * random.exponential(); },
                   [&](const Lognormal& d) -> double {
                       return std::exp(d.mu + (d.sigma * random.normal()));
                   },
                   [&](const Pareto& d) -> double {
                       return d.minimum * std::exp(random.exponential() / d.shape);
                   },
                   [&](const WeightedChoice& d) -> double { return choose(d, random); }},
        distribution);
}

std::uint64_t nearest_whole(double drawn, std::uint64_t most) {
    return static_cast<std::uint64_t>(std::llround(std::min(drawn, static_cast<double>(most))));
}

std::optional<double> mean_of(const Distribution& distribution) {
    return std::visit(
        Overloaded{
            [](const Constant& d) -> Maybe { return d.value; },
            [](const Uniform& d) -> Maybe { return (d.low + d.high) / 2; },
            [](const UniformWhole& d) -> Maybe { return static_cast<double>(d.low + d.high) / 2; },
            [](const Exponential& d) -> Maybe { return d.mean; },
            [](const Lognormal& d) -> Maybe { return std::exp(d.mu + (d.sigma * d.sigma / 2)); },
            [](const Pareto& d) -> Maybe {
                return d.shape > 1 ? Maybe{d.minimum * d.shape / (d.shape - 1)} : std::nullopt;
            },
            [](const WeightedChoice& d) -> Maybe { return weighted_mean(d); }},
        distribution);
}

double mean_up_to(double cap, const Distribution& distribution) {
    if (upper_limit_of(distribution).value_or(HUGE_VAL) <= cap)
        return mean_of(distribution).value();
    return std::visit(
        Overloaded{
            [](const Constant&) -> double { return 0; },
            [&](const Uniform& d) -> double {
                return cap > d.low ? (cap + d.low) / 2 * (cap - d.low) / (d.high - d.low) : 0;
            },
            [&](const UniformWhole& d) -> double {
                const auto low = static_cast<double>(d.low);
                return std::max(0.0, std::floor(cap) - low + 1) * (std::floor(cap) + low) / 2 /
                       static_cast<double>(d.high - d.low + 1);
            },
            [&](const Exponential& d) -> double {
                return (-d.mean * std::expm1(-cap / d.mean)) - (cap * std::exp(-cap / d.mean));
            },
            [&](const Lognormal& d) -> double {
                const double variance = d.sigma * d.sigma;
                if (variance == 0) return d.mu <= std::log(cap) ? std::exp(d.mu) : 0;
                return std::exp(d.mu + (variance / 2)) / 2 *
                       std::erfc((d.mu + variance - std::log(cap)) / std::sqrt(2 * variance));
            },
            [&](const Pareto& d) -> double {
                const double log = std::max(0.0, std::log(cap / d.minimum));
                const double rest = 1 - d.shape;
                return d.shape * d.minimum * (rest == 0 ? log : std::expm1(rest * log) / rest);
            },
            [&](WeightedChoice d) -> double {
                for (WeightedChoice::Option& option : d.options)
                    option.value = option.value <= cap ? option.value : 0;
                return weighted_mean(d);
            }},
        distribution);
}

std::optional<double> upper_limit_of(const Distribution& distribution) {
    return std::visit(
        Overloaded{[](const Constant& d) -> Maybe { return d.value; },
                   [](const Uniform& d) -> Maybe { return d.high; },
                   [](const UniformWhole& d) -> Maybe { return static_cast<double>(d.high); },
                   [](const WeightedChoice& d) -> Maybe {
                       return std::ranges::max(d.options, {}, &WeightedChoice::Option::value).value;
                   },
                   []<class LongTailed>(const LongTailed&) -> Maybe { return std::nullopt; }},
        distribution);
}

} // namespace bidwidth
