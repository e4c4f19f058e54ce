#include "sim/formats/text/text_layout.hpp"
#include "sim/model/decimal.hpp"
#include "sim/views/explain/explain.hpp"
#include "sim/views/figure_text.hpp"
#include "sim/views/terminal.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace bidwidth {
namespace {

/// The parameters by which cspf refuses a route that has room.
std::string refusing_rules(const Parameters& parameters) {
    std::string detour = parameters.find("max_detour") ? "`max_detour`" : "";
    if (parameters.of_classes("keep_free").empty()) return detour;
    return detour.empty() ? "`keep_free`" : "both `keep_free` and " + detour;
}

/// More digits than in a table, since a reader may want to bid just above it.
std::string exact_money_text(Money amount) {
    return fmt::format("{:.8g}", amount);
}

class Narrator {
public:
    explicit Narrator(const Explanation& explanation) : explanation_{&explanation} {}

    std::string run() && {
        std::string when;
        if (explanation_->time)
            when =
                fmt::format(", round {} at {}", explanation_->round,
                            explanation_->date.empty() ? "time " + to_decimal(*explanation_->time)
                                                       : explanation_->date);
        say(fmt::format("{} on {}{}: {}, {}", explanation_->mechanism.name, explanation_->place,
                        when, counted(explanation_->bids.size(), "bidder"),
                        counted(explanation_->winner_count, "winner")));
        say(fmt::format("It {}.", explanation_->mechanism.summary));
        if (const std::string tuning = explanation_->mechanism.tuning_text(); !tuning.empty())
            say(fmt::format("Parameters: {}.", tuning));
        if (explanation_->is_on_a_calendar)
            say(explanation_->mechanism.trace == TraceKind::nothing
                    ? "With bookings, each link is sold separately for each round, within the "
                      "bids' windows."
                    : "With bookings, each link is sold separately for each round. A route's price "
                      "is summed over the rounds in which it is held.");
        if (!explanation_->is_feasible)
            say("No choice of the suppliers meets the requirement, so nothing is bought.");
        if (explanation_->mechanism.trace != TraceKind::ticks && !explanation_->story.steps.empty())
            tell_iterations();
        if (explanation_->mechanism.trace == TraceKind::ticks) tell_ticks();
        text_ += roundings_text(*explanation_);
        if (explanation_->account) {
            tell_account(*explanation_->account);
        } else {
            list_winners();
        }
        return std::move(text_);
    }

private:
    void say(const std::string& sentences) { text_ += wrapped("", sentences, 0); }
    void say_below(const std::string& sentences) { text_ += wrapped("    ", sentences, 6); }
    void paragraph(const std::string& sentences) { text_ += '\n' + wrapped("", sentences, 0); }
    const std::string& name(BidderId bidder) const { return explanation_->bids[bidder].name; }
    bool is_a_network() const { return explanation_->market.market == Market::network; }
    std::string_view lot() const { return is_a_network() ? "route" : "bundle"; }

    std::string key_to_the_ratio() const {
        if (explanation_->mechanism.trace == TraceKind::iterations_at_learned_prices)
            return "A bid's ratio is value / (demand / max_demand x route price). Once a bid has "
                   "asked to outlast its round, the mechanism uses learned prices: a longer "
                   "duration lowers the ratio, and a bid must cover the price of its later rounds.";
        const std::string ratio = is_a_network()
                                      ? fmt::format("value / (demand / {} Mb/s x route price)",
                                                    to_decimal(*explanation_->max_demand))
                                      : std::string{"value / bundle price"};
        return fmt::format("A {} with room for b of the largest {} starts at the price y = 1/b. A "
                           "bid's ratio is {}.",
                           is_a_network() ? "link" : "good",
                           is_a_network() ? "demands" : "quantities", ratio);
    }

    void tell_moves(const Story::Step& step) {
        constexpr std::size_t most_moves = 8;
        for (const Story::PriceMove& move : first_of(step.moves, most_moves))
            say_below(fmt::format("price of {}: {} → {}", explanation_->places[move.link].text,
                                  price_text(move.before), price_text(move.after)));
        if (step.moves.size() > most_moves)
            say_below(fmt::format("and {} more prices", step.moves.size() - most_moves));
    }

