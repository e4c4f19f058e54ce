#pragma once

#include "sim/model/records.hpp"

namespace bidwidth {

/// Times one sale, and the part of it that the mechanism reports as work on payments.
class SaleTimer : Pinned {
public:
    explicit SaleTimer(SaleOptions wanted) : wanted_{wanted} {}

    /// The options to pass to the mechanism, so that it reports to this timer.
    SaleOptions options() const {
        SaleOptions timed = wanted_;
        if (!timed.payments.skipped()) timed.progress = &listener_;
        return timed;
    }

    SaleTime stop() {
        on_progress(1);
        return {Clock::now() - start_, in_payments_};
    }

private:
    using Clock = std::chrono::steady_clock;

    void on_progress(double share_done) {
        if (share_done == 0 && !is_charging_) since_ = Clock::now();
        if (share_done == 1 && is_charging_) in_payments_ += Clock::now() - since_;
        is_charging_ = share_done == 0 || (is_charging_ && share_done < 1);
        if (share_done > 0 && share_done < 1) wanted_.report(share_done);
    }

    SaleOptions wanted_;
    ProgressListener listener_ = [this](double share_done) -> void { on_progress(share_done); };
    Clock::time_point start_ = Clock::now();
    Clock::time_point since_;
    bool is_charging_ = false;
    Seconds in_payments_{};
};

} // namespace bidwidth
