#pragma once

#include "algorithms/core/bid_terms.hpp"
#include "algorithms/core/choice.hpp"
#include "algorithms/core/price_curve.hpp"
#include "algorithms/core/story.hpp"

#include <algorithm>

namespace bidwidth {

/// The loop of greedy.hpp, recording a trace of each iteration.
template <class Run, class Terms>
void tell(Run run, const Terms& terms, Story& story) {
    const PriceCurve& curve = run.prices().curve();
    const WideFloat scale = curve.scale_of_the_paper();
    story.restart();
    if (curve.stop_rule() == StopRule::paper) story.limit = curve.growth_limit();
    while (const auto best = run.best()) {
        Story::Step step{story.step_count + 1};
        BidTerms own = terms(best->bidder);
        if constexpr (requires { run.gain(best->bidder); }) own.value = run.gain(best->bidder);
        step.route_price = WideFloat{best->quote.cost} * scale;
        step.ratio = own.ratio_at(step.route_price, curve.max_demand());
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

/// What sets the price of a winner that ties with `rival`, or with nobody, at this cost.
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
