#pragma once

#include "sim/input/network/time_survey.hpp"
#include "sim/input/reading.hpp"
#include "sim/model/network_market.hpp"

namespace bidwidth {

/// Reads the scenario's `bidders`, from a list or a file. It also sets the market's dates and round
/// length, which depend on the bidders' times.
PackedBidders read_listed_bidders(Fields& scenario, NetworkMarket& market, TimeSurvey& survey,
                                  Seed seed, Reading& reading);

/// Ends the survey, and sets the market's dates and round length.
const TimeReader& settle_time(Fields& scenario, TimeSurvey& survey, NetworkMarket& market);

} // namespace bidwidth
