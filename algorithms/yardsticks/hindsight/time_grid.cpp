#include "algorithms/yardsticks/hindsight/time_grid.hpp"

#include <numeric>

namespace bidwidth {

Timeline::Timeline(const Episode& episode)
    : episode_{&episode}, next_failure_(episode.moments.size()) {
    const std::size_t count = episode.moments.size();
    // The sum up to a moment is the number of bids whose stay may end there.
    std::vector<std::int64_t> ends(count + 2);
    for (const LastingBid& bid : episode.bids) {
        ++ends[index_of(end_of(bid, bid.first))];
        --ends[index_of(end_of(bid, bid.last)) + 1];
    }
    Check checks = 0;
    checks_before_.add(checks);
    for (std::size_t next = 1; next <= count; ++next) {
        ends[next] += ends[next - 1];
        if (next == count || ends[next] > 0 || !episode.windows.empty() ||
            episode.moments[static_cast<MomentId>(next)].failure)
            ++checks;
        checks_before_.add(checks);
    }
    auto failure = static_cast<MomentId>(count);
    for (std::size_t place = count; place-- > 0;) {
        const auto moment = static_cast<MomentId>(place);
        next_failure_[moment] = failure;
        if (episode.moments[moment].failure) failure = moment;
    }
}

MomentId Timeline::end_of(const LastingBid& bid, MomentId start) const {
    const IdVector<MomentId, Moment>& moments = episode_->moments;
    if (!bid.duration) return static_cast<MomentId>(moments.size());
    // Even a flow of no duration needs room in its own auction.
    const auto end = std::ranges::lower_bound(
        moments.begin() + static_cast<std::ptrdiff_t>(start) + 1, moments.end(),
        moments[start].time + *bid.duration, {}, &Moment::time);
    return static_cast<MomentId>(end - moments.begin());
}

Check Timeline::median_stay() const {
    std::vector<Check> stays;
    stays.reserve(episode_->bids.size());
    for (const LastingBid& bid : episode_->bids)
        stays.push_back(check_at(end_of(bid, bid.first)) - check_at(bid.first));
    const auto middle = stays.begin() + (std::ssize(stays) / 2);
    std::ranges::nth_element(stays, middle);
    return *middle;
}

TimeGrid::TimeGrid(const Network& network, std::vector<Check> starts)
    : links_{network.links().size()}, starts_{std::move(starts)},
      merges_checks_{starts_.size() <= starts_.back()} {
    for (std::uint32_t period = 0; period + 1 < starts_.size(); ++period) {
        periods_.resize(starts_[period + 1], period);
        for (const Link& link : network.links())
            capacities_.push_back(link.capacity.mbps() * length_of(period));
    }
    periods_.push_back(static_cast<std::uint32_t>(starts_.size() - 1));
}

TimeGrid::Prices::Prices(const TimeGrid& grid, const CellValues& prices)
    : grid_{&grid}, prices_{prices}, sums_(grid.size() + grid.links_) {
    prices_.resize(sums_.size()); // a hold may end one past the last check
    for (std::size_t period = 0, cell = 0; cell < grid.size(); ++period) {
        for (const std::size_t end = cell + grid.links_; cell < end; ++cell)
            sums_[cell + grid.links_] = sums_[cell] + (grid.length_of(period) * prices[cell]);
    }
}

CellValues TimeGrid::Loads::totals() const {
    CellValues totals{steps_.begin(), steps_.begin() + static_cast<std::ptrdiff_t>(grid_->size())};
    for (std::size_t cell = grid_->links_; cell < totals.size(); ++cell)
        totals[cell] += totals[cell - grid_->links_];
    for (std::size_t period = 0, cell = 0; grid_->merges_checks_ && cell < totals.size();
         ++period) {
        for (const std::size_t end = cell + grid_->links_; cell < end; ++cell)
            totals[cell] = (totals[cell] * grid_->length_of(period)) - missed_[cell];
    }
    return totals;
}

std::vector<Check> single_checks(const Timeline& timeline) {
    std::vector<Check> starts(timeline.check_count() + 1);
    std::iota(starts.begin(), starts.end(), Check{0});
    return starts;
}

std::vector<Check> merged_checks(const Episode& episode, const Timeline& timeline) {
    constexpr Check periods_in_a_stay = 32;
    constexpr std::size_t most_cells = 4'000'000;
    constexpr double periods_in_a_burst = 4;
    const Check checks = timeline.check_count();
    // No more than this many checks have to share a period for the grid to fit the memory.
    const auto shortest =
        static_cast<Check>(1 + (checks * episode.network->links().size() / most_cells));
    const Check longest = std::max(timeline.median_stay() / periods_in_a_stay, shortest);

    std::vector<double> new_bids(checks);
    for (const LastingBid& bid : episode.bids) ++new_bids[timeline.check_at(bid.first)];
    std::vector<bool> follows_a_failure(checks);
    for (const MomentId moment : episode.moments.ids()) {
        if (episode.moments[moment].failure) follows_a_failure[timeline.check_at(moment)] = true;
    }
    const double burst =
        periods_in_a_burst * longest * static_cast<double>(episode.bids.size()) / checks;

    std::vector<Check> starts{0};
    bool has_new_bids = false;
    for (Check check = 1; check < checks; ++check) {
        has_new_bids = has_new_bids || new_bids[check - 1] > 0;
        const Check length = check - starts.back();
        const bool borders_on_a_burst = std::max(new_bids[check - 1], new_bids[check]) > burst;
        if (length == longest || borders_on_a_burst ||
            (has_new_bids && follows_a_failure[check] && length >= shortest)) {
            starts.push_back(check);
            has_new_bids = false;
        }
    }
    starts.push_back(checks);
    return starts;
}

} // namespace bidwidth
