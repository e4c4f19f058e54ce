#include "sim/views/report/headline.hpp"

#include "sim/views/figure_text.hpp"
#include "sim/views/report/settings_in_words.hpp"
#include "sim/formats/text/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

/// The clauses that are not empty, as one sentence. A mechanism's name is never capitalized.
std::string sentence_of(std::vector<std::string> clauses) {
    std::erase(clauses, "");
    if (clauses.empty()) return "";
    std::string text = fmt::format("{}. ", fmt::join(clauses, "; "));
    if (is_among(split(text, ' ').front(), {"it", "the", "under"}))
        text.front() = static_cast<char>(text.front() - 'a' + 'A');
    return text;
}

std::string size_of_gain(const Sample& gain) {
    const std::string text = percent_with_margin(gain, true);
    return text.substr(text.find_first_not_of("+-"));
}

/// As in " (means over 10 seeds, with 95% intervals)".
std::string method_of(const Means& row) {
    std::string text = intervals_text(row);
    if (text.empty()) return "";
    text.pop_back();
    return " (m" + text.substr(1) + ')';
}

class HeadlineWriter {
public:
    HeadlineWriter(const std::vector<Means>& rows, const MarketFacts& market)
        : rows_{&rows}, market_{&market}, worth_{market.is_reverse ? "cost" : "welfare"} {}

    Headline on_one_setting(const Ranking& ranking, const std::string& baseline) const {
        const Means& best = ranking.best();
        const std::string& name = best.label.mechanism;
        return {title_of(ranking),
                sentence_of({figures_of(ranking, baseline) + method_of(best)}) +
                    sentence_of({best.pooled_runs ? on_the_topologies(name) : who_pays(best)}) +
                    truthfulness_of(name),
                name};
    }

    Headline on_a_sweep(const SettingsInWords& settings) const {
        const std::string main = most_often_best(settings.rankings());
        const Means& example =
            *std::ranges::find_if(settings.rankings(), [&](const Ranking& one) -> bool {
                 return one.find(main) != nullptr;
             })->find(main);
        std::string reach = settings.range_of(main, "share_of_bound", "of the hindsight bound");
        reach = reach.empty()
                    ? main + " accepts " + settings.range_of(main, "accepted", "of the bidders")
                    : main + " reaches " + reach;
        const std::string tuning =
            settings.only_tunes() ? settings.best_settings(market_->is_reverse) : "";
        const bool is_alone = std::ranges::all_of(
            settings.rankings(), [](const Ranking& one) -> bool { return one.rows().size() == 1; });
        if (is_alone && tuning.empty())
            return {reach,
                    sentence_of({"it is the only mechanism that ran" + method_of(example)}) +
                        truthfulness_of(main),
                    main};
        const std::string first =
            sentence_of({(is_alone || tuning.empty() ? reach : tuning) + method_of(example)});
        if (is_alone) return {'U' + tuning.substr(1), first + truthfulness_of(main), main};
        return {title_of(settings, main),
                first +
                    sentence_of({example.pooled_runs ? on_the_topologies(main) : "",
                                 settings.overtakings_without(main)}) +
                    truthfulness_of(main),
                main};
    }

private:
    /// As in "11.6% ± 0.9% more welfare than greedy1".
    std::string lead_over(const Means& one, const Means& other) const {
        const Sample gain = gain_of(one, other);
        return fmt::format("{}{} {} than {}", gain.mean() ? size_of_gain(gain) + ' ' : "",
                           market_->is_reverse ? "less" : "more", worth_, other.label.mechanism);
    }

