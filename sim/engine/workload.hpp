#pragma once

#include "sim/model/network_market.hpp"

#include <functional>

namespace bidwidth {

/// Gives the bidders in order of arrival, and then nothing. Generated ones are drawn on demand,
/// from the seed alone, so every mechanism, and every copy of a workload, gets the same ones.
using Workload = std::function<std::optional<Bidder>()>;

/// The market must outlive the workload.
Workload make_workload(const NetworkMarket& market, Seed seed);

} // namespace bidwidth
