#pragma once

#include "sim/input/network/time_reader.hpp"
#include "sim/input/reading.hpp"
#include "sim/model/network_market.hpp"

namespace bidwidth {

/// The matrices in the files under `matrix_file`, or without that key the topology's own.
std::vector<TrafficMatrix> read_matrices(Fields& settings, const Topology& topology,
                                         Reading& reading);

/// The settings under `bidders.replay`: a bid for each entry, and a round for each matrix.
ListedBidders read_replay(Fields& scenario, const Field& settings, const NetworkMarket& market,
                          const TimeReader& times, Seed seed, Reading& reading);

} // namespace bidwidth
