#pragma once

// What Greedy-1, Greedy-2 and Greedy-3 share. A `Run` is the state between two iterations:
//   best()            the next choice, if any bidder is left that fits
//   grant(bidder)     serves it;  award(bidder) does so, and returns what it got
//   withdraw(bidder)  takes it out unserved
//   quote(bidder)     any bidder's price now
//   stopped()         whether the prices have reached their limit
//   prices()          its LinkPrices, for a Story
// `terms(bidder)` gives a bidder's BidTerms.

#include "algorithms/core/allocation.hpp"
#include "algorithms/core/cancellation.hpp"
#include "algorithms/core/choice.hpp"
#include "algorithms/core/greedy_story.hpp"

#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <memory>

namespace bidwidth {

/// The loop of Figures 4, 5 and 6.
template <class Run>
Allocation allocate(Run run) {
    Allocation allocation;
    while (const auto best = run.best()) {
        throw_if_cancelled();
        allocation.push_back(run.award(best->bidder));
        if (run.stopped()) break;
    }
    return allocation;
}

/// Section 7: the least value with which the bidder that `run` would choose next still wins.
/// Earlier iterations are skipped, since the bidder lost them at its full value.
/// A `story` records the threshold in each remaining iteration, numbered from `first`.
template <class Price, template <class> class Run, class Terms>
Money critical_value(Run<Price> run, Choice<Price> winner, const Terms& terms, Story* story,
                     std::size_t first) {
    const BidTerms own = terms(winner.bidder);
    // In WideFloat, because the quotient of two prices may not fit in a double.
    const auto value_that_ties = [&](Price cost, const Choice<Price>& rival) -> WideFloat {
        const BidTerms other = terms(rival.bidder);
        return WideFloat{other.value} *
               WideFloat{(own.demand / other.demand) * (own.weight / other.weight)} *
               (WideFloat{cost} / WideFloat{rival.quote.cost});
    };
    const WideFloat floor{std::min(own.reserve, own.value)};
    WideFloat least{own.value};

    run.withdraw(winner.bidder);
    for (std::size_t step = first;
         floor < least && own.ask_at(winner.quote.floor) < least && !run.stopped(); ++step) {
        throw_if_cancelled();
        const std::optional<Choice<Price>> rival = run.best();
        // The winner's old quote bounds its cost, which rules most iterations out without a search.
        if (!rival || story != nullptr || value_that_ties(winner.quote.floor, *rival) <= least) {
            winner.quote = run.quote(winner.bidder);
            if (winner.quote.cost == unavailable<Price>) break;
            const WideFloat tie = rival ? value_that_ties(winner.quote.cost, *rival) : WideFloat{};
            const WideFloat needed = std::max(tie, own.ask_at(winner.quote.cost));
            if (story != nullptr) {
                Story::Threshold threshold =
                    threshold_at(step, winner.quote.cost, rival, terms, run.prices().curve());
                if (tie < needed) threshold.cause = Story::Threshold::Cause::price;
                threshold.value = needed;
                story->add(threshold, needed < least || step == first);
            }
            least = std::min(least, needed);
        }
        if (!rival) break;
        run.grant(rival->bidder);
    }
    if (story != nullptr && least < floor)
        story->threshold->cause = Story::Threshold::Cause::reserve;
    return static_cast<Money>(std::max(floor, least));
}

/// Replays the allocation, and hands a copy of the state before each award to a free thread.
template <class Price, template <class> class Run, class Terms>
void charge(Run<Price> run, Allocation& allocation, const Terms& terms, SaleOptions options) {
    struct Task {
        Run<Price> run;
        Choice<Price> winner;
        Award* award;
    };
    auto next = allocation.begin();
    const auto wanted = [&](const Award& award) -> bool {
        return options.payments.cover(award.bidder);
    };
    const auto replay = [&](tbb::flow_control& flow) -> std::unique_ptr<Task> {
        const auto award = std::find_if(next, allocation.end(), wanted);
        if (award == allocation.end()) {
            flow.stop();
            return nullptr;
        }
        for (; next != award; ++next) run.grant(run.best().value().bidder);
        const Choice<Price> winner = run.best().value();
        auto task = std::make_unique<Task>(Task{run, winner, &*next++});
        run.grant(winner.bidder);
        return task;
    };
    const auto settle = [&](std::unique_ptr<Task> task) -> Award* {
        Story* story = options.story;
        if (story != nullptr && story->subject != task->winner.bidder) story = nullptr;
        const std::size_t step = static_cast<std::size_t>(task->award - allocation.data()) + 1;
        if (story != nullptr) story->threshold = {.step = step};
        task->award->payment =
            critical_value(std::move(task->run), task->winner, terms, story, step);
        return task->award;
    };
    // A payment costs as many iterations as follow its award.
    const auto report = [&](const Award* award) -> void {
        const double left = static_cast<double>(&allocation.back() - award) /
                            static_cast<double>(allocation.size());
        options.report(1 - (left * left));
    };
    using Mode = tbb::filter_mode;
    options.report(0);
    if (allocation.size() == 1) { // one payment is cheaper than setting up the pipeline
        const Choice<Price> winner = run.best().value();
        if (wanted(allocation.front()))
            settle(std::make_unique<Task>(Task{std::move(run), winner, allocation.data()}));
        options.report(1);
        return;
    }
    tbb::parallel_pipeline(
        4 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()),
        tbb::make_filter<void, std::unique_ptr<Task>>(Mode::serial_in_order, replay) &
            tbb::make_filter<std::unique_ptr<Task>, Award*>(Mode::parallel, settle) &
            tbb::make_filter<Award*, void>(Mode::serial_in_order, report));
    throw_if_cancelled();
    options.report(1);
}

/// The allocation from the opening state, with critical-value payments.
template <class Run, class Terms>
Allocation allocate_and_charge(const Run& opening, const Terms& terms, SaleOptions options) {
    Allocation allocation = allocate(opening);
    if (Story* const story = options.story) record_trace(opening, terms, *story);
    if (!options.payments.skipped() && !allocation.empty())
        charge(opening, allocation, terms, options);
    return allocation;
}

/// Lines 11 and 12 of Figure 5. Only the last award can exceed a capacity, so this keeps either
/// that award alone or all the others, whichever is worth more. `value_of(award)` rises with each
/// award to the same bidder.
template <class ValueOf>
Allocation repair(const Allocation& allocation, std::size_t bidders, const ValueOf& value_of) {
    if (allocation.empty()) return {};
    IdVector<BidderId, const Award*> most_valuable(bidders);
    for (const Award& award : allocation) most_valuable[award.bidder] = &award;
    Allocation rest;
    Money worth = 0;
    for (const Award& award : allocation) {
        if (most_valuable[award.bidder] != &award || &award == &allocation.back()) continue;
        rest.push_back(award);
        worth += value_of(award);
    }
    return worth >= value_of(allocation.back()) ? rest : Allocation{allocation.back()};
}

/// For Theorem 5: the better of two sales. The trace is that of the better sale.
template <class First, class Second, class Welfare>
Allocation better_of(const First& first, const Second& second, const Welfare& welfare_of,
                     SaleOptions options) {
    Allocation one = first(options.payments);
    Allocation other = second(options.payments);
    const bool is_first = welfare_of(one) >= welfare_of(other);
    if (options.story != nullptr) return is_first ? first(options) : second(options);
    return is_first ? std::move(one) : std::move(other);
}

} // namespace bidwidth
