#include "algorithms/routing/greedy/router.hpp"

namespace bidwidth {

template <class Price>
Router<Price>::Router(const Auction& auction, const BidBook& book)
    : auction_{&auction}, book_{&book}, distances_{*auction.network}, tracer_{*auction.network},
      service_oracle_{*auction.network} {}

template <class Price>
Quote<Price> Router<Price>::ask_oracle(const BidBook::Entry& bid, const LinkPrices<Price>& prices) {
    const std::span<const NodeId> terminals = book_->need(bid.batch).terminals;
    if (terminals.size() == 2) return quote_service(bid, prices);
    const TreeOracle oracle = oracle_for(auction_->trees, *auction_->network, terminals.size());
    if (oracle == TreeOracle::exact) {
        const LinkCosts<Price> costs = prices.costs_for(bid.demand);
        const Price optimum = optimal_tree_cost<Price>({auction_->network, &costs, terminals});
        return {optimum, optimum};
    }
    const Price spanning = spanning_quote(terminals, bid.demand, prices);
    if (oracle == TreeOracle::mehlhorn || spanning == unavailable<Price>)
        return {spanning, spanning};

    return {std::min(spanning, loss_contracting_cost(terminals, prices)),
            spanning * Price{least_share_of_spanning(terminals.size())}};
}

template <class Price>
const Route& Router<Price>::route(const BidBook::Entry& bid, const LinkPrices<Price>& prices) {
    if (!book_->has_its_own_oracle(bid.batch)) {
        if (const Route* const path = route_without_search(bid, prices)) return *path;
        const Query query{bid.source, bid.demand};
        if (!distances_.knows(query)) distances_.search({&query, 1}, prices);
        const typename Distances<Price>::Row row = distances_.from(bid.source);
        return tracer_.trace(
            bid.source, bid.target, [&](NodeId node) -> Price { return row.to(node); },
            [&](LinkId link) -> Price { return prices.cost_for(bid.demand, link); });
    }
    const std::span<const NodeId> terminals = book_->need(bid.batch).terminals;
    if (terminals.size() == 2) {
        quote_service(bid, prices);
        return tree_ = service_oracle_.route();
    }
    const LinkCosts<Price> costs = prices.costs_for(bid.demand);
    Route tree =
        steiner_tree<Price>(auction_->trees, {auction_->network, &costs, terminals}).value();
    const bool may_be_quoted_lower =
        oracle_for(auction_->trees, *auction_->network, terminals.size()) ==
            TreeOracle::robins_zelikovsky &&
        !prices.demands_like(bid.demand).contains(auction_->max_demand);
    if (!may_be_quoted_lower || cost_of(tree, costs) <= loss_contracting_cost(terminals, prices)) {
        tree_ = std::move(tree);
    }
    return tree_;
}

template <class Price>
const Route* Router<Price>::route_without_search(const BidBook::Entry& bid,
                                                 const LinkPrices<Price>& prices) {
    if (!distances_.bounds({bid.source, bid.demand})) return nullptr;
    const typename Distances<Price>::Row row = distances_.from(bid.source);
    return tracer_.retrace(
        bid.source, bid.target, [&](NodeId node) -> Price { return row.to(node); },
        [&](LinkId link) -> Price { return prices.cost_for(bid.demand, link); });
}

template <class Price>
Quote<Price> Router<Price>::quote_service(const BidBook::Entry& bid,
                                          const LinkPrices<Price>& prices) {
    const Need& need = book_->need(bid.batch);
    return service_oracle_.find(prices.costs_for(bid.demand), need.terminals, need.service);
}

template <class Price>
Price Router<Price>::spanning_quote(std::span<const NodeId> terminals, Bandwidth demand,
                                    const LinkPrices<Price>& prices) {
    among_terminals_.reset(terminals.size());
    for (std::size_t from = 0; from + 1 < terminals.size(); ++from) {
        if (!distances_.knows({terminals[from], demand})) {
            search_from(terminals.subspan(from, terminals.size() - from - 1), demand, prices);
        }
        const typename Distances<Price>::Row row = distances_.from(terminals[from]);
        for (std::size_t to = from + 1; to < terminals.size(); ++to) {
            among_terminals_.set(from, to, row.to(terminals[to]));
        }
    }
    return auction_->network->directed() ? among_terminals_.weight_in_order()
                                         : among_terminals_.spanning_weight();
}

template <class Price>
void Router<Price>::search_from(std::span<const NodeId> sources, Bandwidth demand,
                                const LinkPrices<Price>& prices) {
    queries_.clear();
    const auto has_a_free_lane = [&]() -> bool {
        return queries_.size() < distances_.batch_size();
    };
    for (const NodeId source : sources) {
        if (has_a_free_lane() && !distances_.knows({source, demand}))
            queries_.push_back({source, demand});
    }
    // Spare lanes cost nothing, and the next groups are likely to need them.
    for (const NodeId node : auction_->network->nodes()) {
        if (!has_a_free_lane()) break;
        if (distances_.knows({node, demand}) || std::ranges::find(sources, node) != sources.end())
            continue;
        queries_.push_back({node, demand});
    }
    distances_.search(queries_, prices);
}

template <class Price>
Price Router<Price>::loss_contracting_cost(std::span<const NodeId> terminals,
                                           const LinkPrices<Price>& prices) {
    const LinkCosts<Price> costs = prices.costs_for(auction_->max_demand);
    std::optional<Route> tree =
        steiner_tree<Price>(auction_->trees, {auction_->network, &costs, terminals});
    if (!tree) return unavailable<Price>;
    tree_ = std::move(*tree);
    return cost_of(tree_, costs);
}

template class Router<double>;
template class Router<WideFloat>;

} // namespace bidwidth
