// Scheduling and tardiness, and procurement, which is tardiness with one deadline.
#include "algorithms/schemes/front.hpp"

#include <numeric>

namespace bidwidth {
namespace {

bool meets_deadlines(const Jobs& jobs, const std::vector<BidderId>& order,
                     const IdVector<BidderId, bool>& selected) {
    Amount clock = 0;
    for (const BidderId bidder : order) {
        if (!selected[bidder]) continue;
        clock += jobs[bidder].time;
        if (clock > jobs[bidder].deadline) return false;
    }
    return true;
}

/// Sahni's dynamic program. Jobs with a score of 0 are then added where they fit.
Selection most_in_time(const Jobs& jobs, const std::vector<BidderId>& order, const Scores& scores,
                       Bytes memory) {
    Front front = Front{jobs.size(), memory}.start();
    for (const BidderId bidder : order) {
        if (scores[bidder].value_or(0) == 0) continue;
        front.merge(
            front.extended(bidder, jobs[bidder].time, *scores[bidder], jobs[bidder].deadline));
    }
    Selection selection = front.best().value();
    IdVector<BidderId, bool> selected(jobs.size());
    for (const BidderId bidder : selection) selected[bidder] = true;
    for (const BidderId bidder : jobs.ids()) {
        if (scores[bidder] != 0) continue;
        selected[bidder] = true;
        selected[bidder] = meets_deadlines(jobs, order, selected);
        if (selected[bidder]) selection.push_back(bidder);
    }
    std::ranges::sort(selection);
    return selection;
}

/// A job without a score has to be in time.
std::optional<Selection> least_late(const Jobs& jobs, const std::vector<BidderId>& order,
                                    const Scores& scores, Bytes memory) {
    Front front = Front{jobs.size(), memory}.start();
    for (const BidderId bidder : order) {
        Front next = front.extended(nobody, jobs[bidder].time, 0, jobs[bidder].deadline);
        if (scores[bidder]) {
            next.merge(front.extended(bidder, 0, -*scores[bidder], max_total_amount));
        }
        front = std::move(next);
    }
    return front.best();
}

} // namespace

std::vector<BidderId> earliest_deadline_first(const Jobs& jobs) {
    std::vector<BidderId> order;
    for (const BidderId bidder : jobs.ids()) order.push_back(bidder);
    std::ranges::sort(order, {}, [&](BidderId bidder) -> std::pair<Amount, BidderId> {
        return {jobs[bidder].deadline, bidder};
    });
    return order;
}

ExactProblem exact_problem(const Scheduling& problem, Bytes memory) {
    return {Goal::maximize,
            [jobs = problem.jobs, order = earliest_deadline_first(problem.jobs),
             memory](const Scores& scores) -> std::optional<Selection> {
                return most_in_time(jobs, order, scores, memory);
            }};
}

ExactProblem exact_problem(const Tardiness& problem, Bytes memory) {
    return {Goal::minimize,
            [jobs = problem.jobs, order = earliest_deadline_first(problem.jobs),
             memory](const Scores& scores) -> std::optional<Selection> {
                return least_late(jobs, order, scores, memory);
            }};
}

ExactProblem exact_problem(const Procurement& problem, Bytes memory) {
    // What is not bought has to fit into the surplus.
    const Amount surplus =
        std::accumulate(problem.quantities.begin(), problem.quantities.end(), -problem.need);
    if (surplus < 0) {
        return {Goal::minimize,
                [](const Scores&) -> std::optional<Selection> { return std::nullopt; }};
    }
    Tardiness unsold;
    for (const Amount quantity : problem.quantities) unsold.jobs.add({quantity, surplus});
    return exact_problem(unsold, memory);
}

} // namespace bidwidth
