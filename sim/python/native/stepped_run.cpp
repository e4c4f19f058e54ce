#include "sim/python/native/stepped_run.hpp"

#include "sim/engine/simulation.hpp"
#include "sim/plugin/protocol.hpp"
#include "sim/views/terminal.hpp"

namespace bidwidth::python {
namespace {

class GivenAnswer final : public Rule {
public:
    explicit GivenAnswer(const Sale& answer) : answer_{&answer} {}
    Sale answer(const Round& /*round*/, bool /*is_trial*/) override { return *answer_; }

private:
    const Sale* answer_;
};

/// The caller as a plug-in, so that it gets a plug-in's reserve prices, claims and remarks.
Mechanism callers_mechanism(const MechanismChoice& choice, const Sale& answer) {
    const RuleMaker make_rule = [&answer](const Settings&,
                                          const Parameters&) -> std::unique_ptr<Rule> {
        return std::make_unique<GivenAnswer>(answer);
    };
    return Catalogue{{{choice.of, "", make_rule}}}.mechanism_for(choice);
}

} // namespace

SteppedRun::State::State(SteppedRun& owner)
    : recorder{true, owner.loaded_.scenario.dating()},
      run{*owner.loaded_.scenario.network(), owner.loaded_.scenario.settings, owner.mechanism_},
      accounts{owner.loaded_.scenario, owner.mechanism_, owner.hindsight_,
               owner.with_tables_ ? recorder : no_log} {
    recorder.begin_run(label_of(owner.loaded_.scenario, owner.mechanism_));
}

SteppedRun::SteppedRun(LoadedScenario loaded, std::optional<Mechanism> mechanism, bool with_tables)
    : loaded_{std::move(loaded)},
      mechanism_{mechanism ? std::move(*mechanism)
                           : callers_mechanism(loaded_.scenario.mechanisms.front(), answer_)},
      with_tables_{with_tables}, may_charge_{!loaded_.scenario.settings.payments.skipped()} {
    // Critical values need the allocation rule, so the only payments are those the caller names.
    if (!mechanism) set_payments(false);
    if (with_tables) hindsight_ = hindsight_of(loaded_.scenario);
    state_.emplace(*this);
}

bool SteppedRun::advance(const std::function<void()>& between_rounds) {
    while (state_->run.advance(&state_->accounts)) {
        // cspf serves bids below the reserve too.
        if (has_bids_for_plugins(round()) ||
            (!mechanism_.network.applies_reserve && !round().bidders.empty())) {
            opened_at_ = Clock::now();
            return true;
        }
        sell_and_settle();
        between_rounds();
    }
    return false;
}

void SteppedRun::check_payments(const Sale& answer) const {
    if (!may_charge_ || answer.allocation.empty()) return;
    const bool names_them = has_had_winners_ ? !loaded_.scenario.settings.payments.skipped()
                                             : answer.allocation.front().payment.has_value();
    for (const Award& award : answer.allocation) {
        if (award.payment.has_value() != names_them)
            throw PluginFault{
                "mixed_payments",
                "the winner {} has {} payment, unlike earlier ones; name all payments or none",
                in_quotes(round().bidders[index_of(award.bidder)].name), names_them ? "no" : "a"};
    }
}

Sale SteppedRun::settle(Sale answer) {
    callers_time_ += Clock::now() - opened_at_;
    if (!answer.allocation.empty() && !std::exchange(has_had_winners_, true) && may_charge_ &&
        answer.allocation.front().payment)
        start_again_with_payments();
    answer_ = std::move(answer);
    return sell_and_settle();
}

Sale SteppedRun::sell_and_settle() {
    Sale sale = state_->run.sell(loaded_.scenario.settings.payments);
    sale.time.total += std::exchange(callers_time_, {});
    state_->run.settle(sale, &state_->accounts);
    return sale;
}

Results SteppedRun::finish() {
    const Scenario& scenario = loaded_.scenario;
    if (!with_tables_) hindsight_ = hindsight_of(scenario);
    state_->run.finish(&state_->accounts);
    return results_of(
        loaded_,
        {result_of(summarize(scenario, mechanism_, hindsight_, state_->accounts.result()))},
        with_tables_ ? std::optional{state_->recorder.take()} : std::nullopt);
}

void SteppedRun::set_payments(bool are_charged) {
    loaded_.scenario.settings.payments = are_charged ? Payments::compute : Payments::skip;
    loaded_.resolved =
        loaded_.resolved.with("payments", Value::text(are_charged ? "true" : "false"));
}

/// Replays the rounds so far, which had no winners, so that their revenue is logged as 0 and not as
/// unknown.
void SteppedRun::start_again_with_payments() {
    const RoundNumber due = round().number;
    callers_time_ += totals().time_in_mechanism.total;
    const Seconds so_far = std::exchange(callers_time_, {});
    set_payments(true);
    state_.emplace(*this);
    while (state_->run.advance(&state_->accounts) && round().number < due) sell_and_settle();
    callers_time_ = so_far;
}

} // namespace bidwidth::python
