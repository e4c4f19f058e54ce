#include "algorithms/graph/trees/steiner.hpp"
#include "algorithms/graph/trees/subset_trees.hpp"
#include "algorithms/graph/trees/terminal_distances.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// The cheapest tree on a few of the terminals.
template <class Price>
struct Component {
    std::vector<std::size_t> members; ///< positions among the terminals
    Price cost{};
    Price loss{}; ///< the cheapest way to join each branch to some terminal
    std::vector<NodeId> branches{};
    std::vector<WeightedPair<Price>> contracted{}; ///< its other segments, between terminals
};

/// Loss contraction, from "Improved Steiner Tree Approximation in Graphs" (SODA 2000).
template <class Price>
class LossContraction {
public:
    explicit LossContraction(const TreeProblem<Price>& problem)
        : problem_{problem}, table_{*problem.network, *problem.costs} {
        const std::size_t count = problem.terminals.size();
        std::vector<WeightedPair<Price>> pairs;
        for (std::size_t a = 0; a < count; ++a) {
            const NodeCosts<Price>& distance = table_.trees_to({problem.terminals[a]});
            for (std::size_t b = 0; b < a; ++b)
                pairs.push_back({a, b, distance[problem.terminals[b]]});
        }
        bottlenecks_.reset(count);
        for (const WeightedPair<Price>& pair : pairs) {
            bottlenecks_.set(pair.first, pair.second, unavailable<Price>);
        }
        for (const std::size_t kept : spanning_forest(count, pairs)) add_to_tree(pairs[kept]);
    }

    std::vector<NodeId> choose_branches(std::size_t component_size) {
        std::vector<std::size_t> members;
        collect(members, component_size);
        std::vector<NodeId> branches;
        while (const std::optional<Component<Price>> best = take_best()) {
            branches.insert(branches.end(), best->branches.begin(), best->branches.end());
            for (const WeightedPair<Price>& pair : best->contracted) add_to_tree(pair);
        }
        return branches;
    }

private:
    using Segment = typename SubsetTrees<Price>::Segment;

    /// Keeps every extension of `members` that has a gain. Gains only fall, so the rest never will.
    void collect(std::vector<std::size_t>& members, std::size_t component_size) {
        typename SubsetTrees<Price>::Set set;
        for (const std::size_t member : members) set.push_back(problem_.terminals[member]);
        const std::size_t first = members.empty() ? 0 : members.back() + 1;
        for (std::size_t next = first; next < problem_.terminals.size(); ++next) {
            members.push_back(next);
            if (members.size() >= 3) {
                const Price cost = table_.trees_to(set)[problem_.terminals[next]];
                if (cost < saving(members)) components_.push_back(describe(members, set, cost));
            }
            if (members.size() < component_size) collect(members, component_size);
            members.pop_back();
        }
    }

    Component<Price> describe(const std::vector<std::size_t>& members,
                              const typename SubsetTrees<Price>::Set& all_but_last, Price cost) {
        std::vector<Segment> segments;
        table_.unfold(all_but_last, problem_.terminals[members.back()], table_.root, segments);

        // Points are the ends of the segments, and then the root. Branches are the component's own
        // copies of nodes, even where they lie on a terminal.
        const std::size_t root = segments.size();
        std::vector<std::optional<std::size_t>> owner(root + 1);
        owner[root] = members.back();
        Component<Price> component{members, cost};
        std::vector<WeightedPair<Price>> edges;
        for (const Segment& segment : segments) {
            const std::size_t point = edges.size();
            edges.push_back(
                {std::min(segment.from, root), point, cost_of(segment.links, *problem_.costs)});
            if (segment.ends_at_terminal) {
                owner[point] = static_cast<std::size_t>(
                    std::ranges::find(problem_.terminals, segment.to) - problem_.terminals.begin());
            } else {
                component.branches.push_back(segment.to);
            }
        }
        // Prim's algorithm from all terminals at once finds the loss.
        const auto weight_if_it_grows = [&](const WeightedPair<Price>& edge) -> Price {
            return owner[edge.first].has_value() != owner[edge.second].has_value()
                       ? edge.weight
                       : unavailable<Price>;
        };
        for (std::size_t left = component.branches.size(); left > 0; --left) {
            const auto edge = std::ranges::min_element(edges, {}, weight_if_it_grows);
            owner[edge->first] = owner[edge->second] =
                std::max(owner[edge->first], owner[edge->second]);
            component.loss = component.loss + edge->weight;
            edges.erase(edge);
        }
        for (const WeightedPair<Price>& edge : edges) {
            component.contracted.push_back({*owner[edge.first], *owner[edge.second], edge.weight});
        }
        return component;
    }

    /// The weight that the spanning tree would lose if the members were joined for free.
    Price saving(const std::vector<std::size_t>& members) {
        among_members_.reset(members.size());
        for (std::size_t a = 0; a < members.size(); ++a) {
            for (std::size_t b = 0; b < a; ++b)
                among_members_.set(a, b, bottlenecks_(members[a], members[b]));
        }
        return among_members_.spanning_weight();
    }

    void add_to_tree(const WeightedPair<Price>& edge) {
        const auto via = [&](std::size_t a, std::size_t b) -> Price {
            return std::max(
                {bottlenecks_(a, edge.first), edge.weight, bottlenecks_(edge.second, b)});
        };
        for (std::size_t a = 0; a < bottlenecks_.size(); ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                bottlenecks_.set(a, b, std::min({bottlenecks_(a, b), via(a, b), via(b, a)}));
            }
        }
    }

    /// The component with the most gain for its loss.
    std::optional<Component<Price>> take_best() {
        std::erase_if(components_, [&](const Component<Price>& component) -> bool {
            return saving(component.members) <= component.cost;
        });
        if (components_.empty()) return std::nullopt;
        const auto best = std::ranges::max_element(
            components_, {}, [&](const Component<Price>& component) -> Price {
                return (saving(component.members) - component.cost) / component.loss;
            });
        Component<Price> taken = std::move(*best);
        components_.erase(best);
        return taken;
    }

    TreeProblem<Price> problem_;
    SubsetTrees<Price> table_;
    /// The heaviest edge between two terminals in the current tree, which is all that gains need.
    TerminalDistances<Price> bottlenecks_;
    TerminalDistances<Price> among_members_;
    std::vector<Component<Price>> components_;
};

} // namespace

template <class Price>
std::vector<NodeId> robins_zelikovsky_branches(const TreeProblem<Price>& problem,
                                               std::size_t component_size) {
    return LossContraction<Price>{problem}.choose_branches(component_size);
}

template std::vector<NodeId> robins_zelikovsky_branches(const TreeProblem<double>&, std::size_t);
template std::vector<NodeId> robins_zelikovsky_branches(const TreeProblem<WideFloat>&, std::size_t);

} // namespace bidwidth
