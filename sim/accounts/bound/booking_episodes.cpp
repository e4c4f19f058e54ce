#include "sim/accounts/bound/hindsight.hpp"
#include "sim/engine/bookings.hpp"
#include "sim/engine/workload.hpp"

namespace bidwidth {
namespace {

struct WindowedBid {
    Request request;
    Window window;
    Rounds starts; ///< in which it may begin to hold a route
    Ticks auction;
};

/// The bids after the warm-up that some mechanism could serve, by earliest start.
std::vector<WindowedBid> counted_bids(const NetworkMarket& market, const Settings& settings) {
    const Ticks length = market.round_length.ticks();
    const std::size_t links = market.topology.link_names.size();
    std::vector<WindowedBid> bids;
    const Workload workload = make_workload(market, settings.seed);
    while (std::optional<Bidder> bidder = workload()) {
        const RoundIndex auction =
            auction_after(bidder->arrival, market.round_length).ticks() / length;
        if (market.rounds && static_cast<RoundCount>(auction) >= *market.rounds) break;
        const Window window = window_of(*bidder, market.round_length);
        if (static_cast<RoundCount>(auction) < settings.warmup || !window.is_open() ||
            bidder->request.demand > market.max_demand ||
            !why_it_is_beyond_the_limits(window, auction, links).empty())
            continue;
        bids.push_back({std::move(bidder->request), window,
                        window.may_pause() ? window.touched() : window.placements().firsts,
                        auction * length});
    }
    std::ranges::stable_sort(bids, {},
                             [](const WindowedBid& bid) -> RoundIndex { return bid.starts.from; });
    return bids;
}

class BookingEpisodes {
public:
    BookingEpisodes(const NetworkMarket& market, FailureWatch failures, RoundIndex last_auction)
        : market_{&market}, length_{market.round_length.ticks()}, failures_{std::move(failures)},
          last_auction_{last_auction} {}

    /// The bids' windows end before round `until`, and later calls have later rounds.
    Episode episode_of(std::span<WindowedBid> bids, RoundIndex until) {
        Episode episode{&market_->topology.network, market_->trees};
        add_moments(bids, until, episode);
        const auto moment_of = [&](RoundIndex round) -> MomentId {
            return static_cast<MomentId>(
                std::ranges::lower_bound(episode.moments, round * length_, {}, &Moment::time) -
                episode.moments.begin());
        };
        for (auto& [request, window, starts, auction] : bids) {
            const std::optional<RoundIndex> rounds =
                window.may_pause() ? 1 : window.placements().length;
            episode.bids.add({std::move(request), moment_of(starts.from),
                              moment_of(starts.until - 1),
                              rounds ? std::optional{*rounds * length_} : std::nullopt, auction});
            episode.windows.add(window);
        }
        return episode;
    }

private:
    void add_moments(std::span<const WindowedBid> bids, RoundIndex until, Episode& episode) {
        // Without `rounds`, a run lasts until its finite bookings end, so it may end during one
        // that lasts for ever.
        const bool may_have_ended = !market_->rounds && until == no_last_round;
        RoundIndex starts_until = 0;
        for (RoundIndex round = bids.front().starts.from; round < until;) {
            for (; !bids.empty() && bids.front().starts.from <= round; bids = bids.subspan(1))
                starts_until = std::max(starts_until, bids.front().starts.until);
            const Moment moment =
                round <= last_auction_
                    ? failures_.moment_at(Time::from_ticks(round * length_), may_have_ended)
                    : Moment{round * length_, nullptr, std::nullopt};
            if (round <= starts_until || moment.failure) episode.moments.add(moment);

            // A booking that starts within a round, and finds a link down, moves by the next one.
            RoundIndex next = bids.empty() ? until : bids.front().starts.from;
            if (round + (moment.outage ? 0 : 1) < starts_until) next = round + 1;
            if (const Time change = failures_.next_change(); change != Time::never()) {
                const RoundIndex its_round =
                    auction_after(change, market_->round_length).ticks() / length_;
                if (std::max(its_round, round + 1) <= last_auction_)
                    next = std::min(next, std::max(its_round, round + 1));
            }
            round = next;
        }
    }

    const NetworkMarket* market_;
    Ticks length_;
    FailureWatch failures_;
    RoundIndex last_auction_;
};

/// No run holds an auction after this round, counted from 0.
RoundIndex latest_auction(const NetworkMarket& market, Seed seed) {
    if (market.rounds) return static_cast<RoundIndex>(*market.rounds) - 1;
    Ticks end = 0;
    const Workload workload = make_workload(market, seed);
    while (const std::optional<Bidder> bidder = workload()) {
        const Window window = window_of(*bidder, market.round_length);
        end = std::max({end, window.earliest, window.deadline});
    }
    return (end / market.round_length.ticks()) + 1;
}

} // namespace

void cut_bookings_into_episodes(const NetworkMarket& market, const Settings& settings,
                                FailureWatch failures, const EpisodeUser& use) {
    std::vector<WindowedBid> all = counted_bids(market, settings);
    BookingEpisodes episodes{market, std::move(failures), latest_auction(market, settings.seed)};
    for (auto first = all.begin(); first != all.end();) {
        RoundIndex until = first->window.touched().until;
        auto end = first;
        for (; end != all.end() && end->starts.from < until; ++end)
            until = std::max(until, end->window.touched().until);
        use(episodes.episode_of({first, end}, until), std::nullopt);
        first = end;
    }
}

} // namespace bidwidth
