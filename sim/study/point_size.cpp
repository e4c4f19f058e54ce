#include "sim/study/point_size.hpp"

#include <cmath>
#include <numeric>

namespace bidwidth {
namespace {

double auctions_of(const PackedBidders& bidders, Time round_length) {
    double auctions = 0;
    double last = -1;
    for (const Bidder& bidder : bidders) {
        const double due = round_length.is_zero() ? bidder.arrival.units()
                                                  : std::ceil(bidder.arrival / round_length);
        auctions += due > last ? 1 : 0;
        last = due;
    }
    return auctions;
}

} // namespace

PointSize size_of(const Scenario& scenario) {
    const NetworkMarket* const market = scenario.network();
    if (market == nullptr) return {};
    const Settings& settings = scenario.settings;
    PointSize size{.auctions = 1,
                   .charged = settings.sample_payments
                                  ? static_cast<double>(*settings.sample_payments)
                                  : HUGE_VAL};
    if (settings.payments.skipped()) size.charged = 0;
    for (const Link& link : market->topology.network.links()) size.capacity += link.capacity.mbps();

    if (const auto* const listed = std::get_if<PackedBidders>(&market->bidders)) {
        size.bidders = static_cast<double>(listed->size());
        size.auctions = auctions_of(*listed, market->round_length);
        return size;
    }
    const Arrivals& arrivals = std::get<BidderGenerator>(market->bidders).arrivals;
    if (const auto* const all = std::get_if<AllAtOnce>(&arrivals)) {
        size.bidders = static_cast<double>(all->count);
        return size;
    }
    const auto& poisson = std::get<PoissonArrivals>(arrivals);
    double rate = poisson.per_time_unit;
    if (const std::optional<RateProfile>& profile = poisson.profile)
        rate *= std::reduce(profile->factors.begin(), profile->factors.end()) /
                static_cast<double>(profile->factors.size());
    const bool at_each_arrival = market->round_length.is_zero();
    size.auctions = static_cast<double>(market->rounds.value_or(1)) - (at_each_arrival ? 0 : 1);
    size.bidders = size.auctions * (at_each_arrival ? 1 : rate * market->round_length.units());
    return size;
}

} // namespace bidwidth
