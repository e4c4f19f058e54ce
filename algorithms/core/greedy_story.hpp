#pragma once

#include "algorithms/core/choice.hpp"
#include "algorithms/core/price_curve.hpp"
#include "algorithms/core/story.hpp"

#include <algorithm>

namespace bidwidth {

/// The best bids after `best`, with their ratios. They are withdrawn from a copy of the run.
template <class Run, class Price, class RatioIn>
void record_rivals(Run run, const Choice<Price>& best, std::size_t most, const RatioIn& ratio_in,
                   Story::Step& step) {
    for (BidderId last = best.bidder; step.rivals.size() < most;) {
        run.withdraw(last);
        const auto next = run.best();
        if (!next) break;
        step.rivals.push_back({next->bidder, ratio_in(run, *next)});
        last = next->bidder;
    }
}

/// The loop of greedy.hpp, recording a trace of each iteration.
template <class Run, class Terms>
void record_trace(Run run, const Terms& terms, Story& story) {
    const PriceCurve& curve = run.prices().curve();
    const WideFloat scale = curve.scale_of_the_paper();
    story.restart();
    if (curve.stop_rule() == StopRule::paper) story.limit = curve.growth_limit();
    constexpr std::size_t most_opening_prices = 10'000;
    if (const auto& prices = run.prices().prices(); prices.size() <= most_opening_prices) {
        for (const LinkId link : prices.ids())
            story.opening_prices.add(curve.opening_room()[link].is_zero()
                                         ? std::nullopt
                                         : std::optional{WideFloat{prices[link]} * scale});
    }
    const auto ratio_in = [&]<class Price>(const Run& state,
                                           const Choice<Price>& choice) -> WideFloat {
        BidTerms own = terms(choice.bidder);
        if constexpr (requires { state.gain(choice.bidder); })
            own.value = state.gain(choice.bidder);
        return own.ratio_at(WideFloat{choice.quote.cost} * scale, curve.max_demand());
    };
    while (const auto best = run.best()) {
        Story::Step step{story.step_count + 1};
        step.route_price = WideFloat{best->quote.cost} * scale;
        step.ratio = ratio_in(run, *best);
        if (story.most_rivals > 0 && story.step_count < story.most_steps)
            record_rivals(run, *best, story.most_rivals, ratio_in, step);
        const auto before = run.prices().prices();
        step.award = run.award(best->bidder);
        for (const LinkId link : before.ids()) {
            const WideFloat after{run.prices().prices()[link]};
            if (after != WideFloat{before[link]})
                step.moves.push_back({link, WideFloat{before[link]} * scale, after * scale});
        }
        const Route& route = step.award->route;
        std::ranges::stable_sort(step.moves, {},
                                 [&](const Story::PriceMove& move) -> Route::const_iterator {
                                     return std::ranges::find(route, move.link);
                                 });
        step.price_sum = run.prices().sum_for_the_stop_test();
        step.stops = run.stopped();
        story.add(std::move(step));
        if (run.stopped()) break;
    }
}

/// The trace entry for a winner whose route costs `cost` and who has to match `rival`, if any. The
/// caller fills in the value.
template <class Price, class Terms>
Story::Threshold threshold_at(std::size_t step, Price cost,
                              const std::optional<Choice<Price>>& rival, const Terms& terms,
                              const PriceCurve& curve) {
    const WideFloat scale = curve.scale_of_the_paper();
    if (!rival)
        return {Story::Threshold::Cause::no_rival_left, step, nobody, {}, WideFloat{cost} * scale};
    return {Story::Threshold::Cause::rival, step, rival->bidder,
            terms(rival->bidder).ratio_at(WideFloat{rival->quote.cost} * scale, curve.max_demand()),
            WideFloat{cost} * scale};
}

} // namespace bidwidth
