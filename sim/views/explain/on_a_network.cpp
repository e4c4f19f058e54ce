#include "sim/accounts/loss_reasons.hpp"
#include "sim/engine/network_run.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"
#include "sim/model/printable.hpp"
#include "sim/views/explain/explain.hpp"
#include "sim/views/figure_text.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

std::string wants_of(const Bidder& bidder, const NetworkMarket& market) {
    const Request& request = bidder.request;
    const Service service = request.service;
    return fmt::format(
        "{} Mb/s{}{}{}", to_decimal(request.demand),
        service.is_bounded() ? fmt::format(" within {:.4g} ms", service.max_delay.ms()) : "",
        service.is_protected ? ", protected" : "",
        market.has_bookings ? ' ' + window_text(market, bidder) : "");
}

class NetworkExplainer {
public:
    NetworkExplainer(const Scenario& scenario, const Mechanism& mechanism, const Question& question)
        : scenario_{&scenario}, topology_{&scenario.network()->topology}, question_{&question},
          run_{*scenario.network(), scenario.settings, mechanism},
          explanation_{mechanism, scenario.facts(), scenario.place()} {}

    /// For a bidder: the round that it wins, or else the one in which the least value would have
    /// won.
    RoundNumber round_to_explain() && {
        std::optional<std::pair<Money, RoundNumber>> easiest;
        const auto note_its_chance = [&]() -> void {
            Explanation::Account account{subject()};
            find_critical_value(account);
            if (account.critical.amount && (!easiest || *account.critical.amount < easiest->first))
                easiest = {*account.critical.amount, run_.venue().round_number()};
        };
        go_to(std::nullopt, note_its_chance);
        if (!easiest || award_of(hold(Payments::skip).allocation, subject()) != nullptr)
            return run_.venue().round_number();
        note_its_chance();
        return easiest->second;
    }

    Explanation run(std::optional<RoundNumber> wanted) && {
        go_to(wanted, []() -> void {});
        if (!question_->absent.empty()) leave_out(run_.venue().find(question_->absent));
        const Round round = run_.venue().round();
        const NetworkMarket& market = *scenario_->network();
        explanation_.round = round.number;
        explanation_.is_on_a_calendar = market.has_bookings;
        if (market.dating) explanation_.date = moment_text(market, round.time);
        explanation_.time = round.time;
        explanation_.max_demand = round.auction.max_demand;
        for (const Bidder& bidder : round.bidders)
            explanation_.bids.add({bidder.name, wants_of(bidder, market), bidder.request.value,
                                   bidder.request.demand, bidder.request.terminals});
        for (const LinkId link : topology_->link_names.ids())
            explanation_.places.add({topology_->link_names[link], link_text(*topology_, link),
                                     run_.venue().health().is_up(link)});

        explanation_.story = {question_->most_steps, nobody, question_->most_rivals};
        const Sale sale = hold({Payments::skip, &explanation_.story});
        const Allocation& allocation = sale.allocation;
        take_demands_out_of_prices(explanation_.story);
        if (round.calendar != nullptr) name_the_goods(market, round, explanation_);
        for (const Story::Step& step : explanation_.story.steps) {
            if (!step.award) continue;
            // Only the sale has Greedy-3's bundles, and a calendar's goods, as routes.
            const bool is_a_route = !step.award->route.empty() && round.calendar == nullptr;
            explanation_.step_prizes.push_back(
                prize_of(is_a_route ? *step.award : *award_of(allocation, step.award->bidder)));
        }
        explanation_.winner_count = allocation.size();
        if (question_->bidder) {
            account_for(subject(), sale);
        } else {
            list_winners(allocation);
        }
        run_.finish();
        return std::move(explanation_);
    }

private:
    /// Fixed routes depend on who is there, so under them the bidder stays, and cannot win.
    void leave_out(BidderId absent) {
        if (!explanation_.mechanism.network.has_fixed_routes) return run_.venue().withdraw(absent);
        Bidder bidder = run_.venue().waiting()[absent];
        bidder.request.value = 0;
        bidder.request.reserve = 1;
        run_.venue().replace(absent, std::move(bidder));
    }

