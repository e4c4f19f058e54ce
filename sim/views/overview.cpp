#include "sim/views/overview.hpp"

#include "sim/formats/text/words.hpp"
#include "sim/views/figure_text.hpp"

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
    return (row.share_is_a_floor() && share.mean() ? ">=" : "") + percent_with_margin(share);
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

/// A pooled table and a per-topology one may share a list of notes, so each names its rows.
Note note_on_intervals(const std::vector<Means>& rows) {
    const Means& fullest = *std::ranges::max_element(rows, {}, &Means::runs);
    Note note{fullest.runs == 2 ? "two_seeds" : "intervals", intervals_text(fullest)};
    if (rows.front().pooled_runs)
        return {"pooled_intervals", note.text.empty() ? "" : "Pooled rows: " + note.text};
    const auto varies = [](const Means& row) -> bool { return row["net_welfare"].margin() > 0; };
    if (std::ranges::none_of(rows, varies))
        note = {"same_on_all_seeds", same_on_all_seeds_text(fullest.runs)};
    if (fullest.runs < 2) note = {"one_seed", one_seed_text};
    const bool has_several_topologies = std::ranges::any_of(rows, [&](const Means& row) -> bool {
        return row.label.topology != rows.front().label.topology;
    });
    return {note.kind, (has_several_topologies ? "Per-topology rows: " : "") + note.text};
}

class OverviewBuilder {
public:
    OverviewBuilder(const std::vector<Means>& rows, const MarketFacts& market, bool is_study,
                    const RemarkList& remarks)
        : rows_{&rows}, market_{&market}, is_study_{is_study},
          is_pooled_{rows.front().pooled_runs.has_value()}, remarks_{&remarks},
          overview_{{}, remarks.notes()} {}

