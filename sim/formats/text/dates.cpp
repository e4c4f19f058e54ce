#include "sim/formats/text/dates.hpp"

#include "sim/formats/text/words.hpp"

#include <date/tz.h>
#include <fmt/format.h>

#include <array>
#include <cstring>
#include <ctime>

namespace bidwidth {
namespace {

using std::chrono::hours;
using std::chrono::minutes;

/// Parses the first of the formats that fits, and moves `text` past it.
std::optional<std::tm> take_fields(const char*& text, std::initializer_list<const char*> formats) {
    for (const char* const format : formats) {
        std::tm fields{};
        const char* const end = strptime(text, format, &fields);
        // %Y would take a year of two digits for one of the first century.
        if (end == nullptr || is_digit(*end) || fields.tm_year < 0) continue;
        text = end;
        return fields;
    }
    return std::nullopt;
}

/// The formats are chosen by what follows the leading digits.
std::optional<std::tm> take_day(const char*& text, DateOrder order) {
    const std::size_t mark = end_of_digits(text);
    if (mark == 4) return take_fields(text, {"%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d"});
    if (mark == 8) return take_fields(text, {"%Y%m%d"});
    if (mark == 0)
        return take_fields(
            text, {"%b %d, %Y", "%b %d %Y", "%a, %d %b %Y", "%a %d %b %Y", "%a, %b %d, %Y"});
    if (text[mark] == '.') return take_fields(text, {"%d.%m.%Y", "%d.%m.%y"}); // always day-first
    if (!is_digit(text[mark + (text[mark] != '\0' ? 1 : 0)]))
        return take_fields(text, {"%d %b %Y", "%d-%b-%Y", "%d-%b-%y", "%d/%b/%Y"});
    return order == DateOrder::day_first ? take_fields(text, {"%d/%m/%Y", "%d/%m/%y", "%d-%m-%Y"})
                                         : take_fields(text, {"%m/%d/%Y", "%m/%d/%y", "%m-%d-%Y"});
}

std::optional<Elapsed> take_time_of_day(const char*& text) {
    const std::string_view whole = text;
    const std::size_t digits = end_of_digits(whole);
    const std::string_view::iterator end = std::ranges::find_if(
        whole, [](char letter) -> bool { return letter > ':' || letter == '+' || letter == '-'; });
    const std::string_view clock{whole.begin(), end};
    const bool has_twelve_hours = end != whole.end() && whole.find('/') == std::string_view::npos &&
                                  is_among(lower_case(whole.substr(clock.size(), 2)), {"am", "pm"});
    std::optional<std::tm> time;
    if (has_twelve_hours) {
        time = take_fields(text, {"%I:%M:%S %p", "%I:%M %p", "%I %p"});
    } else if (whole.starts_with("24:")) {
        return take_fields(text, {"24:00:00", "24:00"}) ? std::optional{hours{24}} : std::nullopt;
    } else {
        const bool has_seconds = digits == 6 || std::ranges::count(clock, ':') > 1;
        time = digits < 4 ? take_fields(text, {has_seconds ? "%H:%M:%S" : "%H:%M"})
                          : take_fields(text, {has_seconds ? "%H%M%S" : "%H%M"});
        if (!has_seconds && *text == '.') return std::nullopt;
    }
    if (!time || time->tm_sec > 59) return std::nullopt;
    Elapsed since =
        hours{time->tm_hour} + minutes{time->tm_min} + std::chrono::seconds{time->tm_sec};
    if (*text != '.') return since;
    for (Elapsed step{100'000}; is_digit(*++text); step /= 10) since += step * (*text - '0');
    return since;
}

/// The day and any time of day.
std::optional<Instant> take_date(const char*& text, DateOrder order) {
    // A log has few days and many times, so each thread keeps the days that it has parsed.
    thread_local std::array<std::tuple<std::string, DateOrder, date::sys_days>, 256> known;
    const std::string_view whole = text;
    if (end_of_digits(whole) == whole.size()) return std::nullopt;
    auto& [spelling, its_order, day] =
        known.at(std::hash<std::string_view>{}(whole.substr(0, 10)) % known.size());
    if (spelling.empty() || its_order != order || !whole.starts_with(spelling) ||
        is_digit(text[spelling.size()])) {
        const std::optional<std::tm> parts = take_day(text, order);
        if (!parts) return std::nullopt;
        const date::year_month_day parsed =
            date::year{1900 + parts->tm_year} / (1 + parts->tm_mon) / parts->tm_mday;
        if (!parsed.ok()) return std::nullopt;
        std::tie(spelling, its_order, day) =
            std::tuple{std::string{whole.substr(0, whole.size() - std::strlen(text))}, order,
                       date::sys_days{parsed}};
    }
    text = whole.data() + spelling.size();
    const char* time = text;
    while (*time == ' ' || *time == 'T' || *time == 't' || *time == ',' || *time == '_') ++time;
    if (!is_digit(*time)) return day;
    const std::optional<Elapsed> time_of_day = take_time_of_day(text = time);
    return time_of_day ? std::optional{day + *time_of_day} : std::nullopt;
}

/// +2, +02, +0200 or +02:00.
std::optional<Zone> parse_offset(const std::string& text) {
    const char* rest = text.c_str() + 1;
    const std::optional<std::tm> time = take_fields(rest, {"%H:%M", "%H", "%H%M"});
    if (!time || *rest != '\0' || time->tm_hour > 14) return std::nullopt;
    return Zone{(hours{time->tm_hour} + minutes{time->tm_min}) * (text[0] == '-' ? -1 : 1)};
}

struct Abbreviation {
    std::string_view name;
    int offset;

    /// People write the European ones in summer too, and mean the local time.
    bool is_all_year() const { return is_among(name, {"wet", "cet", "eet"}); }

    std::string place() const {
        if (!is_all_year() && !is_among(name, {"west", "cest", "eest"})) return "";
        return std::array{"Europe/Lisbon", "Europe/Brussels", "Europe/Athens"}.at(
            std::string_view{"wce"}.find(name[0]));
    }
};

/// CST, IST and BST each mean several zones, and are left out.
const Abbreviation* abbreviation_of(std::string_view lower_case_name) {
    static constexpr auto all = std::to_array<Abbreviation>({
        {"z", 0},    {"utc", 0},  {"gmt", 0},  {"jst", 9},  {"aest", 10}, {"aedt", 11}, {"est", -5},
        {"edt", -4}, {"cdt", -5}, {"mst", -7}, {"mdt", -6}, {"pst", -8},  {"pdt", -7},  {"wet", 0},
        {"west", 1}, {"cet", 1},  {"cest", 2}, {"eet", 2},  {"eest", 3},
    });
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

std::optional<WrittenDate> parse_date(const std::string& cell, DateOrder order) {
    const char* rest = cell.c_str() + (trimmed(cell).data() - cell.data());
    const std::optional<Instant> wall_clock = take_date(rest, order);
    if (!wall_clock) return std::nullopt;
    const std::string_view text = rest;
    if (trimmed(text).empty()) return WrittenDate{*wall_clock};
    WrittenDate written{*wall_clock};
    written.zone = parse_zone(text);
    if (!written.zone) return std::nullopt;
    if (const Abbreviation* const known = abbreviation_of(lower_case(trimmed(text)))) {
        written.place = known->place();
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
        return known->is_all_year() ? Zone{{}, known->place()} : Zone{hours{known->offset}};
    if (name.starts_with("utc") || name.starts_with("gmt")) text = trimmed(text.substr(3));
    // An offset overrides any name after it, as in +02:00[Europe/Berlin] or +0200 CEST.
    if (text.starts_with('+') || text.starts_with('-'))
        return parse_offset(std::string{text.substr(0, text.find_first_of("[ "))});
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
    // To the millisecond, as instant_at, but quick enough for every time of a long log.
    const auto since = static_cast<double>(dating.origin.time_since_epoch().count() % 1'000'000) +
                       (time.units() * static_cast<double>(dating.unit.count()));
    return time == Time::never() || std::abs(since - (1e6 * std::rint(since / 1e6))) < 500;
}

std::string short_date_text(Time time, const Dating& dating) {
    std::string text = date_text(time, dating);
    if (text.empty()) return text;
    text[10] = ' ';
    return text.substr(0, text.substr(17, 2) == "00" ? 16 : 19);
}

} // namespace bidwidth
