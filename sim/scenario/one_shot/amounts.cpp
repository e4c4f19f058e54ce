#include "sim/scenario/one_shot/amounts.hpp"

#include "sim/formats/text/scalars.hpp"

#include <cmath>
#include <utility>

namespace bidwidth {

Billionths read_billionths(const Field& field) {
    const std::string_view text = trimmed(field.value.text());
    const bool has_a_unit = !text.empty() && is_digit(text[0]) && text.back() > '9';
    if (has_a_unit)
        return Billionths{read_bandwidth(field).bps()} * (billion / Bandwidth::bps_per_mbps);
    const Extended number = read_precisely(field);
    if (number > 1e18) field.expected("at most 1e18");
    const Billionths whole = number.truncated();
    return (whole * billion) + ((number - Extended::of_whole(whole)) * 1e9).nearest();
}

Amount AmountReader::read(const Field& field) {
    Billionths amount = read_billionths(field);
    if (settled_) return static_cast<Amount>(amount / unit_);
    total_ += amount;
    while (amount > 0) amount = std::exchange(unit_, amount) % amount;
    return 1;
}

Amount AmountReader::read_positive(const Field& field) {
    if (read_billionths(field) == 0) field.expected("positive, and at least 1e-9");
    return read(field);
}

Billionths AmountReader::settle(const Location& market) {
    settled_ = true;
    if (unit_ == 0) unit_ = billion;
    if (total_ / unit_ >= max_total_amount) {
        throw InputError{market, "amounts_too_fine",
                         "the amounts add up to more than 4e18 times their greatest common "
                         "divisor, {}; round them",
                         to_decimal(MarketAmount{unit_})};
    }
    return unit_;
}

} // namespace bidwidth
