#include "algorithms/online/paced_tariff.hpp"

namespace bidwidth {
namespace {

// These were tuned on generated workloads. Levels are in multiples of the typical value.

constexpr double opening_log_level = -1.3;
constexpr double least_log_level = -5;
constexpr double pace_steepness = 3.3;
/// Raises prices while a cell is half sold, which leaves room for late bids that are worth more.
constexpr double bias_for_late_bids = 0.13;
/// The capacity kept free, in standard deviations of the load, where values spread by a factor e.
constexpr double safety_margin = 0.63;
/// Even equal values spread, once they are divided by the lengths of their routes.
constexpr double spread_of_routes = 0.37;
/// Where values are all alike, a narrow link gains little by waiting, and is slow to learn that.
constexpr double discount_for_equal_values = 2;
constexpr double deviation_without_discount = 0.6;

double spread_of(const LogMoments& values) {
    return std::min(2.0, std::hypot(values.deviation(), spread_of_routes));
}

} // namespace

PacedTariff::PacedTariff(const LinkBandwidths& capacities, Bandwidth max_demand, bool has_periods)
    : has_periods_{has_periods}, booked_{capacities} {
    for (const Bandwidth capacity : capacities)
        links_.push_back(
            {capacity.mbps(), std::max(1.0, capacity / max_demand), opening_log_level});
}

void PacedTariff::move_to(const Turn& turn) {
    constexpr double least_target = 0.3;
    turn_ = turn;
    booked_.pass_time_to(turn.now);
    progress_ = std::max(progress_, turn.share_of_the_run.value_or(turn.share_of_the_auction));
    const double before = std::exchange(clock_, turn.now + turn.into_the_round);
    if (!first_bid_) first_bid_ = clock_;
    stays_so_far_ = (clock_ - *first_bid_) / usual_stay_;
    const double stays_passed =
        values_.count() > 0 ? std::max(0.0, clock_ - before) / usual_stay_ : 0;
    const double margin =
        safety_margin * spread_of(values_.count() > 0 ? values_ : endless_values_);
    discount_ = discount_for_equal_values *
                std::max(0.0, 1 - (values_.deviation() / deviation_without_discount));
    for (Link& link : links_) {
        link.target = std::max(least_target, 1 - (margin / std::sqrt(link.width)));
        link.log_level = std::max(least_log_level,
                                  link.log_level - (gain_of(link) * link.target * stays_passed));
    }
}

Money PacedTariff::unit() const {
    return values_.count() > 0 ? values_.typical() * usual_stay_ : endless_values_.typical();
}

template <class Visit>
void PacedTariff::for_each_segment(Period period, const Visit& visit) const {
    if (values_.count() == 0) return;
    const double length = booked_.cell_length();
    const TimeCell now = booked_.cell_of(turn_.now);
    const double into_the_cell = (clock_ / length) - static_cast<double>(now);

    // Time that is far beyond what bids have reached is free, so a permanent flow has a finite
    // price.
    const double reach = notice_.longest() * length;
    const double finish = std::min(period.finish, turn_.now + std::max(turn_.now, reach) + reach);
    TimeCell cell = booked_.cell_of(period.start);
    auto row = booked_.row_of(cell);
    for (double start = period.start; start < finish;) {
        const std::size_t bin = NoticeCurve::bin_of(static_cast<double>(cell - now));
        const auto next_row = std::next(row);
        cell = now + static_cast<TimeCell>(NoticeCurve::start_of(bin + 1));
        if (next_row != booked_.rows().end()) cell = std::min(cell, next_row->first);
        const double end = std::min(finish, static_cast<double>(cell) * length);
        if (end <= start) break; // the cells have run out of digits
        const double notice = NoticeCurve::start_of(bin) + 1 - into_the_cell;
        const double to_come = notice_.share_below(notice);
        visit(Segment{{start, end},
                      row->second,
                      1 - to_come,
                      bias_for_late_bids * to_come * (1 - to_come),
                      steepness_with(pace_steepness, to_come)});
        start = end;
        if (next_row != booked_.rows().end() && next_row->first == cell) row = next_row;
    }
}

double PacedTariff::price_in(const Segment& segment, std::size_t link, double mbps) const {
    const Link& own = links_[link];
    const double lead = segment.booked[link] - (own.target * segment.usual_share) + segment.bias;
    const double log_level = own.log_level - (discount_ / own.width);
    return price_at_pace(1, log_level + (segment.steepness * lead), mbps / own.capacity);
}

/// Capacity for permanent flows is sold only once, so it is paced over the whole run.
double PacedTariff::price_for_ever(std::size_t link, double mbps) const {
    constexpr double level = 0.4;
    const Link& own = links_[link];
    const double lead = own.endless_share + (mbps / own.capacity / 2) - (own.target * progress_);
    const double steepness =
        steepness_with(2 * spread_of(endless_values_) * std::sqrt(own.width), 1 - progress_);
    const double clearance =
        std::min(1.0, 4 * (1.02 - progress_)); // unsold capacity is lost at the end
    return endless_values_.typical() / unit() * level * clearance *
           std::exp(std::min(largest_price_exponent, steepness * lead));
}

/// How far a level moves when its link sells a usual stay's worth of its capacity. A wide link's
/// sales are less noisy. The first bids fill an empty calendar, and say little of the steady state.
double PacedTariff::gain_of(const Link& link) const {
    constexpr double widest = 30;
    return 0.045 * std::min(link.width, widest) * (stays_so_far_ + 2) / (stays_so_far_ + 4);
}

void PacedTariff::quote(Period period, Bandwidth demand, std::span<double> costs) const {
    const double mbps = demand.mbps();
    std::ranges::fill(costs, 0);
    for_each_segment(period, [&](const Segment& segment) -> void {
        const double stays = segment.period.length() / usual_stay_;
        for (std::size_t link = 0; link < costs.size(); ++link)
            costs[link] += stays * price_in(segment, link, mbps);
    });
    if (!period.is_endless() || endless_values_.count() == 0) return;
    for (std::size_t link = 0; link < costs.size(); ++link)
        costs[link] += price_for_ever(link, mbps);
}

std::vector<double> PacedTariff::changes_in(Period period) const {
    std::vector<double> changes;
    for_each_segment(period, [&](const Segment& segment) -> void {
        if (segment.period.finish < period.finish) changes.push_back(segment.period.finish);
    });
    return changes;
}

std::vector<PricedPeriod> PacedTariff::itemize(LinkId link, Period period, Bandwidth demand) const {
    const std::size_t place = index_of(link);
    const Money typical = values_.typical();
    std::vector<PricedPeriod> parts;
    for_each_segment(period, [&](const Segment& segment) -> void {
        parts.push_back(
            {segment.period,
             typical * segment.period.length() * price_in(segment, place, demand.mbps()),
             segment.booked[place]});
    });
    if (period.is_endless() && endless_values_.count() > 0)
        parts.push_back(
            {period, unit() * price_for_ever(place, demand.mbps()), links_[place].endless_share});
    return parts;
}

void PacedTariff::learn(const Answered& bid) {
    constexpr double most_stays = 20; // so that one very long flow does not close a link for long
    if (bid.will_bid_again) return;
    const double mbps = bid.demand.mbps();
    if (std::isinf(bid.stay)) {
        endless_values_.add(bid.value / mbps);
    } else if (bid.stay > 0) {
        values_.add(bid.value / mbps / bid.stay);
        stays_.add(bid.stay);
        usual_stay_ = usual_stay_of(stays_);
        fit_the_cells();
    }
    if (!bid.won || bid.stay <= 0) return;
    for (const Holding& holding : bid.offer) {
        const bool is_endless = holding.period.is_endless();
        if (!is_endless) note_the_notice(holding, bid.value / mbps / bid.stay);
        for (const LinkId link : holding.route) {
            Link& own = links_[index_of(link)];
            if (is_endless) {
                own.endless_share += mbps / own.capacity;
            } else {
                own.log_level += gain_of(own) *
                                 std::min(holding.period.length() / usual_stay_, most_stays) *
                                 mbps / own.capacity;
            }
        }
        booked_.add(holding);
    }
}

/// Recent sales and valuable ones count for more, so the pace moves to where the value is.
void PacedTariff::note_the_notice(const Holding& holding, Money value_per_volume) {
    const double worth =
        values_.count() > 0 ? std::clamp(value_per_volume / values_.typical(), 1e-3, 1e2) : 1;
    const double length = booked_.cell_length();
    notice_.add((holding.period.start - turn_.now) / length,
                (holding.period.finish - turn_.now) / length,
                holding.demand.mbps() * static_cast<double>(holding.route.size()) *
                    (1 + stays_so_far_) * (1 + stays_so_far_) * std::cbrt(worth * worth));
}

void PacedTariff::fit_the_cells() {
    const double cells = usual_stay_ / booked_.cell_length();
    if (cells >= cells_in_a_stay / 2.3 && cells <= cells_in_a_stay * 2.3) return;
    const double length =
        std::max(has_periods_ ? std::min(1.0, std::exp2(std::floor(std::log2(usual_stay_)))) : 0.0,
                 std::exp2(std::round(std::log2(usual_stay_ / cells_in_a_stay))));
    if (length == booked_.cell_length()) return;
    notice_.rescale(length / booked_.cell_length());
    booked_.set_cell_length(length);
}

} // namespace bidwidth
