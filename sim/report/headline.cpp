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
    bool bound_is_cut_short = false;
};

std::vector<Standing> standings(const std::vector<Means>& rows, bool is_reverse) {
    std::map<std::string, std::vector<const Means*>> settings;
    std::set<std::string> mechanisms;
    for (const Means& row : rows) {
        if (!row["net_welfare"].mean()) continue;
        settings[setting_text(row.label)].push_back(&row);
        mechanisms.insert(row.label.mechanism);
    }
    std::vector<Standing> ranked;
    for (const auto& [setting, ran] : settings) {
        if (ran.size() != mechanisms.size()) continue;
        ranked.resize(ran.size());
        for (std::size_t place = 0; place < ran.size(); ++place) {
            const Means& row = *ran[place];
            Standing& standing = ranked[place];
            if (standing.first == nullptr) standing.first = &row;
            standing.welfare.add(*row["net_welfare"].mean());
            if (const std::optional<Fraction> share = row["share_of_bound"].mean())
                standing.share.add(*share);
            standing.bound_is_cut_short =
                standing.bound_is_cut_short || row.has_remark(bound_cut_short);
            standing.is_truthful = standing.is_truthful && !row.claims.truthful_in.empty();
        }
    }
    std::ranges::stable_sort(ranked, {}, [&](const Standing& standing) -> Money {
        return (is_reverse ? 1 : -1) * *standing.welfare.mean();
    });
    return ranked;
}

std::string title_of(const std::vector<Standing>& ranked, bool is_reverse) {
    const std::string_view worth = is_reverse ? "cost" : "welfare";
    const std::string& best = ranked[0].first->label.mechanism;
    const Money most = *ranked[0].welfare.mean();
    if (ranked.size() == 1) {
        return fmt::format("{} reached a {}{} of {}", best,
                           ranked[0].welfare.size() > 1 ? "mean " : "", worth, money_text(most));
    }
    const std::string& second = ranked[1].first->label.mechanism;
    const Money next = *ranked[1].welfare.mean();
    if (std::abs(most - next) <= 1e-9 * next)
        return fmt::format("{} and {} did equally well", best, second);
    return fmt::format("{} did best: {}{} {} than {}", best,
                       next > 0 ? percent_text(std::abs((most / next) - 1)) + ' ' : "",
                       is_reverse ? "less" : "more", worth, second);
}

} // namespace

std::string setting_text(const RunLabel& label) {
    std::string text = label.topology;
    for (const auto& [key, value] : label.varied) text += fmt::format(", {} = {}", key, value);
    return text;
}

Headline headline_of(const std::vector<Means>& rows, const MarketFacts& market) {
    const std::vector<Standing> ranked = standings(rows, market.is_reverse);
    if (ranked.empty()) return {"No setting has a result for every mechanism"};
    const Standing& best = ranked.front();
    Headline headline{title_of(ranked, market.is_reverse)};
    if (best.share.size() == best.welfare.size()) {
        headline.lead =
            fmt::format("It reached {} of the hindsight bound, which no mechanism can pass{}. ",
                        percent_text(best.share.mean()),
                        best.bound_is_cut_short ? ", but which time_limit has left too high" : "");
    } else if (best.share.size() == 0 && !market.is_reverse) {
        headline.lead = "Run with --bound to see how far that is from the best possible. ";
    }
    headline.lead += best.is_truthful
                         ? fmt::format("It is truthful in {}.", best.first->claims.truthful_in)
                         : (best.first->has_remark(from_a_plugin)
                                ? "It is a plug-in, and not known to be truthful."
                                : "It is not truthful.");
    if (best.welfare.size() > 1)
        headline.lead += fmt::format(" These are means over {} settings.", best.welfare.size());
    return headline;
}

} // namespace bidwidth
