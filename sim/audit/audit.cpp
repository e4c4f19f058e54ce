#include "sim/audit/audit.hpp"

#include "sim/accounts/claims.hpp"
#include "sim/audit/lies.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

/// Records a fault if a loser pays, a buyer's payment is negative or above its bid, or a supplier
/// is paid less than its bid.
class PaymentCheck final : public RunLog {
public:
    using RunLog::add;

    PaymentCheck(bool is_reverse, AuditReport& report)
        : is_reverse_{is_reverse}, report_{&report} {}

    bool wants_details() const override { return true; }
    void add(const BidRecord& bid) override {
        if (bid.won) ++report_->winners;
        if (bid.won && bid.payment) ++report_->payments_checked;
        const Money payment = bid.payment.value_or(bid.won ? bid.value : 0);
        if (!bid.won && payment != 0) fault(bid, "loses");
        if (bid.won && (is_reverse_ ? payment < bid.value : payment > bid.value || payment < 0))
            fault(bid, fmt::format("wins with a bid of {}", bid.value));
    }

private:
    void fault(const BidRecord& bid, const std::string& outcome) {
        constexpr std::size_t most_reported = 10;
        if (report_->faults.size() == most_reported) return;
        report_->faults.push_back(fmt::format("In round {}, {} {}, but its payment is {}.",
                                              bid.round, in_quotes(bid.bidder), outcome,
                                              bid.payment.value_or(0)));
    }

    bool is_reverse_;
    AuditReport* report_;
};

} // namespace

AuditScope read_audit_scope(const std::optional<Field>& bidders, const std::optional<Field>& rounds,
                            ProgressListener progress) {
    return {bidders ? read_whole(*bidders, 1, limits::bidders) : 30,
            rounds ? read_whole(*rounds, 1, limits::bidders) : 2, std::move(progress)};
}

AuditReport audit(const LoadedScenario& loaded, const Mechanism& mechanism,
                  const AuditScope& scope) {
    Scenario scenario = loaded.scenario;
    AuditReport report{.claimed = truthful_dimensions(scenario, mechanism)};
    if (mechanism.is_truthful())
        report.not_tried = private_data_of(scenario) - mechanism.truthful_in -
                           mechanism.only_monotone_in -
                           Dimensions{Dimension::duration, Dimension::window};
    // An audit that skipped the payments would pass a mechanism that overcharges.
    if (scenario.settings.payments.skipped()) {
        scenario.settings.payments = Payments::compute;
        scenario.settings.sample_payments = std::max<std::size_t>(2, scope.bidders);
    }
    // Critical values found by bisection never exceed the bid, so computing them all would check
    // nothing more.
    if (mechanism.is_a_plugin()) scenario.settings.sample_payments = 2;
    try {
        PaymentCheck check{scenario.facts().is_reverse, report};
        const Claims claims = simulate(scenario, mechanism, check).claims;
        if (!claims.truthful_in.empty()) report.claimed = claims.truthful_in;
    } catch (const Infeasible& infeasible) {
        report.faults.push_back(
            fmt::format("The allocation is infeasible: {}.", infeasible.what()));
        return report;
    }
    mechanism.hosted([&]() -> void {
        (scenario.network() != nullptr ? try_lies_on_a_network
                                       : try_lies_in_one_auction)(loaded, mechanism, scope, report);
    });
    return report;
}

} // namespace bidwidth
