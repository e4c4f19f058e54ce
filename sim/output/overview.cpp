#include "sim/output/overview.hpp"

#include "sim/output/figure_text.hpp"
#include "sim/output/remark_list.hpp"
#include "sim/output/setting_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace bidwidth {
namespace {

using Rank = Overview::Rank;

std::string welfare_text(const Means& row) {
    if (row.runs == 0) return "cannot run";
    const bool is_infeasible = row["welfare"].size() == 0 && row["winners"].size() > 0;
    return is_infeasible ? "infeasible" : money_with_margin(row, "net_welfare");
}

std::string revenue_text(const Means& row) {
    if (row.has_remark(unbounded_payment)) return "unbounded";
    return (row.has_remark(sampled_revenue) ? "~" : "") + money_with_margin(row, "net_revenue");
}

std::string share_text(const Means& row) {
    const Sample share = row["share_of_bound"];
    return (row.share_is_a_floor() && share.mean() ? ">=" : "") + percent_text(share.mean()) +
           (share.margin() ? " ± " + percent_text(share.margin()) : "");
}

std::string time_text(const Means& row) {
    const Seconds whole{row["seconds"].mean().value_or(0)};
    const Seconds payments{row["payment_seconds"].mean().value_or(0)};
    if (row["payment_seconds"].size() < row.runs) return duration_text(whole) + " in all";
    if (payments == Seconds{}) return duration_text(whole);
    std::string first = duration_text(whole - payments);
    const std::string second = duration_text(payments);
    if (first.ends_with(" ms") && second.ends_with(" ms")) first.resize(first.find(' '));
    return first + " + " + second;
}

std::string truthful_text(const Means& row) {
    if (row.runs == 0) return "-";
    if (row.has_remark(from_a_plugin)) return "not known";
    return row.claims.truthful_in.empty() ? "no" : "in " + row.claims.truthful_in.text();
}

class OverviewBuilder {
public:
    OverviewBuilder(const std::vector<Means>& rows, const MarketFacts& market, bool is_study)
        : rows_{&rows}, market_{&market}, is_study_{is_study}, remarks_{rows, is_study},
          overview_{{}, remarks_.notes()} {}

    void add_settings() {
        add({market_->market == Market::network ? "topology" : "market",
             Align::left,
             {},
             Rank::setting},
            Subject::none, [](const Means& row) -> std::string { return row.label.topology; });
        const SettingNames names{*rows_};
        for (std::size_t key = 0; key < rows_->front().label.varied.size(); ++key) {
            add({names.key(key), Align::right, {}, Rank::setting}, Subject::none,
                [&](const Means& row) -> std::string { return names.value(row.label, key); });
        }
    }