    void tell_rivals(const Story::Step& step) {
        std::vector<std::string> rivals;
        rivals.reserve(step.rivals.size());
        for (const auto& [bidder, ratio] : step.rivals)
            rivals.push_back(name(bidder) + ' ' + price_text(ratio));
        if (!rivals.empty())
            say_below(fmt::format("next best ratios: {}", fmt::join(rivals, ", ")));
    }

    void tell_of_the_gap_before(const Story::Step& step) {
        const Story& story = explanation_->story;
        if (&step == &story.steps.back() && story.step_count > story.steps.size())
            paragraph(fmt::format("({} left out; --steps all shows them.)",
                                  counted(story.step_count - story.steps.size(), "step")));
    }

    void tell_iterations() {
        const Story& story = explanation_->story;
        paragraph(key_to_the_ratio() +
                  (story.limit ? fmt::format(" The auction stops once the sum of b x y reaches {}.",
                                             price_text(*story.limit))
                               : ""));
        auto prize = explanation_->step_prizes.begin();
        for (const Story::Step& step : story.steps) {
            tell_of_the_gap_before(step);
            text_ += '\n' + wrapped("", choice_text(*explanation_, step, *prize++), 2);
            tell_rivals(step);
            tell_moves(step);
            if (story.limit) say_below(stop_test_text(step, *story.limit));
        }
        if (!story.steps.back().stops)
            paragraph("No other bid can be served, so the auction ends.");
        if (story.step_count != explanation_->winner_count)
            paragraph("The last iteration may exceed a capacity. So the result is the better of "
                      "two allocations: the earlier iterations, where each bidder keeps its most "
                      "valuable award, or the last iteration alone.");
    }

    void tell_ticks() {
        constexpr std::size_t most_leavers = 6;
        paragraph(
            "Each tick raises the prices of the most overloaded links or goods. A bidder leaves "
            "when it is quoted more than its value. Ticks at which nobody leaves are not shown.");
        for (const Story::Step& step : explanation_->story.steps) {
            tell_of_the_gap_before(step);
            paragraph(fmt::format("Tick {}:", step.number));
            tell_moves(step);
            for (const auto& [bidder, quote] : first_of(step.leavers, most_leavers))
                say_below(fmt::format("{} leaves: it is quoted {:.6g}, and bid {:.6g}",
                                      name(bidder), quote, explanation_->bids[bidder].value));
            if (step.leavers.size() > most_leavers)
                say_below(fmt::format("and {} more leave", step.leavers.size() - most_leavers));
        }
        paragraph("All remaining bidders fit, so the clock stops. Each pays its highest quote.");
    }

    void list_winners() {
        if (explanation_->winners.empty()) return;
        std::vector<WinnerRow> rows;
        rows.reserve(explanation_->winners.size());
        for (const Explanation::Prize& prize : explanation_->winners)
            rows.push_back({name(prize.bidder), prize.value, prize.payment, prize.text});
        text_ += '\n' + winner_table(rows, explanation_->market);
        if (rows.size() < explanation_->winner_count)
            say(fmt::format("and {} more; --steps all lists them.",
                            explanation_->winner_count - rows.size()));
        paragraph("--bidder ID tells what set a payment, or why a bid lost.");
    }

    /// Says what set the critical value.
    std::string origin_of(const Story::Threshold& threshold) const {
        using Cause = Story::Threshold::Cause;
        const std::string price = price_text(threshold.route_price);
        if (explanation_->mechanism.trace == TraceKind::ticks) {
            return fmt::format(
                " That is its highest quote, at tick {}, for a price of {} a unit{}.",
                threshold.step, price,
                threshold.rival != nobody ? fmt::format(", when {} left", name(threshold.rival))
                                          : "");
        }
        switch (threshold.cause) {
        case Cause::reserve: return " That is the reserve price.";
        case Cause::no_rival_left:
            return fmt::format(" In the auction without it, no rival is left in iteration {}, and "
                               "its bid still fits.",
                               threshold.step);
        case Cause::price:
            return fmt::format(" That is the learned price of its route, in iteration {} of the "
                               "auction without it.",
                               threshold.step);
        case Cause::rival: break;
        }
        return fmt::format(
            " In the auction without it, iteration {} goes to {}, whose ratio is "
            "{}. The {} of {} has the price {} at that point, so a bid of the critical value ties "
            "with that ratio. No other iteration is easier to win.",
            threshold.step, name(threshold.rival), price_text(threshold.rival_ratio), lot(),
            name(explanation_->account->bidder), price);
    }

