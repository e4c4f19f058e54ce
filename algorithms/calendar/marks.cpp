#include "algorithms/calendar/marks.hpp"

#include <numeric>
#include <set>

namespace bidwidth {
namespace {

/// The bids of an auction that can be served, and the times within which they have a choice.
class Choices {
public:
    /// A link's room matters only while it is below `ample`.
    Choices(const Calendar& calendar, const Windows& windows, BidderId without, Bandwidth ample) {
        for (const BidderId bidder : windows.ids()) {
            const Window& window = windows[bidder];
            if (bidder == without || !window.is_open()) continue;
            all_.push_back(&window);
            has_transfers_ = has_transfers_ || window.may_pause();
            if (window.leaves_a_choice()) free_.push_back(&window);
        }
        std::ranges::sort(free_, {}, &Window::earliest);
        for (const Window* const window : free_) {
            if (spans_.empty() || spans_.back().finish < window->earliest)
                spans_.push_back(window->whole());
            spans_.back().finish = std::max(spans_.back().finish, window->deadline);
        }
        for (const Interval span : spans_) {
            for (const LinkId link : calendar.links()) add_tight_ends(calendar, link, span, ample);
        }
        sort_times(ends_of_holds_);
    }

    bool has_transfers() const { return has_transfers_; }
    std::size_t count() const { return all_.size(); }
    const std::vector<Ticks>& ends_of_holds() const { return ends_of_holds_; }

    /// A circuit can be moved earlier until its window opens, or a hold or another bid ends. These
    /// are all such ends, or nothing if they are more than `most`.
    std::optional<std::vector<Ticks>> ends_of_chains(std::size_t most) const {
        std::set<Ticks> known{ends_of_holds_.begin(), ends_of_holds_.end()};
        if (all_.size() <= 1) return ends_of_holds_;
        std::vector<Ticks> newest = ends_of_holds_;
        const auto add = [&](Ticks time) -> void {
            if (is_a_choice(time) && known.insert(time).second) newest.push_back(time);
        };
        for (std::size_t length = 1; length < all_.size(); ++length) {
            for (const Ticks start : std::exchange(newest, {})) {
                if (known.size() > most) return std::nullopt;
                add_ends_after(start, add);
            }
            for (const Window* const window : first_of(all_, length == 1 ? all_.size() : 0))
                add(window->from(window->earliest).finish);
            if (newest.empty()) break;
        }
        if (known.size() > most) return std::nullopt;
        return std::vector<Ticks>{known.begin(), known.end()};
    }

    /// The greatest common divisor of all its times.
    Ticks grain() const {
        Ticks grain = 0;
        for (const Window* const window : all_) {
            grain = std::gcd(grain, window->earliest);
            if (window->duration)
                grain = std::gcd(grain, std::gcd(window->deadline, *window->duration));
        }
        for (const Ticks time : ends_of_holds_) grain = std::gcd(grain, time);
        return grain;
    }

    std::size_t multiples_of(Ticks step) const {
        Ticks count = 0;
        for (const Interval span : spans_) count += span.length() / step;
        return static_cast<std::size_t>(count);
    }

    void add_multiples(Ticks step, std::vector<Ticks>& times) const {
        for (const Interval span : spans_) {
            for (Ticks time = span.start - (span.start % step) + step; time < span.finish;
                 time += step)
                times.push_back(time);
        }
    }

    /// Where windows span very many periods, only every second or fourth start is tried, and so on.
    void add_periods(std::vector<Ticks>& times) const {
        constexpr std::size_t most_periods = 2000;
        if (free_.empty()) return;
        Ticks step = free_.front()->period;
        while (multiples_of(step) > most_periods) step *= 2;
        add_multiples(step, times);
    }

private:
    /// The ends of the bids that could begin at `start`, which is not the opening of their windows.
    template <class Add>
    void add_ends_after(Ticks start, const Add& add) const {
        for (const Window* const window : free_) {
            if (start > window->earliest && start <= window->latest_start())
                add(window->from(start).finish);
        }
    }

    void add_tight_ends(const Calendar& calendar, LinkId link, Interval span, Bandwidth ample) {
        std::optional<Bandwidth> before;
        calendar.room_on(link).for_each_step(span, [&](Interval part, Bandwidth room) -> bool {
            if (before && room != *before && std::min(room, *before) < ample &&
                (room > *before || has_transfers_))
                ends_of_holds_.push_back(part.start);
            before = room;
            return true;
        });
    }

    bool is_a_choice(Ticks time) const {
        const auto span = std::ranges::upper_bound(spans_, time, {}, &Interval::finish);
        return span != spans_.end() && span->start < time;
    }

    std::vector<const Window*> all_;
    std::vector<const Window*> free_; ///< those that have a choice of times or of routes over time
    std::vector<Interval> spans_;     ///< the union of those
    std::vector<Ticks> ends_of_holds_;
    bool has_transfers_ = false;
};

/// Room for every bid of the auction. It is made of public data, as the marks must be.
Bandwidth ample_for(const Windows& windows, Bandwidth max_demand) {
    const auto count = static_cast<std::int64_t>(std::max<std::size_t>(windows.size(), 1));
    return Bandwidth::from_bps(std::min(max_demand.bps(), Bandwidth::max().bps() / count) * count) +
           max_demand;
}

} // namespace

Marks marks_for_greedy(const Calendar& calendar, const Windows& windows, Bandwidth max_demand) {
    constexpr std::size_t most_ends = 100;
    const Choices choices{calendar, windows, nobody, ample_for(windows, max_demand)};
    Marks marks{choices.ends_of_chains(most_ends).value_or(std::vector<Ticks>{})};
    choices.add_periods(marks.times);
    sort_times(marks.times);
    return marks;
}

Marks marks_for_the_optimum(const Calendar& calendar, const Windows& windows,
                            Bandwidth max_demand) {
    constexpr std::size_t most_ends = 300;
    constexpr std::size_t most_steps = 60;
    const Bandwidth ample = ample_for(windows, max_demand);
    const Choices choices{calendar, windows, nobody, ample};
    const std::optional<std::vector<Ticks>> ends = choices.ends_of_chains(most_ends);
    // Transfers may interleave ever more finely, so no marks are proved to be enough for them.
    if (ends && (!choices.has_transfers() || choices.count() == 1)) return {*ends, true};

    Marks marks{ends.value_or(std::vector<Ticks>{})};
    choices.add_periods(marks.times);
    if (const Ticks grain = choices.grain(); grain > 0 && choices.multiples_of(grain) <= most_steps)
        choices.add_multiples(grain, marks.times);
    for (const BidderId bidder : ends ? IdRange<BidderId>{0} : windows.ids()) {
        if (const auto others = Choices{calendar, windows, bidder, ample}.ends_of_chains(most_ends))
            marks.times.insert(marks.times.end(), others->begin(), others->end());
    }
    sort_times(marks.times);
    return marks;
}

} // namespace bidwidth
