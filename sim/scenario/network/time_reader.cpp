#include "sim/scenario/network/time_reader.hpp"

#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

constexpr std::int64_t microseconds_in_a_second = 1'000'000;

/// Whether the field is meant as a bare number, even an invalid one. It then has no unit or date.
bool is_bare(const Field& field) {
    constexpr std::size_t surely_finite = 300;
    const std::string& text = field.value.text();
    if (text.size() < surely_finite && is_plain_decimal(text)) return true;
    if (const std::size_t end = end_of_digits(text);
        end > 0 && (text[end] == '-' || text[end] == '/'))
        return false; // a date
    return !field.value.is_text() || parse_number(text) ||
           text.find_first_not_of("0123456789,_' ") == std::string::npos;
}

Time time_of(Extended units, const Field& field) {
    const Time time = Time::from_units(units);
    if (time == Time::never())
        field.expected(fmt::format("below {} time units", Time::max_units),
                       "use a larger time_unit");
    return time;
}

} // namespace

std::optional<Instant> epoch_instant(const Field& field) {
    const double number = parse_number(field.value.text()).value_or(0);
    for (const std::int64_t per_second : {1, 1000}) {
        const double seconds = number / static_cast<double>(per_second);
        if (seconds < least_epoch_seconds || seconds >= Time::max_units) continue;
        return Instant{Elapsed{static_cast<std::int64_t>(
            (read_precisely(field) * (microseconds_in_a_second / per_second)).nearest())}};
    }
    return std::nullopt;
}

Instant instant_in(const Field& field, const WrittenDate& date, const Zone& zone) {
    const Zone& own = date.zone ? *date.zone : zone;
    const std::optional<Instant> instant = instant_of(date.wall_clock, own);
    if (!instant)
        field.value.reject(
            "clock_change",
            "in {}, a clock change skips or repeats {}; add its UTC offset, such as +01:00",
            own.place, field.value.describe());
    return *instant;
}

WholeSeconds TimeReader::rounding() const {
    const std::int64_t microseconds = unit.value_or(Elapsed{}).count();
    const std::int64_t seconds = microseconds / microseconds_in_a_second;
    const bool is_rounded = seconds > 0 && microseconds % microseconds_in_a_second == 0 &&
                            Time::ticks_per_unit % seconds != 0;
    // In a unit of months, a tick is too long to tell a rounding from a time that was meant.
    return is_rounded && Time::ticks_per_unit / seconds > 100 * WholeSeconds::tolerance
               ? WholeSeconds{Time::ticks_per_unit, seconds}
               : WholeSeconds{};
}

TimeReader::Moment TimeReader::any_moment(const Field& field) const {
    const Extended units = units_since_zero(field);
    return {&field, units, units < 0 ? Time{} : time_of(units, field)};
}

Time TimeReader::moment(const Field& field) const {
    if (!dating && is_bare(field)) return read_time(field);
    const Moment moment = any_moment(field);
    if (moment.units < 0)
        field.expected("at or after time 0, which is " + date_text(Time{}, dating.value()),
                       "set an earlier time_origin");
    return moment.time;
}

Time TimeReader::time_between(const Moment& start, const Moment& end) {
    if (end.units <= start.units)
        end.field->expected("after its start, " + start.field->value.describe());
    // Each end is rounded to a tick by itself.
    return start.units < 0 ? time_of(end.units - start.units, *end.field) : end.time - start.time;
}

Time TimeReader::length(const Field& field) const {
    return is_bare(field) ? read_time(field) : time_of(units_of_a_length(field), field);
}

Time TimeReader::duration(const Field& field) const {
    const std::string& text = field.value.text();
    const bool lasts = !is_digit(text[0]) && is_among(lower_case(text), {"forever", "inf", ".inf"});
    return lasts ? Time::never() : length(field);
}

Time TimeReader::round_length(const Field& field) const {
    const Time time = length(field);
    if (is_bare(field)) return time;
    const auto ticks = static_cast<double>(units_of_a_length(field) * Time::ticks_per_unit);
    if (std::abs(ticks - static_cast<double>(time.ticks())) > 1e-15 * ticks)
        field.expected("a decimal fraction of the time unit",
                       "set a smaller time_unit, such as minute or second");
    return time;
}

Time TimeReader::duration_of_volume(const Field& field, Bandwidth rate) const {
    const std::optional<Extended> bytes = parse_bytes(field.value.text());
    if (!bytes || *bytes <= 0)
        field.expected("a positive size with its unit, such as 90 TB, 512 GiB or 40 Gbit",
                       is_bare(field)
                           ? "a bare number could count bytes, or Mb/s x time units. A column gets "
                             "its unit with `columns: {size: HEADING (bytes)}`"
                           : "");
    return std::max(Time::from_ticks(1), time_of(in_units(*bytes * 8 / rate.bps(), field), field));
}

Extended TimeReader::units_since_zero(const Field& field) const {
    const auto units_until = [&](Instant instant) -> Extended {
        return Extended{(instant - dating->origin).count()} / dating->unit.count();
    };
    if (is_bare(field)) {
        if (!dating) return read_precisely(field);
        const std::optional<Instant> instant = epoch_instant(field);
        return instant ? units_until(*instant) : read_precisely(field);
    }
    if (const std::optional<WrittenDate> date = parse_date(field.value.text(), order)) {
        if (!dating)
            field.value.reject("no_time_origin",
                               "{} is a date, but time 0 has no date; set time_origin",
                               field.value.describe());
        return units_until(instant_in(field, *date, dating->zone));
    }
    if (!parse_seconds(field.value.text()) && !has_two_clock_parts(field.value.text()))
        field.expected("a number, or a date such as 2031-05-04 08:00",
                       "write a time zone as +02:00 or Europe/Berlin, since abbreviations such as "
                       "CST are ambiguous");
    return units_of_a_length(field);
}

Extended TimeReader::in_units(Extended seconds, const Field& field) const {
    if (!unit)
        field.value.reject(
            "no_time_unit",
            "{} is {}, but the unit of time is unknown; set time_unit, for example to hour",
            field.name, field.value.describe());
    return seconds * microseconds_in_a_second / unit->count();
}

Extended TimeReader::units_of_a_length(const Field& field) const {
    const std::string& text = field.value.text();
    if (has_two_clock_parts(text))
        field.value.reject("ambiguous_clock",
                           "{0} could be hours and minutes, or minutes and seconds; write {1}:00 "
                           "or 00:{1}, or end its column's heading in (hh:mm) or (mm:ss)",
                           field.value.describe(), text);
    const std::optional<Extended> seconds = parse_seconds(text);
    if (!seconds) field.expected("a finite number, or a duration such as 90 min or 01:30:00");
    return in_units(*seconds, field);
}

} // namespace bidwidth
