#include "sim/scenario/network/time_survey.hpp"

#include "sim/formats/text/scalars.hpp"

namespace bidwidth {
namespace {

const Words date_orders{"day-first", "month-first"};

void keep_the_first(std::optional<Field>& first, const Field& field) {
    if (!first) first = field;
}

std::string described_with_its_place(const Field& field) {
    return fmt::format("{} ({})", field.value.describe(), field.value.where().text());
}

Elapsed read_time_unit(const Field& field) {
    std::optional<Extended> seconds = seconds_in(field.value.text());
    if (!seconds) seconds = parse_seconds(field.value.text());
    constexpr std::int64_t a_year = 366LL * 86'400;
    if (!seconds || *seconds * 10'000 < 9 || *seconds > a_year)
        field.expected("second, minute, hour, day or week, or a duration such as 15 min");
    return Elapsed{static_cast<std::int64_t>((*seconds * 1'000'000).nearest())};
}

} // namespace

void TimeSurvey::Firsts::add(Instant instant, Role role) {
    of(role) = std::min(instant, of(role).value_or(instant));
}

void TimeSurvey::Dates::add_zone(const Zone& zone, bool is_of_a_bid) {
    if (!first_zone) first_zone = zone;
    if (!is_of_a_bid) return;
    if (!zone_of_bids) zone_of_bids = zone;
    has_several_zones = has_several_zones || zone_of_bids != zone;
}

TimeSurvey::TimeSurvey(Fields& scenario, Notes& notes)
    : scenario_{&scenario}, notes_{&notes}, may_have_epochs_{scenario.has("time_origin")} {
    if (const std::optional<Field> order = scenario.find("date_order"))
        order_ = static_cast<DateOrder>(read_keyword(*order, date_orders));
    if (const std::optional<Field> zone = scenario.find("time_zone")) {
        zone_ = parse_zone(zone->value.text());
        if (!zone_)
            zone->expected("UTC, an offset such as +02:00, or a place such as Europe/Berlin");
    }
    if (const std::optional<Field> origin = scenario.find("time_origin");
        origin && !observe_a_date(*origin, std::nullopt))
        origin->expected("a date such as 2031-05-04 00:00");
    for (const Value& event : scenario.resolved()["events"].items()) {
        for (const char* const key : {"time", "announced"})
            observe_a_date({event[key], key}, std::nullopt);
    }
}

void TimeSurvey::observe(const Field& field, Role role, bool has_a_label) {
    // Most rows of a long numeric log have nothing new to show.
    if (saw_a_bare_time_ && (role == Role::length ? bare_length_ : small_moment_) &&
        is_plain_decimal(field.value.text()) && end_of_digits(field.value.text()) < 10)
        return;
    if (role != Role::length &&
        (adds_nothing(field.value.text(), role) || observe_a_date(field, role)))
        return;
    const std::optional<double> number = parse_number(field.value.text());
    if (!number) {
        const std::string& text = field.value.text();
        if (role != Role::length && (parse_seconds(text) || has_two_clock_parts(text)))
            keep_the_first(offset_, field);
        if (!with_a_unit_ && parse_seconds(text)) with_a_unit_ = field; // reading refuses the rest
        return;
    }
    saw_a_bare_time_ |= *number != 0 && !has_a_label;
    if (role == Role::length) {
        if (!has_a_label) keep_the_first(bare_length_, field);
        return;
    }
    keep_the_first(bare_moment_, field);
    const std::optional<Instant> instant =
        *number >= least_epoch_seconds ? epoch_instant(field) : std::nullopt;
    keep_the_first(instant ? epoch_ : small_moment_, field);
    if (instant) epochs_.add(*instant, role);
}

/// Whether a date is written as the earliest one is, in the same zone, and is no earlier or need
/// not be.
bool TimeSurvey::adds_nothing(const std::string& date, Role role) const {
    const std::string& model = dates_.earliest;
    const auto is_alike = [](char one, char other) -> bool {
        return one == other || (is_digit(one) && is_digit(other));
    };
    if (model.size() < 6 || !std::ranges::equal(date, model, is_alike) ||
        (dates_.with_a_zone && !date.ends_with(model.substr(model.size() - 6))))
        return false;
    // Reading refuses a later date that is in the other order.
    return end_of_digits(date) == 4 ? date >= model
                                    : role == Role::window && dates_.of_bids > 1000 &&
                                          (dates_.rules_out[0] || dates_.rules_out[1]);
}

/// Returns whether the field is a date.
bool TimeSurvey::observe_a_date(const Field& field, std::optional<Role> role) {
    const std::string& text = field.value.text();
    std::array<std::optional<WrittenDate>, 2> readings{parse_date(text, DateOrder::day_first)};
    const bool begins_with_a_year = end_of_digits(text) >= 4;
    readings[1] = begins_with_a_year ? readings[0] : parse_date(text, DateOrder::month_first);
    if (!readings[0] && !readings[1]) return false;
    if (role == Role::arrival && (dates_.earliest.empty() || text < dates_.earliest))
        dates_.earliest = text;
    dates_.of_bids += role ? 1U : 0U;
    if (readings[0] && readings[1] && readings[0]->wall_clock != readings[1]->wall_clock)
        keep_the_first(dates_.ambiguous, field);
    for (std::size_t order = 0; order < readings.size(); ++order) {
        const std::optional<WrittenDate>& date = readings.at(order);
        if (!date) {
            keep_the_first(dates_.rules_out.at(order), field);
            continue;
        }
        keep_the_first(date->zone ? dates_.with_a_zone : dates_.without_a_zone, field);
        if (date->zone)
            dates_.add_zone(date->place.empty() ? *date->zone : Zone{{}, date->place},
                            role.has_value());
        // Looking up a zone is slow, and moves a time by less than a day.
        Firsts& firsts = dates_.firsts.at(order);
        if (!role ||
            date->wall_clock - std::chrono::days{1} > firsts.of(*role).value_or(Instant::max()))
            continue;
        if (const std::optional<Instant> instant =
                instant_of(date->wall_clock, date->zone.value_or(zone_.value_or(Zone{}))))
            firsts.add(*instant, *role);
    }
    return true;
}

const TimeReader& TimeSurvey::reader() {
    if (reader_) return *reader_;
    if (may_have_epochs_ && epoch_ && small_moment_ && !scenario_->has("time_origin"))
        small_moment_->value.reject(
            "mixed_epochs",
            "{} is no Unix time, but {} may be one; write all times in one way, or set time_origin",
            small_moment_->value.describe(), described_with_its_place(*epoch_));
    if (offset_ && (dates_.of_bids > 0 || has_epochs()))
        offset_->value.reject("undated_time",
                              "{} has no date, though other times do, so it could count from time "
                              "0, from its row's date or from midnight; add its date",
                              offset_->value.describe());
    TimeReader reader{settle_the_unit(), std::nullopt, settle_the_order()};
    const Zone zone = settle_the_zone();
    const bool was_given = scenario_->has("time_origin");
    if (const std::optional<Instant> origin = settle_the_origin(reader.order, zone)) {
        reader.dating = {*origin, reader.unit.value(), zone};
        const std::string text = date_text(*origin, zone);
        scenario_->get_or("time_origin", text);
        if (!was_given)
            add_note(*notes_, "time_origin", "time 0 is {}, and the unit of time is {}", text,
                     scenario_->require("time_unit").value.describe());
        reader.local_zone = local_zone(zone);
    }
    return reader_.emplace(std::move(reader));
}

DateOrder TimeSurvey::settle_the_order() {
    const auto& [not_day_first, not_month_first] = dates_.rules_out;
    if (!order_ && not_day_first && not_month_first)
        not_day_first->value.reject(
            "mixed_date_order",
            "{} has the month first, but {} has the day first; write all dates in one way",
            not_day_first->value.describe(), described_with_its_place(*not_month_first));
    if (not_day_first || not_month_first)
        assume(not_day_first ? DateOrder::month_first : DateOrder::day_first);
    if (!order_ && dates_.ambiguous) {
        const auto day_in = [&](DateOrder order) -> std::string {
            const WrittenDate date = parse_date(dates_.ambiguous->value.text(), order).value();
            return date_text(date.wall_clock, {}).substr(0, 10);
        };
        dates_.ambiguous->value.reject(
            "ambiguous_date",
            "{} could be {} or {}, and no other date shows the order; set `date_order: day-first` "
            "or `date_order: month-first` in the scenario",
            dates_.ambiguous->value.describe(), day_in(DateOrder::day_first),
            day_in(DateOrder::month_first));
    }
    if (!order_) return DateOrder::day_first;
    const auto order = static_cast<std::size_t>(*order_);
    if (const std::optional<Field>& misfit = dates_.rules_out.at(order))
        misfit->value.reject("wrong_date_order",
                             "{} is not a valid date when read {}; change date_order",
                             misfit->value.describe(), date_orders[order]);
    scenario_->get_or("date_order", std::string{date_orders[order]});
    return *order_;
}

Zone TimeSurvey::settle_the_zone() {
    if (zone_) return *zone_;
    const std::optional<Field>& zoned = has_epochs() ? epoch_ : dates_.with_a_zone;
    if (zoned && dates_.without_a_zone)
        dates_.without_a_zone->value.reject(
            "mixed_zones",
            "{} has no time zone, but {} has one; set time_zone for the dates that lack one, such "
            "as UTC or Europe/Berlin",
            dates_.without_a_zone->value.describe(), described_with_its_place(*zoned));
    if (!zoned) return {.is_known = false};
    // Stored, since the dates may come in another order when the scenario is read again.
    const Zone zone = dates_.first_zone.value_or(Zone{});
    scenario_->get_or("time_zone", zone_text(zone));
    return zone;
}

std::optional<Zone> TimeSurvey::local_zone(const Zone& shown) const {
    if (!shown.place.empty()) return shown;
    if (dates_.has_several_zones) return std::nullopt;
    const bool is_in_utc = dates_.zone_of_bids.value_or(Zone{}) == Zone{};
    return is_in_utc ? shown : dates_.zone_of_bids;
}

std::optional<Elapsed> TimeSurvey::settle_the_unit() {
    const bool is_dated = !dates_.empty();
    if (has_epochs()) {
        // A bare length beside Unix times counts their seconds, and a round of minutes is exact in
        // them.
        const std::optional<Field> length = scenario_->find("round_length");
        const bool counts_seconds =
            bare_length_ || (length && parse_number(length->value.text()) != 0);
        scenario_->get_or("time_unit", counts_seconds ? "second" : "hour");
    } else if (is_dated || (with_a_unit_ && !saw_a_bare_time_)) {
        if (!is_dated && !scenario_->has("time_unit"))
            add_note(*notes_, "assumed_time_unit",
                     "time_unit is not set, so one unit of time is 1 hour");
        scenario_->get_or("time_unit", "hour");
    }
    const std::optional<Field> given = scenario_->find("time_unit");
    if (!given) return std::nullopt;
    const Elapsed unit = read_time_unit(*given);
    const bool counts_milliseconds = has_epochs() && read_number(*epoch_) >= Time::max_units;
    const Elapsed unit_of_epochs = std::chrono::milliseconds{counts_milliseconds ? 1 : 1000};
    if (has_epochs() && bare_length_ && unit != unit_of_epochs)
        bare_length_->value.reject(
            "ambiguous_unit",
            "{} could be in {} like the times beside it, or in the time_unit, {}; give it a unit, "
            "or end its column's heading in one, such as (s)",
            bare_length_->value.describe(), counts_milliseconds ? "milliseconds" : "seconds",
            given->value.describe());
    return unit;
}

std::optional<Instant> TimeSurvey::settle_the_origin(DateOrder order, const Zone& zone) {
    std::optional<Instant> origin;
    if (const std::optional<Field> given = scenario_->find("time_origin"))
        origin = instant_in(*given, parse_date(given->value.text(), order).value(), zone);
    Firsts firsts = dates_.firsts.at(static_cast<std::size_t>(order));
    if (has_epochs()) {
        if (epochs_.arrival) firsts.add(*epochs_.arrival, Role::arrival);
        if (epochs_.window) firsts.add(*epochs_.window, Role::window);
    } else if (!origin && bare_moment_ && (firsts.arrival || firsts.window)) {
        bare_moment_->value.reject("bare_number",
                                   "{} is a bare number among dates; write it as a date, or set "
                                   "time_origin to the date that it counts from",
                                   bare_moment_->value.describe());
    }
    const std::optional<Instant> first = firsts.arrival ? firsts.arrival : firsts.window;
    if (!first) return origin;
    const Instant midnight =
        instant_near(std::chrono::floor<std::chrono::days>(wall_clock_at(*first, zone)), zone);
    if (origin.value_or(midnight) == midnight)
        source_of_the_origin_ = firsts.arrival ? Role::arrival : Role::window;
    return origin.value_or(midnight);
}

} // namespace bidwidth
