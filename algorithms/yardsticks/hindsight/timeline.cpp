#include "algorithms/yardsticks/hindsight/timeline.hpp"

#include <algorithm>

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
        if (next == count || ends[next] > 0 || episode.moments[static_cast<MomentId>(next)].failure)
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

} // namespace bidwidth
