#include "sim/engine/workload.hpp"
#include "sim/mechanisms/pricing/pricing.hpp"

namespace bidwidth {
namespace {

/// Far from the seeds that people choose, and the same for every run.
constexpr Seed first_seed_of_forecasts = 0xF0CA'57F0'CA57'0000;

ListedBidders bidders_within_the_run(const NetworkMarket& market, Seed seed) {
    ListedBidders bidders;
    RoundCount auctions = 0;
    std::optional<Time> last_arrival;
    const Workload workload = make_workload(market, seed);
    while (std::optional<Bidder> bidder = workload()) {
        if (!market.round_length.is_zero()) {
            auctions = 1 + static_cast<RoundCount>(
                               auction_after(bidder->arrival, market.round_length).ticks() /
                               market.round_length.ticks());
        } else if (std::exchange(last_arrival, bidder->arrival) != bidder->arrival) {
            ++auctions;
        }
        if (market.rounds && auctions > *market.rounds) break;
        if (bidder->request.demand <= market.max_demand) bidders.push_back(std::move(*bidder));
    }
    return bidders;
}

template <class... Numbers>
void append_bytes(std::string& text, Numbers... numbers) {
    (text.append(std::bit_cast<std::array<char, sizeof(Numbers)>>(numbers).data(), sizeof(Numbers)),
     ...);
}

} // namespace

std::string ForecastDraws::fingerprint() const {
    std::string text;
    const Network& network = market.topology.network;
    append_bytes(text, network.node_count(), network.links().size(), network.directed(),
                 network.is_duplex(), market.max_demand, market.reserve, market.reserve_per_volume,
                 market.trees.oracle, market.trees.component_size, market.rounds.value_or(0),
                 market.round_length, market.has_bookings);
    for (const LinkId id : network.links().ids())
        append_bytes(text, network.links()[id], network.delay(id));
    for (const ListedBidders& bidders : draws) {
        append_bytes(text, bidders.size());
        for (const Bidder& bidder : bidders) {
            const Request& request = bidder.request;
            append_bytes(text, request.demand, request.value, request.service.max_delay,
                         request.service.is_protected, bidder.arrival, bidder.duration,
                         bidder.patience, bidder.earliest.value_or(Time::never()),
                         bidder.deadline.value_or(Time::never()), bidder.is_pausable,
                         request.terminals.size());
            for (const NodeId node : request.terminals) append_bytes(text, node);
        }
    }
    return text;
}

ForecastDraws draws_of_the_forecast(const NetworkMarket& market) {
    const DemandForecast& forecast = *market.forecast;
    ForecastDraws result{NetworkMarket{market.topology}};
    NetworkMarket& blank = result.market;
    blank.max_demand = market.max_demand;
    blank.reserve = market.reserve;
    blank.reserve_per_volume = market.reserve_per_volume;
    blank.trees = market.trees;
    blank.rounds = market.rounds;
    blank.round_length = market.round_length;
    blank.has_bookings = forecast.has_bookings;
    blank.has_delay_bounds = forecast.has_delay_bounds;
    blank.split_groups = market.split_groups;
    for (std::size_t draw = 0; draw < forecast.draws; ++draw) {
        blank.bidders =
            forecast.generator ? Bidders{*forecast.generator} : Bidders{forecast.logs[draw]};
        result.draws.push_back(bidders_within_the_run(blank, first_seed_of_forecasts + draw));
    }
    blank.bidders = ListedBidders{};
    return result;
}

} // namespace bidwidth