    /// Holds the auction as a trial. `bid` replaces the value of the bidder being explained.
    Sale hold(SaleOptions options, std::optional<Money> bid = std::nullopt) const {
        if (!bid) return run_.trial_of_this_round(options);
        NetworkRun changed = run_;
        Bidder bidder = run_.venue().waiting()[subject()];
        bidder.request.value = *bid;
        changed.venue().replace(subject(), std::move(bidder));
        return changed.trial_of_this_round(options);
    }

    /// Holds the auction as a trial, with the payments that the run would charge.
    Sale charge(Payments payments) const {
        return run_.trial(scenario_->settings.payments.skipped() ? Payments::skip : payments);
    }

    /// Greedy-3 sells bundles, whose price is that of the route times the demand.
    void take_demands_out_of_prices(Story& story) const {
        if (story.steps.empty() || !story.steps.back().award ||
            !story.steps.back().award->route.empty())
            return;
        const auto for_one_unit = [&](WideFloat price, BidderId bidder) -> WideFloat {
            return price / WideFloat{run_.venue().waiting()[bidder].request.demand /
                                     scenario_->network()->max_demand};
        };
        for (Story::Step& step : story.steps)
            step.route_price = for_one_unit(step.route_price, step.award->bidder);
        for (Story::Threshold& step : story.without_the_subject)
            step.route_price = for_one_unit(step.route_price, story.subject);
        if (story.threshold)
            story.threshold->route_price =
                for_one_unit(story.threshold->route_price, story.subject);
    }

    BidderId subject() const { return run_.venue().find(question_->bidder->value.text()); }

    /// Without `wanted`: the first round with bidders, or the last in which the subject bids.
    bool is_the_round(std::optional<RoundNumber> wanted) const {
        if (wanted) return run_.venue().round_number() == *wanted;
        if (!question_->bidder) return !run_.venue().waiting().empty();
        if (subject() == nobody) return false;
        const NetworkMarket& market = *scenario_->network();
        const bool is_the_last = run_.venue().round_number() == market.rounds ||
                                 (market.round_length.is_zero() && !run_.venue().expects_bidders());
        return is_the_last || run_.venue().waiting()[subject()].patience == 0 ||
               award_of(hold(Payments::skip).allocation, subject()) != nullptr;
    }

    /// `on_the_way` is called in each earlier round in which the subject bids.
    void go_to(std::optional<RoundNumber> wanted, const std::function<void()>& on_the_way) {
        while (run_.advance()) {
            if (question_->bidder && !first_round_ && subject() != nobody)
                first_round_ = run_.venue().round_number();
            if (is_the_round(wanted)) {
                if (question_->bidder && subject() == nobody)
                    refuse_the_bidder(fmt::format("round {}", *wanted));
                return;
            }
            if (question_->bidder && subject() != nobody) on_the_way();
            run_.play_round();
            if (wanted)
                question_->progress(static_cast<double>(run_.venue().round_number() - 1) /
                                    static_cast<double>(*wanted));
        }
        if (wanted)
            question_->round->value.reject("no_such_round", "the run has only {}",
                                           counted(run_.venue().round_number() - 1, "round"));
        if (question_->bidder) refuse_the_bidder("any round");
        throw InputError{Location{}, "no_bidders",
                         "nobody bids in this scenario, so there is nothing to explain"};
    }

