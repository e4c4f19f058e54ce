#pragma once

#include "sim/mechanisms/mechanisms.hpp"

#include <map>

namespace bidwidth {

/// Shares out each posted payment among the links and rounds that it was for, as the tariff did.
class PriceBook {
public:
    /// The sale has all its payments.
    void add(const Round& round, const Sale& sale);
    /// The mean price of each link that is held in this round. Earlier rounds are forgotten.
    std::vector<PriceRecord> close(const Round& round);

private:
    struct Takings {
        Money paid = 0; ///< in each round
        double mbps = 0;
    };
    /// Each row holds from its round until the next row's.
    using Rows = std::map<RoundIndex, std::map<LinkId, Takings>>;

    void enter(LinkId link, Rounds rounds, Takings takings);

    Rows rows_{{0, {}}};
};

} // namespace bidwidth
