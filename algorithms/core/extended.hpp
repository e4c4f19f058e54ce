#pragma once

#include <bit>
#include <cmath>
#include <compare>
#include <concepts>
#include <cstdint>

namespace bidwidth {

/// A finite number with 64 binary digits, rounded to the nearest as the x87's 80-bit floats are.
/// It stands in for long double, which has 53, 64 or 113 digits depending on the machine, so that
/// a result is the same on all of them.
class Extended {
public:
    __extension__ using Whole = __int128;

    constexpr Extended() = default;
    /// Exact. An infinity becomes 2^1024.
    constexpr Extended(double number) {
        const auto bits = std::bit_cast<std::uint64_t>(number);
        const auto biased = static_cast<int>(bits >> 52U & 0x7FFU);
        const std::uint64_t fraction = bits & ((1ULL << 52U) - 1);
        *this = rounded(number < 0, biased > 0 ? fraction | 1ULL << 52U : fraction,
                        (biased > 0 ? biased : 1) - 1075);
    }
    template <std::integral Integer>
    constexpr Extended(Integer number) : Extended{of_whole(number)} {}
    static constexpr Extended of_whole(Whole number) {
        return rounded(number < 0, static_cast<Digits>(number < 0 ? -number : number), 0);
    }
    /// The natural logarithm of a number from 1 to 2^32.
    static Extended log(std::uint64_t number);

    explicit operator double() const {
        const double digits =
            negative_ ? -static_cast<double>(digits_) : static_cast<double>(digits_);
        if (exponent_ < -1000 || exponent_ > 1000) return std::ldexp(digits, exponent_);
        return digits * std::bit_cast<double>(static_cast<std::uint64_t>(exponent_ + 1023) << 52U);
    }
    // truncated() and nearest() need a magnitude below 2^126.
    constexpr Whole truncated() const {
        if (exponent_ <= -64) return 0;
        const auto size = static_cast<Whole>(exponent_ < 0 ? Digits{digits_ >> -exponent_}
                                                           : Digits{digits_} << exponent_);
        return negative_ ? -size : size;
    }
    /// Halves go away from 0.
    constexpr Whole nearest() const { return times_two_to(1).truncated() - truncated(); }
    constexpr Extended times_two_to(int power) const {
        return digits_ == 0 ? *this : Extended{negative_, digits_, exponent_ + power};
    }

    friend constexpr bool operator==(Extended, Extended) = default;
    friend constexpr std::strong_ordering operator<=>(Extended a, Extended b) {
        if (a.negative_ != b.negative_) return b.negative_ <=> a.negative_;
        return a.negative_ ? b.by_size(a) : a.by_size(b);
    }

    constexpr Extended operator-() const {
        return digits_ == 0 ? *this : Extended{!negative_, digits_, exponent_};
    }
    friend constexpr Extended operator+(Extended a, Extended b) {
        const bool a_leads = a.by_size(b) >= 0;
        const Extended large = a_leads ? a : b;
        const Extended small = a_leads ? b : a;
        const int gap = large.exponent_ - small.exponent_;
        if (small.digits_ == 0 || gap > 66) return large;
        const Digits wide = Digits{small.digits_} << 63U;
        // The last bit remembers whether any was shifted out, which is all that rounding needs.
        const Digits aligned = (wide >> gap) | Digits{(wide >> gap << gap) != wide};
        const Digits base = Digits{large.digits_} << 63U;
        return rounded(large.negative_,
                       large.negative_ == small.negative_ ? base + aligned : base - aligned,
                       large.exponent_ - 63);
    }
    friend constexpr Extended operator-(Extended a, Extended b) { return a + -b; }
    friend constexpr Extended operator*(Extended a, Extended b) {
        return rounded(a.negative_ != b.negative_, Digits{a.digits_} * b.digits_,
                       a.exponent_ + b.exponent_);
    }
    /// `b` is not 0.
    friend constexpr Extended operator/(Extended a, Extended b) {
        const int shift = a.digits_ < b.digits_ ? 64 : 63;
        const Digits dividend = Digits{a.digits_} << shift;
        const Digits quotient = dividend / b.digits_;
        const bool goes_up = 2 * (dividend - (quotient * b.digits_)) > b.digits_; // never a tie
        return rounded(a.negative_ != b.negative_, quotient + Digits{goes_up},
                       a.exponent_ - b.exponent_ - shift);
    }
    constexpr Extended& operator+=(Extended other) { return *this = *this + other; }
    constexpr Extended& operator-=(Extended other) { return *this = *this - other; }

private:
    __extension__ using Digits = unsigned __int128;
    static constexpr int exponent_of_zero = -(1 << 28);

    constexpr Extended(bool negative, std::uint64_t digits, int exponent)
        : digits_{digits}, exponent_{exponent}, negative_{negative} {}

    /// Ties go to the even neighbour.
    static constexpr Extended rounded(bool negative, Digits digits, int exponent) {
        const auto high = static_cast<std::uint64_t>(digits >> 64U);
        if (high == 0) {
            const auto low = static_cast<std::uint64_t>(digits);
            if (low == 0) return {};
            return {negative, low << std::countl_zero(low), exponent - std::countl_zero(low)};
        }
        const int zeros = std::countl_zero(high);
        const auto kept = static_cast<std::uint64_t>(digits << zeros >> 64U);
        const auto dropped = static_cast<std::uint64_t>(digits << zeros);
        constexpr std::uint64_t half = 1ULL << 63U;
        const std::uint64_t result = kept + std::uint64_t{dropped > half - (kept & 1U)};
        return result == 0 ? Extended{negative, half, exponent + 65 - zeros}
                           : Extended{negative, result, exponent + 64 - zeros};
    }

    constexpr std::strong_ordering by_size(Extended other) const {
        return exponent_ != other.exponent_ ? exponent_ <=> other.exponent_
                                            : digits_ <=> other.digits_;
    }

    std::uint64_t digits_ = 0; ///< 0, or with the highest bit set
    int exponent_ = exponent_of_zero;
    bool negative_ = false;
};

} // namespace bidwidth
