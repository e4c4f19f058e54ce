// The results do not hold the order of the choices, so a small auction is held again.
#include "sim/views/explain/explain.hpp"
#include "sim/views/report/draw/canvas.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

constexpr std::size_t all_steps = 1000;

bool has_a_small_first_auction(const ReportData& results) {
    constexpr double most_bidders = 30;
    TableRows rows = results.rows_of(ResultTable::rounds);
    double count = 0;
    rows.while_true([&]() -> bool { return (count = rows.number("bidders").value_or(0)) == 0; });
    return count > 0 && count <= most_bidders;
}

std::string short_name_of(const Explanation& explanation, BidderId bidder) {
    return fitted(explanation.bids[bidder].name, 110);
}

std::vector<std::string> ratios_and_stop_test(const Explanation& explanation,
                                              const Story::Step& step) {
    std::vector<std::string> rows{fmt::format("{} wins, with the ratio {}",
                                              short_name_of(explanation, step.award->bidder),
                                              price_text(step.ratio))};
    const auto& bid = explanation.bids[step.award->bidder];
    rows.push_back(fmt::format("It bids {} for {} Mb/s, on a route of price {}",
                               price_text(WideFloat{bid.value}), to_decimal(bid.demand),
                               price_text(step.route_price)));
    for (const auto& [bidder, ratio] : step.rivals)
        rows.push_back(fmt::format("{} has the ratio {}", short_name_of(explanation, bidder),
                                   price_text(ratio)));
    rows.push_back(explanation.story.limit
                       ? "Then the " + stop_test_text(step, *explanation.story.limit)
                       : "No stop test: it goes on while any bid fits");
    return rows;
}

/// One frame for each iteration, and a last one with the prices at the end.
std::vector<NetworkMap::Frame> frames_of(const Explanation& explanation, const Topology& topology,
                                         const std::string& group) {
    constexpr std::size_t most_labelled_links = 60;
    LinkBandwidths loads = topology.background;
    loads.resize(topology.link_names.size());
    IdVector<LinkId, std::optional<WideFloat>> prices = explanation.story.opening_prices;
    prices.resize(loads.size());
    std::vector<NetworkMap::Frame> frames;
    const auto add_frame = [&](const std::string& when) -> NetworkMap::Frame& {
        NetworkMap::Frame frame{group, fitted(group, 280) + ", " + when, {}};
        for (const LinkId link : loads.ids()) {
            frame.levels.push_back(explanation.places[link].is_up
                                       ? level_of(loads[link] / topology.capacity_of(link))
                                       : level_when_down);
            if (loads.size() <= most_labelled_links)
                frame.labels.push_back(prices[link] ? price_text(*prices[link]) : "");
        }
        return frames.emplace_back(std::move(frame));
    };
    const Story& story = explanation.story;
    for (std::size_t turn = 0; turn < story.steps.size(); ++turn) {
        const Story::Step& step = story.steps[turn];
        const Explanation::Prize& prize = explanation.step_prizes[turn];
        NetworkMap::Frame& frame =
            add_frame(fmt::format("iteration {} of {}", step.number, story.step_count));
        frame.story = choice_text(explanation, step, prize);
        frame.rows = ratios_and_stop_test(explanation, step);
        for (const NodeId node : explanation.bids[prize.bidder].terminals)
            frame.terminals.push_back(index_of(node));
        for (const LinkId link : prize.links) {
            loads[link] += explanation.bids[prize.bidder].demand;
            frame.highlighted.push_back(index_of(link));
        }
        for (const Story::PriceMove& move : step.moves) prices[move.link] = move.after;
    }
    NetworkMap::Frame& end = add_frame("at the end");
    end.story = !story.steps.empty() && story.steps.back().stops
                    ? "The stop test has ended the auction."
                    : "No other bid can be served, so the auction has ended.";
    return frames;
}

void name_for_export(const std::string& stem, std::vector<NetworkMap::Frame>& frames) {
    for (std::size_t turn = 0; turn + 1 < frames.size(); ++turn)
        frames[turn].name = fmt::format("{}-step-{:02}", stem, turn + 1);
    frames.back().name = stem + "-end";
}

/// Says in each frame what the absent winner would have had to bid there.
void add_values_to_win(const Explanation& asked, std::vector<NetworkMap::Frame>& frames) {
    const Explanation::Account& account = asked.account.value();
    const std::string name = short_name_of(asked, account.bidder);
    for (const Story::Threshold& step : account.without_it) {
        if (step.step > frames.size()) break;
        std::vector<std::string>& rows = frames[step.step - 1].rows;
        rows.push_back(
            fmt::format("{} would have won here with a value of {}", name, price_text(step.value)));
        if (step.step == account.threshold->step)
            rows.push_back(fmt::format("That is the least, so its critical value is {}{}",
                                       price_text(WideFloat{account.critical.amount.value_or(0)}),
                                       account.threshold->cause == Story::Threshold::Cause::reserve
                                           ? ": the reserve"
                                           : ""));
    }
}

