#include "sim/views/figure_text.hpp"
#include "sim/views/overview.hpp"
#include "sim/views/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

/// The relative gain of `one` over `other`. Empty if `other` has 0 on some seed.
Sample gain_of(const Means& one, const Means& other) {
    const auto found = one.gains_over.find(other.label.mechanism);
    return found != one.gains_over.end() ? found->second : Sample{};
}

/// The mechanisms that have a welfare in one setting, the best first. It is never empty.
class Ranking {
public:
    Ranking(std::vector<const Means*> rows, bool is_reverse)
        : rows_{std::move(rows)}, sign_{is_reverse ? -1.0 : 1.0} {
        // In a pooled mean of welfare, the largest topology would decide.
        for (const Metric metric : {Metric{"relative_difference"}, {"share_of_bound"}}) {
            const auto without = std::ranges::count_if(
                rows_, [&](const Means* row) -> bool { return !(*row)[metric].mean(); });
            const bool has_a_baseline = !metric->gain_in.empty() && has_rivals();
            if (best().pooled_runs && without == (has_a_baseline ? 1 : 0)) metric_ = metric;
        }
        std::ranges::stable_sort(rows_, std::greater{},
                                 [&](const Means* row) -> double { return score_of(*row); });
    }

    const std::vector<const Means*>& rows() const { return rows_; }
    bool has_rivals() const { return rows_.size() > 1; }
    const Means& best() const { return *rows_.front(); }
    const Means& second() const { return *rows_.at(1); }

    bool are_equal(const Means& one, const Means& other) const {
        const double size = metric_ == "net_welfare" ? std::abs(score_of(other)) : 1;
        return std::abs(score_of(one) - score_of(other)) <= 1e-9 * size;
    }

    /// Whether one is ahead of the other by more than the interval of their paired difference.
    bool beats(const Means& one, const Means& other) const {
        if (score_of(one) <= score_of(other) || are_equal(one, other)) return false;
        const Sample gain = gain_of(one, other);
        return !gain.mean() || sign_ * *gain.mean() > gain.shown_margin().value_or(0);
    }

    bool is_unbeaten(const Means& own) const {
        return std::ranges::none_of(rows_,
                                    [&](const Means* row) -> bool { return beats(*row, own); });
    }

    /// As in "11.6% ± 0.9% more welfare than greedy1".
    std::string lead() const {
        const Sample gain = gain_of(best(), second());
        const std::string size = gain.mean() ? percent_with_margin(gain, true) + ' ' : "";
        return fmt::format("{}{} than {}",
                           size.substr(std::min(size.find_first_not_of("+-"), size.size())),
                           sign_ < 0 ? "less cost" : "more welfare", second().label.mechanism);
    }

private:
    double score_of(const Means& row) const { return sign_ * row[metric_].mean().value_or(0); }

    std::vector<const Means*> rows_;
    Metric metric_ = "net_welfare";
    double sign_;
};

std::vector<Ranking> rankings_of(const std::vector<Means>& rows, bool is_reverse) {
    std::vector<Ranking> rankings;
    std::vector<const Means*> setting;
    for (const Means& row : rows) {
        if (!row["net_welfare"].mean()) continue;
        if (!setting.empty() && !row.label.has_the_setting_of(setting.front()->label))
            rankings.emplace_back(std::exchange(setting, {}), is_reverse);
        setting.push_back(&row);
    }
    if (!setting.empty()) rankings.emplace_back(std::move(setting), is_reverse);
    return rankings;
}

/// What a mechanism without rivals achieved.
std::string achievement_of(const Means& row, bool is_reverse) {
    if (row.pooled_runs && row["share_of_bound"].mean())
        return fmt::format("{}{} of the hindsight bound", row.share_is_a_floor() ? "at least " : "",
                           percent_with_margin(row["share_of_bound"]));
    return fmt::format("a {}{} of {}", row.runs > 1 ? "mean " : "", is_reverse ? "cost" : "welfare",
                       money_with_margin(row, "net_welfare"));
}

std::string on_one_setting(const Ranking& ranking, bool is_reverse) {
    const Means& best = ranking.best();
    const std::string& name = best.label.mechanism;
    if (best["net_welfare"].mean() == 0 && !is_reverse) return "No mechanism delivered any welfare";
    if (!ranking.has_rivals())
        return fmt::format("{} reached {}", name, achievement_of(best, is_reverse));
    const Means& second = ranking.second();
    if (ranking.are_equal(best, second))
        return fmt::format("{} and {} did equally well", name, second.label.mechanism);
    if (ranking.beats(best, second)) return fmt::format("{} did best: {}", name, ranking.lead());
    return fmt::format("{0} and {1} are too close to call: {2} {3} for {0}", name,
                       second.label.mechanism, percent_with_margin(gain_of(best, second), true),
                       is_reverse ? "cost" : "welfare");
}

Headline on_a_sweep(const std::vector<Ranking>& rankings, const SettingNames& names,
                    bool is_reverse) {
    std::map<std::string, std::pair<Count, Count>> unbeaten_and_first;
    for (const Ranking& ranking : rankings) {
        ++unbeaten_and_first[ranking.best().label.mechanism].second;
        for (const Means* const row : ranking.rows())
            unbeaten_and_first[row->label.mechanism].first += ranking.is_unbeaten(*row) ? 1U : 0U;
    }
    const auto& [main, counts] = *std::ranges::max_element(
        unbeaten_and_first, {}, &decltype(unbeaten_and_first)::value_type::second);
    if (unbeaten_and_first.size() == 1) {
        const auto at = [&](const Ranking& one) -> std::string {
            return achievement_of(one.best(), is_reverse) + " at " + names.text(one.best().label);
        };
        return {
            fmt::format("{} reached {}, and {}", main, at(rankings.front()), at(rankings.back())),
            main};
    }
    const auto lead_in = [&name = main](const Ranking& one) -> std::optional<double> {
        if (one.best().label.mechanism != name || !one.has_rivals() ||
            !one.beats(one.best(), one.second()))
            return std::nullopt;
        return std::abs(gain_of(one.best(), one.second()).mean().value_or(0));
    };
    const Ranking& widest = *std::ranges::max_element(rankings, {}, lead_in);
    return {
        fmt::format("{} is unbeaten in {} of {} settings{}", main, counts.first, rankings.size(),
                    lead_in(widest) ? fmt::format("; its largest lead is at {}, with {}",
                                                  names.text(widest.best().label), widest.lead())
                                    : ", but never clearly ahead"),
        main};
}

} // namespace

Headline headline_of(const std::vector<Means>& rows, bool is_reverse) {
    const std::vector<Ranking> rankings = rankings_of(rows, is_reverse);
    if (rankings.size() > 1) return on_a_sweep(rankings, SettingNames{rows}, is_reverse);
    if (!rankings.empty())
        return {on_one_setting(rankings.front(), is_reverse),
                rankings.front().best().label.mechanism};
    const bool is_infeasible =
        !rows.empty() && std::ranges::all_of(rows, [](const Means& row) -> bool {
            return row.has_remark("infeasible");
        });
    return {is_infeasible ? "No choice of the suppliers meets the requirement"
                          : "No setting has a result for every mechanism"};
}

} // namespace bidwidth
