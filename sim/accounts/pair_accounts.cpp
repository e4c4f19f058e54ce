#include "sim/accounts/pair_accounts.hpp"

#include "sim/model/limits.hpp"
#include "sim/model/money_sum.hpp"

#include <algorithm>

namespace bidwidth {

std::optional<double> PairAccounts::fairness() const {
    // These sums do not depend on the order of the hash table.
    MoneySum shares;
    MoneySum squares;
    for (const auto& [ends, pair] : pairs_) {
        const double share = static_cast<double>(pair.served) / static_cast<double>(pair.asked);
        shares.add(share);
        squares.add(share * share);
    }
    if (squares.total() == 0) return std::nullopt;
    return std::min(1.0, shares.total() * shares.total() /
                             (static_cast<double>(pairs_.size()) * squares.total()));
}

std::optional<HopCount> PairAccounts::add(const Request& request, bool is_new, bool has_won) {
    ShortCount farthest = 0;
    for (NodeId target : std::span{request.terminals}.subspan(1)) {
        NodeId source = request.terminals.front();
        if (!network_->directed() && target < source) std::swap(source, target);
        const auto [place, is_first] =
            pairs_.try_emplace((index_of(source) * network_->node_count()) + index_of(target));
        Pair& pair = place->second;
        if (is_first) pair.hops = hops_between(source, target);
        pair.asked += is_new ? 1 : 0;
        pair.served += has_won ? 1 : 0;
        farthest = std::max(farthest, pair.hops);
    }
    return farthest == unreachable ? std::nullopt : std::optional<HopCount>{farthest};
}

HopCount PairAccounts::hops_to_each_receiver(const Request& request) {
    HopCount hops = 0;
    for (const NodeId target : std::span{request.terminals}.subspan(1))
        hops += hops_between(request.terminals.front(), target);
    return hops;
}

PairAccounts::ShortCount PairAccounts::hops_between(NodeId source, NodeId target) {
    static_assert(limits::nodes < unreachable);
    constexpr std::size_t most_kept = 8'000'000;
    if (!hops_from_[source].empty()) return hops_from_[source][target];
    IdVector<NodeId, ShortCount> row;
    for (const std::optional<HopCount> hops : hop_counts(*network_, source))
        row.add(static_cast<ShortCount>(hops.value_or(unreachable)));
    const ShortCount hops = row[target];
    hops_kept_ += row.size();
    if (hops_kept_ <= most_kept) hops_from_[source] = std::move(row);
    return hops;
}

} // namespace bidwidth
