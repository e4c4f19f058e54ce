#include "sim/views/report/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace bidwidth {

Ranking::Ranking(std::vector<const Means*> rows, bool is_reverse)
    : rows_{std::move(rows)}, is_reverse_{is_reverse} {
    // In a pooled mean of welfare, the largest topology would decide.
    for (const Metric metric : {Metric{"relative_difference"}, {"share_of_bound"}}) {
        const auto without = std::ranges::count_if(
            rows_, [&](const Means* row) -> bool { return !(*row)[metric].mean(); });
        const bool has_a_baseline = !metric->gain_in.empty() && rows_.size() > 1;
        if (best().pooled_runs && without == (has_a_baseline ? 1 : 0)) metric_ = metric;
    }
    std::ranges::stable_sort(rows_, std::greater{},
                             [&](const Means* row) -> double { return score_of(*row); });
}

const Means* Ranking::find(const std::string& mechanism) const {
    const auto found = std::ranges::find_if(
        rows_, [&](const Means* row) -> bool { return row->label.mechanism == mechanism; });
    return found != rows_.end() ? *found : nullptr;
}

bool Ranking::beats(const Means& one, const Means& other) const {
    if (score_of(one) <= score_of(other) || are_equal(one, other)) return false;
    const Sample gain = gain_of(one, other);
    return !gain.mean() || (is_reverse_ ? -1 : 1) * *gain.mean() > gain.shown_margin().value_or(0);
}

bool Ranking::are_equal(const Means& one, const Means& other) const {
    const double size = metric_ == "net_welfare" ? std::abs(score_of(other)) : 1;
    return std::abs(score_of(one) - score_of(other)) <= 1e-9 * size;
}

const Means* Ranking::best_that_beats(const Means& other) const {
    const auto found =
        std::ranges::find_if(rows_, [&](const Means* row) -> bool { return beats(*row, other); });
    return found != rows_.end() ? *found : nullptr;
}

bool Ranking::is_unbeaten(const std::string& mechanism) const {
    const Means* const own = find(mechanism);
    return own != nullptr && best_that_beats(*own) == nullptr;
}

double Ranking::score_of(const Means& row) const {
    return (is_reverse_ ? -1 : 1) * row[metric_].mean().value_or(0);
}

std::vector<Ranking> rankings_of(const std::vector<Means>& rows, bool is_reverse) {
    std::vector<Ranking> rankings;
    std::vector<const Means*> setting;
    for (const Means& row : rows) {
        if (!row["net_welfare"].mean()) continue;
        if (!setting.empty() && (row.label.topology != setting.front()->label.topology ||
                                 row.label.varied != setting.front()->label.varied))
            rankings.emplace_back(std::exchange(setting, {}), is_reverse);
        setting.push_back(&row);
    }
    if (!setting.empty()) rankings.emplace_back(std::move(setting), is_reverse);
    return rankings;
}

Sample gain_of(const Means& one, const Means& other) {
    const auto found = one.gains_over.find(other.label.mechanism);
    return found != one.gains_over.end() ? found->second : Sample{};
}

} // namespace bidwidth
