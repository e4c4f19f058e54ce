#pragma once

#include "sim/mechanisms/payment_sample.hpp"

#include <map>

namespace bidwidth {

/// The flows whose payments were sampled, kept for as long as a failure can cut them short.
class SampledFlows {
public:
    void admit(const std::vector<Stratum>& strata, const Round& round);
    /// Sets the loss's sampling weight, and revises `net_error` unless that is null.
    void account_for(DisruptionRecord& hit, SamplingError* net_error);

private:
    struct Drawn {
        Stratum stratum;     ///< its two payments are net of what failures took
        std::string partner; ///< the other bidder that was drawn from it
        std::size_t side;
        Time end;
    };

    std::map<std::string, Drawn> flows_; ///< by bidder
};

} // namespace bidwidth
