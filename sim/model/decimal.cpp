#include "sim/model/decimal.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

std::string fixed_point(std::int64_t units, std::int64_t rest, std::int64_t per_unit) {
    std::string whole = std::to_string(units);
    if (rest == 0) return whole;
    std::string fraction = std::to_string(per_unit + rest);
    fraction.front() = '.'; // the leading 1 was only there to keep the zeros
    fraction.erase(fraction.find_last_not_of('0') + 1);
    return whole + fraction;
}

std::string fixed_point(std::int64_t count, std::int64_t per_unit) {
    return fixed_point(count / per_unit, count % per_unit, per_unit);
}

} // namespace

std::string to_decimal(MarketAmount amount) {
    return fixed_point(static_cast<std::int64_t>(amount.billionths / billion),
                       static_cast<std::int64_t>(amount.billionths % billion), billion);
}

std::string to_decimal(Bandwidth bandwidth) {
    return fixed_point(bandwidth.bps(), Bandwidth::bps_per_mbps);
}

std::string to_decimal(Delay delay) {
    return fixed_point(delay.ns(), Delay::ns_per_ms);
}

std::string to_decimal(Time time) {
    return fixed_point(time.ticks(), Time::ticks_per_unit);
}

std::string to_decimal(double number) {
    return fmt::format("{}", number);
}

} // namespace bidwidth
