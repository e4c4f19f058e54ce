#include "algorithms/core/price_clock.hpp"

namespace bidwidth {
namespace {

// Chosen on the benchmarks, where welfare hardly depends on them.
constexpr double crowded = 0.3;       ///< a price rises from this share of the worst overload
constexpr double head_start = 0.25;   ///< of the highest price, so that a cheap link catches up
constexpr double far_costlier = 1.25; ///< above this price ratio, bids move regardless of load
constexpr double slow_shedding = 0.01;
constexpr double longest_step = 0.2;

} // namespace

PriceClock::PriceClock(const LinkBandwidths& supply, ClockRules rules, Story* story)
    : rules_{rules}, story_{story}, highest_price_{rules.opening_price} {
    for (const Bandwidth units : supply) {
        links_.add(
            {-Load{units.bps()}, units.is_zero() ? 0 : 1 / static_cast<double>(units.bps())});
        prices_.add(units.is_zero() ? unavailable<double> : rules.opening_price);
    }
    if (story_ == nullptr) return;
    story_->restart();
    traced_prices_ = prices_;
}

void PriceClock::enter(Holding& holding, const Bid& bid) {
    holding.bids.push_back(bid);
    add_load(holding, bid.demand.bps());
}

bool PriceClock::tick() {
    if (story_ != nullptr) trace_tick();
    double worst = 0;
    for (const LinkState& link : links_) worst = std::max(worst, link.overload());
    if (worst == 0) return false;
    const double step = next_step();
    const double base = head_start * highest_price_;
    for (const LinkId id : links_.ids()) {
        LinkState& link = links_[id];
        const double share = link.overload() / worst;
        link.is_raised = share >= crowded;
        if (!link.is_raised) continue;
        prices_[id] += step * (prices_[id] + base) * (share * share);
        highest_price_ = std::max(highest_price_, prices_[id]);
    }
    return true;
}

/// The step grows while few bidders leave, so the clock soon finds the scale of the values.
double PriceClock::next_step() {
    double crowding = 0;
    for (const LinkState& link : links_)
        crowding += link.is_raised ? std::max(0.0, link.overload()) : 0;
    step_boost_ = shed_ <= slow_shedding * crowding ? step_boost_ * 1.2 : step_boost_ / 2;
    step_boost_ = std::clamp(step_boost_, 1.0, std::max(1.0, longest_step / rules_.step));
    shed_ = 0;
    return step_boost_ * rules_.step;
}

double PriceClock::price_of(const Holding& holding) const {
    double price = 0;
    for (const Use& use : holding.uses) price += prices_[use.link] * static_cast<double>(use.times);
    return price;
}

bool PriceClock::is_pressed(const Holding& holding) const {
    return !holding.bids.empty() && std::ranges::any_of(holding.uses, [&](const Use& use) -> bool {
        return links_[use.link].is_raised && links_[use.link].excess > 0;
    });
}

void PriceClock::call(Holding& holding, Holding& cheapest) {
    const double least = price_of(cheapest);
    const double price = std::min(least, price_of_overloaded_links(holding));
    const bool is_far_costlier = price_of(holding) > far_costlier * least;
    bool may_move = &holding != &cheapest;
    bool is_still_pressed = is_pressed(holding);
    auto kept = holding.bids.end();
    auto next = holding.bids.end();
    while (is_still_pressed && next != holding.bids.begin()) {
        Bid& bid = *--next;
        if (story_ != nullptr) trace_quote(bid, bid.units * price);
        bid.payment = std::max(bid.payment, bid.units * price);
        const bool leaves = bid.payment > bid.value;
        may_move = may_move && (is_far_costlier || worst_overload(cheapest, holding, bid.demand) <
                                                       worst_overload(holding, cheapest, {}));
        if (!leaves && !may_move) {
            *--kept = bid;
            continue;
        }
        if (leaves) {
            note_leaver(holding, bid.demand);
        } else {
            enter(cheapest, bid);
        }
        add_load(holding, -bid.demand.bps());
        is_still_pressed = is_pressed(holding);
    }
    holding.bids.erase(next, kept);
}

/// Links that are no longer overloaded do not count, so their earlier rises drive nobody out.
double PriceClock::price_of_overloaded_links(const Holding& holding) const {
    double price = 0;
    for (const Use& use : holding.uses) {
        if (links_[use.link].excess > 0)
            price += prices_[use.link] * static_cast<double>(use.times);
    }
    return price;
}

void PriceClock::note_leaver(const Holding& holding, Bandwidth demand) {
    for (const Use& use : holding.uses) {
        const LinkState& link = links_[use.link];
        if (link.is_raised)
            shed_ += static_cast<double>(use.times) * static_cast<double>(demand.bps()) *
                     link.per_supply;
    }
}

void PriceClock::add_load(const Holding& holding, std::int64_t bps) {
    for (const Use& use : holding.uses) links_[use.link].excess += Load{bps} * use.times;
}

double PriceClock::worst_overload(const Holding& holding, const Holding& except,
                                  Bandwidth added) const {
    double worst = -1;
    for (const Use& use : holding.uses) {
        if (std::ranges::find(except.uses, use) != except.uses.end()) continue;
        const LinkState& link = links_[use.link];
        worst =
            std::max(worst, link.overload() + (static_cast<double>(added.bps()) * link.per_supply));
    }
    return worst;
}

void PriceClock::trace_quote(const Bid& bid, Money quote) {
    if (quote > bid.value) tick_.leavers.push_back({bid.bidder, quote});
    if (bid.bidder == story_->subject && quote > bid.payment)
        story_->threshold = {
            Story::Threshold::Cause::price, tick_.number, nobody, {}, WideFloat{quote / bid.units}};
}

/// Most ticks move no bidder, so the trace adds their rises to the next tick that does.
void PriceClock::trace_tick() {
    const std::size_t next = tick_.number + 1;
    if (!tick_.leavers.empty()) {
        std::optional<Story::Threshold>& threshold = story_->threshold;
        if (threshold && threshold->step == tick_.number)
            threshold->rival = tick_.leavers.back().bidder;
        for (const LinkId link : prices_.ids()) {
            if (prices_[link] != traced_prices_[link])
                tick_.moves.push_back(
                    {link, WideFloat{traced_prices_[link]}, WideFloat{prices_[link]}});
        }
        traced_prices_ = prices_;
        story_->add(std::move(tick_));
    }
    tick_ = {next};
}

} // namespace bidwidth
