#include "sim/study/audit/audit.hpp"

#include "sim/engine/network/venue.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/study/audit/across_rounds.hpp"
#include "sim/study/audit/honest_run.hpp"
#include "sim/study/audit/lies.hpp"
#include "sim/text/yaml_text.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>

#include <cmath>
#include <numeric>

namespace bidwidth {
namespace {

class OneBid final : public RunLog {
public:
    using RunLog::add;

    explicit OneBid(std::size_t position) : before_{position} {}
    bool wants_details() const override { return true; }
    void add(const BidRecord& bid) override {
        if (before_-- == 0) record = bid;
    }

    BidRecord record;

private:
    std::size_t before_;
};

/// A plug-in's run, just before an auction. A new process would lack what it has learned.
struct LiveRound {
    const Round* round;
    const Seller* seller;

    /// In a trial auction, with the bidder's entry as the scenario has it.
    BidRecord outcome_for(const Scenario& scenario, std::size_t bidder) const {
        const auto id = static_cast<BidderId>(bidder);
        Venue alone{*scenario.network(), scenario.settings.seed};
        alone.advance();
        std::vector<Bidder> bidders{round->bidders.begin(), round->bidders.end()};
        bidders[bidder].duration = alone.waiting()[id].duration;
        Round trial = *round;
        trial.is_trial = true;
        trial.bidders = bidders;
        trial.auction.requests[id] = alone.waiting()[id].request;

        BidRecord record;
        record.value = trial.auction.requests[id].value;
        for (const Award& award : (*seller)(trial, scenario.settings.payments).allocation) {
            if (award.bidder != id) continue;
            record.won = true;
            record.payment = award.payment;
        }
        return record;
    }
};

class BidderAudit {
public:
    BidderAudit(const AuditedRound& round, const Scenario& scenario, const Mechanism& mechanism,
                std::size_t bidder, const LiveRound* live)
        : round_{&round}, live_{live}, scenario_{&scenario}, mechanism_{&mechanism},
          bidder_{bidder}, truth_{round.document.find("bidders")->items()[bidder]},
          market_{scenario.facts().market} {}

    AuditReport run() {
        report_.bidders = 1;
        const std::optional<BidRecord> honest = outcome_of(truth_, true);
        if (!honest || std::isinf(honest->payment.value_or(0))) return report_;
        const OneShotMarket* const one_shot = scenario_->one_shot();
        std::vector<Lie> lies =
            lies_of(truth_, market_, honest->payment.value_or(0),
                    one_shot != nullptr ? one_shot->place_names : std::vector<std::string>{});
        if (mechanism_->is_a_plugin())
            std::ranges::move(longer_stays_than(truth_), std::back_inserter(lies));
        for (const Lie& lie : lies) {
            if (mechanism_->truthful_in == Dimensions{Dimension::value} &&
                !is_only_about_value(lie.entry, truth_))
                continue;
            if (mechanism_->is_truthful() && !mechanism_->truthful_in.has(Dimension::protection) &&
                is_about_service(lie.entry, truth_))
                continue;
            const bool must_still_win = honest->won && lie.is_stronger;
            if (!lie.keeps_its_use && !must_still_win) continue;
            ++report_.tries;
            if (const std::optional<BidRecord> outcome = outcome_of(lie.entry, lie.keeps_its_use))
                judge(lie, *honest, *outcome);
        }
        return report_;
    }

private:
    Value document_with(const Value& entry) const {
        const Value document =
            apply_override(round_->document, {fmt::format("bidders.{}", bidder_), entry});
        return document.with("mechanisms", Value::text(std::string{mechanism_->name}))
            .with("bound", {})
            .with("payments", {});
    }

    std::optional<BidRecord> outcome_of(const Value& entry, bool with_payment) {
        try {
            Scenario scenario = read_scenario(document_with(entry), {}, mechanism_names()).scenario;
            scenario.settings.payments =
                with_payment ? Payments::only(static_cast<BidderId>(bidder_)) : Payments::skip;
            if (live_ != nullptr) return live_->outcome_for(scenario, bidder_);
            OneBid log{bidder_};
            if (simulate(scenario, *mechanism_, log).totals.rounds_withheld == 0) return log.record;
        } catch (const Infeasible& infeasible) {
            report_.faults.push_back(fmt::format("With {} the allocation is infeasible: {}.",
                                                 yaml_line(entry), infeasible.what()));
        } catch (const Refusal&) {    // NOLINT(bugprone-empty-catch): counted below
        } catch (const InputError&) { // NOLINT(bugprone-empty-catch): a lie beyond the limits
        }
        ++report_.undecided;
        return std::nullopt;
    }

