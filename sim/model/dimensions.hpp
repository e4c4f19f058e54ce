#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>

namespace bidwidth {

/// A part of a bid that its bidder could misstate. Results list them in this order.
enum class Dimension : std::uint8_t {
    arrival,
    bundle,
    time,
    deadline,
    demand,
    duration,
    length,
    max_delay,
    patience, ///< a claim covers only understating it: docs/mechanisms.md says why
    protection,
    quantity,
    sizes,
    value,
    cost,
    window, ///< a booking's earliest start, its deadline, and whether it may pause
};

class Dimensions {
public:
    constexpr Dimensions() = default;
    constexpr Dimensions(std::initializer_list<Dimension> dimensions) {
        for (const Dimension dimension : dimensions)
            bits_ |= 1U << static_cast<unsigned>(dimension);
    }
    static constexpr Dimensions all() {
        return of_bits((2U << static_cast<unsigned>(Dimension::window)) - 1);
    }
    /// Parses the output of `text()`.
    static Dimensions named_in(std::string_view text);

    constexpr bool empty() const { return bits_ == 0; }
    constexpr bool has(Dimension dimension) const {
        return !(*this & Dimensions{dimension}).empty();
    }
    constexpr bool includes(Dimensions others) const { return (others - *this).empty(); }
    constexpr Dimensions only_if(bool holds) const { return holds ? *this : Dimensions{}; }

    constexpr Dimensions operator|(Dimensions other) const { return of_bits(bits_ | other.bits_); }
    constexpr Dimensions operator&(Dimensions other) const { return of_bits(bits_ & other.bits_); }
    constexpr Dimensions operator-(Dimensions other) const { return of_bits(bits_ & ~other.bits_); }
    constexpr bool operator==(const Dimensions&) const = default;

    /// As in "demand, value".
    std::string text() const;
    /// As in "demand, duration and value".
    std::string prose() const;

private:
    static constexpr Dimensions of_bits(unsigned bits) {
        Dimensions dimensions;
        dimensions.bits_ = bits;
        return dimensions;
    }

    unsigned bits_ = 0;
};

/// When a bidder takes part. A mechanism is truthful in these only with window payments.
inline constexpr Dimensions timing_dimensions{Dimension::arrival, Dimension::patience};

} // namespace bidwidth
