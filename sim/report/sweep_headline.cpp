#include "sim/output/figure_text.hpp"
#include "sim/report/headline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

/// The best row by one figure, on one topology, among the mechanisms that the settings affect.
struct Peak {
    const Means* row = nullptr;
    bool has_rivals = false;           ///< other mechanisms have this figure too
    const Means* runner_up = nullptr;  ///< of the same mechanism
    const Means* unaffected = nullptr; ///< does at least as well, and the same in all settings
    bool is_flat = false;              ///< the settings affect no mechanism
};

Peak peak_of(const std::vector<Means>& rows, const std::string& topology, Metric figure,
             bool is_reverse) {
    const auto mean_of = [&](const Means* row) -> double { return *(*row)[figure].mean(); };
    std::vector<const Means*> ranked;
    for (const Means& row : rows) {
        if (row.label.topology == topology && row[figure].mean() && std::isfinite(mean_of(&row)))
            ranked.push_back(&row);
    }
    std::ranges::stable_sort(ranked, {}, [&](const Means* row) -> double {
        return (is_reverse ? 1 : -1) * mean_of(row);
    });
    if (ranked.empty() || mean_of(ranked.front()) == 0) return {};
    std::map<std::string, std::vector<const Means*>> by_mechanism;
    for (const Means* const row : ranked) by_mechanism[row->label.mechanism].push_back(row);
    for (const Means* const row : ranked) {
        const std::vector<const Means*>& own = by_mechanism[row->label.mechanism];
        if (std::abs(mean_of(own.back()) - mean_of(own.front())) > 1e-9 * mean_of(own.front()))
            return {row, by_mechanism.size() > 1, own[1],
                    row != ranked.front() ? ranked.front() : nullptr};
    }
    const bool has_one_setting = std::ranges::all_of(ranked, [&](const Means* row) -> bool {
        return row->label.varied == ranked.front()->label.varied;
    });
    return {.row = ranked.front(), .is_flat = !has_one_setting};
}

class SweepHeadlineWriter {
public:
    SweepHeadlineWriter(const std::vector<Means>& rows, const MarketFacts& market)
        : rows_{&rows}, names_{rows}, is_reverse_{market.is_reverse} {}

    Headline on(const std::string& topology) const {
        const Peak welfare = peak_of(*rows_, topology, "net_welfare", is_reverse_);
        const Peak revenue = peak_of(*rows_, topology, "net_revenue", is_reverse_);
        if (welfare.row == nullptr) return {"Nothing is sold in any setting"};
        const std::string worth = is_reverse_ ? "cost" : "welfare";
        const std::string income = is_reverse_ ? "total payment" : "revenue";
        const std::string& mechanism = welfare.row->label.mechanism;
        Headline headline{
            welfare.has_rivals
                ? fmt::format("Under {}, {} is {}", mechanism, worth, place_of(welfare))
                : fmt::format("{} is {}", is_reverse_ ? "Cost" : "Welfare", place_of(welfare)),
            sentence_on(welfare, "net_welfare", worth)};
        headline.lead += range_of_shares(welfare.row->label);
        if (revenue.row == nullptr) return headline;
        // The title has to hold for the mechanism that it names, though another may earn more.
        std::vector<Means> its_rows = *rows_;
        std::erase_if(its_rows,
                      [&](const Means& row) -> bool { return row.label.mechanism != mechanism; });
        const Peak own = peak_of(its_rows, topology, "net_revenue", is_reverse_);
        if (own.row == nullptr || (welfare.is_flat && revenue.has_rivals)) {
            headline.title += fmt::format("; under {}, {} is {}", revenue.row->label.mechanism,
                                          income, place_of(revenue));
        } else {
            headline.title += place_of(own) == place_of(welfare)
                                  ? fmt::format(", and so is {}", income)
                                  : fmt::format(", and {} is {}", income, place_of(own));
        }
        headline.lead += sentence_on(revenue, "net_revenue", income);
        return headline;
    }

private:
    std::string place_of(const Peak& peak) const {
        if (peak.is_flat) return "the same in all settings";
        return fmt::format("{} at {}", is_reverse_ ? "lowest" : "highest",
                           names_.text(peak.row->label));
    }

    /// Where the setting changes the market's size, this says more than the welfare does.
    std::string range_of_shares(const RunLabel& best) const {
        std::vector<const Means*> own;
        for (const Means& row : *rows_) {
            if (row.label.topology != best.topology || row.label.mechanism != best.mechanism)
                continue;
            if (row.share_is_a_floor()) return "";
            if (row["share_of_bound"].mean()) own.push_back(&row);
        }
        if (own.size() < 2) return "";
        const auto share = [](const Means* row) -> Fraction {
            return *(*row)["share_of_bound"].mean();
        };
        const auto [least, most] = std::ranges::minmax(own, {}, share);
        if (percent_text(share(least)) == percent_text(share(most))) return "";
        return fmt::format("Its share of the bound runs from {} at {} to {} at {}. ",
                           percent_text(share(least)), names_.text(least->label),
                           percent_text(share(most)), names_.text(most->label));
    }

    std::string sentence_on(const Peak& peak, Metric figure, const std::string& what) const {
        const Sample best = (*peak.row)[figure];
        const bool is_estimated = figure == "net_revenue" && peak.row->has_remark(sampled_revenue);
        const std::string opening =
            peak.unaffected == nullptr
                ? "The"
                : fmt::format(
                      "Under {} the {} is {} in every setting. Where the setting matters, the",
                      peak.unaffected->label.mechanism, what,
                      money_text((*peak.unaffected)[figure].mean()));
        std::string text = fmt::format(
            "{} {} {}, {}{}, is that of {}", opening, is_reverse_ ? "lowest" : "highest", what,
            is_estimated ? "about " : "",
            best.margin() ? interval_text(*best.mean(), *best.margin()) : money_text(best.mean()),
            peak.row->label.mechanism);
        if (peak.is_flat) return text + ". ";
        text += " at " + names_.text(peak.row->label);
        const bool is_close =
            peak.runner_up != nullptr &&
            std::abs(*(*peak.runner_up)[figure].mean() - *best.mean()) <= best.margin().value_or(0);
        return text + (is_close
                           ? fmt::format("; {} {}. ", names_.text(peak.runner_up->label),
                                         best.margin() ? "is within that interval" : "does as well")
                           : ". ");
    }

    const std::vector<Means>* rows_;
    SettingNames names_;
    bool is_reverse_;
};

} // namespace

Headline sweep_headline_of(const std::vector<Means>& rows, const MarketFacts& market) {
    constexpr std::size_t most_told = 4;
    std::vector<std::string> topologies;
    for (const Means& row : rows) {
        if (std::ranges::count(topologies, row.label.topology) == 0)
            topologies.push_back(row.label.topology);
    }
    const SweepHeadlineWriter judge{rows, market};
    Headline headline = judge.on(topologies.front());
    if (topologies.size() == 1) return headline;
    std::string lead;
    bool all_agree = true;
    for (const std::string& topology : topologies) {
        const Headline own = judge.on(topology);
        all_agree = all_agree && own.title == headline.title;
        if (static_cast<std::size_t>(&topology - topologies.data()) < most_told)
            lead += fmt::format("On {}: {}", topology, own.lead);
    }
    return {all_agree ? headline.title + ", on every topology"
                      : "The best mechanism and setting depend on the topology",
            lead};
}

} // namespace bidwidth
