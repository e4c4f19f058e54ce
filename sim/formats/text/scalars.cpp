#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

template <class Number>
std::optional<Number> parse_all(std::string_view text,
                                std::optional<Number> (*take)(std::string_view&)) {
    text = trimmed(text);
    const std::optional<Number> number = take(text);
    return text.empty() ? number : std::nullopt;
}

std::string_view separator_hint(const Field& field) {
    const bool separated = field.value.text().find_first_of(",_'") != std::string::npos;
    return separated ? "write numbers as 1000 or 2.5, with no separators" : "";
}

template <class Number>
Number read_finite(const Field& field, std::optional<Number> (*take)(std::string_view&)) {
    const std::optional<Number> number = parse_all(field.value.text(), take);
    if (!number) field.expected("a finite number", separator_hint(field));
    return *number;
}

Extended read_unit(std::string_view unit, const Field& field) {
    const std::optional<std::int64_t> bps = rate_unit(unit);
    if (!bps)
        field.expected("a bandwidth such as 400, 400 Mbps or 2.5 Gb/s", separator_hint(field));
    const std::string_view rest = unit.substr(*bps > 1 ? 1 : 0);
    if (rest.starts_with('B') && !lower_case(rest).starts_with("bit") && rest != "BE")
        field.expected("in bits per second", "a capital B may mean bytes, so write Mb/s or Gb/s");
    return *bps;
}

} // namespace

std::optional<double> parse_number(std::string_view text) {
    return parse_all(text, take_number);
}

double read_number(const Field& field) {
    return read_finite(field, take_number);
}

double read_non_negative(const Field& field) {
    const double number = read_number(field);
    if (number < 0) field.expected("0 or more");
    return number;
}

Extended read_precisely(const Field& field) {
    const Extended number = read_finite(field, take_precise_number);
    if (number < 0) field.expected("0 or more");
    return number;
}

double read_positive(const Field& field) {
    const double number = read_number(field);
    if (number <= 0) field.expected("positive");
    return number;
}

double read_share(const Field& field) {
    const std::string_view text = trimmed(field.value.text());
    if (!text.ends_with('%')) return read_money(field);
    const std::string percent{trimmed(text.substr(0, text.size() - 1))};
    return read_money({Value::text(percent, field.value.where()), field.name}) / 100;
}

Money read_money(const Field& field) {
    const Money money = read_non_negative(field);
    if (money > max_value) field.expected(fmt::format("at most {}", max_value));
    return money;
}

std::uint64_t read_whole(const Field& field, std::uint64_t least, std::uint64_t most) {
    // Not from_chars, so as to let 1e6 and 3.0 through.
    const std::optional<Extended> number = parse_all(field.value.text(), take_precise_number);
    if (!number || *number < least || *number > most ||
        *number != Extended::of_whole(number->truncated()))
        field.expected(fmt::format("a whole number from {} to {}", least, most),
                       separator_hint(field));
    return static_cast<std::uint64_t>(number->truncated());
}

std::optional<std::int64_t> rate_unit(std::string_view name) {
    if (name.empty()) return std::nullopt;
    const std::string unit = lower_case(name);
    const std::size_t power = std::string_view{"kmgtp"}.find(unit[0]) + 1; // 0 without a prefix
    const std::string_view rest = std::string_view{unit}.substr(power > 0 ? 1 : 0);
    if (!is_among(rest, {"", "bps", "b", "b/s", "bit", "bits", "bit/s", "bits/s", "bit/sec",
                         "bits/sec", "b_s", "bit_s", "bs", "bitps", "bitpersec", "bitspersec"}) &&
        !is_among(unit, {"ge", "gbe", "gige"}))
        return std::nullopt;
    std::int64_t bps = 1;
    for (std::size_t step = 0; step < power; ++step) bps *= 1000;
    return bps;
}