    std::string title_of(const Ranking& ranking) const {
        const Means& best = ranking.best();
        const std::string& name = best.label.mechanism;
        if (best["net_welfare"].mean() == 0 && !market_->is_reverse)
            return "No mechanism delivered any welfare";
        if (ranking.rows().size() == 1 && best.pooled_runs && best["share_of_bound"].mean())
            return fmt::format("{} reached {}{} of the hindsight bound", name,
                               best.share_is_a_floor() ? "at least " : "",
                               percent_with_margin(best["share_of_bound"]));
        if (ranking.rows().size() == 1)
            return fmt::format("{} reached a {}{} of {}", name, best.runs > 1 ? "mean " : "",
                               worth_, money_with_margin(best, "net_welfare"));
        const Means& second = *ranking.rows()[1];
        if (ranking.are_equal(best, second))
            return fmt::format("{} and {} did equally well", name, second.label.mechanism);
        if (ranking.beats(best, second))
            return fmt::format("{} did best: {}", name, lead_over(best, second));
        return fmt::format("{0} and {1} are too close to call: {2} {3} for {0}", name,
                           second.label.mechanism, percent_with_margin(gain_of(best, second), true),
                           worth_);
    }

    std::string title_of(const SettingsInWords& settings, const std::string& main) const {
        const Ranking* widest = nullptr;
        const auto lead_in = [](const Ranking& one) -> double {
            return std::abs(gain_of(one.best(), *one.rows()[1]).mean().value_or(0));
        };
        const auto is_led = [&](const Ranking& one) -> bool {
            return one.best().label.mechanism == main && one.rows().size() > 1 &&
                   one.beats(one.best(), *one.rows()[1]);
        };
        const auto is_unbeaten = [&](const Ranking& one) -> bool { return one.is_unbeaten(main); };
        bool leads_where_unbeaten = true;
        std::vector<std::string> others;
        for (const Ranking& ranking : settings.rankings()) {
            if (is_led(ranking) && (widest == nullptr || lead_in(ranking) > lead_in(*widest)))
                widest = &ranking;
            leads_where_unbeaten = leads_where_unbeaten && is_led(ranking) == is_unbeaten(ranking);
            if (!is_unbeaten(ranking) &&
                std::ranges::count(others, ranking.best().label.mechanism) == 0)
                others.push_back(ranking.best().label.mechanism);
        }
        std::string title =
            fmt::format("{} {} {}", main, leads_where_unbeaten ? "does best" : "is unbeaten",
                        settings.where(is_unbeaten));
        title += widest != nullptr ? fmt::format("; its largest lead is at {}, with {}",
                                                 settings.name_of(widest->best()),
                                                 lead_over(widest->best(), *widest->rows()[1]))
                                   : ", but never clearly ahead";
        for (const std::string& other : others)
            title +=
                fmt::format("; {} leads {}", other, settings.where([&](const Ranking& one) -> bool {
                    return !is_unbeaten(one) && one.best().label.mechanism == other;
                }));
        return title;
    }

    static std::string most_often_best(const std::vector<Ranking>& rankings) {
        std::map<std::string, std::pair<Count, Count>> unbeaten_and_first;
        for (const Ranking& ranking : rankings) {
            ++unbeaten_and_first[ranking.best().label.mechanism].second;
            for (const Means* const row : ranking.rows())
                unbeaten_and_first[row->label.mechanism].first +=
                    ranking.is_unbeaten(row->label.mechanism) ? 1U : 0U;
        }
        return std::ranges::max_element(unbeaten_and_first, {},
                                        &decltype(unbeaten_and_first)::value_type::second)
            ->first;
    }

    /// The figures behind the title, so that it can be checked.
    std::string figures_of(const Ranking& ranking, const std::string& baseline) const {
        const Means& best = ranking.best();
        std::vector<std::string> parts;
        if (!best.pooled_runs) {
            parts.push_back(
                fmt::format("has a {} of {}", worth_, money_text(best["net_welfare"].mean())));
            if (ranking.rows().size() > 1)
                parts.back() += fmt::format(", against {} for {}",
                                            money_text((*ranking.rows()[1])["net_welfare"].mean()),
                                            ranking.rows()[1]->label.mechanism);
        } else if (best["relative_difference"].mean()) {
            parts.push_back(fmt::format("gains {} over {}",
                                        percent_with_margin(best["relative_difference"], true),
                                        baseline));
        }
        if (best["share_of_bound"].mean())
            parts.push_back(fmt::format("reaches {}{} of the hindsight bound",
                                        best.share_is_a_floor() ? "at least " : "",
                                        percent_with_margin(best["share_of_bound"])));
        if (parts.empty())
            parts.push_back(
                fmt::format("accepts {} of the bidders", percent_with_margin(best["accepted"])));
        return fmt::format("{} {}", best.label.mechanism, fmt::join(parts, ", and "));
    }

