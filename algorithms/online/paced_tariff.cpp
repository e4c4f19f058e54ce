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

/// So that one very long flow does not close a link for long.
constexpr double most_stays = 20;

/// The limit takes over where the level is too high, so it can err on that side.
constexpr double above_the_level = 0.05;

ScarcityTuning scarcity_tuning(double unseen_bids) {
    return {.markup = 1.45,
            .premium = 3.4,
            .pooling = 0.2,
            .sharpness = 1,
            .own_room = 0.25,
            .toll = 0.2,
            .unseen_bids = unseen_bids};
}

double spread_of(const LogMoments& values) {
    return std::min(2.0, std::hypot(values.deviation(), spread_of_routes));
}

} // namespace

PacedTariff::PacedTariff(const LinkBandwidths& capacities, Bandwidth max_demand, bool has_periods)
    : has_periods_{has_periods}, booked_{capacities}, scarcity_{capacities, scarcity_tuning(0.3)},
      endless_scarcity_{capacities, scarcity_tuning(4)} {
    for (const Bandwidth capacity : capacities)
        links_.push_back(
            {capacity.mbps(), std::max(1.0, capacity / max_demand), opening_log_level});
}

void PacedTariff::move_to(const Turn& turn) {
    constexpr double least_target = 0.3;
    turn_ = turn;
    booked_.pass_time_to(turn.now);
    const double progress = std::exchange(
        progress_, std::max(progress_, turn.share_of_the_run.value_or(turn.share_of_the_auction)));
    const double passed =
        std::max(0.0, turn.now + turn.into_the_round - (first_bid_ ? clock_ : turn.now));
    clock_ = turn.now + turn.into_the_round;
    if (!first_bid_) {
        first_bid_ = clock_;
        first_auction_ = turn.now;
    }
    stays_so_far_ = (clock_ - *first_bid_) / usual_stay_;
    const double stays_passed = values_.count() > 0 ? passed / usual_stay_ : 0;
    scarcity_.pass(passed, std::exp(-stays_passed / Scarcity::remembered_stays));
    // No second auction may follow, and then the first has all bids for the time that they reach.
    scarcity_.update(turn.now == first_auction_ ? notice_.longest() * booked_.cell_length() : 0,
                     values_.typical());
    if (endless_values_.count() > 0) {
        endless_scarcity_.pass(progress_ - progress, 1);
        endless_scarcity_.update(progress_, unit());
    }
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
                      to_come,
                      bias_for_late_bids * to_come * (1 - to_come),
                      steepness_with(pace_steepness, to_come)});
        start = end;
        if (next_row != booked_.rows().end() && next_row->first == cell) row = next_row;
    }
}

double PacedTariff::price_in(const Segment& segment, std::size_t link, double mbps) const {
    const Link& own = links_[link];
    const double lead = segment.booked[link] - (own.target * (1 - segment.to_come)) + segment.bias;
    const double log_level = own.log_level - (discount_ / own.width);
    const double share = mbps / own.capacity;
    return scarcity_.limited(
        price_at_pace(1, above_the_level + log_level + (segment.steepness * lead), share), link,
        segment.booked[link], share, segment.to_come);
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
    const double typical = endless_values_.count() > 0 ? endless_values_.typical() / unit() : 0;
    const double paced =
        typical * level * clearance * std::exp(std::min(largest_price_exponent, steepness * lead));
    return endless_scarcity_.limited(paced, link, own.endless_share, mbps / own.capacity,
                                     1 - progress_);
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
    if (!period.is_endless()) return;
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
    if (bid.stay <= 0) return;
    note_the_demand(bid);
    if (!bid.won) return;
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

void PacedTariff::note_the_demand(const Answered& bid) {
    const double mbps = bid.demand.mbps();
    if (std::isinf(bid.stay)) {
        endless_scarcity_.add_bid(bid.value, mbps, 1);
        for (const Holding& holding : bid.offer) endless_scarcity_.add_route(holding.route, mbps);
        return;
    }
    const double part = std::min(1.0, most_stays * usual_stay_ / bid.stay);
    scarcity_.add_bid(part * bid.value, mbps, part * bid.stay);
    for (const Holding& holding : bid.offer)
        scarcity_.add_route(holding.route, part * mbps * holding.period.length());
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
