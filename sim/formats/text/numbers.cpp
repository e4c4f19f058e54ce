#include "sim/formats/text/scalars.hpp"

#include <fast_float/fast_float.h>

#include <charconv>

namespace bidwidth {
namespace {

Extended times_ten_to(Extended number, std::int64_t power) {
    constexpr std::int64_t largest_exact_power = 27;
    constexpr std::int64_t far_beyond_a_double = 1000;
    power = std::clamp(power, -far_beyond_a_double, far_beyond_a_double);
    while (power != 0) {
        const std::int64_t step = std::clamp(power, -largest_exact_power, largest_exact_power);
        Extended::Whole factor = 1;
        for (std::int64_t ten = 0; ten < std::abs(step); ++ten) factor *= 10;
        number =
            step > 0 ? number * Extended::of_whole(factor) : number / Extended::of_whole(factor);
        power -= step;
    }
    return number;
}

/// The text is known to be a number.
Extended precise_value_of(std::string_view text) {
    const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
    std::string_view exponent = text.substr(std::min(mark + 1, text.size()));
    if (exponent.starts_with('+')) exponent.remove_prefix(1);
    int written =
        exponent.starts_with('-') ? std::numeric_limits<int>::min() : 0; // if it overflows
    std::from_chars(std::to_address(exponent.begin()), std::to_address(exponent.end()), written);

    constexpr Extended::Whole most_digits = Extended::Whole{1} << 120U;
    Extended::Whole digits = 0;
    std::int64_t power = written;
    bool is_fraction = false;
    for (const char letter : text.substr(0, mark)) {
        is_fraction = is_fraction || letter == '.';
        if (!is_digit(letter)) continue;
        power += (digits < most_digits ? 0 : 1) - (is_fraction ? 1 : 0);
        if (digits < most_digits) digits = (10 * digits) + (letter - '0');
    }
    for (; digits != 0 && digits % 10 == 0 && power < 0; ++power) digits /= 10;
    return times_ten_to(Extended::of_whole(text.starts_with('-') ? -digits : digits), power);
}

/// A fast path for short decimals such as 620 or 0.0131. It matches precise_value_of exactly.
std::optional<Extended> take_short_decimal(std::string_view& text) {
    constexpr std::size_t most_letters = 19;
    const std::size_t point = end_of_digits(text);
    const bool has_a_point = point < text.size() && text[point] == '.';
    const std::size_t end = has_a_point ? end_of_digits(text, point + 1) : point;
    if (point == 0 || end > most_letters ||
        (end < text.size() && (text[end] == 'e' || text[end] == 'E')))
        return std::nullopt;
    std::uint64_t digits = 0;
    std::uint64_t divisor = 1;
    for (const char letter : text.substr(0, point))
        digits = (10 * digits) + static_cast<std::uint64_t>(letter - '0');
    for (std::size_t place = point + 1; place < end; ++place, divisor *= 10)
        digits = (10 * digits) + static_cast<std::uint64_t>(text[place] - '0');
    text.remove_prefix(end);
    return divisor == 1 || digits == 0 ? Extended{digits} : Extended{digits} / Extended{divisor};
}

} // namespace

std::optional<double> take_number(std::string_view& text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double number = 0;
    const char* const first = std::to_address(text.begin());
    // libc++ has no std::from_chars for a double before version 20.
    const auto [end, error] = fast_float::from_chars(first, std::to_address(text.end()), number);
    if (error != std::errc{} || !std::isfinite(number)) return std::nullopt;
    text.remove_prefix(static_cast<std::size_t>(end - first));
    return number + 0; // turns -0 into 0
}

std::optional<Extended> take_precise_number(std::string_view& text) {
    if (const std::optional<Extended> number = take_short_decimal(text)) return number;
    const std::string_view whole = text;
    if (!take_number(text)) return std::nullopt;
    return precise_value_of(whole.substr(0, whole.size() - text.size()));
}

} // namespace bidwidth
