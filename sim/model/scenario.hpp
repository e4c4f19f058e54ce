#pragma once

#include "sim/model/network_market.hpp"

namespace bidwidth {

/// Everything that decides a result. Nothing in it needs checking again.
struct Scenario {
    std::vector<std::string> mechanisms;
    Seed seed = 1;
    Payments payments = Payments::compute;
    NetworkMarket market;
};

} // namespace bidwidth
