#include "sim/engine/workload.hpp"
#include "sim/mechanisms/pricing/pricing.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

/// Throws Refusal if `draws` of its size would be too many.
ListedBidders bidders_until(Time end, const NetworkMarket& market, Seed seed, std::size_t draws) {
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
        if ((market.rounds && auctions > *market.rounds) || bidder->arrival > end) break;
        if (bidder->request.demand <= market.max_demand) bidders.push_back(std::move(*bidder));
        if (bidders.size() * draws > limits::forecast_bids)
            throw Refusal{"limit",
                          "the forecast's {} draws have more than the limit of {} bids; lower "
                          "forecast.draws, or use calendar-price",
                          draws, limits::forecast_bids};
    }
    return bidders;
}

/// The time from a bid until nine in ten have ended. Empty if some flows are permanent.
std::optional<Time> usual_reach(const NetworkMarket& market) {
    constexpr std::size_t sample = 1000;
    std::vector<Time> reaches;
    const Workload workload = make_workload(market, DemandForecast::first_seed);
    for (std::optional<Bidder> bidder; reaches.size() < sample && (bidder = workload());) {
        if (bidder->duration == Time::never()) return std::nullopt;
        reaches.push_back(Time::from_ticks(window_of(*bidder, market).deadline) - bidder->arrival);
    }
    std::ranges::sort(reaches);
    return reaches.empty() ? Time{} : reaches[9 * reaches.size() / 10];
}

/// Chooses how long to draw endless arrivals for, from the generator alone: a time in which the
/// network fills, a cycle, and a time that keeps the end from lowering the cycle's prices.
Time plan_the_cycle(const PoissonArrivals& arrivals, Time reach, ForecastDraws& forecast) {
    constexpr double least_bids = 1000;
    constexpr double most_bids = 100'000;
    constexpr double most_reaches = 100;
    const Time round_length = forecast.market.round_length;
    const double usual = std::max({reach, round_length, Time::from_ticks(1)}).units();
    double length =
        std::clamp(least_bids / arrivals.per_time_unit, 1.5 * usual, most_reaches * usual);
    const double whole = arrivals.profile ? arrivals.profile->period : round_length.units();
    if (whole > 0) length = whole * std::ceil(length / whole);
    const Time start = auction_after(Time::from_units(1.5 * usual), round_length);
    const Time finish = start + Time::from_units(length);
    const Time end = finish + Time::from_units(usual);
    const Time longest = Time::from_units(most_bids / arrivals.per_time_unit);
    if (end <= longest) forecast.cycle = {start.ticks(), finish.ticks()};
    return std::min(end, longest);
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
                 market.round_length, market.has_bookings, market.rounding,
                 cycle.value_or(Interval{}));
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
    blank.rounding = market.rounding;
    blank.round_length = market.round_length;
    blank.has_bookings = forecast.has_bookings || market.has_bookings;
    blank.has_delay_bounds = forecast.has_delay_bounds;
    blank.split_groups = market.split_groups;

    const auto is_permanent = [](const ListedBidders& log) -> bool {
        return std::ranges::count(log, Time::never(), &Bidder::duration) == std::ssize(log);
    };
    Time end = Time::never();
    if (forecast.generator) {
        blank.bidders = *forecast.generator;
        const auto* const arrivals = std::get_if<PoissonArrivals>(&forecast.generator->arrivals);
        const std::optional<Time> reach = usual_reach(blank);
        if (!reach) blank.rounds = market.rounds;
        if (reach && arrivals != nullptr) end = plan_the_cycle(*arrivals, *reach, result);
    } else if (std::ranges::all_of(forecast.logs, is_permanent)) {
        blank.rounds = market.rounds;
    }
    // Prices that are fitted to a few bids know each of them, and would win any rehearsal.
    constexpr std::size_t fewest_bids = 2000;
    constexpr std::size_t most_draws = 1000;
    const std::size_t last = forecast.generator && blank.rounds ? most_draws : 0;
    std::size_t bids = 0;
    for (std::size_t draw = 0; draw < forecast.draws || (bids < fewest_bids && draw < last);
         ++draw) {
        blank.bidders =
            forecast.generator ? Bidders{*forecast.generator} : Bidders{forecast.logs[draw]};
        result.draws.push_back(bidders_until(end, blank, DemandForecast::first_seed + draw,
                                             forecast.generator ? forecast.draws : 1));
        bids += result.draws.back().size();
    }
    if (forecast.generator)
        result.draw_afresh = [end, blank](std::size_t draw) -> ListedBidders {
            return bidders_until(end, blank, DemandForecast::first_seed + draw, 1);
        };
    blank.bidders = ListedBidders{};
    return result;
}

} // namespace bidwidth
