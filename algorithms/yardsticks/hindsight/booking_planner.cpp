// The part of Planner that is for bookings. A plan pays for the share of each cell that it takes.

#include "algorithms/yardsticks/hindsight/planner.hpp"

#include <cmath>

namespace bidwidth {
namespace {

/// Rounded down, since a plan that seemed to take more than it does would lower the bound.
float share_of(Ticks time, Interval cell) {
    const double share = ratio_of(time, cell.length());
    const auto rounded = static_cast<float>(share);
    return static_cast<double>(rounded) > share ? std::nextafter(rounded, 0.0F) : rounded;
}

} // namespace

bool Planner::try_a_booking() {
    bool has_outages = false;
    bool may_be_hit = false;
    for (Check cell = first_cell(); cell <= last_cell(); ++cell) {
        has_outages = has_outages || moment_of(cell).outage;
        may_be_hit = may_be_hit || is_a_surprise(cell);
    }
    if (may_be_hit || window_->may_pause()) return try_cell_by_cell(may_be_hit);

    // The cost is linear in the start until one of the circuit's ends meets that of a cell.
    std::vector<Ticks> starts{window_->earliest,
                              std::max(window_->earliest, window_->latest_start())};
    for (Check cell = first_cell() + 1; window_->has_slack() && cell <= last_cell(); ++cell) {
        const Ticks cut = moment_of(cell).time;
        for (const Ticks start : {cut, window_->start_to_end_at(cut)}) {
            if (start > starts[0] && start < starts[1]) starts.push_back(start);
        }
    }
    sort_times(starts);
    for (const Ticks start : starts) {
        if (has_passed(deadline_)) return false;
        if (best_.surplus >= bid_->request.value) break;
        try_the_circuit(window_->from(start), has_outages);
    }
    return true;
}

void Planner::try_the_circuit(Interval time, bool has_outages) {
    const auto first = static_cast<Check>(episode_->moment_at(time.start));
    const auto last = static_cast<Check>(episode_->moment_at(time.finish - 1));
    const auto part_of = [&](Check cell) -> Hold {
        return {{}, cell, cell + 1, share_of(time.within(time_of(cell)).length(), time_of(cell))};
    };
    std::array<Hold, 3> parts{part_of(first)};
    std::size_t count = 1;
    for (const Hold part : {Hold{{}, first + 1, last}, part_of(last)}) {
        if (first == last || part.from == part.until) continue;
        if (Hold& before = parts.at(count - 1); before.share == part.share) {
            before.until = part.until;
        } else {
            parts.at(count++) = part;
        }
    }
    std::vector<LinkId> down;
    for (Check cell = first; has_outages && cell <= last; ++cell) {
        if (const Outage& outage = moment_of(cell).outage)
            down.insert(down.end(), outage->begin(), outage->end());
    }
    journey_.clear();
    const Money value = bid_->request.value;
    if (extend(journey_, std::span{parts}.first(count), down, true, value - gain_of_best_plan_))
        consider(journey_, value);
}

bool Planner::try_cell_by_cell(bool may_be_hit) {
    Cells cells;
    bool needs_backup = true;
    for (Check cell = first_cell(); cell <= last_cell(); ++cell) {
        if (has_passed(deadline_)) return false;
        needs_backup = needs_backup && !is_a_surprise(cell);
        const Hold all_of_it{{}, cell, cell + 1};
        const Outage& outage = moment_of(cell).outage;
        Journey& journey = cells.journeys.emplace_back();
        if (!extend(journey, {&all_of_it, 1}, outage ? *outage : std::span<const LinkId>{},
                    needs_backup, HUGE_VAL))
            journey.cost = journey.least_cost = HUGE_VAL;
        const double periods = ratio_of(time_of(cell).length(), window_->period);
        cells.lengths.push_back(time_of(cell).within(window_->whole()).length());
        cells.rates.push_back(journey.cost / periods);
        cells.least_rates.push_back(journey.least_cost / periods);
    }
    // With an approximate oracle, the plan to use and the one that bounds the surplus differ.
    const Journey plan = journey_through(cells, cells.rates, may_be_hit);
    consider(plan, plan.plan.worth);
    if (cells.least_rates == cells.rates) return true;
    const Journey best = journey_through(cells, cells.least_rates, may_be_hit);
    best_.surplus = std::max(best_.surplus, best.plan.worth - best.least_cost);
    return true;
}

/// An outage may cost a booking any of the time that it covers, and the value of that time. One
/// that had a choice of times may have lost any of them.
Planner::Journey Planner::journey_through(const Cells& cells, const std::vector<Money>& rates,
                                          bool may_be_hit) const {
    const Money value = bid_->request.value;
    const Money value_of_a_period =
        window_->duration ? value * ratio_of(window_->period, *window_->duration) : 0;
    std::vector<Piece> pieces;
    for (std::size_t place = 0; !window_->duration && place < rates.size(); ++place)
        pieces.push_back({place, cells.lengths[place]});
    if (window_->duration) pieces = cheapest_pieces(*window_, cells.lengths, rates).pieces;

    Journey whole{{value}};
    for (const auto [place, time] : pieces) {
        const Check cell = first_cell() + static_cast<Check>(place);
        const bool may_be_lost = window_->leaves_a_choice() ? may_be_hit : is_a_surprise(cell);
        if (may_be_lost && rates[place] >= value_of_a_period) {
            whole.plan.worth -= value_of_a_period * ratio_of(time, window_->period);
            continue;
        }
        const Journey& part = cells.journeys[place];
        const float share = share_of(time, time_of(cell));
        for (const Hold& hold : part.plan.holds)
            whole.plan.holds.push_back({hold.link, hold.from, hold.until, share});
        whole.cost += static_cast<double>(share) * part.cost;
        whole.least_cost += static_cast<double>(share) * part.least_cost;
    }
    return whole;
}

} // namespace bidwidth
