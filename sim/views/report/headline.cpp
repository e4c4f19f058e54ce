#include "sim/views/figure_text.hpp"
#include "sim/views/overview.hpp"
#include "sim/views/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

/// What the mechanisms are compared by.
struct Criterion {
    Metric metric;
    bool is_reverse;
    std::string baseline;
    /// Of two mechanisms in one setting. Any of them could show a lead by chance.
    Count comparisons = 0;

    std::string noun() const { return noun_for(metric, is_reverse); }
    double sign() const { return is_better_when_less(metric, is_reverse) ? -1 : 1; }
};

/// The mechanisms that have the metric in one setting, the best first. It is never empty.
class Ranking {
public:
    Ranking(std::vector<const Means*> rows, const Criterion& criterion)
        : rows_{std::move(rows)}, criterion_{&criterion} {
        // In a pooled mean of money, the largest topology would decide.
        is_by_gain_ = best().pooled_runs && is_money(criterion.metric) &&
                      std::ranges::all_of(rows_, [&](const Means* row) -> bool {
                          return row->label.mechanism == criterion.baseline ||
                                 row->against(criterion.baseline).size() > 0;
                      });
        std::ranges::stable_sort(rows_, std::greater{},
                                 [&](const Means* row) -> double { return score_of(*row); });
    }

    const std::vector<const Means*>& rows() const { return rows_; }
    bool has_rivals() const { return rows_.size() > 1; }
    const Means& best() const { return *rows_.front(); }
    const Means& second() const { return *rows_.at(1); }
    PairedSample margin_of_the_best() const { return best().against(second().label.mechanism); }

    bool are_equal(const Means& one, const Means& other) const {
        const double size = is_by_gain_ ? 1 : std::abs(score_of(other));
        return std::abs(score_of(one) - score_of(other)) <= 1e-9 * size;
    }

    /// Whether one is ahead by more than chance would put any mechanism in any setting.
    bool beats(const Means& one, const Means& other) const {
        if (score_of(one) <= score_of(other) || are_equal(one, other)) return false;
        const Sample lead = one.against(other.label.mechanism).difference();
        // A pool has no ratios against a rival that has 0 on some topology.
        if (one.runs == 1 || (one.pooled_runs && other[criterion_->metric].mean() == 0))
            return true;
        const std::optional<double> margin = lead.margin(criterion_->comparisons);
        return margin && criterion_->sign() * lead.mean().value() > *margin;
    }

    bool is_unbeaten(const Means& own) const {
        return std::ranges::none_of(rows_,
                                    [&](const Means* row) -> bool { return beats(*row, own); });
    }

    /// As in "11.6% ± 0.9% more welfare than greedy1".
    std::string lead() const {
        const PairedSample pairs = margin_of_the_best();
        std::string size = pairs.gain().mean() ? gain_text(pairs) + ' ' : "";
        std::erase_if(size, [](char letter) -> bool { return letter == '+' || letter == '-'; });
        return fmt::format("{}{} {} than {}", size, criterion_->sign() < 0 ? "less" : "more",
                           criterion_->noun(), second().label.mechanism);
    }

private:
    double score_of(const Means& row) const {
        const Sample score =
            is_by_gain_ ? row.against(criterion_->baseline).gain() : row[criterion_->metric];
        return criterion_->sign() * score.mean().value_or(0);
    }

    std::vector<const Means*> rows_;
    const Criterion* criterion_;
    bool is_by_gain_ = false;
};

std::vector<Ranking> rankings_of(const std::vector<Means>& rows, Criterion& criterion) {
    std::vector<Ranking> rankings;
    std::vector<const Means*> setting;
    for (const Means& row : rows) {
        if (!row[criterion.metric].mean()) continue;
        if (!setting.empty() && !row.label.has_the_setting_of(setting.front()->label))
            rankings.emplace_back(std::exchange(setting, {}), criterion);
        criterion.comparisons += setting.size();
        setting.push_back(&row);
    }
    if (!setting.empty()) rankings.emplace_back(std::move(setting), criterion);
    return rankings;
}

/// What a mechanism without rivals achieved.
std::string achievement_of(const Means& row, const Criterion& criterion) {
    if (row.pooled_runs && criterion.metric == "net_welfare" && row["share_of_bound"].mean())
        return fmt::format("{}{} of the hindsight bound", row.share_is_a_floor() ? "at least " : "",
                           percent_with_margin(row["share_of_bound"]));
    return fmt::format("a {}{} of {}", row.runs > 1 ? "mean " : "", criterion.noun(),
                       mean_with_margin(row, criterion.metric));
}

