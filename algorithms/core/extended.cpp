#include "algorithms/core/extended.hpp"

namespace bidwidth {
namespace {

constexpr int fraction_bits = 88;

/// ln((whole + part) / (whole - part)) in fixed point, by the series of the inverse hyperbolic
/// tangent.
constexpr Extended::Whole log_of_quotient(std::int64_t part, std::int64_t whole) {
    Extended::Whole sum = 0;
    Extended::Whole power = (Extended::Whole{2} << fraction_bits) * part / whole;
    for (int odd = 1; power != 0; odd += 2) {
        sum += power / odd;
        power = power * part / whole * part / whole;
    }
    return sum;
}

} // namespace

Extended Extended::log(std::uint64_t number) {
    constexpr Whole log_of_two = log_of_quotient(1, 3);
    // From the nearest power of 2, where the series is short.
    const int twos = static_cast<int>(std::bit_width(number + (number / 2))) - 1;
    const std::int64_t power = std::int64_t{1} << twos;
    const auto given = static_cast<std::int64_t>(number);
    return of_whole((twos * log_of_two) + log_of_quotient(given - power, given + power))
        .times_two_to(-fraction_bits);
}

} // namespace bidwidth
