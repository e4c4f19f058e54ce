#pragma once

#include "algorithms/core/ids.hpp"
#include "sim/accounts/accounts.hpp"
#include "sim/engine/network_run.hpp"
#include "sim/study/study.hpp"

namespace bidwidth::python {

/// A run on a network, with its accounts and its tables, that stops at each auction that has bids.
class SteppedRun : Pinned {
public:
    /// Without a mechanism, the caller chooses the winners, and the results carry the name of the
    /// scenario's first mechanism. Without tables, the bound is computed only at the end.
    SteppedRun(LoadedScenario loaded, std::optional<Mechanism> mechanism, bool with_tables);

    /// False if the run is over. `between_rounds` is called after each round without bids.
    bool advance(const std::function<void()>& between_rounds);
    /// The auction that is due. The view lasts until that is settled.
    Round round() const { return state_->run.venue().round(); }

    /// Throws PluginFault unless the caller's winners name all payments of the run, or none.
    void check_payments(const Sale& answer) const;
    /// Ends the auction with the caller's winners, which an AnswerReader has checked.
    Sale settle(Sale answer);
    /// Ends the auction with the mechanism's winners.
    Sale sell_and_settle();

    /// After the last auction.
    Results finish();

    const LoadedScenario& loaded() const { return loaded_; }
    const Mechanism& mechanism() const { return mechanism_; }
    const RunTotals& totals() const { return state_->accounts.result().totals; }

private:
    using Clock = std::chrono::steady_clock;

    struct State {
        explicit State(SteppedRun& owner);

        Recorder recorder;
        RunLog no_log;
        NetworkRun run;
        Accounts accounts;
    };

    void set_payments(bool are_charged);
    void start_again_with_payments();

    LoadedScenario loaded_;
    Sale answer_; ///< the caller's winners for the current auction
    Mechanism mechanism_;
    bool with_tables_;
    bool may_charge_;
    bool has_had_winners_ = false;
    Hindsight hindsight_;
    std::optional<State> state_;
    Clock::time_point opened_at_;
    Seconds callers_time_{};
};

} // namespace bidwidth::python
