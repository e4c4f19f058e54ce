#pragma once

#include <compare>
#include <cstdint>

namespace bidwidth {

using Money = double;
using MoneyPerMbps = double;

/// Keeps every sum and quotient of values far inside a double's range.
inline constexpr Money max_value = 1e100;

/// A whole number of bits per second, so that loads add and subtract exactly.
class Bandwidth {
public:
    static constexpr std::int64_t bps_per_mbps = 1'000'000;

    constexpr Bandwidth() = default;
    static constexpr Bandwidth from_bps(std::int64_t bps) { return Bandwidth{bps}; }
    static constexpr Bandwidth from_mbps(std::int64_t mbps) {
        return Bandwidth{mbps * bps_per_mbps};
    }
    /// 1 Eb/s: the sum of two bandwidths cannot overflow.
    static constexpr Bandwidth max() { return Bandwidth{1'000'000'000'000'000'000}; }

    constexpr std::int64_t bps() const { return bps_; }
    constexpr double mbps() const { return static_cast<double>(bps_) / bps_per_mbps; }
    constexpr bool is_zero() const { return bps_ == 0; }

    constexpr auto operator<=>(const Bandwidth&) const = default;
    constexpr Bandwidth operator+(Bandwidth other) const { return Bandwidth{bps_ + other.bps_}; }
    constexpr Bandwidth operator-(Bandwidth other) const { return Bandwidth{bps_ - other.bps_}; }
    constexpr Bandwidth& operator+=(Bandwidth other) { return *this = *this + other; }
    constexpr Bandwidth& operator-=(Bandwidth other) { return *this = *this - other; }
    constexpr double operator/(Bandwidth other) const {
        return static_cast<double>(bps_) / static_cast<double>(other.bps_);
    }

private:
    constexpr explicit Bandwidth(std::int64_t bps) : bps_{bps} {}

    std::int64_t bps_ = 0;
};

} // namespace bidwidth
