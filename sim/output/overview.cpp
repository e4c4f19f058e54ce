#include "sim/output/overview.hpp"

#include "sim/output/figure_text.hpp"
#include "sim/output/remark_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace bidwidth {
namespace {

using TextOf = std::string (*)(std::optional<double>);

std::string with_margin(const Sample& sample, TextOf text_of) {
    return sample.margin()
               ? fmt::format("{} ± {}", text_of(sample.mean()), text_of(sample.margin()))
               : text_of(sample.mean());
}

std::string welfare_text(const Means& row) {
    if (row.runs == 0) return "cannot run";
    const bool is_infeasible = row["welfare"].size() == 0 && row["winners"].size() > 0;
    return is_infeasible ? "infeasible" : with_margin(row["net_welfare"], money_text);
}

std::string revenue_text(const Means& row) {
    if (row.has_remark(unbounded_payment)) return "unbounded";
    std::string text = with_margin(row["net_revenue"], money_text);
    if (!row.has_remark(sampled_revenue)) return text;
    // Each seed draws its own sample, so an interval over several has that error in it.
    return row["net_revenue"].margin()
               ? '~' + text
               : fmt::format("~{} ± {}", text, money_text(row["net_revenue_margin"].mean()));
}

std::string share_text(const Means& row) {
    return (row.has_remark(bound_cut_short) && row["share_of_bound"].mean() ? ">=" : "") +
           with_margin(row["share_of_bound"], percent_text);
}

std::string truthful_text(const Means& row) {
    if (row.runs == 0) return "-";
    if (row.has_remark(from_a_plugin)) return "not known";
    return row.claims.truthful_in.empty() ? "no" : "in " + row.claims.truthful_in;
}

class OverviewBuilder {
public:
    OverviewBuilder(const std::vector<Means>& rows, const MarketFacts& market, bool is_study)
        : rows_{&rows}, market_{&market}, is_study_{is_study}, remarks_{rows, is_study},
          overview_{{}, remarks_.notes()} {}

    void add_settings() {
        add(
            market_->market == Market::network ? "topology" : "market", Subject::none,
            [](const Means& row) -> std::string { return row.label.topology; }, Align::left);
        const RunLabel& first = rows_->front().label;
        for (std::size_t key = 0; key < first.varied.size(); ++key) {
            add(first.varied[key].first, Subject::none,
                [key](const Means& row) -> std::string { return row.label.varied.at(key).second; });
        }
    }

    void add_figures(const std::optional<std::string>& baseline) {
        const bool is_reverse = market_->is_reverse;
        add(
            "mechanism", Subject::none,
            [](const Means& row) -> std::string { return row.label.mechanism; }, Align::left);
        add(is_reverse ? "cost" : "welfare", Subject::welfare, welfare_text);
        if (baseline) add_mean("less " + *baseline, Subject::none, "net_difference", money_text);
        if (any_has("share_of_bound")) add("of bound", Subject::bound, share_text);
        if (any_has("proved"))
            add("proved", Subject::proved, [&](const Means& row) -> std::string {
                return guarantee_text(row.claims.proved, is_reverse);
            });
        if (any_has("revenue") || any_has_remark_on(Subject::revenue))
            add(is_reverse ? "paid" : "revenue", Subject::revenue, revenue_text);
        add_share("accepted", Subject::none, "accepted");
        add_share("utilization", Subject::utilization, "time_utilization");
        add_older_figures();
        add_damage();
        add("time", Subject::none, [](const Means& row) -> std::string {
            return duration_text(Seconds{row["seconds"].mean().value_or(0)});
        });
        add("truthful", Subject::truthful, truthful_text, Align::left);
    }

    Overview finish() && {
        std::set<std::string> refusals;
        for (const Means& row : *rows_) {
            if (!row.refusal.empty())
                refusals.insert(fmt::format("On {}, {}", row.label.topology, row.refusal));
        }
        for (const std::string& refusal : refusals) overview_.notes.push_back({"", refusal});
        return std::move(overview_);
    }

private:
    void add(std::string heading, Subject subject,
             const std::function<std::string(const Means&)>& text_of, Align align = Align::right) {
        Overview::Column column{std::move(heading), align, {}};
        for (const Means& row : *rows_)
            column.cells.push_back({text_of(row), remarks_.marks_of(row, subject)});
        overview_.columns.push_back(std::move(column));
    }

    bool any_has(std::string_view figure) const {
        return std::ranges::any_of(
            *rows_, [&](const Means& row) -> bool { return row[figure].size() > 0; });
    }