    void add_settings() {
        if (!is_pooled_)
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

    void add_figures(const std::string& baseline, Metric topic) {
        const bool is_reverse = market_->is_reverse;
        add({"mechanism", Align::left, {}}, Subject::none,
            [](const Means& row) -> std::string { return row.label.mechanism; });
        add_the_topic(topic, baseline);
        if (any_has("share_of_bound"))
            add(column_for("share_of_bound", Rank::bound,
                           "welfare as a share of an upper bound on the optimum in hindsight"),
                Subject::bound, share_text);
        const bool knows_the_optimum = any_has("share_of_optimum");
        if (knows_the_optimum)
            add(column_for("share_of_optimum", Rank::optimum,
                           "the share of the optimum, which an exact mechanism has proved"),
                Subject::proved, [](const Means& row) -> std::string {
                    return percent_with_margin(row["share_of_optimum"]);
                });
        if (any_has("proved")) {
            add(column_for("proved", knows_the_optimum ? Rank::optimum : Rank::guarantee,
                           is_reverse ? "the proved worst-case cost, relative to the optimal cost"
                                      : "the proved worst-case welfare, as a share of the optimum"),
                Subject::proved, [&](const Means& row) -> std::string {
                    return guarantee_text(row.claims.proved, is_reverse);
                });
            if (!knows_the_optimum && std::ranges::any_of(*rows_, &Means::is_below_its_guarantee))
                overview_.notes.push_back(
                    {"below_the_bound",
                     "A guarantee is a share of the optimum, which here is below the bound; "
                     "add vcg to find it."});
            // The other figures of a pooled row are means.
            if (is_pooled_) overview_.columns.back().heading = "least guarantee";
        }
        is_pooled_ ? add_pooled_figures() : add_own_figures();
        if (any_has("tree_saving"))
            add(column_for("tree_saving", Rank::trees,
                           "the capacity that multicast trees saved over a shortest path to each "
                           "receiver"),
                Subject::none, [](const Means& row) -> std::string {
                    return percent_text(row["tree_saving"].mean());
                });
        add(column_for("seconds", Rank::detail,
                       any_above_zero("payment_seconds")
                           ? "the time of the allocation + that of the payments"
                           : ""),
            Subject::none, time_text);
        if (any_above_zero("payment_seconds")) overview_.columns.back().heading += " + payments";
        // In a single run, it belongs beside the welfare.
        add({"truthful", Align::left, {}, is_study_ ? Rank::truthful : Rank::bound},
            Subject::truthful, truthful_text);
    }

    Overview finish() && {
        std::set<std::string> refusals;
        for (const Means& row : *rows_) {
            if (!row.refusal.empty())
                refusals.insert(is_pooled_
                                    ? row.refusal
                                    : fmt::format("On {}, {}", row.label.topology, row.refusal));
        }
        for (const std::string& refusal : refusals) overview_.notes.push_back({"refusal", refusal});
        return std::move(overview_);
    }

private:
    /// The study's metric, and the gain in it. A pool of money has only the gain.
    void add_the_topic(Metric topic, const std::string& baseline) {
        const Subject subject = topic == "net_revenue" ? Subject::revenue : Subject::welfare;
        const bool has_only_the_gain = is_pooled_ && is_money(topic);
        Overview::Column gain{gain_heading(topic, market_->is_reverse) + ' ' + baseline,
                              Align::right,
                              {},
                              has_only_the_gain ? Rank::essential : Rank::gain};
        if (!has_only_the_gain)
            add(column_for(topic, Rank::essential), subject,
                [&](const Means& row) -> std::string { return topic_text(row, topic); });
        if (has_only_the_gain || (!baseline.empty() && has_pairs_with(baseline)))
            add(std::move(gain), has_only_the_gain ? subject : Subject::none,
                [&](const Means& row) -> std::string {
                    if (has_only_the_gain && row.runs == 0) return "cannot run";
                    const PairedSample pairs = row.against(baseline);
                    if (is_pooled_ || !is_money(topic)) return gain_text(pairs);
                    return money_with_margin({{{topic, pairs.difference()}}}, topic);
                });
        if (topic == "net_welfare") return;
        score_the_topic(topic, baseline, has_only_the_gain);
        if (!is_pooled_)
            add(column_for("net_welfare", Rank::bound), Subject::welfare, welfare_text);
    }

    static std::string topic_text(const Means& row, Metric topic) {
        if (topic == "net_welfare" || row.runs == 0) return welfare_text(row);
        return topic == "net_revenue" ? revenue_text(row) : mean_with_margin(row, topic);
    }

    void score_the_topic(Metric topic, const std::string& baseline, bool has_only_the_gain) {
        Overview::Column& own =
            std::ranges::find(overview_.columns, Rank::essential, &Overview::Column::rank)[1];
        const double sign = is_better_when_less(topic, market_->is_reverse) ? -1 : 1;
        for (std::size_t place = 0; place < rows_->size(); ++place) {
            const Means& row = (*rows_)[place];
            const Sample score = has_only_the_gain ? row.against(baseline).gain() : row[topic];
            if (score.mean()) own.cells[place].score = sign * *score.mean();
        }
        overview_.topic = own.heading;
    }

    bool has_pairs_with(const std::string& baseline) const {
        return std::ranges::any_of(
            *rows_, [&](const Means& row) -> bool { return row.against(baseline).size() > 0; });
    }

    void add_own_figures() {
        if (any_has("revenue") || any_has_remark_on(Subject::revenue))
            add(column_for("net_revenue", Rank::revenue), Subject::revenue, revenue_text);
        add_share("accepted", Rank::accepted);
        add_share("time_utilization", Rank::utilization, Subject::utilization);
        add_stand_ins();
        add_damage();
    }

    void add_pooled_figures() {
        if (any_has("revenue_share"))
            add(column_for("revenue_share", Rank::revenue), Subject::revenue,
                [](const Means& row) -> std::string {
                    return (row.has_remark(sampled_revenue) ? "~" : "") +
                           percent_text(row["revenue_share"].mean());
                });
        add_share("blocking", Rank::accepted);
        if (any_has("fairness")) add_plain("fairness", Rank::accepted, index_text);
        add_share("time_utilization", Rank::utilization, Subject::utilization);
    }

    Overview::Column column_for(Metric metric, Rank rank, std::string meaning = "") const {
        const bool is_reversed = market_->is_reverse && !metric->reverse_heading.empty();
        const bool is_net = is_money(metric) && any_above_zero("lost_value");
        return {std::string{is_reversed ? metric->reverse_heading : metric->heading},
                Align::right,
                {},
                rank,
                is_net ? "net of what failures took" : std::move(meaning)};
    }

    void add(Overview::Column column, Subject subject,
             const std::function<std::string(const Means&)>& text_of) {
        // The study's metric has come first.
        if (!overview_.topic.empty() && column.heading == overview_.topic) return;
        for (const Means& row : *rows_)
            column.cells.push_back({text_of(row), remarks_->marks_of(row, subject)});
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
            return !remarks_->marks_of(row, subject).empty();
        });
    }

    void add_mean(Metric metric, Rank rank) {
        if (!any_has(metric)) return;
        add(column_for(metric, rank), Subject::none,
            [&](const Means& row) -> std::string { return money_with_margin(row, metric); });
    }

    void add_plain(Metric metric, Rank rank, std::string (*text_of)(std::optional<double>),
                   Subject subject = Subject::none) {
        add(column_for(metric, rank), subject,
            [&](const Means& row) -> std::string { return text_of(row[metric].mean()); });
    }

    void add_share(Metric metric, Rank rank, Subject subject = Subject::none) {
        if (any_has(metric)) add_plain(metric, rank, percent_text, subject);
    }

    /// For figures that some run was stored without.
    void add_stand_ins() {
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
    }

    const std::vector<Means>* rows_;
    const MarketFacts* market_;
    bool is_study_;
    bool is_pooled_;
    const RemarkList* remarks_;
    Overview overview_;
};

} // namespace