bool is_zero_rate(std::string_view text) {
    text = trimmed(text);
    return take_number(text) == 0.0 && (text.empty() || rate_unit(trimmed(text)));
}

std::optional<Bandwidth> read_bandwidth_or_none(const Field& field, std::string_view unit) {
    std::string_view text = trimmed(field.value.text());
    const std::optional<Extended> number = take_precise_number(text);
    if (!number) field.expected("a finite bandwidth such as 400, 400 Mbps or 2.5 Gb/s");
    text = text.empty() ? unit : trimmed(text);
    const Extended bps =
        *number * (text.empty() ? Bandwidth::bps_per_mbps : read_unit(text, field));
    if (bps < 0) field.expected("positive");
    if (bps > Bandwidth::max().bps()) field.expected("from 1 b/s to 1000 Pb/s");
    if (bps < 0.5) return std::nullopt;
    return Bandwidth::from_bps(static_cast<std::int64_t>(bps.nearest()));
}

Bandwidth read_bandwidth(const Field& field) {
    const std::optional<Bandwidth> bandwidth = read_bandwidth_or_none(field);
    if (!bandwidth)
        field.expected(is_zero_rate(field.value.text()) ? "positive" : "from 1 b/s to 1000 Pb/s");
    return *bandwidth;
}

std::optional<std::int64_t> delay_unit(std::string_view name) {
    std::string unit = lower_case(name);
    if (unit.ends_with("sec")) unit.resize(unit.size() - 2);
    if (is_among(unit, {"ns", "nanoseconds"})) return 1;
    if (is_among(unit, {"us", "\u00b5s", "\u03bcs", "microseconds"})) return 1000;
    if (is_among(unit, {"ms", "milliseconds"})) return Delay::ns_per_ms;
    if (is_among(unit, {"s", "seconds"})) return 1000 * Delay::ns_per_ms;
    return std::nullopt;
}

Delay read_delay(const Field& field, std::string_view unit) {
    std::string_view text = trimmed(field.value.text());
    const std::optional<Extended> number = take_precise_number(text);
    const std::optional<std::int64_t> scale = delay_unit(text.empty() ? unit : trimmed(text));
    if (!number || !scale)
        field.expected("a delay such as 4.5, 4.5 ms or 800 us", separator_hint(field));
    const Extended ns = *number * *scale;
    if (ns < 0 || ns > Delay::max().ns()) field.expected("from 0 to 1000 s");
    return Delay::from_ns(static_cast<std::int64_t>(ns.nearest()));
}

Time read_time(const Field& field) {
    const Extended units = read_precisely(field);
    const Time time = Time::from_units(units);
    if (time == Time::never())
        field.expected(fmt::format("below {}", Time::max_units), "use a larger unit of time");
    if (time.is_zero() && units > 0)
        field.expected("0 or at least 1e-9", "use a smaller unit of time");
    return time;
}

bool read_flag(const Field& field) {
    const std::string word = lower_case(field.value.text());
    if (is_among(word, {"true", "yes", "on"})) return true;
    if (!is_among(word, {"false", "no", "off"})) field.expected("true or false");
    return false;
}

std::string read_name(const Field& field) {
    if (field.value.text().empty()) field.expected("a name");
    return field.value.text();
}

std::size_t read_keyword(const Field& field, const Words& words) {
    if (!field.value.is_text()) field.expected("one of " + joined(words));
    const auto found = std::ranges::find(words, field.value.text());
    if (found == words.end())
        field.value.reject("unknown_choice", "unknown {}: {}{}", field.name, field.value.describe(),
                           suggestion(field.value.text(), words));
    return static_cast<std::size_t>(found - words.begin());
}

std::filesystem::path read_path(const Field& field) {
    if (field.value.text().empty()) field.expected("a file name");
    const std::shared_ptr<const Source>& source = field.value.where().source;
    return (source ? source->folder : "") / field.value.text();
}

} // namespace bidwidth
