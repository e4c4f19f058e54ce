#include "sim/report/headline.hpp"

#include "sim/output/figure_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace bidwidth {
namespace {

struct Standing {
    const Means* first = nullptr;
    Sample welfare;
    Sample share;
    bool is_truthful = true;
    bool has_one_claim = true;
    bool share_is_a_floor = false;
    std::map<std::string, std::string> conditions; ///< of its truthfulness, by kind

    void add(const Means& row) {
        if (first == nullptr) first = &row;
        welfare.add(*row["net_welfare"].mean());
        if (const std::optional<Fraction> of_bound = row["share_of_bound"].mean())
            share.add(*of_bound);
        share_is_a_floor = share_is_a_floor || row.share_is_a_floor();
        has_one_claim = has_one_claim && row.claims.truthful_in == first->claims.truthful_in;
        is_truthful = is_truthful && !row.claims.truthful_in.empty();
        for (const Remark& remark : row.claims.remarks) {
            if (remark.about == Subject::truthful) conditions.try_emplace(remark.kind, remark.text);
        }
    }
};

std::vector<Standing> standings(const std::vector<Means>& rows, bool is_reverse) {
    std::map<std::pair<std::string, decltype(RunLabel::varied)>, std::vector<const Means*>>
        settings;
    std::set<std::string> mechanisms;
    for (const Means& row : rows) {
        if (!row["net_welfare"].mean()) continue;
        settings[{row.label.topology, row.label.varied}].push_back(&row);
        mechanisms.insert(row.label.mechanism);
    }
    std::vector<Standing> ranked;
    for (const auto& [setting, ran] : settings) {
        if (ran.size() != mechanisms.size()) continue;
        ranked.resize(ran.size());
        for (std::size_t place = 0; place < ran.size(); ++place) ranked[place].add(*ran[place]);
    }
    std::ranges::stable_sort(ranked, {}, [&](const Standing& standing) -> Money {
        return (is_reverse ? 1 : -1) * *standing.welfare.mean();
    });
    return ranked;
}

/// Never 0.0%, which would deny the gain.
std::string gain_text(Fraction gain) {
    const int decimals = std::max(1, -static_cast<int>(std::floor(std::log10(100 * gain))));
    return grouped(100 * gain, decimals) + '%';
}

std::string title_of(const std::vector<Standing>& ranked, bool is_reverse) {
    const std::string_view worth = is_reverse ? "cost" : "welfare";
    const std::string& best = ranked[0].first->label.mechanism;
    const Money most = *ranked[0].welfare.mean();
    if (most == 0 && !is_reverse) return "No mechanism delivered any welfare";
    if (ranked.size() == 1) {
        return fmt::format("{} reached a {}{} of {}", best,
                           ranked[0].welfare.size() > 1 ? "mean " : "", worth, money_text(most));
    }
    const std::string& second = ranked[1].first->label.mechanism;
    const Money next = *ranked[1].welfare.mean();
    if (std::abs(most - next) <= 1e-9 * next)
        return fmt::format("{} and {} did equally well", best, second);
    return fmt::format("{} did best: {}{} {} than {}", best,
                       next > 0 ? gain_text(std::abs((most / next) - 1)) + ' ' : "",
                       is_reverse ? "less" : "more", worth, second);
}

/// The figures behind the title, so that it can be checked.
std::string ranking_text(const std::vector<Standing>& ranked, const MarketFacts& market,
                         bool is_a_sweep) {
    const Standing& best = ranked.front();
    const std::string_view worth = market.is_reverse ? "cost" : "welfare";
    const std::string rival =
        ranked.size() > 1 ? fmt::format(", against {} for {}", money_text(ranked[1].welfare.mean()),
                                        ranked[1].first->label.mechanism)
                          : "";
    if (best.welfare.size() > 1) {
        return fmt::format("Over the {} {}, {} has a mean {} of {}{}. ", best.welfare.size(),
                           is_a_sweep ? "settings" : "topologies", best.first->label.mechanism,
                           worth, money_text(best.welfare.mean()), rival);
    }
    const Means& row = *best.first;
    std::string text = fmt::format("{} has a {} of {}{}. ", row.label.mechanism, worth,
                                   money_text(best.welfare.mean()), rival);
    if (row.runs > 1 || !row["net_revenue"].mean()) return text;
    return text +
           fmt::format("It chooses {} of {}, who {} {}{} in all. ",
                       grouped(row["winners"].mean().value_or(0)),
                       counted(static_cast<Count>(row["bidders"].mean().value_or(0)), "bidder"),
                       market.is_reverse ? "are paid" : "pay",
                       row.has_remark(sampled_revenue) ? "about " : "",
                       money_text(row["net_revenue"].mean()));
}

std::string bound_text(const Standing& best, const MarketFacts& market) {
    if (best.share.size() == best.welfare.size()) {
        return fmt::format(
            "It reaches {}{}{} of the hindsight bound, which no mechanism can pass{}. ",
            best.share.size() > 1 ? "on average " : "", best.share_is_a_floor ? "at least " : "",
            percent_text(best.share.mean()),
            best.share_is_a_floor ? ", but which is too high here: see the remarks on the table"
                                  : "");
    }
    return best.share.size() == 0 && market.market == Market::network
               ? "Run with --bound to see how far that is from the best possible. "
               : "";
}

/// The claim of truthfulness, always with its conditions.
std::string truthful_text(const Standing& best) {
    if (best.first->has_remark(from_a_plugin))
        return "It is a plug-in, and not known to be truthful.";
    if (!best.is_truthful) return "It is not truthful.";
    if (!best.has_one_claim) return "The table says what it is truthful in.";
    std::string text = "It is truthful in " + best.first->claims.truthful_in.prose() + '.';
    for (const auto& [kind, condition] : best.conditions) text += ' ' + condition;
    return text;
}

} // namespace

Headline headline_of(const std::vector<Means>& rows, const MarketFacts& market) {
    const std::vector<Standing> ranked = standings(rows, market.is_reverse);
    const bool is_a_sweep = std::ranges::any_of(rows, [&](const Means& row) -> bool {
        return row.label.varied != rows.front().label.varied;
    });
    Headline headline = is_a_sweep ? sweep_headline_of(rows, market) : Headline{};
    if (ranked.empty()) {
        const bool is_infeasible =
            !rows.empty() && std::ranges::all_of(rows, [](const Means& row) -> bool {
                return row.has_remark("infeasible");
            });
        if (headline.title.empty())
            headline.title = is_infeasible ? "No choice of the suppliers meets the requirement"
                                           : "No setting has a result for every mechanism";
        return headline;
    }
    if (!is_a_sweep) headline.title = title_of(ranked, market.is_reverse);
    headline.lead += ranking_text(ranked, market, is_a_sweep) + bound_text(ranked.front(), market) +
                     truthful_text(ranked.front());
    headline.best_mechanism = ranked.front().first->label.mechanism;
    return headline;
}

} // namespace bidwidth
