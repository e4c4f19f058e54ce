#pragma once

#include "algorithms/core/extended.hpp"

#include <cstdint>
#include <limits>

namespace bidwidth {

/// A non-negative number with a double's precision and a 64-bit exponent.
///
/// Link prices reach e^B, which no hardware float holds for large B. Every operation rounds as a
/// double's does, so the two types agree bit for bit wherever a double has the range.
class WideFloat {
public:
    /// The value is digits * radix^scale, with 1 <= digits < radix. With so large a radix most
    /// sums meet on one scale and cost a single hardware addition.
    struct Parts {
        double digits;
        std::int64_t scale;
    };
    static constexpr int radix_bits = 256;
    static constexpr double radix = 0x1p256;

    constexpr WideFloat() = default;
    /// Only for parts that came from parts(), or from the same arithmetic in vectors.
    static constexpr WideFloat from_parts(Parts parts) { return {parts.digits, parts.scale}; }
    constexpr Parts parts() const { return {digits_, scale_}; }
    /// `value` is not negative. It may be infinite.
    explicit WideFloat(double value);

    static constexpr WideFloat infinity() { return {1, infinite_scale}; }
    /// e to the given power, which is not negative.
    static WideFloat exp(Extended power);

    /// Infinity or zero beyond a double's range.
    explicit operator double() const;

    friend bool operator==(WideFloat, WideFloat) = default;
    friend bool operator<(WideFloat a, WideFloat b) {
        return a.scale_ != b.scale_ ? a.scale_ < b.scale_ : a.digits_ < b.digits_;
    }
    friend bool operator>(WideFloat a, WideFloat b) { return b < a; }
    friend bool operator<=(WideFloat a, WideFloat b) { return !(b < a); }
    friend bool operator>=(WideFloat a, WideFloat b) { return !(a < b); }

    friend WideFloat operator+(WideFloat a, WideFloat b) {
        const WideFloat large = a.scale_ < b.scale_ ? b : a;
        const WideFloat small = a.scale_ < b.scale_ ? a : b;
        if (large.scale_ - small.scale_ > 1 || !large.is_ordinary()) return large;
        const double aligned = large.scale_ == small.scale_ ? small.digits_ : small.digits_ / radix;
        return normalized(large.digits_ + aligned, large.scale_);
    }
    /// `b` is finite and at most `a`.
    friend WideFloat operator-(WideFloat a, WideFloat b) {
        if (a == b) return {};
        if (a.scale_ - b.scale_ > 1) return a;
        const double aligned = a.scale_ == b.scale_ ? b.digits_ : b.digits_ / radix;
        return normalized(a.digits_ - aligned, a.scale_);
    }
    /// Zero times infinity is zero.
    friend WideFloat operator*(WideFloat a, WideFloat b) {
        if (a.scale_ == zero_scale || b.scale_ == zero_scale) return {};
        if (a.scale_ == infinite_scale || b.scale_ == infinite_scale) return infinity();
        return normalized(a.digits_ * b.digits_, a.scale_ + b.scale_);
    }
    friend WideFloat operator/(WideFloat a, WideFloat b) {
        if (a.scale_ == zero_scale || b.scale_ == infinite_scale) return {};
        if (a.scale_ == infinite_scale || b.scale_ == zero_scale) return infinity();
        return normalized(a.digits_ / b.digits_, a.scale_ - b.scale_);
    }

private:
    static constexpr std::int64_t infinite_scale = std::numeric_limits<std::int64_t>::max() / 4;
    static constexpr std::int64_t zero_scale = -infinite_scale;

    constexpr WideFloat(double digits, std::int64_t scale) : digits_{digits}, scale_{scale} {}

    /// `digits` is at most one scale out of range.
    static WideFloat normalized(double digits, std::int64_t scale) {
        if (digits >= radix) return {digits / radix, scale + 1};
        if (digits < 1) return {digits * radix, scale - 1};
        return {digits, scale};
    }
    bool is_ordinary() const { return scale_ != zero_scale && scale_ != infinite_scale; }

    double digits_ = 0;
    std::int64_t scale_ = zero_scale;
};

/// The price of what cannot be had, for each of the two types that prices come in.
template <class Price>
inline constexpr Price unavailable = std::numeric_limits<Price>::infinity();
template <>
inline constexpr WideFloat unavailable<WideFloat> = WideFloat::infinity();

} // namespace bidwidth
