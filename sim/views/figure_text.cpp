#include "sim/views/figure_text.hpp"

#include "sim/formats/text/scalars.hpp"

namespace bidwidth {

std::string money_text(std::optional<Money> amount) {
    if (!amount) return "-";
    if (std::isinf(*amount)) return "unbounded";
    const double size = std::abs(*amount);
    if (size >= 1e12 || (size > 0 && size < 1)) return fmt::format("{:.4g}", *amount);
    return grouped(*amount, size < 999.995 ? 2 : 0);
}

std::string grouped(double number, int decimals) {
    std::string text = fmt::format("{:.{}f}", std::abs(number), decimals);
    const bool is_zero = text.find_first_not_of("0.") == std::string::npos;
    for (std::size_t end = std::min(text.find('.'), text.size()); end > 3;)
        text.insert(end -= 3, 1, ',');
    return number < 0 && !is_zero ? '-' + text : text;
}

std::string interval_text(Money mean, Money margin) {
    const double size = std::max(std::abs(mean), margin);
    if (!(margin > 1e-9 * size)) return money_text(mean) + " ± 0";
    if (size >= 1e12 || size < 1e-3) return fmt::format("{:.4g} ± {:.2g}", mean, margin);
    const auto place_of = [](double number, int digits) -> int {
        return static_cast<int>(std::floor(std::log10(number))) + 1 - digits;
    };
    const auto rounded = [](double number, int place) -> std::string {
        const double unit = std::pow(10, place);
        return grouped(std::round(number / unit) * unit, std::max(0, -place));
    };
    const int of_margin = std::max(place_of(margin, 2), place_of(size, 7));
    return rounded(mean, std::min(of_margin, place_of(size, 4))) + " ± " +
           rounded(margin, of_margin);
}

std::string setting_value_text(const std::string& value) {
    constexpr std::size_t longest_typed = 8;
    const std::optional<double> number = parse_number(value);
    if (!number || value.size() <= longest_typed || *number == std::round(*number)) return value;
    // Never to a whole number, since B = 1 behaves differently from B = 1.0000001.
    for (int digits = 3; digits < 10 && std::abs(*number) < 100; ++digits) {
        std::string text = fmt::format("{:.{}g}", *number, digits);
        if (text.find_first_of(".e") != std::string::npos) return text;
    }
    return std::abs(*number) < 100 ? value : grouped(*number);
}

std::string percent_text(std::optional<Fraction> share) {
    return share ? fmt::format("{:.1f}%", 100 * *share) : "-";
}

std::string probability_text(std::optional<Fraction> share) {
    if (!share || *share < 1e-12 || *share >= 0.01) return percent_text(share);
    return fmt::format("{:.{}f}%", 100 * *share,
                       static_cast<int>(-std::floor(std::log10(*share))) - 1);
}

std::string index_text(std::optional<double> index) {
    return index ? fmt::format("{:.3f}", *index) : "-";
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
    constexpr double noise = 1e-9;
    if (is_reverse) return percent_text(std::ceil((1000 * *guarantee) - noise) / 1000);
    return *guarantee > 1000 ? "under 0.1%"
                             : percent_text(std::floor((1000 / *guarantee) + noise) / 1000);
}

std::string counted(Count count, std::string_view noun) {
    return fmt::format("{} {}{}", grouped(static_cast<double>(count)), noun, count == 1 ? "" : "s");
}

std::string money_with_margin(const MetricSamples& row, Metric metric) {
    const std::optional<Money> mean = row[metric].mean();
    const std::optional<Money> margin = row.shown_margin_of(metric);
    return margin && std::isfinite(*mean) ? interval_text(*mean, *margin) : money_text(mean);
}

std::string percent_with_margin(const Sample& share, bool is_a_gain) {
    if (!share.mean()) return "-";
    const double size = std::abs(*share.mean()) > 1e-9 ? std::abs(*share.mean()) : 0;
    const int decimals = is_a_gain && size > 0
                             ? std::max(1, -static_cast<int>(std::floor(std::log10(100 * size))))
                             : 1;
    const std::string text =
        fmt::format("{}{}%", is_a_gain && size > 0 && share.mean() > 0 ? "+" : "",
                    grouped(100 * *share.mean(), decimals));
    const std::optional<double> margin = share.shown_margin();
    return margin ? fmt::format("{} ± {}%", text, grouped(100 * *margin, decimals)) : text;
}

std::string gain_text(const PairedSample& pairs) {
    constexpr double most_lopsided = 1.25;
    const Sample gain = pairs.gain();
    if (!gain.shown_margin()) return percent_with_margin(gain, true);
    const auto [low, high] = pairs.gain_interval().value();
    if (2 * *gain.margin() <= (most_lopsided * (high - low)) + 1e-9)
        return percent_with_margin(gain, true);
    const auto alone = [](double number) -> std::string {
        return percent_with_margin(Sample::with(1, number, {}), true);
    };
    return fmt::format("{} ({} to {})", alone(gain.mean().value()), alone(low), alone(high));
}

std::string mean_with_margin(const MetricSamples& row, Metric metric) {
    return is_money(metric) || metric == "fairness" ? money_with_margin(row, metric)
                                                    : percent_with_margin(row[metric]);
}

std::string noun_for(Metric metric, bool is_reverse) {
    if (metric == "net_welfare") return is_reverse ? "cost" : "welfare";
    if (metric == "net_revenue") return is_reverse ? "payments" : "revenue";
    if (metric == "accepted") return "acceptance";
    if (metric == "time_utilization") return "utilization";
    std::string words{metric->name};
    std::ranges::replace(words, '_', ' ');
    return words;
}

std::string gain_heading(Metric metric, bool is_reverse) {
    return metric == "net_welfare" && !is_reverse
               ? "gain over"
               : fmt::format("extra {} over", noun_for(metric, is_reverse));
}

std::string intervals_text(const Means& row) {
    return intervals_text(row.runs, row.pooled_runs ? "topologies of equal weight" : "seeds");
}

std::string intervals_text(Count observations, std::string_view plural) {
    if (observations < 2) return "";
    return observations == 2
               ? fmt::format("Means over 2 {}, which are too few for an interval.", plural)
               : fmt::format("Means over {} {}, with 95% intervals.", observations, plural);
}

std::string same_on_all_seeds_text(Count seeds) {
    return fmt::format("All {} seeds gave the same welfare, so they do not show how it varies with "
                       "the demand.",
                       seeds);
}

} // namespace bidwidth
