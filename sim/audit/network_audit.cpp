#include "sim/audit/lies.hpp"
#include "sim/engine/network_run.hpp"
#include "sim/model/limits.hpp"

#include <algorithm>
#include <set>

namespace bidwidth {
namespace {

/// The names of the bidders to audit, by the round in which they first bid.
using Liars = std::map<RoundNumber, std::set<std::string>>;

/// Samples bidders from `scope.rounds` rounds, and tops up from all rounds if that gives fewer than
/// `scope.bidders`. Patient bidders get a further sample of their own.
Liars choose_liars(const Scenario& scenario, const AuditScope& scope) {
    constexpr std::size_t most_listed_in_a_replay = 20'000;
    const std::map<RoundNumber, ListedBidders> rounds =
        first_bidders(scenario, limits::rounds, most_listed_in_a_replay);
    using Candidates = std::vector<std::pair<RoundNumber, const Bidder*>>;
    Random random{scenario.settings.seed, Stream::audit};
    Liars liars;
    std::size_t chosen = 0;
    const auto choose = [&](const Candidates& candidates, std::size_t most) -> void {
        for (const std::size_t place : sample_of(candidates.size(), most, random))
            chosen += liars[candidates[place].first].insert(candidates[place].second->name).second
                          ? 1U
                          : 0U;
    };
    std::vector<Candidates> by_round;
    Candidates all;
    for (const auto& [round, bidders] : rounds) {
        Candidates& own = by_round.emplace_back();
        for (const Bidder& bidder : bidders) own.push_back(all.emplace_back(round, &bidder));
    }
    for (const std::size_t round : sample_of(by_round.size(), scope.rounds, random))
        choose(by_round[round], scope.bidders);
    if (chosen < scope.bidders)
        choose(all, all.size() <= scope.bidders ? all.size() : scope.bidders - chosen);
    std::erase_if(
        all, [](const Candidates::value_type& one) -> bool { return one.second->patience == 0; });
    choose(all, scope.bidders * scope.rounds);
    return liars;
}

/// The lies of one bidder, from the auction in which it first bids.
class BidderAudit {
public:
    BidderAudit(const LoadedScenario& loaded, const Mechanism& mechanism, const NetworkRun& run,
                BidderId bidder)
        : loaded_{&loaded}, market_{loaded.scenario.network()}, mechanism_{&mechanism}, run_{&run},
          bidder_{bidder}, truth_{&run.venue().waiting()[bidder]} {}

    void add_to(AuditReport& report) const {
        ++report.bidders;
        const bool is_patient = truth_->patience > 0 && !mechanism_->is_a_plugin();
        // A window payment depends on all of a patient bidder's rounds, so no round is tested
        // alone.
        if (!is_patient || !run_->charges_over_windows()) try_lies(0, report);
        if (is_patient) try_lies(truth_->patience, report);
    }

private:
    /// Tries each lie in the auction that is due, and in `later_rounds` more.
    void try_lies(RoundCount later_rounds, AuditReport& report) const {
        const auto finder_for = [&](const NetworkLie& lie) -> OutcomeFinder {
            return std::bind_front(&BidderAudit::outcome_of, this, lie, later_rounds);
        };
        const std::optional<BidOutcome> honest = outcome_by(finder_for({*truth_}), report);
        if (!honest) return;
        const Venue& venue = run_->venue();
        std::vector<NetworkLie> all = lies_about_the_bid(*truth_, honest->payment, *market_);
        if (later_rounds > 0) {
            const std::vector<NetworkLie> timing =
                lies_about_timing(*truth_, venue.now(), market_->round_length);
            all.insert(all.begin(), timing.begin(), timing.end());
        }
        const RoundNumber last =
            std::min(venue.round_number() + later_rounds, market_->rounds.value_or(limits::rounds));
        std::vector<Lie> lies;
        for (const NetworkLie& lie : all) {
            if (may_be_of_use(lie.declared, *truth_) || (lie.is_stronger && honest->won))
                lies.push_back({entry_of(lie.declared, *market_), lie.misstated, lie.is_stronger,
                                finder_for(lie),
                                std::bind_front(replay_of, std::cref(*loaded_),
                                                std::cref(*mechanism_), lie, last)});
        }
        judge({venue.round_number(), entry_of(*truth_, *market_), truth_->request.value, *honest,
               later_rounds > 0 && !run_->charges_over_windows(), !mechanism_->is_a_plugin(),
               !market_->failures.empty()},
              std::move(lies), report);
    }

    std::optional<BidOutcome> outcome_of(const NetworkLie& lie, RoundCount later_rounds) const {
        NetworkRun run = *run_;
        if (lie.rounds_away == 0) {
            run.venue().replace(bidder_, lie.declared);
        } else {
            run.venue().withdraw(bidder_);
            for (RoundCount away = 0; away < lie.rounds_away; ++away) {
                run.play_round();
                if (!run.advance()) return BidOutcome{};
            }
            run.venue().add(lie.declared);
        }
        for (RoundCount left = std::min(later_rounds, lie.declared.patience);; --left) {
            const BidderId bidder = run.venue().find(truth_->name);
            const Payments payments =
                may_be_of_use(lie.declared, *truth_) ? Payments::only(bidder) : Payments::skip;
            const Sale sale = left > 0 ? run.sell(payments) : run.trial(payments);
            if (sale.payments_withheld && !payments.skipped()) return std::nullopt;
            run.settle(sale);
            if (const Award* const award = award_of(sale.allocation, bidder)) {
                const Money payment = award->payment.value_or(0);
                return BidOutcome{true, payment,
                                  (is_of_use(*market_, *award, lie.declared, *truth_)
                                       ? truth_->request.value
                                       : 0) -
                                      payment};
            }
            if (left == 0 || !run.advance() || run.venue().is_past_all_bids()) return BidOutcome{};
        }
    }

    const LoadedScenario* loaded_;
    const NetworkMarket* market_;
    const Mechanism* mechanism_;
    const NetworkRun* run_;
    BidderId bidder_;
    const Bidder* truth_;
};

} // namespace

void try_lies_on_a_network(const LoadedScenario& loaded, const Mechanism& mechanism,
                           const AuditScope& scope, AuditReport& report) {
    const Liars liars = choose_liars(loaded.scenario, scope);
    double liar_count = 0;
    for (const auto& [round, names] : liars) liar_count += static_cast<double>(names.size());
    NetworkRun run{*loaded.scenario.network(), loaded.scenario.settings, mechanism};
    for (; report.rounds < liars.size() && run.advance(); run.play_round()) {
        const auto due = liars.find(run.venue().round_number());
        if (due == liars.end()) continue;
        ++report.rounds;
        for (const BidderId bidder : run.venue().waiting().ids()) {
            if (!due->second.contains(run.venue().waiting()[bidder].name)) continue;
            BidderAudit{loaded, mechanism, run, bidder}.add_to(report);
            scope.progress(static_cast<double>(report.bidders) / liar_count);
        }
    }
}

} // namespace bidwidth
