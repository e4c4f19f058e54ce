#include "algorithms/online/outlook_tariff.hpp"

#include "algorithms/online/pace.hpp"

namespace bidwidth {
namespace {

// These were tuned on generated workloads. Prices are in multiples of the LP's mean price.

/// Added to the LP's price, which is 0 wherever the draws happened to leave spare capacity.
constexpr double least_base = 0.43;
constexpr double markup_on_the_lp = 1.28;
/// Added to the LP's share of a link, since the run's bids will not spread as well as the LP's.
constexpr double expected_spill = 0.15;
/// How far a level moves in a usual stay, for a link that is ahead by all of its capacity.
constexpr double tariff_learning_rate = 0.35;
constexpr double largest_log_level = 4;
/// A link with a lower LP price is expected to stay below its target, so that does not lower its
/// level.
constexpr double least_binding_price = 0.3;

} // namespace

OutlookTariff::OutlookTariff(const LinkBandwidths& capacities, Bandwidth max_demand,
                             std::shared_ptr<const Outlook> outlook, ForecastError error,
                             OutlookTuning tuning, double usual_stay)
    : outlook_{std::move(outlook)}, error_{std::move(error)}, tuning_{tuning},
      usual_stay_{usual_stay}, booked_{capacities} {
    booked_.set_cell_length(outlook_->cell_length());
    for (const Bandwidth capacity : capacities)
        links_.push_back({capacity.mbps(),
                          1 - (tuning.caution * std::sqrt(std::min(1.0, max_demand / capacity)))});
}

void OutlookTariff::move_to(const Turn& turn) {
    booked_.pass_time_to(turn.now);
    clock_ = turn.now + turn.into_the_round;
    surge_ = std::pow(error_.rate_factor(), std::hypot(error_.spread(), 0.5));
}

template <class Visit>
void OutlookTariff::for_each_segment(Period period, const Visit& visit) const {
    const double length = outlook_->cell_length();
    const std::size_t end = outlook_->end_as_of(clock_);
    for (auto cell = static_cast<std::size_t>(booked_.cell_of(period.start)); cell < end; ++cell) {
        const double start = static_cast<double>(cell) * length;
        if (start >= period.finish) break;
        const double to_come = outlook_->to_come(cell, clock_);
        visit(Segment{{std::max(start, period.start), std::min(start + length, period.finish)},
                      booked_.row_of(static_cast<TimeCell>(cell))->second,
                      outlook_->prices_in(cell),
                      outlook_->shares_in(cell),
                      to_come,
                      steepness_with(tuning_.steepness, to_come)});
    }
}

/// By how much of its capacity the link would end above its target, if the rest sold as in the LP.
double OutlookTariff::lead_in(const Segment& segment, std::size_t link) const {
    const double target = links_[link].target;
    const double expected =
        std::min(1.0, (segment.shares[link] + expected_spill) * error_.rate_factor());
    return segment.booked[link] + (target * expected * segment.to_come) - target;
}

double OutlookTariff::price_in(const Segment& segment, std::size_t link, double mbps) const {
    const Link& own = links_[link];
    const double mean = outlook_->mean_price();
    const double base =
        markup_on_the_lp * surge_ * (least_base + (mean > 0 ? segment.prices[link] / mean : 0));
    return price_at_pace(base, own.log_level + (segment.steepness * lead_in(segment, link)),
                         mbps / own.capacity);
}

void OutlookTariff::quote(Period period, Bandwidth demand, std::span<double> costs) const {
    const double mbps = demand.mbps();
    std::ranges::fill(costs, 0);
    for_each_segment(period, [&](const Segment& segment) -> void {
        for (std::size_t link = 0; link < costs.size(); ++link)
            costs[link] += segment.period.length() * price_in(segment, link, mbps);
    });
}

std::vector<double> OutlookTariff::changes_in(Period period) const {
    std::vector<double> changes;
    for_each_segment(period, [&](const Segment& segment) -> void {
        if (segment.period.finish < period.finish) changes.push_back(segment.period.finish);
    });
    return changes;
}

std::vector<PricedPeriod> OutlookTariff::itemize(LinkId link, Period period,
                                                 Bandwidth demand) const {
    std::vector<PricedPeriod> parts;
    for_each_segment(period, [&](const Segment& segment) -> void {
        parts.push_back(
            {segment.period,
             unit() * segment.period.length() * price_in(segment, index_of(link), demand.mbps()),
             segment.booked[index_of(link)]});
    });
    return parts;
}

void OutlookTariff::learn(const Answered& bid) {
    error_.observe(bid, clock_);
    if (bid.will_bid_again) return;
    for (const Holding& holding : bid.offer) {
        // A link that is booked ahead of the LP's pace was priced too low, and vice versa.
        for_each_segment(holding.period, [&](const Segment& segment) -> void {
            for (const LinkId link : holding.route) {
                Link& own = links_[index_of(link)];
                const double lead = lead_in(segment, index_of(link));
                if (lead <= 0 &&
                    segment.prices[index_of(link)] <= least_binding_price * outlook_->mean_price())
                    continue;
                const double stays = segment.period.length() / usual_stay_;
                own.log_level = std::clamp(own.log_level + (tariff_learning_rate * lead * stays *
                                                            bid.demand.mbps() / own.capacity),
                                           -largest_log_level, largest_log_level);
            }
        });
        if (bid.won) booked_.add(holding);
    }
}

} // namespace bidwidth
