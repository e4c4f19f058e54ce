#include "algorithms/calendar/calendar.hpp"

namespace bidwidth {

const LinkBandwidths& Calendar::room_in(RoundIndex round) const {
    return std::prev(rows_.upper_bound(round))->second;
}

LinkBandwidths Calendar::least_room(Rounds rounds) const {
    LinkBandwidths least = room_in(rounds.from);
    for (auto row = rows_.upper_bound(rounds.from); row != rows_.end() && row->first < rounds.until;
         ++row) {
        for (const LinkId link : least.ids())
            least[link] = std::min(least[link], row->second[link]);
    }
    return least;
}

bool Calendar::hold(const Stretch& stretch, Bandwidth demand) {
    const auto end = stretch.rounds.is_endless() ? rows_.end() : split_at(stretch.rounds.until);
    bool fits = true;
    for (auto row = split_at(stretch.rounds.from); row != end; ++row) {
        for (const LinkId link : stretch.route) {
            row->second[link] -= demand;
            fits = fits && row->second[link] >= Bandwidth{};
        }
    }
    return fits;
}

void Calendar::forget_before(RoundIndex round) {
    rows_.erase(rows_.begin(), std::prev(rows_.upper_bound(round)));
}

Calendar::Rows::iterator Calendar::split_at(RoundIndex round) {
    return rows_.try_emplace(round, room_in(round)).first;
}

} // namespace bidwidth