    [[noreturn]] void refuse_the_bidder(const std::string& where) const {
        const Value& name = question_->bidder->value;
        std::string hint = "; generated bidders are named b0, b1 and so on";
        if (const auto* const listed = std::get_if<PackedBidders>(&scenario_->network()->bidders)) {
            const ListedBidders bidders = listed->unpacked();
            Words names;
            for (const Bidder& bidder : bidders) names.push_back(bidder.name);
            hint = is_among(name.text(), names) ? "" : suggestion(name.text(), names);
        }
        if (scenario_->network()->split_groups && !name.text().empty() &&
            name.text().find('/') == std::string::npos)
            hint += "; with split_groups, a group's receivers bid as ID/RECEIVER";
        if (first_round_) hint = fmt::format("; it first bids in round {}", *first_round_);
        name.reject("unknown_name", "no bidder {} bids in {}{}", name.describe(), where, hint);
    }

    Explanation::Prize prize_of(const Award& award) const {
        const Request& request = run_.venue().waiting()[award.bidder].request;
        Explanation::Prize prize{
            award.bidder, request.value, route_text(*topology_, award.route, request.terminals),
            {},           award.payment, award.route};
        for (const LinkId link : award.route) prize.parts.push_back(topology_->link_names[link]);
        if (!award.schedule.empty())
            add_schedule(*scenario_->network(), run_.venue().round(), award.schedule, prize);
        return prize;
    }

    void list_winners(const Allocation& allocation) {
        const IdVector<BidderId, bool> shown =
            first_winners(allocation, explanation_.bids.size(), question_->most_steps);
        const Sale sale = charge(Payments::compute.among(shown));
        for (const Award& award : sale.allocation) {
            if (shown[award.bidder]) explanation_.winners.push_back(prize_of(award));
        }
    }

    void account_for(BidderId bidder, const Sale& sale) {
        Explanation::Account& account = explanation_.account.emplace(Explanation::Account{bidder});
        find_critical_value(account);
        if (explanation_.mechanism.network.has_a_tariff) add_the_quote(account);
        const RoundCount patience = run_.venue().waiting()[bidder].patience;
        if (first_round_ != explanation_.round)
            account.other_rounds = fmt::format(
                "It first bid in round {}; --round shows another of its rounds.", *first_round_);
        if (const Award* const award = award_of(sale.allocation, bidder)) {
            const Sale charged = charge(Payments::only(bidder));
            const Award* const paid = award_of(charged.allocation, bidder);
            account.prize = paid != nullptr ? prize_of(*paid) : prize_of(*award);
            account.pays_over_its_window = run_.charges_over_windows() && patience > 0;
            return;
        }
        // Rounds are compared by their critical values.
        if (!question_->round && account.critical.is_known &&
            (patience > 0 || first_round_ != explanation_.round)) {
            account.other_rounds = fmt::format(
                "It bids from round {} on, and no other round would have been easier to win.",
                *first_round_);
        } else if (patience > 0) {
            account.other_rounds =
                fmt::format("It may wait for {}, but these figures are for this round only.",
                            counted(patience, "more round"));
        }
        account_for_a_loss(account, sale);
    }

    /// A quote does not depend on the bid, so the highest possible bid reveals it for a loser too.
    void add_the_quote(Explanation::Account& account) const {
        const Sale sale = hold(Payments::only(account.bidder), max_value);
        const Award* const award = award_of(sale.allocation, account.bidder);
        if (award == nullptr) return;
        account.offer = prize_of(*award);
        account.quote = quote_by_link(*scenario_->network(), sale, account.bidder,
                                      explanation_.bids[account.bidder].demand);
    }

