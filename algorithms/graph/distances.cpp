#include "algorithms/graph/distances.hpp"

namespace bidwidth {
namespace {

constexpr unsigned fraction_bits = 52;
constexpr std::uint64_t exponent_of_one = 1023;

std::uint64_t stored_exponent(double number) {
    return std::bit_cast<std::uint64_t>(number) >> fraction_bits;
}

double with_stored_exponent(double number, std::uint64_t exponent) {
    constexpr std::uint64_t fraction = (std::uint64_t{1} << fraction_bits) - 1;
    return std::bit_cast<double>((std::bit_cast<std::uint64_t>(number) & fraction) |
                                 (exponent << fraction_bits));
}

bool has_an_exponent(WideFloat price) {
    return price != WideFloat{} && price != unavailable<WideFloat>;
}

std::int64_t exponent_of(WideFloat price) {
    return (price.parts().scale * WideFloat::radix_bits) +
           static_cast<std::int64_t>(stored_exponent(price.parts().digits) - exponent_of_one);
}

} // namespace

bool CommonScale::fit(const LinkCosts<WideFloat>& prices) {
    constexpr Exponent growth_of_a_sum = 13;
    constexpr Exponent widest_gap = growth_of_a_sum + fraction_bits + 3;
    constexpr Exponent highest = 2046 - growth_of_a_sum;
    if (order_.size() != prices.size()) {
        order_.clear();
        for (const LinkId link : prices.ids()) order_.emplace_back(0, link);
        narrow_.assign(prices.size(), 0);
    }
    for (auto& [exponent, link] : order_)
        exponent = has_an_exponent(prices[link]) ? exponent_of(prices[link]) : 0;
    for (auto next = std::ranges::is_sorted_until(order_); next != order_.end();
         next = std::is_sorted_until(next, order_.end()))
        std::rotate(std::upper_bound(order_.begin(), next, *next), next, next + 1);

    std::optional<Exponent> last;
    Exponent stored = 1;
    for (const auto& [exponent, link] : order_) {
        if (!has_an_exponent(prices[link])) {
            narrow_[link] = static_cast<double>(prices[link]);
            continue;
        }
        const Exponent gap = exponent - last.value_or(exponent);
        const Exponent below = stored;
        stored += std::min(gap, widest_gap);
        if (stored > highest) return false;
        narrow_[link] =
            with_stored_exponent(prices[link].parts().digits, static_cast<std::uint64_t>(stored));
        for (Exponent band = (gap < widest_gap ? below : stored) / band_width;
             band <= (stored + growth_of_a_sum) / band_width; ++band)
            shifts_[static_cast<std::size_t>(band)] = exponent - stored;
        last = exponent;
    }
    return true;
}

void CommonScale::widen(std::span<const Lanes<double>> sums,
                        std::span<Lanes<WideFloat>> wide) const {
    constexpr Exponent radix_bits = WideFloat::radix_bits;
    for (std::size_t node = 0; node < sums.size(); ++node) {
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            const double sum = sums[node][lane];
            if (sum == 0 || sum == unavailable<double>) {
                wide[node].set(lane, sum == 0 ? WideFloat{} : unavailable<WideFloat>);
                continue;
            }
            const std::uint64_t stored = stored_exponent(sum);
            const Exponent exponent = static_cast<Exponent>(stored) + shifts_[stored / band_width];
            const std::uint64_t within = static_cast<std::uint64_t>(exponent) % radix_bits;
            wide[node].set(lane, WideFloat::from_parts(
                                     {with_stored_exponent(sum, exponent_of_one + within),
                                      (exponent - static_cast<Exponent>(within)) / radix_bits}));
        }
    }
}

template <class Price>
Distances<Price>::Distances(const Network& network)
    : network_{&network}, lane_search_{network.lane_search()}, known_(network.node_count()) {
    // Enough for every node's last search, as a rule, and few enough to stay in the cache.
    constexpr std::size_t most_bytes = 4U << 20U;
    const std::size_t block_bytes =
        std::max<std::size_t>(network.node_count(), 1) * sizeof(Lanes<Price>);
    ring_.resize(1 + std::min(network.node_count() / 3, most_bytes / block_bytes));
}

template <class Price>
void Distances<Price>::search(std::span<const Query> queries, const LinkPrices<Price>& prices) {
    const std::size_t place = searches_++ % ring_.size();
    const std::span<Lanes<Price>> block = ring_[place].overwrite(network_->node_count());
    if (lane_search_ != nullptr) {
        search_in_lanes(queries, prices, block);
    } else {
        const LinkCosts<Price> costs = prices.costs_for(queries.front().demand);
        Dijkstra<Price> dijkstra{*network_, costs};
        const NodeCosts<Price>& found = dijkstra.from({&queries.front().source, 1});
        for (const NodeId node : found.ids()) block[index_of(node)].set(0, found[node]);
    }
    std::uint32_t lane = 0;
    for (const Query& query : queries) {
        known_[query.source] = {epoch_, searches_ + ring_.size(), static_cast<std::uint32_t>(place),
                                lane++, prices.demands_like(query.demand)};
    }
}

template <class Price>
void Distances<Price>::search_in_lanes(std::span<const Query> queries,
                                       const LinkPrices<Price>& prices,
                                       std::span<Lanes<Price>> block) {
    if constexpr (std::is_same_v<Price, WideFloat>) {
        if (std::exchange(scaled_in_, epoch_) != epoch_)
            fits_the_scale_ = scale_.fit(prices.prices());
        if (fits_the_scale_) {
            const std::span<Lanes<double>> narrow = narrow_.overwrite(block.size());
            lane_search_->run<double>(queries, scale_.prices(), prices.room(), narrow);
            scale_.widen(narrow, block);
            return;
        }
    }
    lane_search_->run(queries, prices.prices(), prices.room(), block);
}

template class Distances<double>;
template class Distances<WideFloat>;

} // namespace bidwidth
