#include "sim/accounts/bound/hindsight.hpp"
#include "sim/engine/venue.hpp"

namespace bidwidth {
namespace {

struct WindowedBid {
    Request request;
    Window window;
    Ticks auction;
};

/// Where the cells of one episode begin. They are cut wherever a window opens or closes, so that
/// for fixed times a cell's mean load is its load. Where bids choose among many cells, each of
/// which takes a search, short cells are joined.
class CellCutter {
public:
    CellCutter(std::span<const WindowedBid> bids, bool has_failures)
        : bids_{bids}, has_failures_{has_failures}, period_{bids.front().window.period} {
        std::vector<Ticks> durations;
        for (const auto& [request, window, auction] : bids) {
            cuts_.push_back(window.earliest);
            if (!window.duration) continue;
            durations.push_back(*window.duration);
            cuts_.insert(cuts_.end(), {window.deadline, window.from(window.earliest).finish,
                                       std::max(window.earliest, window.latest_start())});
        }
        const auto middle = durations.begin() + (std::ssize(durations) / 2);
        std::ranges::nth_element(durations, middle);
        usual_duration_ = durations.empty() ? period_ : *middle;
        add_periods();
        sort_times(cuts_);
    }

    std::vector<Ticks> cuts() && {
        constexpr Ticks cells_in_a_stay = 32;
        const std::size_t most_searches = std::max<std::size_t>(20'000, 24 * bids_.size());
        const bool has_whole_periods =
            std::ranges::all_of(cuts_, [&](Ticks cut) -> bool { return cut % period_ == 0; });
        const Ticks longest = usual_duration_ / (has_whole_periods ? cells_in_a_stay : 2);
        for (Ticks length = std::max<Ticks>(1, usual_duration_ / (2 * cells_in_a_stay));
             length <= longest && searches() > most_searches; length *= 2)
            join_cells_below(length);
        return std::move(cuts_);
    }

private:
    /// Within the windows that leave a choice.
    void add_periods() {
        const auto most = static_cast<Ticks>(std::max<std::size_t>(2'000, 16 * bids_.size()));
        std::vector<Interval> spans;
        Ticks length = 0;
        for (const WindowedBid& bid : bids_) {
            const Interval fresh{
                std::max(bid.window.earliest, spans.empty() ? 0 : spans.back().finish),
                bid.window.deadline};
            if (bid.window.leaves_a_choice() && fresh.length() > 0)
                length += spans.emplace_back(fresh).length();
        }
        Ticks step = period_;
        while (length / step > most) step *= 2;
        for (const auto [start, finish] : spans) {
            for (Ticks time = start - (start % step) + step; time < finish; time += step)
                cuts_.push_back(time);
        }
    }

    std::size_t searches() const {
        std::ptrdiff_t searches = 0;
        for (const WindowedBid& bid : bids_) {
            if (has_failures_ || bid.window.leaves_a_choice())
                searches += std::ranges::lower_bound(cuts_, bid.window.deadline) -
                            std::ranges::lower_bound(cuts_, bid.window.earliest);
        }
        return static_cast<std::size_t>(searches);
    }

    void join_cells_below(Ticks length) {
        std::vector<Ticks> kept{cuts_.front()};
        for (const Ticks cut : cuts_) {
            if (cut - kept.back() >= (cut == cuts_.back() ? 1 : length)) kept.push_back(cut);
        }
        cuts_ = std::move(kept);
    }

    std::span<const WindowedBid> bids_;
    bool has_failures_;
    Ticks period_;
    Ticks usual_duration_ = 0;
    std::vector<Ticks> cuts_;
};

class BookingEpisodes {
public:
    BookingEpisodes(const NetworkMarket& market, FailureWatch failures, Time last_auction)
        : market_{&market}, failures_{std::move(failures)}, last_auction_{last_auction} {
        for (const KnownOutage& outage : market.failures.known) {
            if (outage.announced <= last_auction && outage.time.finish > last_auction.ticks())
                surprise_after_the_run_ = outage.announced.ticks();
        }
    }

    /// The bids' windows end by `end`, and those of later calls begin no sooner.
    Episode episode_of(std::span<WindowedBid> bids, Ticks end) {
        Episode episode{.network = &market_->topology.network, .trees = market_->trees, .end = end};
        std::vector<Ticks> cuts = CellCutter{bids, !market_->failures.empty()}.cuts();
        cuts.push_back(end);
        auto next = cuts.begin();
        for (Ticks time = cuts.front(); time < end;) {
            episode.moments.add(moment_at(Time::from_ticks(time)));
            while (*next <= time) ++next;
            const bool may_change = !market_->failures.empty() && time < last_auction_.ticks();
            time = may_change
                       ? std::min({*next, failures_.next_change().ticks(), last_auction_.ticks()})
                       : *next;
        }
        for (auto& [request, window, auction] : bids) {
            episode.bids.add({std::move(request), episode.moment_at(window.earliest),
                              episode.moment_at(window.deadline - 1), window.duration, auction});
            episode.windows.add(window);
        }
        return episode;
    }

private:
    /// After the last auction a booking that starts counts in full, and one that is paused stays
    /// so.
    Moment moment_at(Time time) {
        Moment moment{time.ticks(), failures_.moment_at(std::min(time, last_auction_)).outage};
        moment.surprise = moment.outage ? failures_.last_surprise().ticks() : 0;
        if (time < last_auction_) return moment;
        moment.outage = nullptr;
        moment.surprise = std::max(moment.surprise, surprise_after_the_run_);
        return moment;
    }

    const NetworkMarket* market_;
    FailureWatch failures_;
    Time last_auction_;
    Ticks surprise_after_the_run_ = 0;
};

} // namespace

void cut_bookings_into_episodes(const NetworkMarket& market, const Settings& settings,
                                FailureWatch failures, const EpisodeUser& use) {
    std::vector<WindowedBid> all; // those that some mechanism could serve
    const WarmUp warm_up{market, settings};
    Venue venue{market, settings.seed};
    for (; venue.advance(); venue.dismiss({})) {
        for (const Bidder& bidder : venue.waiting()) {
            check_the_size_of_the_bound(all.size());
            const Window window = window_of(bidder, market);
            if (warm_up.is_outlasted_by(bidder, venue.round_number()) && window.is_open() &&
                bidder.request.demand <= market.max_demand)
                all.push_back({bidder.request, window, venue.now().ticks()});
        }
    }
    std::ranges::stable_sort(all, {},
                             [](const WindowedBid& bid) -> Ticks { return bid.window.earliest; });
    BookingEpisodes episodes{market, std::move(failures), venue.now()};
    for (auto first = all.begin(); first != all.end();) {
        Ticks until = first->window.deadline;
        auto end = first;
        for (; end != all.end() && end->window.earliest < until; ++end)
            until = std::max(until, end->window.deadline);
        use(episodes.episode_of({first, end}, until), std::nullopt);
        first = end;
    }
}

} // namespace bidwidth