class StepThrough {
public:
    explicit StepThrough(const ReportData& results)
        : scenario_{results.scenario()}, topology_{&results.network().topology},
          with_all_{utilization_map(*topology_)}, without_one_{with_all_} {
        scenario_.settings.payments = Payments::skip;
        without_one_.groups_are = "absent winner";
    }

    void add(const Mechanism& mechanism) {
        const Explanation whole = explain_network(scenario_, mechanism, {.most_steps = all_steps});
        if (whole.story.steps.empty()) return;
        round_ = whole.round;
        std::vector<NetworkMap::Frame> frames = frames_of(whole, *topology_, mechanism.name);
        name_for_export(mechanism.name, frames);
        for (std::size_t turn = 0; turn < whole.step_prizes.size(); ++turn)
            frames[turn].counterpart =
                add_without(mechanism, whole.bids[whole.step_prizes[turn].bidder].name, turn + 1);
        std::ranges::move(frames, std::back_inserter(with_all_.frames));
    }

    ReportFigures figures() && {
        if (with_all_.frames.empty()) return {};
        const bool has_labels = !with_all_.frames.front().labels.empty();
        ReportFigures figures{
            {"iterations", fmt::format("The auction of round {}, step by step", round_),
             fmt::format("The route that is sold glows green. Links show their {} before the sale. "
                         "A bid's ratio is value / (demand / max_demand x route price). The best "
                         "{} ratios are listed.",
                         has_labels ? "price and their load" : "load", 1 + Question{}.most_rivals),
             std::move(with_all_)}};
        if (!without_one_.frames.empty())
            figures.push_back(
                {"iterations-without-a-winner", "The same auction without one winner",
                 "A winner's critical value is the least value with which it would have "
                 "won any iteration of the auction without it.",
                 std::move(without_one_)});
        return figures;
    }

private:
    /// Returns the name of the new frames' group. Empty if the page has no room for them.
    std::string add_without(const Mechanism& mechanism, const std::string& winner,
                            std::size_t won_in) {
        constexpr std::size_t most_levels = 60'000;
        constexpr std::size_t most_exported = 200;
        if (without_one_.frames.size() * (without_one_.lines.size() + 10) > most_levels) return "";
        const Explanation asked =
            explain_network(scenario_, mechanism,
                            {.round = Field{Value::text(std::to_string(round_)), ""},
                             .bidder = Field{Value::text(winner), ""},
                             .most_steps = all_steps});
        if (!asked.account->prize) return "";
        std::string group = mechanism.name + " without " + winner;
        std::vector<NetworkMap::Frame> frames = frames_of(
            explain_network(scenario_, mechanism, {.most_steps = all_steps, .absent = winner}),
            *topology_, group);
        add_values_to_win(asked, frames);
        if (without_one_.frames.size() < most_exported)
            name_for_export(fmt::format("{}-winner-{:02}", mechanism.name, won_in), frames);
        std::ranges::move(frames, std::back_inserter(without_one_.frames));
        return group;
    }

    Scenario scenario_;
    const Topology* topology_;
    NetworkMap with_all_;
    NetworkMap without_one_;
    RoundNumber round_ = 1;
};

/// The steps are found by running the mechanism again, so they would not be those of such a run.
bool was_superseded(const ReportData& results, const std::string& mechanism) {
    return std::ranges::any_of(*results.rows, [&](const Means& row) -> bool {
        return row.label.mechanism == mechanism && row.has_remark(superseded);
    });
}

} // namespace

ReportFigures figures_of_iterations(const ReportData& results) {
    // On a calendar, the winners of one auction load the links at different times.
    if (!has_a_map(results) || results.is_study() || results.scenario().has_bookings() ||
        !has_a_small_first_auction(results))
        return {};
    std::vector<MechanismChoice> choices = results.scenario().mechanisms;
    // The page opens on the first.
    std::ranges::stable_partition(
        choices, [](const MechanismChoice& one) -> bool { return one.of == "greedy1"; });
    StepThrough steps{results};
    for (const MechanismChoice& choice : choices) {
        if (find_mechanism(choice.of) == nullptr) continue;
        const Mechanism mechanism = built_in_mechanism(choice);
        if (was_superseded(results, choice.name)) continue;
        if (mechanism.trace != TraceKind::nothing && mechanism.trace != TraceKind::ticks &&
            mechanism.is_truthful())
            steps.add(mechanism);
    }
    return std::move(steps).figures();
}

} // namespace bidwidth