    std::string critical_text(const Explanation::Account& account) const {
        const bool is_reverse = explanation_->market.is_reverse;
        const std::optional<Money> amount = account.critical.amount;
        if (!account.critical.is_known) {
            return explanation_->mechanism.is_truthful()
                       ? "Its critical value is not known: it has an XOR bid, or the solver did "
                         "not prove optimality."
                       : "This mechanism is not truthful, so it has no critical values.";
        }
        if (!amount)
            return is_reverse ? "No cost, however low, would have won."
                              : fmt::format("No value, however high, would have won{}.",
                                            account.other_rounds.empty() ? "" : " in this round");
        if (std::isinf(*amount))
            return "Nothing is feasible without it, so it would win at any cost.";
        const std::string text =
            fmt::format("Its critical value is {}: it {} with any {}, and {}.",
                        exact_money_text(*amount), account.prize ? "wins" : "would have won",
                        is_reverse ? "cost below that" : "value above that",
                        *amount == 0 && !is_reverse ? "pays nothing"
                                                    : (is_reverse ? "loses above" : "loses below"));
        if (explanation_->mechanism.is_a_plugin())
            return text +
                   " Bisection found that value, so it is correct only if the plug-in is monotone.";
        return account.threshold ? text + origin_of(*account.threshold) : text;
    }

    void tell_the_auction_without(const Explanation::Account& account) {
        std::vector<Story::Threshold> steps = account.without_it;
        if (steps.empty()) return;
        const bool skips_to_the_least = account.threshold->step > steps.back().step;
        if (skips_to_the_least) steps.push_back(*account.threshold);
        const std::string& own = name(account.bidder);
        paragraph(fmt::format(
            "The auction without {}{}, and the value with which {} would have won each iteration:",
            own,
            steps.front().step > 1 ? fmt::format(" from iteration {} on", steps.front().step) : "",
            own));
        for (const Story::Threshold& step : steps) {
            if (skips_to_the_least && &step == &steps.back())
                say_below("(--steps all shows every one)");
            say_below(fmt::format(
                "iteration {}: {}. The {} of {} has the price {}, so it needs a value of {}.",
                step.step,
                step.rival == nobody ? "no rival is left"
                                     : fmt::format("{} has the best ratio, {}", name(step.rival),
                                                   price_text(step.rival_ratio)),
                lot(), own, price_text(step.route_price), price_text(step.value)));
        }
    }

    void tell_the_quote(const Explanation::Account& account) {
        if (!account.offer) return;
        Money of_the_links = 0;
        for (const Explanation::QuotePart& part : account.quote) of_the_links += part.price;
        const Money quote = account.offer->payment.value_or(0);
        paragraph(fmt::format("It was quoted {} for its cheapest plan, {}.{}",
                              exact_money_text(quote), account.offer->text,
                              of_the_links > 0 ? " By link:" : ""));
        for (const Explanation::QuotePart& part :
             of_the_links > 0 ? account.quote : std::vector<Explanation::QuotePart>{})
            say_below(
                fmt::format("{}: {:.6g}. It is dearest {}, when {} of its capacity was booked.",
                            explanation_->places[part.link].text, part.price, part.dearest_time,
                            percent_text(part.booked_share)));
        if (quote > (of_the_links * (1 + 1e-6)) + 1e-9)
            say("The rest of the quote is the reserve, or the surcharge on an approximate tree.");
    }