    void judge(const Lie& lie, const BidRecord& honest, const BidRecord& outcome) {
        const Money before = utility_of(truth_, {truth_}, market_, honest);
        const Money after = lie.keeps_its_use ? utility_of(truth_, lie, market_, outcome) : before;
        const Money noise = payment_noise * std::max(honest.value, honest.payment.value_or(0));
        if (after - before > std::max(noise, report_.best_lie ? report_.best_lie->gain : 0)) {
            report_.best_lie =
                finding(lie, fmt::format("gains {:.6g}: its utility goes from {:.6g} to {:.6g}",
                                         after - before, before, after));
            report_.best_lie->gain = after - before;
        }
        // An exact optimum may part ties either way, which costs a bidder nothing.
        if (honest.won && lie.is_stronger && !outcome.won && before > noise &&
            !report_.not_monotone) {
            report_.not_monotone =
                finding(lie, "loses, although that is a stronger bid than the one that wins");
        }
    }

    Finding finding(const Lie& lie, const std::string& result) const {
        return {fmt::format("In round {}, bidder {} declares {}, and {}.", round_->number,
                            truth_.find("id")->describe(), changes_in(lie.entry, truth_), result),
                0, document_with(lie.entry)};
    }

    const AuditedRound* round_;
    const LiveRound* live_;
    const Scenario* scenario_;
    const Mechanism* mechanism_;
    std::size_t bidder_;
    Value truth_;
    Market market_;
    AuditReport report_;
};

void add_to(AuditReport& whole, AuditReport part) {
    whole.tries += part.tries;
    whole.bidders += part.bidders;
    whole.undecided += part.undecided;
    if (part.best_lie && (!whole.best_lie || part.best_lie->gain > whole.best_lie->gain))
        whole.best_lie = std::move(part.best_lie);
    if (!whole.not_monotone) whole.not_monotone = std::move(part.not_monotone);
    if (whole.faults.empty()) whole.faults = std::move(part.faults);
}

std::vector<std::size_t> sample_of_bidders(const AuditedRound& round, std::size_t most,
                                           Random& random) {
    std::vector<std::size_t> bidders(round.document.find("bidders")->items().size());
    std::iota(bidders.begin(), bidders.end(), std::size_t{0});
    for (; bidders.size() > most; bidders.pop_back())
        std::swap(bidders.back(), bidders[random.below(bidders.size())]);
    return bidders;
}

/// Holds the run again, and tries the lies of each sampled round just before its real auction.
void audit_live(const Scenario& scenario, const Mechanism& mechanism,
                const std::vector<AuditedRound>& rounds, AuditScope scope, AuditReport& report) {
    Random random{scenario.settings.seed, Stream::audit};
    Venue venue{*scenario.network(), scenario.settings.seed};
    const Seller seller = mechanism.network.seller_for(scenario.settings);
    for (std::size_t left = rounds.size(); left > 0 && venue.advance();) {
        const Round round = venue.round();
        if (const auto sampled = std::ranges::find(rounds, round.number, &AuditedRound::number);
            sampled != rounds.end()) {
            if (sampled->document.find("bidders")->items().size() != round.bidders.size()) {
                report.faults.emplace_back("A second run with the same seed went differently, so "
                                           "no more lies were tried.");
                return;
            }
            const LiveRound live{&round, &seller};
            for (const std::size_t bidder : sample_of_bidders(*sampled, scope.bidders, random))
                add_to(report, BidderAudit{*sampled, scenario, mechanism, bidder, &live}.run());
            --left;
        }
        venue.settle(seller(round, Payments::skip).allocation);
    }
}

} // namespace

AuditReport audit(const LoadedScenario& loaded, const Mechanism& mechanism, AuditScope scope) {
    AuditReport report;
    // One round by itself would lack the prices that such a mechanism has learned.
    const std::vector<AuditedRound> rounds =
        run_honestly(loaded, mechanism, mechanism.network.prices_time ? 0 : scope.rounds, report);
    report.rounds = rounds.size();
    if (mechanism.is_a_plugin()) {
        audit_live(loaded.scenario, mechanism, rounds, scope, report);
        return report;
    }
    Random random{loaded.scenario.settings.seed, Stream::audit};
    for (const AuditedRound& round : rounds) {
        const std::vector<std::size_t> bidders = sample_of_bidders(round, scope.bidders, random);
        std::vector<AuditReport> parts(bidders.size());
        tbb::parallel_for(std::size_t{0}, bidders.size(), [&](std::size_t next) -> void {
            parts[next] =
                BidderAudit{round, loaded.scenario, mechanism, bidders[next], nullptr}.run();
        });
        for (AuditReport& part : parts) add_to(report, std::move(part));
    }
    if (loaded.scenario.network() != nullptr && report.faults.empty())
        add_to(report, audit_across_rounds(loaded, mechanism, scope.bidders * scope.rounds));
    return report;
}

} // namespace bidwidth
