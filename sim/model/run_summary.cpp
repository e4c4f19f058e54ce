#include "sim/model/run_summary.hpp"

namespace bidwidth {
namespace {

void accumulate(std::optional<double>& total, std::optional<double> part) {
    if (part) total = total.value_or(0) + *part;
}

} // namespace

void Damage::add(const DisruptionRecord& hit) {
    switch (hit.fate) {
    case Fate::dropped: ++dropped; break;
    case Fate::rerouted: ++rerouted; break;
    case Fate::survived: ++survived; break;
    case Fate::new_backup:
    case Fate::paused:
    case Fate::resumed: break;
    }
    (hit.is_protected ? lost_value_protected : lost_value_unprotected) += hit.lost_value;
    lost_value += hit.lost_value;
    if (lost_payment) *lost_payment += hit.stands_for * hit.lost_payment.value_or(0);
}

void RunTotals::add(const RoundRecord& round) {
    ++rounds;
    bidders += round.new_bidders;
    winners += round.winners;
    welfare.add(round.welfare);
    net_welfare.add(round.welfare);
    protected_welfare.add(round.protected_welfare);
    accumulate(revenue, round.revenue);
    revenue_error.add(round.revenue_error);
    net_revenue_error.add(round.revenue_error);
    if (round.payments_withheld) ++rounds_withheld;
    if (round.sale_cut_short) ++sales_cut_short;
    if (round.bound_cut_short) ++bounds_cut_short;
    if (rounds_withheld > 0) revenue.reset();
    gap = std::max(gap, round.gap);
    feasible = feasible && round.feasible;
    accumulate(utilization_sum, round.mean_utilization);
    max_utilization = std::max(max_utilization, round.max_utilization);
    accumulate(upper_bound, round.upper_bound);
    oracle_factor = std::max(oracle_factor, round.oracle_factor);
    if (round.bidders > 0) {
        if (!round.guarantee) ++rounds_without_guarantee;
        guarantee =
            rounds_without_guarantee > 0 ? std::nullopt : std::max(guarantee, round.guarantee);
        most_narrow_links = std::max(most_narrow_links, round.narrow_links.value_or(0));
    }
    if (round.damage.lost_payment) accumulate(damage.lost_payment, 0);
    time_in_mechanism.total += round.time_in_mechanism.total;
    time_in_mechanism.in_payments += round.time_in_mechanism.in_payments;
}

void RunTotals::add(const DisruptionRecord& hit) {
    damage.add(hit);
    net_welfare.add(-hit.lost_value);
}

std::optional<Money> RunTotals::net_revenue() const {
    if (!revenue) return std::nullopt;
    return net_of(*revenue, damage.lost_payment.value_or(0));
}

std::optional<Fraction> RunTotals::mean_utilization() const {
    if (!utilization_sum) return std::nullopt;
    return *utilization_sum / static_cast<double>(rounds);
}

} // namespace bidwidth
