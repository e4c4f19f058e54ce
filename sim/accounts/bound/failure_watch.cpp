#include "sim/accounts/bound/failure_watch.hpp"

#include <algorithm>
#include <utility>

namespace bidwidth {

Moment FailureWatch::moment_at(Time now, bool may_have_ended) {
    std::optional<Moment::Failure> failure;
    for (Time time = health_.next_change(); time <= now; time = health_.next_change()) {
        health_.advance_to(time);
        const Outage before = std::exchange(outage_, outage());
        const bool is_a_failure = outage_ && (!before || !std::ranges::includes(*before, *outage_));
        if (is_a_failure) failure = {time.ticks(), may_have_ended ? nullptr : outage_};
    }
    return {now.ticks(), outage_, failure};
}

Outage FailureWatch::outage() const {
    std::vector<LinkId> down;
    for (const LinkId link : is_watched_.ids()) {
        if (is_watched_[link] && !health_.is_up(link)) down.push_back(link);
    }
    return down.empty() ? nullptr : std::make_shared<const std::vector<LinkId>>(std::move(down));
}

} // namespace bidwidth
