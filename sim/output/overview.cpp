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

std::string money_with_margin(const Means& row, std::string_view figure) {
    const std::optional<Money> mean = row[figure].mean();
    const std::optional<Money> margin = row.margin_of(figure);
    return margin && std::isfinite(*mean) ? interval_text(*mean, *margin) : money_text(mean);
}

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
        const std::string worth = is_reverse ? "cost" : "welfare";
        add({"mechanism", Align::left, {}}, Subject::none,
            [](const Means& row) -> std::string { return row.label.mechanism; });
        add(figure(worth, Rank::essential), Subject::welfare, welfare_text);
        if (!baseline.empty())
            add_mean(
                figure((is_reverse ? "extra cost over " : "gain over ") + baseline, Rank::gain),
                "net_difference");
        if (any_has("share_of_bound"))
            add(figure("of bound", Rank::bound,
                       "welfare as a share of the most that anyone could deliver with hindsight"),
                Subject::bound, share_text);
        if (any_has("proved")) {
            add(figure("guaranteed", Rank::guarantee,
                       is_reverse
                           ? "the highest cost that theory allows here, as a share of the optimum's"
                           : "the least share of the optimum that theory allows here"),
                Subject::proved, [&](const Means& row) -> std::string {
                    return guarantee_text(row.claims.proved, is_reverse);
                });
        }
        if (any_has("revenue") || any_has_remark_on(Subject::revenue))
            add(figure(is_reverse ? "paid" : "revenue", Rank::revenue), Subject::revenue,
                revenue_text);
        add_share(figure("accepted", Rank::accepted), Subject::none, "accepted");
        add_share(figure("utilization", Rank::utilization), Subject::utilization,
                  "time_utilization");
        add_older_figures();
        add_damage();
        const bool is_any_time_split = std::ranges::any_of(
            *rows_, [](const Means& row) -> bool { return row["payment_seconds"].mean() > 0; });
        add(figure("time", Rank::detail,
                   is_any_time_split ? "that of the allocation + that of the payments" : ""),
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
    static Overview::Column figure(std::string heading, Rank rank, std::string meaning = "") {
        return {std::move(heading), Align::right, {}, rank, std::move(meaning)};
    }

    void add(Overview::Column column, Subject subject,
             const std::function<std::string(const Means&)>& text_of) {
        for (const Means& row : *rows_)
            column.cells.push_back({text_of(row), remarks_.marks_of(row, subject)});
        overview_.columns.push_back(std::move(column));
    }

    bool any_has(std::string_view name) const {
        return std::ranges::any_of(*rows_,
                                   [&](const Means& row) -> bool { return row[name].size() > 0; });
    }

    bool any_has_remark_on(Subject subject) const {
        return std::ranges::any_of(*rows_, [&](const Means& row) -> bool {
            return !remarks_.marks_of(row, subject).empty();
        });
    }

    void add_mean(Overview::Column column, std::string_view name) {
        if (any_has(name))
            add(std::move(column), Subject::none,
                [&](const Means& row) -> std::string { return money_with_margin(row, name); });
    }

    void add_share(Overview::Column column, Subject subject, std::string_view name) {
        if (any_has(name))
            add(std::move(column), subject,
                [&](const Means& row) -> std::string { return percent_text(row[name].mean()); });
    }

    /// Under headings of their own, where a stored run has only these.
    void add_older_figures() {
        const auto is_unknown = [&](const std::string& name) -> bool {
            return std::ranges::any_of(
                *rows_, [&](const Means& row) -> bool { return row.unknown.contains(name); });
        };
        if (is_unknown("time_utilization"))
            add_share(figure("utilization after auctions", Rank::utilization), Subject::none,
                      "mean_utilization");
        if (is_unknown("net_welfare"))
            add_mean(figure("welfare before losses", Rank::essential), "welfare");
        if (is_unknown("net_revenue"))
            add_mean(figure("revenue before losses", Rank::revenue), "revenue");
    }

    void add_damage() {
        const auto is_hit = [](const Means& row) -> bool {
            return row["rerouted"].mean() > 0 || row["dropped"].mean() > 0 ||
                   row["survived"].mean() > 0;
        };
        if (std::ranges::none_of(*rows_, is_hit)) return;
        for (const char* const fate : {"rerouted", "dropped"}) {
            if (is_study_) break;
            add(figure(fate, Rank::detail), Subject::none, [&](const Means& row) -> std::string {
                return grouped(row[fate].mean().value_or(0));
            });
        }
        const auto add_loss = [&](std::string heading, std::string_view name) -> void {
            add(figure(std::move(heading), Rank::loss), Subject::none,
                [&](const Means& row) -> std::string { return money_text(row[name].mean()); });
        };
        if (std::ranges::any_of(*rows_, [](const Means& row) -> bool {
                return row["protected_welfare"].mean() > 0;
            })) {
            add_loss("protected loss", "lost_value_protected");
            add_loss("other loss", "lost_value_unprotected");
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
                     const std::string& baseline) {
    if (rows.empty()) return {{}, {{"", "There are no runs here."}}};
    OverviewBuilder builder{rows, market, !baseline.empty()};
    if (!baseline.empty()) builder.add_settings();
    builder.add_figures(baseline);
    Overview overview = std::move(builder).finish();
    if (baseline.empty()) return overview;
    const bool is_repeated = std::ranges::max(rows, {}, &Means::runs).runs > 1;
    overview.notes.push_back(
        {"", is_repeated ? "Means over the seeds, with 95% Student-t intervals. "
                           "Differences are paired: all mechanisms meet the same bidders."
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
