#include "sim/audit/lies.hpp"
#include "sim/engine/simulation.hpp"

#include <fmt/format.h>

#include <cmath>

namespace bidwidth {
namespace {

/// A log that keeps only the record of the bidder at one position.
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

Value scenario_with(const LoadedScenario& loaded, const std::string& mechanism, std::size_t bidder,
                    const Value& entry) {
    Value document = apply_override(loaded.resolved, {fmt::format("bidders.{}", bidder), entry});
    for (const std::string_view key : {"bound", "payments", "sample_payments"})
        document = document.with(key, {});
    return document.with("mechanisms", Value::text(mechanism));
}

void audit_bidder(const LoadedScenario& loaded, const Mechanism& mechanism, std::size_t bidder,
                  AuditReport& report) {
    const OneShotMarket& market = *loaded.scenario.one_shot();
    const Value truth = loaded.resolved.find("bidders")->items()[bidder];
    const std::string name{mechanism.name};
    const auto outcome_of = [&](const Value& entry) -> std::optional<BidOutcome> {
        Scenario scenario = read_scenario(scenario_with(loaded, name, bidder, entry), {}).scenario;
        scenario.settings.payments = Payments::only(static_cast<BidderId>(bidder));
        OneBid log{bidder};
        if (simulate(scenario, mechanism, log).totals.rounds_withheld > 0) return std::nullopt;
        return BidOutcome{log.record.won, log.record.payment.value_or(0),
                          utility_of(truth, entry, market.market, log.record)};
    };
    ++report.bidders;
    const std::optional<BidOutcome> honest = outcome_by(std::bind_front(outcome_of, truth), report);
    if (!honest || std::isinf(honest->payment)) return;
    std::vector<Lie> lies = one_shot_lies_of(truth, market, honest->payment);
    for (Lie& lie : lies) {
        lie.outcome = std::bind_front(outcome_of, lie.entry);
        lie.replay = std::bind_front(scenario_with, std::cref(loaded), name, bidder, lie.entry);
    }
    judge({1, truth, market.values[static_cast<BidderId>(bidder)], *honest}, std::move(lies),
          report);
}

} // namespace

void try_lies_in_one_auction(const LoadedScenario& loaded, const Mechanism& mechanism,
                             const AuditScope& scope, AuditReport& report) {
    Random random{loaded.scenario.settings.seed, Stream::audit};
    const std::vector<std::size_t> bidders =
        sample_of(loaded.scenario.one_shot()->values.size(), scope.bidders, random);
    report.rounds = 1;
    for (const std::size_t bidder : bidders) {
        audit_bidder(loaded, mechanism, bidder, report);
        scope.progress(static_cast<double>(report.bidders) / static_cast<double>(bidders.size()));
    }
}

} // namespace bidwidth