std::string on_one_setting(const Ranking& ranking, const Criterion& criterion, bool is_one_draw) {
    const Means& best = ranking.best();
    const std::string& name = best.label.mechanism;
    const std::string_view scope = is_one_draw ? " in this one draw" : "";
    if (best[criterion.metric].mean() == 0 && criterion.sign() > 0)
        return "No mechanism delivered any " + criterion.noun();
    if (!ranking.has_rivals())
        return fmt::format("{} reached {}{}", name, achievement_of(best, criterion), scope);
    const std::string& second = ranking.second().label.mechanism;
    if (ranking.are_equal(best, ranking.second()))
        return fmt::format("{} and {} did equally well{}", name, second, scope);
    if (ranking.beats(best, ranking.second()))
        return fmt::format("{} did best{}: {}", name, scope, ranking.lead());
    const PairedSample pairs = ranking.margin_of_the_best();
    return fmt::format("{} and {} are too close to call{}", name, second,
                       pairs.gain().mean()
                           ? fmt::format(": {} {} for {}", gain_text(pairs), criterion.noun(), name)
                           : "");
}

Headline on_a_sweep(const std::vector<Ranking>& rankings, const SettingNames& names,
                    const Criterion& criterion, bool is_one_draw) {
    std::map<std::string, std::pair<Count, Count>> unbeaten_and_first;
    bool any_is_beaten = false;
    for (const Ranking& ranking : rankings) {
        ++unbeaten_and_first[ranking.best().label.mechanism].second;
        for (const Means* const row : ranking.rows()) {
            const bool is_unbeaten = ranking.is_unbeaten(*row);
            unbeaten_and_first[row->label.mechanism].first += is_unbeaten ? 1U : 0U;
            any_is_beaten |= !is_unbeaten;
        }
    }
    const auto& [main, counts] = *std::ranges::max_element(
        unbeaten_and_first, {}, &decltype(unbeaten_and_first)::value_type::second);
    if (unbeaten_and_first.size() == 1) {
        const auto at = [&](const Ranking& one) -> std::string {
            return achievement_of(one.best(), criterion) + " at " + names.text(one.best().label);
        };
        return {fmt::format("{} reached {}, and {}{}", main, at(rankings.front()),
                            at(rankings.back()), is_one_draw ? ", in one draw" : ""),
                main};
    }
    const std::string topic = criterion.metric == "net_welfare" ? "" : " in " + criterion.noun();
    if (!any_is_beaten)
        return {fmt::format("No mechanism is clearly ahead{} in any of the {} settings", topic,
                            rankings.size()),
                main};
    if (is_one_draw)
        return {fmt::format("In one draw, which may be chance, {} is first{} in {} of {} settings",
                            main, topic, counts.first, rankings.size()),
                main};
    const auto lead_in = [&name = main](const Ranking& one) -> std::optional<double> {
        if (one.best().label.mechanism != name || !one.has_rivals() ||
            !one.beats(one.best(), one.second()))
            return std::nullopt;
        return std::abs(one.margin_of_the_best().gain().mean().value_or(0));
    };
    const Ranking& widest = *std::ranges::max_element(rankings, {}, lead_in);
    return {fmt::format("{} is unbeaten{} in {} of {} settings{}", main, topic, counts.first,
                        rankings.size(),
                        lead_in(widest)
                            ? fmt::format("; its largest lead is at {}, with {}",
                                          names.text(widest.best().label), widest.lead())
                            : ", but never clearly ahead"),
            main};
}

} // namespace

Headline headline_of(const std::vector<Means>& rows, const Outline& outline, bool is_drawn) {
    Criterion criterion{outline.metric, facts_of(outline.market).is_reverse, outline.baseline};
    const std::vector<Ranking> rankings = rankings_of(rows, criterion);
    const bool is_one_draw = is_drawn && std::ranges::none_of(rows, [](const Means& row) -> bool {
                                 return row.runs > 1;
                             });
    if (rankings.size() > 1)
        return on_a_sweep(rankings, SettingNames{rows}, criterion, is_one_draw);
    if (!rankings.empty())
        return {on_one_setting(rankings.front(), criterion, is_one_draw),
                rankings.front().best().label.mechanism};
    if (!rows.empty() && std::ranges::all_of(rows, [](const Means& row) -> bool {
            return row.has_remark("infeasible");
        }))
        return {"No choice of the suppliers meets the requirement"};
    return {criterion.metric == "net_welfare" ? "No setting has a result for every mechanism"
                                              : "No run has a figure for " + criterion.noun()};
}

} // namespace bidwidth
