#include "sim/output/figure_text.hpp"

#include <fmt/format.h>

#include <cmath>

namespace bidwidth {

std::string money_text(std::optional<Money> amount) {
    if (!amount) return "-";
    if (std::isinf(*amount)) return "unbounded";
    const double size = std::abs(*amount);
    if (size >= 1e4 && size < 1e12) {
        std::string digits = fmt::format("{:.0f}", size);
        for (std::size_t end = digits.size(); end > 3;) digits.insert(end -= 3, 1, ',');
        return *amount < 0 ? '-' + digits : digits;
    }
    return size == 0 || (size >= 1 && size < 1e4) ? fmt::format("{:.2f}", *amount)
                                                  : fmt::format("{:.4g}", *amount);
}

std::string percent_text(std::optional<Fraction> share) {
    return share ? fmt::format("{:.1f}%", 100 * *share) : "-";
}

std::string duration_text(Seconds time) {
    const double seconds = time.count();
    if (seconds < 1) return fmt::format("{:.1f} ms", 1000 * seconds);
    if (seconds < 120) return fmt::format("{:.1f} s", seconds);
    return seconds < 7200 ? fmt::format("{:.0f} min", seconds / 60)
                          : fmt::format("{:.1f} h", seconds / 3600);
}

std::string guarantee_text(std::optional<double> guarantee, bool is_reverse) {
    if (!guarantee) return "-";
    // Rounded towards the weaker claim.
    constexpr double noise = 1e-9;
    return is_reverse ? "<=" + percent_text(std::ceil((1000 * *guarantee) - noise) / 1000)
                      : ">=" + percent_text(std::floor((1000 / *guarantee) + noise) / 1000);
}

std::string counted(Count count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

} // namespace bidwidth
