#include "sim/model/decimal.hpp"

#include <fmt/compile.h>

#include <array>
#include <charconv>

namespace bidwidth {
namespace {

char* fixed_point(char* place, std::int64_t units, std::int64_t rest, std::int64_t per_unit) {
    char* const last = place + longest_decimal;
    char* const point = std::to_chars(place, last, units).ptr;
    if (rest == 0) return point;
    char* end = std::to_chars(point, last, per_unit + rest).ptr;
    *point = '.'; // the leading 1 was only there to keep the zeros
    while (end[-1] == '0') --end;
    return end;
}

template <std::int64_t per_unit>
char* fixed_point(char* place, std::int64_t count) {
    return fixed_point(place, count / per_unit, count % per_unit, per_unit);
}

template <class Number>
std::string text_of(Number number) {
    std::array<char, longest_decimal> letters{};
    return {letters.data(), write_decimal(letters.data(), number)};
}

} // namespace

char* write_decimal(char* place, MarketAmount amount) {
    if (const auto narrow = static_cast<std::int64_t>(amount.billionths);
        narrow == amount.billionths)
        return fixed_point<billion>(place, narrow); // spares a slow division
    return fixed_point(place, static_cast<std::int64_t>(amount.billionths / billion),
                       static_cast<std::int64_t>(amount.billionths % billion), billion);
}

char* write_decimal(char* place, Bandwidth bandwidth) {
    return fixed_point<Bandwidth::bps_per_mbps>(place, bandwidth.bps());
}

char* write_decimal(char* place, Delay delay) {
    return fixed_point<Delay::ns_per_ms>(place, delay.ns());
}

char* write_decimal(char* place, Time time) {
    return fixed_point<Time::ticks_per_unit>(place, time.ticks());
}

char* write_decimal(char* place, double number) {
    if (std::bit_cast<std::uint64_t>(number) != 0)
        return fmt::format_to(place, FMT_COMPILE("{}"), number);
    *place = '0'; // a fast path, since most figures of a round are 0
    return place + 1;
}

char* write_decimal(char* place, std::uint64_t count) {
    return std::to_chars(place, place + longest_decimal, count).ptr;
}

std::string to_decimal(MarketAmount amount) {
    return text_of(amount);
}

std::string to_decimal(Bandwidth bandwidth) {
    return text_of(bandwidth);
}

std::string to_decimal(Delay delay) {
    return text_of(delay);
}

std::string to_decimal(Time time) {
    return text_of(time);
}

std::string to_decimal(double number) {
    return text_of(number);
}

} // namespace bidwidth
