#include "sim/accounts/bound/episodes.hpp"

#include "sim/engine/workload.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

class EpisodeCutter {
public:
    EpisodeCutter(const NetworkMarket& market, const Settings& settings, FailureWatch failures,
                  const EpisodeUser& use)
        : market_{&market}, use_{&use}, first_counted_{settings.warmup + 1},
          workload_{make_workload(market, settings.seed)}, failures_{std::move(failures)},
          next_bidder_{workload_()}, episode_{&market.topology.network, market.trees} {}

    void run() {
        for (round_ = 1; find_next_auction(); ++round_) {
            if (waiting_.empty() && now_ >= all_gone_) close_episode();
            const Moment moment = failures_.moment_at(now_, may_have_ended());
            receive_bidders();
            const bool matters = !waiting_.empty() || (moment.failure && !episode_.bids.empty());
            if (round_ >= first_counted_ && matters) add(moment);
        }
        close_episode();
    }

private:
    struct Waiting {
        BidderId bidder;
        RoundNumber last_round;
    };

    bool find_next_auction() {
        if (market_->rounds && round_ > *market_->rounds) return false;
        if (market_->round_length.is_zero()) {
            if (next_bidder_) now_ = next_bidder_->arrival;
            return next_bidder_.has_value();
        }
        if (round_ > 1) now_ = now_ + market_->round_length;
        return now_ != Time::never() && (market_->rounds || next_bidder_ || !waiting_.empty());
    }

    /// Without `rounds`, a run ends when its patient bidders are served, and no later failure
    /// reaches its flows. That may be any time after the last arrival.
    bool may_have_ended() const { return !market_->rounds && !next_bidder_; }

    void receive_bidders() {
        for (; next_bidder_ && next_bidder_->arrival <= now_; next_bidder_ = workload_()) {
            Bidder& bidder = *next_bidder_;
            const RoundNumber last_round = round_ + bidder.patience;
            if (last_round < first_counted_ || bidder.request.demand > market_->max_demand)
                continue;
            if (episode_.bids.empty()) first_arrival_ = round_;
            const auto first = static_cast<MomentId>(episode_.moments.size());
            const std::optional<Ticks> duration = bidder.duration == Time::never()
                                                      ? std::nullopt
                                                      : std::optional{bidder.duration.ticks()};
            waiting_.push_back({episode_.bids.add({std::move(bidder.request), first, first,
                                                   duration, now_.ticks()}),
                                last_round});
        }
    }

    void add(const Moment& moment) {
        const MomentId id = episode_.moments.add(moment);
        for (const Waiting& waiting : waiting_) {
            LastingBid& bid = episode_.bids[waiting.bidder];
            bid.last = id;
            all_gone_ = std::max(all_gone_, bid.duration ? now_ + Time::from_ticks(*bid.duration)
                                                         : Time::never());
        }
        std::erase_if(waiting_,
                      [&](const Waiting& waiting) -> bool { return waiting.last_round == round_; });
    }

    void close_episode() {
        if (episode_.moments.empty()) return;
        const bool is_one_round = episode_.moments.size() == 1 && first_arrival_ >= first_counted_;
        (*use_)(episode_, is_one_round ? std::optional{first_arrival_} : std::nullopt);
        episode_ = {episode_.network, episode_.trees};
    }

    const NetworkMarket* market_;
    const EpisodeUser* use_;
    RoundNumber first_counted_;
    Workload workload_;
    FailureWatch failures_;
    std::optional<Bidder> next_bidder_;
    Episode episode_;
    RoundNumber first_arrival_ = 0; ///< of the episode
    std::vector<Waiting> waiting_;
    RoundNumber round_ = 0;
    Time now_;
    Time all_gone_; ///< when every flow that could have started has left
};

} // namespace

void for_each_episode(const NetworkMarket& market, const Settings& settings,
                      const EpisodeUser& use) {
    // The bound lets flows move or leave at each failure, so one that can hit no flow must not
    // count.
    LinkFlags is_usable(market.topology.link_names.size());
    const EpisodeUser mark = [&](const Episode& episode, std::optional<RoundNumber>) -> void {
        mark_usable_links(episode, is_usable);
    };
    const auto cut_the_run = [&](const EpisodeUser& user) -> void {
        FailureWatch failures{market, settings.seed, is_usable};
        if (market.has_bookings) {
            cut_bookings_into_episodes(market, settings, std::move(failures), user);
        } else {
            EpisodeCutter{market, settings, std::move(failures), user}.run();
        }
    };
    if (!market.failures.empty()) cut_the_run(mark);
    cut_the_run(use);
}

} // namespace bidwidth
