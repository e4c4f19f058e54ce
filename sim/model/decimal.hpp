#pragma once

#include "algorithms/core/quantities.hpp"
#include "sim/model/time.hpp"

#include <string>

namespace bidwidth {

__extension__ using Billionths = __int128;
inline constexpr Billionths billion = 1'000'000'000;

/// An exact amount in its market's unit: Mb/s on a network, and elsewhere whatever bids count in.
struct MarketAmount {
    Billionths billionths = 0;

    static MarketAmount of(Bandwidth bandwidth) {
        return {Billionths{bandwidth.bps()} * (billion / Bandwidth::bps_per_mbps)};
    }
};

// Text that reads back as exactly the same quantity, in any locale.
std::string to_decimal(Bandwidth bandwidth); ///< in Mb/s
std::string to_decimal(Delay delay);         ///< in ms
std::string to_decimal(Time time);
std::string to_decimal(double number);
std::string to_decimal(MarketAmount amount);

/// The most characters that any of these texts has.
inline constexpr std::size_t longest_decimal = 32;
// The same text without allocating, for millions of rows. Each returns the end of what it wrote.
char* write_decimal(char* place, Bandwidth bandwidth);
char* write_decimal(char* place, Delay delay);
char* write_decimal(char* place, Time time);
char* write_decimal(char* place, double number);
char* write_decimal(char* place, MarketAmount amount);
char* write_decimal(char* place, std::uint64_t count);

} // namespace bidwidth
