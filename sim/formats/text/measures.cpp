#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

constexpr std::int64_t seconds_in_a_day = 86'400;

std::optional<Extended> take_unsigned(std::string_view& text) {
    return !text.empty() && (is_digit(text[0]) || text[0] == '.') ? take_precise_number(text)
                                                                  : std::nullopt;
}

/// The numbers in 01:30:00. Empty if any but the last has a fraction, or any but the first is 60 or
/// more.
std::vector<Extended> clock_parts(std::string_view text) {
    constexpr double most_hours = 1e30; // beyond any real time, yet fits Extended::Whole
    std::vector<Extended> parts;
    if (text.find(':') == std::string_view::npos) return parts;
    for (std::string_view part : split(text, ':')) {
        if (!parts.empty() && parts.back() != Extended::of_whole(parts.back().truncated()))
            return {};
        const std::optional<Extended> number = take_unsigned(part);
        if (!number || !part.empty() || *number >= (parts.empty() ? most_hours : 60)) return {};
        parts.push_back(*number);
    }
    return parts;
}

/// Removes the P and T of an ISO 8601 duration. Empty if it has months, whose length varies.
std::optional<std::string> without_iso_marks(std::string text) {
    if (!text.starts_with('p')) return text;
    const std::size_t time = text.find('t');
    if (text.find('m') < time) return std::nullopt;
    if (time != std::string::npos) text.erase(time, 1);
    return text.substr(1);
}

} // namespace

std::optional<Extended> seconds_in(std::string_view unit) {
    std::string name = lower_case(trimmed(unit));
    if (is_among(name, {"ms", "msec", "millisecond", "milliseconds"})) return Extended{1} / 1000;
    if (name.size() > 2 && name.ends_with('s')) name.pop_back();
    if (is_among(name, {"s", "sec", "second"})) return 1;
    if (is_among(name, {"m", "min", "minute"})) return 60;
    if (is_among(name, {"h", "hr", "hour"})) return 3600;
    if (is_among(name, {"d", "day"})) return seconds_in_a_day;
    if (is_among(name, {"w", "wk", "week"})) return 7 * seconds_in_a_day;
    return std::nullopt;
}

std::optional<Extended> parse_seconds(std::string_view text) {
    const std::string plain = without_iso_marks(lower_case(trimmed(text))).value_or("");
    // A contract's 12M is months.
    if (plain.empty() || trimmed(text).substr(end_of_digits(trimmed(text))) == "M")
        return std::nullopt;
    Extended seconds = 0;
    for (std::string_view rest = plain; !rest.empty();) {
        if (const std::vector<Extended> parts = clock_parts(rest); parts.size() == 3)
            return seconds + (parts[0] * 3600) + (parts[1] * 60) + parts[2];
        const std::optional<Extended> number = take_unsigned(rest);
        const std::size_t end = std::min(rest.find_first_of("0123456789,"), rest.size());
        // Slurm writes days as in 2-01:30:00.
        const bool counts_days = rest.starts_with('-') && clock_parts(rest.substr(1)).size() == 3;
        const std::optional<Extended> unit = seconds_in(counts_days ? "d" : rest.substr(0, end));
        if (!number || !unit) return std::nullopt;
        seconds += *number * *unit;
        rest.remove_prefix(std::min(rest.find_first_not_of(", ", end), rest.size()));
    }
    return seconds;
}

bool has_two_clock_parts(std::string_view text) {
    return clock_parts(trimmed(text)).size() == 2;
}

std::optional<Extended> bytes_in(std::string_view unit) {
    unit = trimmed(unit);
    const std::string name = lower_case(unit);
    if (unit == "B" || is_among(name, {"byte", "bytes"})) return 1;
    if (is_among(name, {"bit", "bits"})) return Extended{1} / 8;
    const std::size_t prefix =
        name.empty() ? std::string::npos : std::string_view{"kmgtp"}.find(name[0]);
    if (prefix == std::string::npos) return std::nullopt;
    const bool is_binary = name.size() > 1 && name[1] == 'i';
    const std::string rest = name.substr(is_binary ? 2 : 1);
    const bool is_bytes =
        is_among(rest, {"byte", "bytes"}) || (rest == "b" && (unit.back() == 'B' || unit == name));
    if (!is_bytes && !is_among(rest, {"bit", "bits"})) return std::nullopt;
    Extended bytes = is_bytes ? Extended{1} : Extended{1} / 8;
    for (std::size_t step = 0; step <= prefix; ++step) bytes = bytes * (is_binary ? 1024 : 1000);
    return bytes;
}

std::optional<Extended> parse_bytes(std::string_view text) {
    text = trimmed(text);
    const std::optional<Extended> number = take_unsigned(text);
    const std::optional<Extended> unit = bytes_in(text);
    return number && unit ? std::optional{*number * *unit} : std::nullopt;
}

std::optional<double> kilometres_in(std::string_view text, std::string_view unit) {
    const std::string lower = lower_case(text);
    const std::size_t cut = std::min(lower.find_first_of("km"), lower.size());
    const std::string own{cut < lower.size() ? trimmed(lower.substr(cut)) : unit};
    const std::optional<double> number = parse_number(trimmed(lower.substr(0, cut)));
    if (!number) return std::nullopt;
    if (is_among(own, {"km", "kms", "kilometres", "kilometers"})) return number;
    if (is_among(own, {"m", "metres", "meters"})) return *number / 1000;
    return is_among(own, {"mi", "miles"}) ? std::optional{*number * 1.609344} : std::nullopt;
}

} // namespace bidwidth