void add_numbers_in(std::string_view marks, std::set<std::string>& numbers) {
    for (std::size_t start = 0; start < marks.size(); ++start) {
        const std::size_t end = end_of_digits(marks, start);
        if (end > start) numbers.insert(fmt::format("[{}]", marks.substr(start, end - start)));
        start = end;
    }
}

Overview overview_of(const std::vector<Means>& rows, const Outline& outline,
                     const RemarkList* remarks) {
    const MarketFacts& market = facts_of(outline.market);
    const std::string& baseline = outline.baseline;
    if (rows.empty()) return {{}, {{"no_runs", "There are no runs here."}}};
    const RemarkList own{rows, !baseline.empty()};
    OverviewBuilder builder{rows, market, !baseline.empty(), remarks != nullptr ? *remarks : own};
    if (!baseline.empty()) builder.add_settings();
    builder.add_figures(baseline, outline.metric);
    Overview overview = std::move(builder).finish();
    if (baseline.empty()) return overview;
    if (const Note note = note_on_intervals(rows); !note.text.empty())
        overview.notes.push_back({note.kind, note.text});
    return overview;
}

std::vector<Overview::Note> notes_with_meanings(const Overview& overview) {
    std::set<std::string> marks;
    for (const Overview::Column& column : overview.columns) {
        for (const Overview::Cell& cell : column.cells) add_numbers_in(cell.marks, marks);
    }
    for (const Overview::Note& note : overview.notes) add_numbers_in(note.marks_within, marks);
    std::vector<Overview::Note> notes = overview.notes;
    for (Overview::Note& note : notes)
        note.is_background = note.mark.empty() ? note.is_background : !marks.contains(note.mark);
    for (const Overview::Column& column : overview.columns) {
        if (!column.meaning.empty())
            notes.push_back(
                {"column", fmt::format("`{}` is {}.", column.heading, column.meaning), true});
    }
    return notes;
}

} // namespace bidwidth
