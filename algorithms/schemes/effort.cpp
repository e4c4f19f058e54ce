#include "algorithms/schemes/effort.hpp"

#include "algorithms/schemes/front.hpp"

#include <array>
#include <cmath>
#include <numeric>

namespace bidwidth {
namespace {

/// How many of the amounts fit into the limit together, at most.
double most_that_fit(std::vector<Amount> amounts, Amount limit) {
    std::ranges::sort(amounts);
    std::partial_sum(amounts.begin(), amounts.end(), amounts.begin());
    return static_cast<double>(std::ranges::upper_bound(amounts, limit) - amounts.begin());
}

/// The ways to choose up to `size` of `count` things, each in one of `options` ways.
double choices(double count, double size, double options = 1) {
    double ways = 1;
    double total = 1;
    for (int taken = 1; taken <= std::min(size, count) && std::isfinite(total); ++taken) {
        ways *= options * (count - taken + 1) / taken;
        total += ways;
    }
    return total;
}

/// A front has at most one solution for each weight, for each score and for each selection.
double front_size(const std::vector<Amount>& amounts, Amount limit, double selected,
                  double epsilon) {
    const auto bidders = static_cast<double>(amounts.size());
    Amount step = 0;
    Amount total = 0;
    for (const Amount amount : amounts) {
        step = std::gcd(step, amount);
        total += amount;
    }
    const Amount weights = std::clamp<Amount>(limit, 0, total) / std::max<Amount>(step, 1);
    return 1 + std::min({static_cast<double>(weights), selected * 2 * bidders / epsilon,
                         choices(bidders, most_that_fit(amounts, limit))});
}

/// The solver runs at each scale of the window, and for payments again for each winner.
double solves(double bidders, double winners, Payments payments) {
    return (2 + std::log2(std::max(bidders, 1.0))) * (payments.skipped() ? 1 : 1 + winners);
}

Effort effort_of_jobs(const Jobs& jobs, Goal goal, double epsilon, Payments payments) {
    std::vector<Amount> times;
    Amount last_deadline = 0;
    for (const Job& job : jobs) {
        times.push_back(job.time);
        last_deadline = std::max(last_deadline, job.deadline);
    }
    const auto bidders = static_cast<double>(jobs.size());
    const double winners = goal == Goal::maximize ? most_that_fit(times, last_deadline) : bidders;
    const double states = front_size(times, last_deadline, winners, epsilon);
    return {4 * states * Front::bytes_per_point(jobs.size()),
            solves(bidders, winners, payments) * bidders * states};
}

Effort effort_of_fronts(const Edges& edges, std::size_t node_count, Amount max_length,
                        double fronts, double epsilon, Payments payments) {
    std::vector<Amount> lengths;
    for (const Edge& edge : edges) lengths.push_back(edge.length);
    const auto bidders = static_cast<double>(edges.size());
    const double winners =
        std::min(static_cast<double>(node_count), most_that_fit(lengths, max_length));
    const double states = fronts * front_size(lengths, max_length, winners, epsilon);
    return {4 * states * Front::bytes_per_point(edges.size()),
            solves(bidders, winners, payments) * bidders * states};
}

} // namespace

Effort effort_of(const MultiUnit& problem, double epsilon, Payments /*payments*/) {
    const std::vector<Amount> quantities{problem.quantities.begin(), problem.quantities.end()};
    const auto bidders = static_cast<double>(quantities.size());
    const double states =
        front_size(quantities, problem.supply, most_that_fit(quantities, problem.supply), epsilon);
    constexpr Bytes bytes_per_state = 24;
    constexpr double passes = 5; // they give the payments too
    return {((2 * std::sqrt(bidders)) + 6) * states * bytes_per_state,
            solves(bidders, 0, Payments::skip) * passes * bidders * states};
}

Effort effort_of(const Procurement& problem, double epsilon, Payments payments) {
    const Amount surplus =
        std::accumulate(problem.quantities.begin(), problem.quantities.end(), -problem.need);
    Jobs unsold;
    for (const Amount quantity : problem.quantities) unsold.add({quantity, surplus});
    return effort_of_jobs(unsold, Goal::minimize, epsilon, payments);
}

Effort effort_of(const Scheduling& problem, double epsilon, Payments payments) {
    return effort_of_jobs(problem.jobs, Goal::maximize, epsilon, payments);
}

Effort effort_of(const Tardiness& problem, double epsilon, Payments payments) {
    return effort_of_jobs(problem.jobs, Goal::minimize, epsilon, payments);
}

Effort effort_of(const ConstrainedPath& problem, double epsilon, Payments payments) {
    Effort effort = effort_of_fronts(problem.edges, problem.node_count, problem.max_length, 1,
                                     epsilon, payments);
    effort.memory *= static_cast<double>(problem.node_count) / 2;
    return effort;
}

Effort effort_of(const ConstrainedTree& problem, double epsilon, Payments payments) {
    constexpr std::array<double, most_tree_width + 1> partitions_of_a_bag{1,  2,   5,   15,
                                                                          52, 203, 877, 4140};
    const std::size_t width = eliminate(problem.node_count, problem.edges).width;
    if (width > most_tree_width) return {HUGE_VAL, HUGE_VAL};
    return effort_of_fronts(problem.edges, problem.node_count, problem.max_length,
                            partitions_of_a_bag.at(width), epsilon, payments);
}

double enumerated_placements(const Assignment& problem, std::size_t depth, Payments payments) {
    const auto objects = static_cast<double>(problem.sizes.size());
    const double runs = payments.skipped() ? 2 : 2 + objects;
    return runs * choices(objects, static_cast<double>(depth),
                          static_cast<double>(problem.capacities.size()));
}

Effort effort_of_ptas(const Assignment& problem, std::size_t depth, Payments payments) {
    const auto objects = static_cast<double>(problem.sizes.size());
    const auto bins = static_cast<double>(problem.capacities.size());
    double loads = 1;
    double most_placed = 0;
    for (const BinId bin : problem.capacities.ids()) {
        std::vector<Amount> sizes;
        for (const IdVector<BinId, std::optional<Amount>>& object : problem.sizes) {
            if (object[bin]) sizes.push_back(*object[bin]);
        }
        const double most = most_that_fit(sizes, problem.capacities[bin]);
        loads *=
            std::min((objects * objects) + 1, choices(static_cast<double>(sizes.size()), most));
        most_placed += most;
    }
    const double fixed = std::min({static_cast<double>(depth), objects, most_placed});
    const double steps_for_one =
        std::min(objects * loads, 2 * choices(objects - fixed, most_placed - fixed, bins));
    constexpr double steps_per_state = 30; // each is a node of a map
    return {2 * std::min(loads, choices(objects, most_placed, bins)) *
                bytes_per_assignment_state(problem),
            enumerated_placements(problem, static_cast<std::size_t>(fixed), payments) *
                steps_per_state * (steps_for_one + objects)};
}

} // namespace bidwidth
