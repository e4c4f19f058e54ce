#include "algorithms/calendar/calendar.hpp"

namespace bidwidth {
namespace {

/// The least number of rounds that cover `time`. It is 0 for a time that is not positive.
RoundIndex rounds_for(Ticks time, Ticks round_length) {
    return time > 0 ? ((time - 1) / round_length) + 1 : 0;
}

} // namespace

Rounds Window::touched() const {
    return duration ? rounds_between(earliest, deadline, round_length)
                    : Rounds{earliest / round_length, no_last_round};
}

Rounds Window::whole() const {
    const RoundIndex first = rounds_for(earliest, round_length);
    return {first, std::max(first, deadline / round_length)};
}

Placements Window::placements() const {
    const Rounds all = touched();
    const Rounds only_the_first{all.from, all.from + 1};
    if (!duration) return {only_the_first, std::nullopt};
    const RoundIndex length = rounds_for(*duration, round_length);
    const Rounds firsts{rounds_for(earliest + *duration, round_length) - length,
                        ((deadline - *duration) / round_length) + 1};
    // A window with little slack may force a circuit into one more round than it would fill.
    return firsts.size() > 0 ? Placements{firsts, length} : Placements{only_the_first, all.size()};
}

std::vector<Cover> Window::covers() const {
    const Rounds all = touched();
    const Rounds inside = whole();
    const Ticks in_the_first = time_in({all.from, inside.from});
    const Ticks in_the_last = time_in({inside.until, all.until});
    const auto whole_rounds_beside = [&](bool first, bool last) -> RoundIndex {
        return rounds_for(duration.value() - (first ? in_the_first : 0) - (last ? in_the_last : 0),
                          round_length);
    };
    std::vector<Cover> covers;
    for (const bool last : {false, true}) {
        for (const bool first : {true, false}) {
            const RoundIndex needed = whole_rounds_beside(first, last);
            const bool has_an_idle_edge = (first && whole_rounds_beside(false, last) == needed) ||
                                          (last && whole_rounds_beside(first, false) == needed);
            if (needed <= inside.size() && !has_an_idle_edge)
                covers.push_back({first, last, needed});
        }
    }
    return covers;
}

Ticks Window::time_in(Rounds rounds) const {
    return std::max<Ticks>(0, std::min(deadline, rounds.until * round_length) -
                                  std::max(earliest, rounds.from * round_length));
}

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
