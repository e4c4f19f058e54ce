#pragma once

#include "sim/mechanisms/mechanisms.hpp"

#include <map>

namespace bidwidth {

/// Shares out each posted payment among the links and periods that it was for, as the tariff did.
/// For flows without rounds, each auction counts as a period.
class PriceBook {
public:
    /// The market must outlive this object.
    explicit PriceBook(const NetworkMarket& market);

    /// The sale has all its payments.
    void add(const Round& round, const Sale& sale);
    /// The prices of the periods that no later auction can sell, and that were not yet taken.
    std::vector<PriceRecord> take_settled(const Round& round);
    /// Those of all further periods, for as long as anything is paid.
    std::vector<PriceRecord> take_the_rest();

private:
    /// In each period.
    struct Takings {
        Money paid = 0;
        double mbps = 0; ///< as a mean
    };
    /// Each row holds from its period until the next row's.
    using Rows = std::map<PeriodIndex, std::map<LinkId, Takings>>;

    /// The time for which a winner keeps others out.
    Interval as_counted(Interval held, const Round& round) const;
    /// What lasts for ever is paid for until the run's end, or else in its first period.
    Interval paid_for(Interval held) const;
    /// `takings` are for a whole period.
    void enter(LinkId link, Interval time, Takings takings);
    void add_to_periods(LinkId link, PeriodIndex from, PeriodIndex until, Takings takings);
    std::vector<PriceRecord> take_until(PeriodIndex until);

    const NetworkMarket* market_;
    bool counts_auctions_;
    Ticks period_;
    Rows rows_{{0, {}}};
    PeriodIndex taken_ = 0;
    PeriodIndex paid_until_ = 0;
};

} // namespace bidwidth
