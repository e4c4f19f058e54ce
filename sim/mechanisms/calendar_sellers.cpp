#include "sim/mechanisms/network_sellers.hpp"

#include "algorithms/calendar/calendar_mechanisms.hpp"
#include "sim/mechanisms/seller_support.hpp"

namespace bidwidth {
namespace {

Seller greedy_on_a_calendar(StopRule stop, double steepness) {
    return [stop, steepness](const Round& round, Payments payments) -> Sale {
        return scheduled({greedy1(round.auction, *round.goods, stop, payments, steepness)}, round);
    };
}

} // namespace

Seller calendar_greedy_seller(const Settings& /*settings*/, const Parameters& /*parameters*/) {
    return greedy_on_a_calendar(StopRule::paper, 1);
}

Seller calendar_fill_seller(const Settings& /*settings*/, const Parameters& parameters) {
    return greedy_on_a_calendar(StopRule::fill, parameters["steepness"]);
}

Seller calendar_vcg_seller(const Settings& settings, const Parameters& /*parameters*/) {
    return [settings](const Round& round, Payments payments) -> Sale {
        const Deadline deadline = settings.deadline();
        Allocation start = greedy1(round.auction, *round.goods, StopRule::fill, Payments::skip);
        return scheduled(
            sale_of(vcg(round.auction, *round.goods, std::move(start), deadline, payments)), round);
    };
}

} // namespace bidwidth
