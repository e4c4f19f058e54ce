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

/// A whole number of nanoseconds, so that a route's delay does not depend on the order of
/// summation.
class Delay {
public:
    static constexpr std::int64_t ns_per_ms = 1'000'000;

    constexpr Delay() = default;
    static constexpr Delay from_ns(std::int64_t ns) { return Delay{ns}; }
    static constexpr Delay from_ms(std::int64_t ms) { return Delay{ms * ns_per_ms}; }
    /// The largest delay of one link: 1,000 s.
    static constexpr Delay max() { return from_ms(1'000'000); }
    /// More than any route has. The sum of two cannot overflow.
    static constexpr Delay unlimited() { return Delay{4'000'000'000'000'000'000}; }

    constexpr std::int64_t ns() const { return ns_; }
    constexpr double ms() const { return static_cast<double>(ns_) / ns_per_ms; }

    constexpr auto operator<=>(const Delay&) const = default;
    constexpr Delay operator+(Delay other) const { return Delay{ns_ + other.ns_}; }

private:
    constexpr explicit Delay(std::int64_t ns) : ns_{ns} {}

    std::int64_t ns_ = 0;
};

} // namespace bidwidth