    bool any_has_remark_on(Subject subject) const {
        return std::ranges::any_of(*rows_, [&](const Means& row) -> bool {
            return !remarks_.marks_of(row, subject).empty();
        });
    }

    void add_mean(std::string heading, Subject subject, std::string_view figure, TextOf text_of) {
        if (!any_has(figure)) return;
        add(std::move(heading), subject,
            [&](const Means& row) -> std::string { return with_margin(row[figure], text_of); });
    }

    void add_share(std::string heading, Subject subject, std::string_view figure) {
        if (!any_has(figure)) return;
        add(std::move(heading), subject,
            [&](const Means& row) -> std::string { return percent_text(row[figure].mean()); });
    }

    /// Under headings of their own, where a stored run has only these.
    void add_older_figures() {
        const auto is_unknown = [&](const std::string& figure) -> bool {
            return std::ranges::any_of(
                *rows_, [&](const Means& row) -> bool { return row.unknown.contains(figure); });
        };
        if (is_unknown("time_utilization"))
            add_share("utilization after auctions", Subject::none, "mean_utilization");
        if (is_unknown("net_welfare"))
            add_mean("welfare before losses", Subject::none, "welfare", money_text);
        if (is_unknown("net_revenue"))
            add_mean("revenue before losses", Subject::none, "revenue", money_text);
    }

    void add_damage() {
        const auto is_hit = [](const Means& row) -> bool {
            return row["rerouted"].mean() > 0 || row["dropped"].mean() > 0 ||
                   row["survived"].mean() > 0;
        };
        if (std::ranges::none_of(*rows_, is_hit)) return;
        const TextOf count_text = [](std::optional<double> count) -> std::string {
            return fmt::format("{:.0f}", count.value_or(0));
        };
        if (!is_study_) {
            add_mean("rerouted", Subject::none, "rerouted", count_text);
            add_mean("dropped", Subject::none, "dropped", count_text);
        }
        const auto add_loss = [&](std::string heading, std::string_view figure) -> void {
            add(std::move(heading), Subject::none,
                [&](const Means& row) -> std::string { return money_text(row[figure].mean()); });
        };
        if (std::ranges::any_of(*rows_, [](const Means& row) -> bool {
                return row["protected_welfare"].mean() > 0;
            })) {
            add_loss("lost, protected", "lost_value_protected");
            add_loss("lost, unprotected", "lost_value_unprotected");
        } else {
            add_loss("lost value", "lost_value");
        }
        overview_.notes.push_back({"", "Welfare and revenue are net of what failures took."});
    }

    const std::vector<Means>* rows_;
    const MarketFacts* market_;
    bool is_study_;
    RemarkList remarks_;
    Overview overview_;
};

} // namespace

Overview overview_of(const std::vector<Means>& rows, const MarketFacts& market,
                     const std::optional<std::string>& baseline) {
    if (rows.empty()) return {{}, {{"", "There are no runs here."}}};
    OverviewBuilder builder{rows, market, baseline.has_value()};
    if (baseline) builder.add_settings();
    builder.add_figures(baseline);
    Overview overview = std::move(builder).finish();
    if (!baseline) return overview;
    const bool is_repeated = std::ranges::max(rows, {}, &Means::runs).runs > 1;
    overview.notes.push_back(
        {"", is_repeated ? "Means over the seeds, with 95% Student-t intervals. "
                           "Differences are paired: all mechanisms meet the same bidders."
                         : "One seed each; --repeat N gives confidence intervals."});
    return overview;
}

std::string overview_text(const Overview& overview) {
    TextTable table;
    for (const Overview::Column& column : overview.columns) {
        // Marks stand in a margin of their own, so that the digits stay in line.
        std::size_t margin = 0;
        for (const Overview::Cell& cell : column.cells)
            margin = std::max(margin, cell.marks.size());
        std::vector<std::string> cells{column.heading +
                                       std::string(column.align == Align::right ? margin : 0, ' ')};
        for (const Overview::Cell& cell : column.cells)
            cells.push_back(fmt::format("{}{:{}}", cell.text, cell.marks, margin));
        table.push_back({column.align, std::move(cells)});
    }
    std::string text = table_text(table);
    if (!text.empty() && !overview.notes.empty()) text += '\n';
    for (const Overview::Note& note : overview.notes) {
        const std::string lead = note.mark.empty() ? "- " : note.mark + ' ';
        text += wrapped(lead, note.text, lead.size());
    }
    return text;
}

} // namespace bidwidth