    void find_critical_value(Explanation::Account& account) const {
        const BidderId bidder = account.bidder;
        const Auction& auction = run_.venue().auction();
        const Money reserve = reserve_price(auction, auction.requests[bidder]);
        Money all_bids = std::min(reserve, max_value);
        for (const Request& request : auction.requests) all_bids += request.value;
        Story story{question_->most_steps, bidder};
        const auto wins_with = [&](Money bid) -> bool {
            return award_of(hold(Payments::skip, bid).allocation, bidder) != nullptr;
        };
        const auto sell = [&](Money bid) -> Sale {
            if (!explanation_.mechanism.is_a_plugin())
                return hold({Payments::only(bidder), &story}, bid);
            // What a plug-in charges need not be its critical value.
            return {wins_with(bid)
                        ? Allocation{{bidder, {}, bisect_critical_value(wins_with, bid, reserve)}}
                        : Allocation{}};
        };
        account.critical =
            explanation_.mechanism.is_truthful() || explanation_.mechanism.is_a_plugin()
                ? critical_value_by(sell, bidder, auction.requests[bidder].value, all_bids)
                : CriticalValue{.is_known = false};
        take_demands_out_of_prices(story);
        if (account.critical.amount) {
            account.threshold = story.threshold;
            account.without_it = story.without_the_subject;
        }
    }

    void account_for_a_loss(Explanation::Account& account, const Sale& sale) const {
        const Auction& auction = run_.venue().auction();
        const Request& request = auction.requests[account.bidder];
        const Round round = run_.venue().round();
        const LinkBandwidths left = room_left_by(sale, round);
        account.reason =
            LossReasons{round, explanation_.mechanism.network, run_.venue().health(), sale}.of(
                account.bidder);

        Route would_be;
        if (account.critical.amount) {
            const Allocation other =
                hold(Payments::skip, (*account.critical.amount * (1 + 1e-7)) + 1e-300).allocation;
            if (const Award* const award = award_of(other, account.bidder)) would_be = award->route;
            for (const Award& award : sale.allocation) {
                if (award_of(other, award.bidder) == nullptr)
                    account.displaced.push_back(award.bidder);
            }
        }
        if (round.calendar != nullptr)
            return add_obstacles(*scenario_->network(), round, sale, account);
        const auto blame = [&](const char* lead, const LinkBandwidths& room,
                               const std::vector<LinkId>& links) -> void {
            account.obstacle_lead = lead;
            for (const LinkId link : links)
                account.obstacles.push_back(
                    {link, run_.venue().health().is_up(link)
                               ? fmt::format("{:.6g} Mb/s left", room[link].mbps())
                               : "down"});
        };
        const Network& network = *auction.network;
        if (account.reason == Reason::narrow_links) {
            const bool needs_more =
                explanation_.mechanism.network.leaves_out_narrow == Span::one_below;
            blame("These links were left out, as too narrow for max_demand", auction.available,
                  links_without_room(network, auction.available, request,
                                     auction.max_demand + Bandwidth::from_bps(needs_more ? 1 : 0)));
        } else if (account.reason == Reason::sold_out) {
            blame("The winners left too little room on these links", left,
                  links_without_room(network, left, request, request.demand));
        } else if (account.reason == Reason::not_chosen) {
            std::erase_if(would_be,
                          [&](LinkId link) -> bool { return left[link] >= request.demand; });
            // Only a mechanism with fixed routes loses to a full route while another has room. The
            // others could have taken that other route.
            if (explanation_.mechanism.network.has_fixed_routes)
                blame("The winners left too little room on the route that it would have had", left,
                      would_be);
        } else if (account.reason != Reason::above_max_demand &&
                   account.reason != Reason::below_the_price) {
            blame("These links were down, or had too little room, when the auction began",
                  auction.available,
                  links_without_room(network, auction.available, request, request.demand));
        }
    }

    const Scenario* scenario_;
    const Topology* topology_;
    const Question* question_;
    NetworkRun run_;
    std::optional<RoundNumber> first_round_; ///< of the subject
    Explanation explanation_;
};

} // namespace

Explanation explain_network(const Scenario& scenario, const Mechanism& mechanism,
                            const Question& question) {
    std::optional<RoundNumber> round;
    if (question.round) {
        round = read_whole(*question.round, 1, limits::rounds);
    } else if (question.bidder) {
        round = NetworkExplainer{scenario, mechanism, question}.round_to_explain();
    }
    return NetworkExplainer{scenario, mechanism, question}.run(round);
}

} // namespace bidwidth
