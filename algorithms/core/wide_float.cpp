#include "algorithms/core/wide_float.hpp"

#include <algorithm>

namespace bidwidth {

WideFloat::WideFloat(double value) {
    if (std::isinf(value)) {
        *this = infinity();
    } else if (value > 0) {
        *this = {value, 0};
        while (digits_ < 1 || digits_ >= radix) *this = normalized(digits_, scale_);
    }
}

WideFloat WideFloat::exp(Extended power) {
    constexpr Extended log_radix =
        Extended{0xB17217F7D1CF79ACULL}.times_two_to(-64) * radix_bits; // the first is ln 2
    if (power < log_radix) return WideFloat{std::exp(static_cast<double>(power))};

    // The reduction needs the extra digits: an error in the power is a relative error in the
    // result.
    const auto scale = static_cast<std::int64_t>((power / log_radix).truncated());
    const Extended rest = power - (Extended{scale} * log_radix);
    return normalized(std::exp(static_cast<double>(rest)), scale);
}

WideFloat::operator double() const {
    constexpr std::int64_t beyond_a_double = 8;
    const auto scale = static_cast<int>(std::clamp(scale_, -beyond_a_double, beyond_a_double));
    return scale == 0 ? digits_ : std::ldexp(digits_, scale * radix_bits);
}

} // namespace bidwidth