    void add_figures(const std::string& baseline) {
        const bool is_reverse = market_->is_reverse;
        add({"mechanism", Align::left, {}}, Subject::none,
            [](const Means& row) -> std::string { return row.label.mechanism; });
        add(column_for("net_welfare", Rank::essential), Subject::welfare, welfare_text);
        if (!baseline.empty()) add_mean("net_difference", Rank::gain, ' ' + baseline);
        if (any_has("share_of_bound"))
            add(column_for(
                    "share_of_bound", Rank::bound,
                    "welfare as a share of the most that anyone could deliver with hindsight"),
                Subject::bound, share_text);
        if (any_has("proved")) {
            add(column_for(
                    "proved", Rank::guarantee,
                    is_reverse
                        ? "the highest cost that theory allows here, as a share of the optimum's"
                        : "the least share of the optimum that theory allows here"),
                Subject::proved, [&](const Means& row) -> std::string {
                    return guarantee_text(row.claims.proved, is_reverse);
                });
        }
        if (any_has("revenue") || any_has_remark_on(Subject::revenue))
            add(column_for("net_revenue", Rank::revenue), Subject::revenue, revenue_text);
        add_share("accepted", Rank::accepted);
        add_share("time_utilization", Rank::utilization, Subject::utilization);
        add_older_figures();
        add_damage();
        add(column_for("seconds", Rank::detail,
                       any_above_zero("payment_seconds")
                           ? "that of the allocation + that of the payments"
                           : ""),
            Subject::none, time_text);
        add({"truthful", Align::left, {}, Rank::truthful}, Subject::truthful, truthful_text);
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
    Overview::Column column_for(Metric metric, Rank rank, std::string meaning = "") const {
        const bool is_reversed = market_->is_reverse && !metric->reverse_heading.empty();
        return {std::string{is_reversed ? metric->reverse_heading : metric->heading},
                Align::right,
                {},
                rank,
                std::move(meaning)};
    }

    void add(Overview::Column column, Subject subject,
             const std::function<std::string(const Means&)>& text_of) {
        for (const Means& row : *rows_)
            column.cells.push_back({text_of(row), remarks_.marks_of(row, subject)});
        overview_.columns.push_back(std::move(column));
    }

    bool any_has(Metric metric) const {
        return std::ranges::any_of(
            *rows_, [&](const Means& row) -> bool { return row[metric].size() > 0; });
    }

    bool any_above_zero(Metric metric) const {
        return std::ranges::any_of(
            *rows_, [&](const Means& row) -> bool { return row[metric].mean() > 0; });
    }

    bool any_has_remark_on(Subject subject) const {
        return std::ranges::any_of(*rows_, [&](const Means& row) -> bool {
            return !remarks_.marks_of(row, subject).empty();
        });
    }

    void add_mean(Metric metric, Rank rank, std::string_view heading_end = "") {
        if (!any_has(metric)) return;
        add(column_for(metric, rank), Subject::none,
            [&](const Means& row) -> std::string { return money_with_margin(row, metric); });
        overview_.columns.back().heading += heading_end;
    }

    void add_plain(Metric metric, Rank rank, std::string (*text_of)(std::optional<double>),
                   Subject subject = Subject::none) {
        add(column_for(metric, rank), subject,
            [&](const Means& row) -> std::string { return text_of(row[metric].mean()); });
    }

    void add_share(Metric metric, Rank rank, Subject subject = Subject::none) {
        if (any_has(metric)) add_plain(metric, rank, percent_text, subject);
    }

    /// The nearest figures, where a stored run lacks the usual ones.
    void add_older_figures() {
        const auto is_unknown = [&](Metric metric) -> bool {
            return std::ranges::any_of(
                *rows_, [&](const Means& row) -> bool { return row.unknown.contains(metric); });
        };
        if (is_unknown("time_utilization")) add_share("mean_utilization", Rank::utilization);
        if (is_unknown("net_welfare")) add_mean("welfare", Rank::essential);
        if (is_unknown("net_revenue")) add_mean("revenue", Rank::revenue);
    }

    void add_damage() {
        if (!any_above_zero("rerouted") && !any_above_zero("dropped") &&
            !any_above_zero("survived"))
            return;
        const auto count_text = [](std::optional<double> count) -> std::string {
            return grouped(count.value_or(0));
        };
        if (!is_study_) {
            add_plain("rerouted", Rank::detail, count_text);
            add_plain("dropped", Rank::detail, count_text);
        }
        if (any_above_zero("protected_welfare")) {
            add_plain("lost_value_protected", Rank::loss, money_text);
            add_plain("lost_value_unprotected", Rank::loss, money_text);
        } else {
            add_plain("lost_value", Rank::loss, money_text);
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
                     const std::string& baseline) {
    if (rows.empty()) return {{}, {{"", "There are no runs here."}}};
    OverviewBuilder builder{rows, market, !baseline.empty()};
    if (!baseline.empty()) builder.add_settings();
    builder.add_figures(baseline);
    Overview overview = std::move(builder).finish();
    if (baseline.empty()) return overview;
    const bool is_repeated = std::ranges::max(rows, {}, &Means::runs).runs > 1;
    overview.notes.push_back(
        {"", is_repeated ? "Means over the seeds, with 95% Student-t intervals. Differences are "
                           "paired: all mechanisms meet the same bidders."
                         : "One seed each; --repeat N gives confidence intervals."});
    return overview;
}

std::vector<Overview::Note> notes_with_meanings(const Overview& overview) {
    std::vector<Overview::Note> notes = overview.notes;
    for (const Overview::Column& column : overview.columns) {
        if (!column.meaning.empty())
            notes.push_back({"", fmt::format("`{}` is {}.", column.heading, column.meaning)});
    }
    return notes;
}

} // namespace bidwidth
