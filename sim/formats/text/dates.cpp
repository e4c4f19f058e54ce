#include "sim/formats/text/dates.hpp"

#include "sim/formats/text/words.hpp"

// GCC wrongly reports uninitialized variables in the date library's parser.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <date/tz.h>
#include <fmt/format.h>

#include <array>
#include <sstream>

namespace bidwidth {
namespace {

using std::chrono::hours;
using std::chrono::minutes;
using DateFields = date::fields<Elapsed>;

constexpr std::string_view decimal_digits = "0123456789";

/// Takes what the format matches off the front of the text.
std::optional<DateFields> take_fields(std::string_view& text, const char* format) {
    thread_local std::istringstream stream = []() -> std::istringstream {
        std::istringstream plain;
        plain.imbue(std::locale::classic());
        return plain;
    }();
    stream.clear();
    stream.str(std::string{text} + '\n'); // so that parsing never reaches EOF
    DateFields fields;
    if (date::from_stream(stream, format, fields).fail()) return std::nullopt;
    text.remove_prefix(std::min(text.size(), static_cast<std::size_t>(stream.tellg())));
    return fields;
}

/// The candidate formats, chosen by what follows the leading digits.
std::vector<const char*> day_formats(std::string_view text, DateOrder order) {
    const bool is_day_first = order == DateOrder::day_first;
    const std::size_t mark = text.find_first_not_of(decimal_digits);
    if (mark == std::string_view::npos) return {};
    if (mark == 0) return {"%b %d, %Y", "%b %d %Y", "%a, %d %b %Y", "%a %d %b %Y", "%a, %b %d, %Y"};
    if (mark == 4) return {"%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d"};
    if (mark == 8) return {"%Y%m%d"};
    switch (text[mark]) {
    case '/':
        return {is_day_first ? "%d/%m/%Y" : "%m/%d/%Y", is_day_first ? "%d/%m/%y" : "%m/%d/%y",
                "%d/%b/%Y"};
    case '-': return {is_day_first ? "%d-%m-%Y" : "%m-%d-%Y", "%d-%b-%Y", "%d-%b-%y"};
    case '.': return {"%d.%m.%Y", "%d.%m.%y"}; // dates with dots are always day-first
    default: return {"%d %b %Y"};
    }
}

std::optional<date::sys_days> take_day(std::string_view& text, DateOrder order) {
    for (const char* const format : day_formats(text, order)) {
        std::string_view rest = text;
        const std::optional<DateFields> fields = take_fields(rest, format);
        if (!fields || !fields->ymd.ok() || fields->ymd.year() < date::year{1900} ||
            rest.find_first_of(decimal_digits) == 0)
            continue;
        text = rest;
        return date::sys_days{fields->ymd};
    }
    return std::nullopt;
}

/// If %S finds no digit, the date library uses an uninitialized value, so such a format is skipped.
bool lacks_seconds_for(std::string_view format, std::string_view text) {
    if (format.ends_with("%M%S")) return end_of_digits(text) < 5;
    if (format.find("%S") == std::string_view::npos) return false;
    const std::size_t colon = text.find(':', text.find(':') + 1);
    return colon >= text.size() || colon + 1 == text.size() || !is_digit(text[colon + 1]);
}

std::optional<Elapsed> take_time_of_day(std::string_view& text) {
    for (const std::string_view midnight : {"24:00:00", "24:00"}) {
        if (!text.starts_with(midnight)) continue;
        text.remove_prefix(midnight.size());
        return hours{24};
    }
    const std::string letters = lower_case(text.substr(0, text.find('/')));
    const std::size_t first_letter = letters.find_first_not_of("0123456789:. ");
    const bool has_twelve_hours = first_letter != std::string::npos &&
                                  letters.size() == text.size() &&
                                  is_among(letters.substr(first_letter, 2), {"am", "pm"});
    for (const char* const format : has_twelve_hours
                                        ? std::vector{"%I:%M:%S %p", "%I:%M %p", "%I %p"}
                                        : std::vector{"%H:%M:%S", "%H:%M", "%H%M%S", "%H%M"}) {
        if (lacks_seconds_for(format, text)) continue;
        std::string_view rest = text;
        const std::optional<DateFields> fields = take_fields(rest, format);
        if (!fields || !fields->tod.in_conventional_range()) continue;
        // Skip the digits beyond microseconds.
        if (text.substr(0, text.size() - rest.size()).find('.') != std::string_view::npos)
            rest.remove_prefix(end_of_digits(rest));
        text = rest;
        return fields->tod.to_duration();
    }
    return std::nullopt;
}

/// A fast path, without a stream, for the usual form in logs: 2031-05-04 08:00:00, or with a T.
std::optional<Instant> take_plain_date(std::string_view& text) {
    constexpr std::string_view shape = "0000-00-00T00:00:00";
    const auto fits = [](char letter, char mark) -> bool {
        return mark == '0' ? is_digit(letter) : letter == mark || (mark == 'T' && letter == ' ');
    };
    const std::string_view rest = text.substr(std::min(shape.size(), text.size()));
    if (!std::ranges::equal(text.substr(0, shape.size()), shape, fits) ||
        (!rest.empty() && rest[0] != 'Z' && rest[0] != '+' && rest[0] != '-'))
        return std::nullopt;
    const auto two_at = [&](std::size_t place) -> int {
        return (10 * (text[place] - '0')) + (text[place + 1] - '0');
    };
    const date::year_month_day day =
        date::year{(100 * two_at(0)) + two_at(2)} / two_at(5) / two_at(8);
    if (!day.ok() || day.year() < date::year{1900} || two_at(11) > 23 || two_at(14) > 59 ||
        two_at(17) > 59)
        return std::nullopt;
    const Instant instant = date::sys_days{day} + hours{two_at(11)} + minutes{two_at(14)} +
                            std::chrono::seconds{two_at(17)};
    text = rest;
    return instant;
}

/// The day and any time of day.
std::optional<Instant> take_date(std::string_view& text, DateOrder order) {
    if (const std::optional<Instant> plain = take_plain_date(text)) return plain;
    const std::optional<date::sys_days> day = take_day(text, order);
    if (!day) return std::nullopt;
    const std::size_t time = text.find_first_not_of("Tt_, ");
    if (time == std::string_view::npos || time == 0 || text.find_first_of(decimal_digits) != time)
        return *day;
    text.remove_prefix(time);
    const std::optional<Elapsed> time_of_day = take_time_of_day(text);
    return time_of_day ? std::optional{*day + *time_of_day} : std::nullopt;
}

std::optional<Zone> parse_offset(std::string_view text) {
    std::istringstream stream{std::string{text}};
    DateFields unused;
    minutes offset{};
    const char* const format =
        text.size() == 5 && text.find(':') == std::string_view::npos ? "%z" : "%Ez";
    // Without digits for the hours, the date library overflows when it negates the offset.
    if (end_of_digits(text, 1) < (std::string_view{format} == "%z" ? 3 : 2)) return std::nullopt;
    if (date::from_stream(stream, format, unused, static_cast<std::string*>(nullptr), &offset)
            .fail() ||
        stream.peek() != std::istringstream::traits_type::eof() || abs(offset) > hours{14})
        return std::nullopt;
    return Zone{offset};
}

struct Abbreviation {
    std::string_view name;
    int offset;
    std::string_view place{};
    bool is_all_year = false; ///< People write it in summer too, and mean the local time.
};

/// CST, IST and BST each mean several zones, and are left out.
const Abbreviation* abbreviation_of(std::string_view lower_case_name) {
    static constexpr auto all = std::to_array<Abbreviation>({{"z", 0},
                                                             {"utc", 0},
                                                             {"gmt", 0},
                                                             {"wet", 0, "Europe/Lisbon", true},
                                                             {"west", 1, "Europe/Lisbon"},
                                                             {"cet", 1, "Europe/Brussels", true},
                                                             {"cest", 2, "Europe/Brussels"},
                                                             {"eet", 2, "Europe/Athens", true},
                                                             {"eest", 3, "Europe/Athens"},
                                                             {"jst", 9},
                                                             {"aest", 10},
                                                             {"aedt", 11},
                                                             {"est", -5},
                                                             {"edt", -4},
                                                             {"cdt", -5},
                                                             {"mst", -7},
                                                             {"mdt", -6},
                                                             {"pst", -8},
                                                             {"pdt", -7}});
    const auto* const found = std::ranges::find(all, lower_case_name, &Abbreviation::name);
    return found != all.end() ? found : nullptr;
}

/// The system's files list clock changes until 2037, and give a rule for later ones that the
/// library does not read. The rules go by weekdays, so a later time has the offset of the same day
/// in an earlier year that has the same weekdays. This is how far back that day lies.
date::days back_to_a_listed_year(Instant time, const date::time_zone& zone) {
    using date::March;
    constexpr date::year last_listed{2037};
    if (time < date::sys_days{last_listed / date::December / 1}) return {};
    const date::sys_info rule = zone.get_info(time);
    if (rule.begin < date::sys_days{last_listed / March / 1} ||
        rule.end < date::sys_days{date::year{9999} / March / 1})
        return {};
    const date::year_month_day day{std::chrono::floor<date::days>(time)};
    const date::sys_days spring{(day.year() - date::years{day.month() < March ? 1 : 0}) / March /
                                1};
    date::year like = last_listed - date::years{1};
    while (date::weekday{date::sys_days{like / March / 1}} != date::weekday{spring}) --like;
    return spring - date::sys_days{like / March / 1};
}

date::local_info rule_at(Instant wall_clock, const Zone& zone) {
    const date::time_zone& place = *date::locate_zone(zone.place);
    return place.get_info(date::local_time<Elapsed>{
        (wall_clock - back_to_a_listed_year(wall_clock, place)).time_since_epoch()});
}

std::optional<Instant> instant_at(Time time, const Dating& dating) {
    const Extended since = Extended{time.ticks()} * dating.unit.count() / Time::ticks_per_unit;
    const Instant last = date::sys_days{date::year{9999} / 12 / 30};
    if (time == Time::never() || since > (last - dating.origin).count()) return std::nullopt;
    return std::chrono::round<std::chrono::milliseconds>(
        dating.origin + Elapsed{static_cast<std::int64_t>(since.nearest())});
}

} // namespace

std::optional<WrittenDate> parse_date(std::string_view text, DateOrder order) {
    text = trimmed(text);
    const std::optional<Instant> wall_clock = take_date(text, order);
    if (!wall_clock) return std::nullopt;
    WrittenDate written{*wall_clock};
    if (trimmed(text).empty()) return written;
    written.zone = parse_zone(text);
    if (!written.zone) return std::nullopt;
    if (const Abbreviation* const known = abbreviation_of(lower_case(trimmed(text)))) {
        written.place = known->place;
        // In the hour that comes twice, CET is the one that is not CEST.
        if (!instant_of(*wall_clock, *written.zone)) written.zone = Zone{hours{known->offset}};
    } else if (const std::size_t bracket = text.find('['); bracket != std::string_view::npos) {
        written.place = parse_zone(text.substr(bracket)).value_or(Zone{}).place;
    }
    return written;
}

std::optional<Zone> parse_zone(std::string_view text) {
    text = trimmed(text);
    const std::string name = lower_case(text);
    if (const Abbreviation* const known = abbreviation_of(name))
        return known->is_all_year ? Zone{{}, std::string{known->place}}
                                  : Zone{hours{known->offset}};
    if (name.starts_with("utc") || name.starts_with("gmt")) text = trimmed(text.substr(3));
    // An offset overrides any name after it, as in +02:00[Europe/Berlin] or +0200 CEST.
    if (text.starts_with('+') || text.starts_with('-'))
        return parse_offset(text.substr(0, text.find_first_of("[ ")));
    if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
    if (text.find('/') == std::string_view::npos) return std::nullopt;
    try {
        return Zone{{}, date::locate_zone(std::string{text})->name()};
    } catch (const std::runtime_error&) {
        return std::nullopt;
    }
}

std::optional<Instant> instant_of(Instant wall_clock, const Zone& zone) {
    if (zone.place.empty()) return wall_clock - zone.offset;
    const date::local_info rule = rule_at(wall_clock, zone);
    if (rule.result != date::local_info::unique) return std::nullopt;
    return wall_clock - rule.first.offset;
}

Instant instant_near(Instant wall_clock, const Zone& zone) {
    return wall_clock - (zone.place.empty() ? zone.offset : rule_at(wall_clock, zone).first.offset);
}

Instant wall_clock_at(Instant instant, const Zone& zone) {
    if (zone.place.empty()) return instant + zone.offset;
    const date::time_zone& place = *date::locate_zone(zone.place);
    return instant + std::chrono::floor<minutes>(
                         place.get_info(instant - back_to_a_listed_year(instant, place)).offset);
}

std::string zone_text(const Zone& zone) {
    if (!zone.place.empty()) return zone.place;
    const minutes size = abs(zone.offset);
    if (size == minutes{}) return "Z";
    return fmt::format("{}{:02}:{:02}", zone.offset < minutes{} ? '-' : '+', size / hours{1},
                       (size % hours{1}).count());
}

std::string date_text(Instant instant, const Zone& zone) {
    const Instant shown = wall_clock_at(instant, zone);
    const Zone fixed{std::chrono::floor<minutes>(shown - instant)};
    const date::sys_days day = std::chrono::floor<date::days>(shown);
    const date::year_month_day parts{day};
    const date::hh_mm_ss<Elapsed> time{shown - day};
    std::string text =
        fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}.{:06}", static_cast<int>(parts.year()),
                    static_cast<unsigned>(parts.month()), static_cast<unsigned>(parts.day()),
                    time.hours().count(), time.minutes().count(), time.seconds().count(),
                    time.subseconds().count());
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return zone.is_known ? text + zone_text(fixed) : text;
}

std::string date_text(Time time, const Dating& dating) {
    const std::optional<Instant> instant = instant_at(time, dating);
    if (!instant) return "";
    const auto whole = std::chrono::floor<std::chrono::seconds>(*instant);
    std::string text = date_text(Instant{whole}, dating.zone);
    constexpr std::size_t end_of_the_seconds = 19;
    if (dating.shows_fractions)
        text.insert(end_of_the_seconds,
                    fmt::format(".{:03}", (*instant - whole) / std::chrono::milliseconds{1}));
    return text;
}

bool is_a_whole_second(Time time, const Dating& dating) {
    return instant_at(time, dating).value_or(Instant{}).time_since_epoch() %
               std::chrono::seconds{1} ==
           Elapsed{};
}

std::string short_date_text(Time time, const Dating& dating) {
    std::string text = date_text(time, dating);
    if (text.empty()) return text;
    text[10] = ' ';
    return text.substr(0, text.substr(17, 2) == "00" ? 16 : 19);
}

} // namespace bidwidth