    void tell_account(const Explanation::Account& account) {
        const Explanation::Bid& bid = explanation_->bids[account.bidder];
        const std::string bids =
            fmt::format("{} {} {}{}", bid.name, explanation_->market.is_reverse ? "asks" : "bids",
                        exact_money_text(account.prize ? account.prize->value : bid.value),
                        bid.wants.empty() ? "" : " for " + bid.wants);
        if (const std::optional<Explanation::Prize>& prize = account.prize) {
            paragraph(fmt::format(
                "{}, and wins{}.{}", bids, prize->text.empty() ? "" : ": " + prize->text,
                prize->payment ? fmt::format(" It {} {}.",
                                             explanation_->market.is_reverse ? "is paid" : "pays",
                                             exact_money_text(*prize->payment))
                               : ""));
        } else {
            paragraph(fmt::format("{}, and loses ({}).", bids, name_of(account.reason)));
        }
        if (account.reason == Reason::too_late)
            say("This is the first auction after its arrival, and too little of its window is "
                "left.");
        if (explanation_->lost_to_the_stop_test()) {
            say(fmt::format("The stop test ended the auction after iteration {}, although there "
                            "was still room for it.",
                            explanation_->story.step_count));
        } else if (account.reason == Reason::not_chosen && account.obstacles.empty()) {
            const std::string rules = refusing_rules(explanation_->mechanism.parameters);
            say(fmt::format("A route still had room for it when the auction ended{}.",
                            rules.empty() ? "" : ", but none that passes " + rules));
        } else if (account.reason == Reason::below_the_price && !account.critical.amount &&
                   explanation_->mechanism.parameters.find("price_per_volume")) {
            say("It lasts for ever, so at a price per volume no bid is enough.");
        }
        tell_the_quote(account);
        tell_the_auction_without(account);
        paragraph(critical_text(account));
        if (account.pays_over_its_window)
            say("That critical value is for this round. The bidder pays the least one over all the "
                "rounds that it could wait for.");
        if (!account.displaced.empty()) say(displaced_text(account.displaced));
        if (!account.obstacles.empty()) paragraph(account.obstacle_lead + ':');
        for (const Explanation::Obstacle& obstacle : account.obstacles)
            say_below(explanation_->places[obstacle.link].text + ", " + obstacle.state);
        if (!account.other_rounds.empty()) paragraph(account.other_rounds);
    }

    std::string displaced_text(std::span<const BidderId> displaced) const {
        constexpr std::size_t most_named = 5;
        Words names;
        for (const BidderId bidder : first_of(displaced, most_named)) names.push_back(name(bidder));
        return fmt::format("With a bid just good enough to win, it would have displaced {}{}.",
                           joined(names),
                           displaced.size() > most_named
                               ? fmt::format(" and {} more", displaced.size() - most_named)
                               : "");
    }

    const Explanation* explanation_;
    std::string text_;
};

} // namespace

std::string explanation_text(const Explanation& explanation) {
    return Narrator{explanation}.run();
}

std::string choice_text(const Explanation& explanation, const Story::Step& step,
                        const Explanation::Prize& prize) {
    const Explanation::Bid& bid = explanation.bids[prize.bidder];
    return fmt::format("Iteration {}: {} has the best ratio, {}. It bids {:.6g}{}, and gets {}, "
                       "whose price is {}.",
                       step.number, bid.name, price_text(step.ratio), prize.value,
                       bid.wants.empty() ? "" : " for " + bid.wants, prize.text,
                       price_text(step.route_price));
}

std::string stop_test_text(const Story::Step& step, WideFloat limit) {
    return fmt::format("stop test: {} {} {}, so it {}", price_text(step.price_sum),
                       step.stops ? "has reached" : "is below", price_text(limit),
                       step.stops ? "stops" : "goes on");
}

std::string price_text(WideFloat price) {
    const auto plain = static_cast<double>(price);
    if (plain >= 9999.5 && plain < 1e9) return grouped(plain);
    if (std::isnormal(plain) || price == WideFloat{} || price == WideFloat::infinity())
        return fmt::format("{:.4g}", plain);
    const auto [digits, scale] = price.parts();
    const double power =
        std::log10(digits) + (static_cast<double>(scale) * WideFloat::radix_bits * std::log10(2.0));
    return fmt::format("{:.4g}e{:+.0f}", std::pow(10, power - std::floor(power)),
                       std::floor(power));
}

} // namespace bidwidth
