#include "sim/views/report/draw/scale.hpp"

#include "sim/views/figure_text.hpp"
#include "sim/views/report/draw/canvas.hpp"

#include <fmt/format.h>

#include <cmath>

namespace bidwidth {
namespace {

/// 1, 2 or 5 times a power of ten, for about five steps.
double round_step(double range, bool is_whole) {
    const double rough = std::max(range / 5.5, is_whole ? 1 : 1e-300);
    const double power = std::pow(10, std::floor(std::log10(rough)));
    for (const double factor : {1, 2, 5}) {
        if (factor * power >= rough) return factor * power;
    }
    return 10 * power;
}

std::string tick_text(double value) {
    const double size = std::abs(value);
    if (size >= 1e6 && size < 1e10 && std::abs(std::remainder(value, 1e4)) < 1e-4)
        return fmt::format("{:g}M", value / 1e6);
    if (size >= 1e3 && size < 1e10 && std::abs(std::remainder(value, 1)) < 1e-4)
        return grouped(value);
    return setting_value_text(fmt::format("{:.10g}", value));
}

} // namespace

std::string value_text(const PlotAxis& axis, double value) {
    if (axis.is_seconds) return duration_text(Seconds{value});
    if (axis.is_gain)
        return fmt::format("{}{}%", value >= 5e-4 ? "+" : "", grouped(100 * value, 1));
    if (axis.is_share) return percent_text(value);
    return axis.counts ? grouped(value) : money_text(value);
}

Scale Scale::from_zero(const PlotAxis& axis, double most) {
    return covering(axis, 0, axis.is_share ? 1 : std::max(most, axis.reach));
}

Scale Scale::covering(const PlotAxis& axis, double least, double most) {
    constexpr double noise = 1e-9;
    Scale scale;
    scale.is_log_ = axis.is_log && least > 0;
    if (scale.is_log_) {
        least = std::log10(least);
        most = std::log10(most);
    }
    // Percentages that differ only by rounding are drawn as equal.
    if (most - least <= (axis.is_share || axis.is_gain ? 1e-3 : 0))
        most = least + (axis.is_share || axis.is_gain ? 1e-2 : 1);
    const double step = round_step(most - least, axis.counts || scale.is_log_);
    const auto first = static_cast<int>(std::floor((least / step) + noise));
    const auto last = static_cast<int>(std::ceil((most / step) - noise));
    const auto value_at = [&](int tick) -> double {
        return scale.is_log_ ? std::pow(10, tick * step) : tick * step;
    };
    scale.least_ = value_at(first);
    scale.most_ = value_at(last);
    for (int tick = first; tick <= last; ++tick) scale.add_tick(value_at(tick), axis);
    return scale;
}

Scale Scale::over(const PlotAxis& axis, const std::vector<double>& values) {
    constexpr std::size_t most_own_ticks = 12;
    Scale scale;
    scale.least_ = values.front();
    scale.most_ = values.back();
    scale.is_log_ = axis.is_log;
    if (values.size() <= most_own_ticks) {
        for (const double value : values) scale.add_tick(value, axis);
    } else if (axis.is_log && scale.most_ >= 10 * scale.least_) {
        for (auto power = static_cast<int>(std::floor(std::log10(scale.least_)));
             power <= std::log10(scale.most_); ++power) {
            for (const double factor : {1, 2, 5}) {
                if (factor == 1 || scale.most_ <= 1e3 * scale.least_)
                    scale.add_tick(factor * std::pow(10, power), axis);
            }
        }
    } else {
        const double step = round_step(scale.most_ - scale.least_, axis.counts);
        for (int tick = 0; tick <= 6; ++tick)
            scale.add_tick((std::ceil(scale.least_ / step) + tick) * step, axis);
    }
    return scale;
}

void Scale::add_tick(double value, const PlotAxis& axis) {
    const double noise = 1e-9 * std::max(std::abs(least_), std::abs(most_));
    if (value < least_ - noise || value > most_ + noise) return;
    if (axis.is_share || axis.is_gain) {
        ticks_.push_back({value, tick_text(100 * value) + '%'});
    } else if (axis.is_seconds) {
        ticks_.push_back({value, value > 0 && value < 1 ? tick_text(1000 * value) + " ms"
                                                        : tick_text(value) + " s"});
    } else {
        ticks_.push_back({value, tick_text(value)});
    }
}

double Scale::operator()(double value) const {
    if (least_ == most_) return (start_ + end_) / 2;
    const double within = std::clamp(value, least_, most_);
    const double share = is_log_ ? std::log(within / least_) / std::log(most_ / least_)
                                 : (within - least_) / (most_ - least_);
    return start_ + (share * (end_ - start_));
}

std::vector<Scale::Tick> Scale::ticks_that_fit() const {
    std::vector<Tick> kept;
    for (const Tick& tick : ticks_) {
        if (kept.empty() ||
            (*this)(tick.value) - (*this)(kept.back().value) >
                4 + ((drawn_width(tick.label) + drawn_width(kept.back().label)) / 2))
            kept.push_back(tick);
    }
    return kept;
}

} // namespace bidwidth
