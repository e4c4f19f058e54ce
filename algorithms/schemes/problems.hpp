#pragma once

#include "algorithms/routing/network.hpp"
#include "algorithms/schemes/exact_problem.hpp"

#include <stdexcept>

namespace bidwidth {

/// A quantity, a time, a length or a size, as a whole number of some unit. It is not negative, and
/// all the amounts of a problem add up to at most max_total_amount.
using Amount = std::int64_t;
inline constexpr Amount max_total_amount = Amount{1} << 62U;
using Amounts = IdVector<BidderId, Amount>;

using Bytes = double;

/// Thrown by a solver whose tables outgrow the memory that it was given.
class TooLarge : public std::runtime_error {
public:
    TooLarge() : std::runtime_error{"the exact solver's tables outgrow the memory limit"} {}
};

// The six problems of Section 2. Their solvers prefer, among selections of equal score, the one
// that leaves the most slack, and then the one with the earlier bidders.

struct MultiUnit {
    Amounts quantities;
    Amount supply = 0;
};

struct Procurement {
    Amounts quantities;
    Amount need = 0;
};

struct Job {
    Amount time = 0;
    Amount deadline = 0;
};
using Jobs = IdVector<BidderId, Job>;

/// Selects the jobs that are done in time.
struct Scheduling {
    Jobs jobs;
};
/// Selects the jobs that are late.
struct Tardiness {
    Jobs jobs;
};

struct Edge {
    NodeId from{};
    NodeId to{};
    Amount length = 0;
};
using Edges = IdVector<BidderId, Edge>;

struct ConstrainedPath {
    std::size_t node_count = 0;
    Edges edges;
    Amount max_length = 0;
    NodeId source{};
    NodeId target{};
    Direction direction = Direction::undirected;
};

struct ConstrainedTree {
    std::size_t node_count = 0;
    Edges edges;
    Amount max_length = 0;
};

ExactProblem exact_problem(const MultiUnit& problem, Bytes memory);
ExactProblem exact_problem(const Procurement& problem, Bytes memory);
ExactProblem exact_problem(const Scheduling& problem, Bytes memory);
ExactProblem exact_problem(const Tardiness& problem, Bytes memory);
ExactProblem exact_problem(const ConstrainedPath& problem, Bytes memory);
ExactProblem exact_problem(const ConstrainedTree& problem, Bytes memory);

/// All bidders by deadline, which is the order that meets every deadline if any order does.
std::vector<BidderId> earliest_deadline_first(const Jobs& jobs);

} // namespace bidwidth
