#include "algorithms/routing/greedy1.hpp"

#include "algorithms/routing/greedy_run.hpp"
#include "algorithms/routing/trees/tree_shape.hpp"

#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace bidwidth {
namespace {

/// Figure 4, from the state `run` to its end.
template <class Price>
Allocation allocate(GreedyRun<Price> run) {
    Allocation allocation;
    while (const std::optional<Choice<Price>> best = run.best()) {
        allocation.push_back({best->bidder, run.grant(best->bidder), std::nullopt});
        if (run.stopped()) break;
    }
    return allocation;
}

/// Section 7: the least value with which the bidder that `run` would choose next still wins.
/// Earlier iterations need no look, since the bidder lost them at its full value.
template <class Price>
Money critical_value(const Auction& auction, GreedyRun<Price> run, Choice<Price> winner) {
    const Request& request = auction.requests[winner.bidder];
    const auto value_that_ties = [&](Price cost, const Choice<Price>& rival) -> Price {
        const Request& other = auction.requests[rival.bidder];
        return Price{other.value} * Price{request.demand / other.demand} *
               (cost / rival.quote.cost);
    };
    const Price floor{std::min(reserve_price(auction, request), request.value)};
    Price least{request.value};

    run.withdraw(winner.bidder);
    while (floor < least && !run.stopped()) {
        const std::optional<Choice<Price>> rival = run.best();
        // The winner's old quote bounds its cost, which rules most iterations out without a search.
        if (!rival || value_that_ties(winner.quote.floor, *rival) < least) {
            winner.quote = run.quote(winner.bidder);
            if (winner.quote.cost == unavailable<Price>) break;
            least = rival ? std::min(least, value_that_ties(winner.quote.cost, *rival)) : Price{};
        }
        if (!rival) break;
        run.grant(rival->bidder);
    }
    return static_cast<Money>(std::max(floor, least));
}

/// Replays the allocation, and hands a copy of the state before each award to a free thread.
template <class Price>
void charge(const Auction& auction, GreedyRun<Price> run, Allocation& allocation) {
    struct Job {
        GreedyRun<Price> run;
        Choice<Price> winner;
        Award* award;
    };
    auto next = allocation.begin();
    const auto replay = [&](tbb::flow_control& flow) -> std::unique_ptr<Job> {
        const std::optional<Choice<Price>> best = run.best();
        if (next == allocation.end() || !best) {
            flow.stop();
            return nullptr;
        }
        auto job = std::make_unique<Job>(Job{run, *best, &*next++});
        run.grant(best->bidder);
        return job;
    };
    const auto settle = [&](std::unique_ptr<Job> job) -> void {
        job->award->payment = critical_value(auction, std::move(job->run), job->winner);
    };
    tbb::parallel_pipeline(
        2 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()),
        tbb::make_filter<void, std::unique_ptr<Job>>(tbb::filter_mode::serial_in_order, replay) &
            tbb::make_filter<std::unique_ptr<Job>, void>(tbb::filter_mode::parallel, settle));
}

/// Undirected routes are found in search order, which may start at any terminal.
void start_at_source(const Auction& auction, Award& award) {
    if (auction.network->directed()) return;
    const std::vector<NodeId>& terminals = auction.requests[award.bidder].terminals;
    if (terminals.size() > 2) {
        award.route = tree_within(*auction.network, award.route, terminals);
    } else if (terminals.back() < terminals.front()) {
        std::ranges::reverse(award.route);
    }
}

/// Calls `use` with the opening state, in doubles where they have the range. Both types round
/// alike, so the choice changes the speed and never the result.
template <class Result, class Use>
Result with_opening_state(const Auction& auction, StopRule stop, const Use& use) {
    validate(auction);
    const PriceCurve curve{auction, stop};
    const BidBook book{auction, stop};
    if (curve.fits_a_double() && book.fits_a_double()) {
        return use(GreedyRun<double>{auction, curve, book});
    }
    return use(GreedyRun<WideFloat>{auction, curve, book});
}

} // namespace

Allocation greedy1(const Auction& auction, StopRule stop, Payments payments) {
    return with_opening_state<Allocation>(
        auction, stop, [&]<class Price>(const GreedyRun<Price>& opening) -> Allocation {
            Allocation allocation = allocate(opening);
            if (payments == Payments::compute && !allocation.empty()) {
                charge(auction, opening, allocation);
            }
            for (Award& award : allocation) start_at_source(auction, award);
            return allocation;
        });
}

std::optional<Money> greedy1_payment(const Auction& auction, StopRule stop, BidderId bidder) {
    return with_opening_state<std::optional<Money>>(
        auction, stop, [&]<class Price>(GreedyRun<Price> run) -> std::optional<Money> {
            while (const std::optional<Choice<Price>> best = run.best()) {
                if (best->bidder == bidder) return critical_value(auction, std::move(run), *best);
                run.grant(best->bidder);
                if (run.stopped()) break;
            }
            return std::nullopt;
        });
}

std::optional<double> greedy1_guarantee(const Auction& auction) {
    const AuctionSize size = size_of(auction);
    if (size.wide_links == 0 || size.narrow_links > 0) return std::nullopt;
    const double b_minus_one = (size.narrowest_wide - auction.max_demand) / auction.max_demand;
    const double ratio = std::numbers::e * oracle_factor(auction) * (1 + (1 / b_minus_one)) *
                         std::pow(static_cast<double>(size.wide_links), 1 / b_minus_one);
    if (!std::isfinite(ratio)) return std::nullopt;
    return ratio;
}

} // namespace bidwidth
