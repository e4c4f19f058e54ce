#include "sim/accounts/bound/hindsight.hpp"

#include "algorithms/yardsticks/hindsight/bound.hpp"
#include "sim/engine/venue.hpp"
#include "sim/mechanisms/sellers.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

/// Zero unless a run without `rounds` may go on for the sake of its failures.
Time last_auction_if_links_fail(const NetworkMarket& market, Seed seed) {
    if (market.rounds || market.failures.empty()) return {};
    Venue venue{market, seed};
    while (venue.advance()) venue.dismiss({});
    return venue.now();
}

class EpisodeCutter {
public:
    EpisodeCutter(const NetworkMarket& market, const Settings& settings, FailureWatch failures,
                  const EpisodeUser& use)
        : market_{&market}, use_{&use}, first_counted_{settings.warmup + 1},
          warm_up_{market, settings}, workload_{make_workload(market, settings.seed)},
          failures_{std::move(failures)}, next_bidder_{workload_()},
          episode_{&market.topology.network, market.trees},
          last_auction_{last_auction_if_links_fail(market, settings.seed)} {}

    void run() {
        for (round_ = 1; find_next_auction(); ++round_) {
            if (waiting_.empty() && now_ >= all_gone_) close_episode();
            const Moment moment = failures_.moment_at(now_);
            receive_bidders();
            const bool matters = !waiting_.empty() || (moment.failure && !episode_.bids.empty());
            if (matters) add(moment);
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
        if (!market_->rounds && !next_bidder_ &&
            (waiting_.empty() || market_->round_length.is_zero())) {
            waiting_.clear();
            now_ = auction_after(failures_.next_change(), market_->round_length);
            return now_ <= last_auction_ && !episode_.bids.empty();
        }
        if (market_->round_length.is_zero()) {
            if (next_bidder_) now_ = next_bidder_->arrival;
            return next_bidder_.has_value();
        }
        if (round_ > 1) now_ = now_ + market_->round_length;
        return now_ != Time::never();
    }

    void receive_bidders() {
        for (; next_bidder_ && next_bidder_->arrival <= now_; next_bidder_ = workload_()) {
            Bidder& bidder = *next_bidder_;
            const RoundNumber last_round = round_ + bidder.patience;
            if (!warm_up_.is_outlasted_by(bidder, round_) ||
                bidder.request.demand > market_->max_demand)
                continue;
            check_the_size_of_the_bound(episode_.bids.size());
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
    WarmUp warm_up_;
    Workload workload_;
    FailureWatch failures_;
    std::optional<Bidder> next_bidder_;
    Episode episode_;
    Time last_auction_;
    RoundNumber first_arrival_ = 0; ///< of the episode
    std::vector<Waiting> waiting_;
    RoundNumber round_ = 0;
    Time now_;
    Time all_gone_; ///< when every flow that could have started has left
};

Hindsight hindsight_on(const NetworkMarket& market, const Settings& settings) {
    Hindsight hindsight{Bound{0, false, LinkCosts<double>(market.topology.link_names.size())}};
    Bound& whole = *hindsight.bound;
    const auto add = [&](const Episode& episode, std::optional<RoundNumber> round) -> void {
        const Bound bound = hindsight_bound(episode, settings.deadline());
        whole.value += bound.value;
        whole.cut_short = whole.cut_short || bound.cut_short;
        whole.is_approximate = whole.is_approximate || bound.is_approximate;
        for (const LinkId link : bound.shadow_prices.ids())
            whole.shadow_prices[link] += bound.shadow_prices[link];
        if (round) hindsight.rounds.emplace_back(*round, Bound{bound.value, bound.cut_short});
        hindsight.oracle_factor = std::max(hindsight.oracle_factor, oracle_factor(episode));
    };
    for_each_episode(market, settings, add);
    return hindsight;
}

} // namespace

void check_the_size_of_the_bound(std::size_t bids) {
    if (bids >= limits::bidders)
        throw Refusal{"limit",
                      "the hindsight LP would hold more than the limit of {} bids at once; shorten "
                      "the run, or set bound=false",
                      limits::bidders};
}

Moment FailureWatch::moment_at(Time now) {
    std::optional<Moment::Failure> failure;
    for (Time time = health_.next_change(); time <= now; time = health_.next_change()) {
        health_.advance_to(time);
        const Outage before = std::exchange(outage_, outage());
        const bool is_a_failure = outage_ && (!before || !std::ranges::includes(*before, *outage_));
        if (is_a_failure) failure = {time.ticks(), outage_};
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

Hindsight hindsight_of(const Scenario& scenario) {
    const Settings& settings = scenario.settings;
    if (!settings.bound) return {};
    if (const OneShotMarket* const market = scenario.one_shot()) {
        const std::optional<BundleAuction> packing = as_bundles(*market);
        return packing ? Hindsight{relax(*packing, settings.deadline()).bound} : Hindsight{};
    }
    try {
        return hindsight_on(*scenario.network(), settings);
    } catch (const SearchTooLarge&) {
        return {.search_was_too_large = true};
    }
}

} // namespace bidwidth