    std::string who_pays(const Means& row) const {
        if (row.runs > 1 || !row["net_revenue"].mean()) return "";
        return fmt::format(
            "it chooses {} of {}, who {} {}{} in all", grouped(row["winners"].mean().value_or(0)),
            counted(static_cast<Count>(row["bidders"].mean().value_or(0)), "bidder"),
            market_->is_reverse ? "are paid" : "pay",
            row.has_remark(sampled_revenue) ? "about " : "", money_text(row["net_revenue"].mean()));
    }

    /// The topologies on which another mechanism beats `main`, the best one in the pool.
    std::string on_the_topologies(const std::string& main) const {
        constexpr std::size_t most_named = 3;
        const std::vector<Ranking> rankings = rankings_of(*rows_, market_->is_reverse);
        std::set<std::string_view> all;
        for (const Means& row : *rows_) all.insert(row.label.topology);
        std::set<std::string_view> compared;
        Words lost;
        Words leaders;
        for (const Ranking& ranking : rankings) {
            if (ranking.find(main) == nullptr || ranking.rows().size() == 1) continue;
            const std::string& topology = ranking.best().label.topology;
            compared.insert(topology);
            const Means* const leader = ranking.best_that_beats(*ranking.find(main));
            if (leader == nullptr) continue;
            if (!is_among(topology, lost)) lost.push_back(topology);
            if (!is_among(leader->label.mechanism, leaders))
                leaders.push_back(leader->label.mechanism);
        }
        if (compared.empty()) return "";
        const std::string topologies =
            compared.size() == all.size()
                ? fmt::format("the {} topologies", all.size())
                : fmt::format("the topologies where it could be compared ({} of {})",
                              compared.size(), all.size());
        if (lost.empty()) return fmt::format("{} is unbeaten on each of {}", main, topologies);
        return fmt::format("{} beats {} {}on {}", joined(leaders, " or "), main,
                           rankings.size() > all.size() ? "in some settings " : "",
                           lost.size() <= most_named
                               ? joined(lost, " and ")
                               : fmt::format("{} of {}", lost.size(), topologies));
    }

    /// The truthfulness claim that holds in all the mechanism's rows, and whether it has
    /// conditions.
    std::string truthfulness_of(const std::string& mechanism) const {
        Dimensions claimed = Dimensions::all();
        bool has_conditions = false;
        for (const Means& row : *rows_) {
            if (row.label.mechanism != mechanism || row.runs == 0) continue;
            if (row.has_remark(from_a_plugin))
                return mechanism + " is a plug-in, and not known to be truthful.";
            claimed = claimed & row.claims.truthful_in;
            has_conditions =
                has_conditions ||
                std::ranges::count(row.claims.remarks, Subject::truthful, &Remark::about) > 0;
        }
        if (claimed.empty()) return mechanism + " is not truthful.";
        return fmt::format("{} is truthful in {}{}.", mechanism, claimed.prose(),
                           has_conditions ? ", but only under the conditions below the table" : "");
    }

    const std::vector<Means>* rows_;
    const MarketFacts* market_;
    std::string_view worth_;
};

} // namespace

Headline headline_of(const std::vector<Means>& rows, const std::vector<Means>& pooled,
                     const MarketFacts& market, const std::string& baseline) {
    const std::vector<Means>& compared = pooled.empty() ? rows : pooled;
    std::vector<Ranking> rankings = rankings_of(compared, market.is_reverse);
    if (rankings.empty()) {
        const bool is_infeasible =
            !rows.empty() && std::ranges::all_of(rows, [](const Means& row) -> bool {
                return row.has_remark("infeasible");
            });
        return {is_infeasible ? "No choice of the suppliers meets the requirement"
                              : "No setting has a result for every mechanism"};
    }
    const HeadlineWriter writer{rows, market};
    return rankings.size() == 1 ? writer.on_one_setting(rankings.front(), baseline)
                                : writer.on_a_sweep({std::move(rankings), compared});
}

} // namespace bidwidth
