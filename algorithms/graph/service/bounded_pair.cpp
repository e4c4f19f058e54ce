#include "algorithms/graph/service/disjoint_pair.hpp"
#include "algorithms/graph/service/paths.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

template <class Price>
class ConflictSearch {
public:
    ConflictSearch(const Network& network, const PathProblem<Price>& problem,
                   BoundedPath<Price>& search)
        : network_{&network}, problem_{problem}, search_{&search} {}

    std::optional<PathPair> run() {
        const Side free = cheapest_without({});
        enter({{free, free}});
        while (!open_.empty()) {
            std::ranges::pop_heap(open_, is_worse);
            const Case best = std::move(open_.back());
            open_.pop_back();
            const std::optional<std::array<Case, 2>> branches = branch(best);
            if (!branches) return PathPair{best.sides[0].path, best.sides[1].path};
            enter(branches->front());
            // While both paths bar the same links, the other branch is this one's mirror image.
            if (best.sides[0].barred != best.sides[1].barred) enter(branches->back());
        }
        return std::nullopt;
    }

private:
    struct Side {
        std::vector<LinkId> barred;
        Price cost;
        Route path;
    };
    struct Case {
        std::array<Side, 2> sides;
        std::size_t number = 0;

        Price cost() const { return sides[0].cost + sides[1].cost; }
    };

    /// Of equal cases the latest is first, which leads to a solution soonest.
    static bool is_worse(const Case& a, const Case& b) {
        return a.cost() != b.cost() ? b.cost() < a.cost() : a.number < b.number;
    }

    void enter(Case one) {
        if (one.cost() == unavailable<Price>) return;
        one.number = ++cases_;
        open_.push_back(std::move(one));
        std::ranges::push_heap(open_, is_worse);
    }

    Side cheapest_without(std::vector<LinkId> barred) {
        costs_ = *problem_.costs;
        for (const LinkId link : barred)
            costs_[link] = costs_[network_->opposite(link)] = unavailable<Price>;
        const Price cost =
            search_->find({&costs_, problem_.source, problem_.target, problem_.max_delay}, work_);
        return {std::move(barred), cost, cost != unavailable<Price> ? search_->path() : Route{}};
    }

    Case without(Case one, std::size_t side, LinkId link) {
        one.sides.at(side).barred.push_back(link);
        one.sides.at(side) = cheapest_without(std::move(one.sides.at(side).barred));
        return one;
    }

    /// Branches on the shared link that costs most to avoid, which keeps the tree small. Empty if
    /// none is shared.
    std::optional<std::array<Case, 2>> branch(const Case& one) {
        std::optional<std::array<Case, 2>> best;
        const auto least_cost = [](const std::array<Case, 2>& both) -> Price {
            return std::min(both[0].cost(), both[1].cost());
        };
        for (const LinkId link : one.sides[0].path) {
            if (!crosses(*network_, one.sides[1].path, link)) continue;
            std::array both{without(one, 0, link), without(one, 1, link)};
            if (!best || least_cost(*best) < least_cost(both)) best = std::move(both);
        }
        return best;
    }

    const Network* network_;
    PathProblem<Price> problem_;
    BoundedPath<Price>* search_;
    LinkCosts<Price> costs_;
    std::vector<Case> open_;
    std::size_t cases_ = 0;
    std::size_t work_ = 0;
};

} // namespace

template <class Price>
std::optional<PathPair> bounded_pair(const Network& network, const PathProblem<Price>& problem,
                                     BoundedPath<Price>& search) {
    return ConflictSearch<Price>{network, problem, search}.run();
}

template std::optional<PathPair> bounded_pair(const Network&, const PathProblem<double>&,
                                              BoundedPath<double>&);
template std::optional<PathPair> bounded_pair(const Network&, const PathProblem<WideFloat>&,
                                              BoundedPath<WideFloat>&);

} // namespace bidwidth
