#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/bidder_list.hpp"
#include "sim/scenario/generators/generators.hpp"
#include "sim/scenario/network/listed_bidders.hpp"
#include "sim/scenario/network/market_reader.hpp"

#include <algorithm>

namespace bidwidth {
namespace {

/// Takes a past log's times to the run's, at the same time of day some weeks later.
class WeekShift {
public:
    /// Both have dates and a local zone, and the same unit.
    WeekShift(const TimeReader& own, const TimeReader& run)
        : own_{own.dating.value()}, run_{run.dating.value()} {
        own_.zone = own.local_zone.value();
        run_.zone = run.local_zone.value();
    }

    Instant wall_clock_of(Time time) const { return wall_clock_at(instant_of(time), own_.zone); }
    Instant wall_clock_of_time_zero() const { return wall_clock_at(run_.origin, run_.zone); }

    Bidder moved(Bidder bidder, std::chrono::weeks weeks) const {
        const bool fills_its_window =
            bidder.deadline &&
            *bidder.deadline - bidder.earliest.value_or(bidder.arrival) == bidder.duration;
        bidder.arrival = moved(bidder.arrival, weeks);
        if (bidder.earliest) bidder.earliest = moved(*bidder.earliest, weeks);
        if (!bidder.deadline) return bidder;
        // A clock change makes a window an hour longer or shorter.
        bidder.deadline = moved(*bidder.deadline, weeks);
        const Time open_for = *bidder.deadline - bidder.earliest.value_or(bidder.arrival);
        if (open_for > Time{} && (fills_its_window || open_for < bidder.duration))
            bidder.duration = open_for;
        return bidder;
    }

private:
    Instant instant_of(Time time) const {
        return own_.origin +
               std::chrono::round<std::chrono::milliseconds>(time.units() * own_.unit);
    }

    Time moved(Time time, std::chrono::weeks weeks) const {
        const Elapsed shift = (instant_near(wall_clock_of(time) + weeks, run_.zone) - run_.origin) -
                              (instant_of(time) - own_.origin);
        const Time size =
            Time::from_units(Extended{std::chrono::abs(shift).count()} / run_.unit.count());
        return shift >= Elapsed{} ? time + size : std::max(time, size) - size;
    }

    Dating own_;
    Dating run_;
};

/// Shifts the log onto the run's dates, keeping each bid's weekday and time of day. That leaves a
/// gap of up to a week at the start, which is filled from the same weekdays at the log's end.
void move_by_whole_weeks(ListedBidders& log, const WeekShift& shift) {
    using std::chrono::weeks;
    const Instant zero = shift.wall_clock_of_time_zero();
    const Instant first = shift.wall_clock_of(log.front().arrival);
    const auto ahead = std::chrono::ceil<weeks>(zero - first);
    const weeks span =
        std::max(weeks{1}, std::chrono::floor<weeks>(shift.wall_clock_of(log.back().arrival) -
                                                     first + std::chrono::hours{42}));
    ListedBidders moved;
    for (const Bidder& bidder : log) {
        const Instant before = shift.wall_clock_of(bidder.arrival) + ahead - span;
        if (before >= zero && before < first + ahead)
            moved.push_back(shift.moved(bidder, ahead - span));
        moved.push_back(shift.moved(bidder, ahead));
    }
    std::ranges::stable_sort(moved, {}, &Bidder::arrival);
    log = std::move(moved);
}

/// Reads a forecast file as if `source` were the scenario's `bidders`.
ListedBidders read_past_log(const Fields& scenario, const Value& source, const TimeReader& times,
                            const NetworkMarket& market, std::size_t draw, Reading& reading) {
    Fields own = scenario;
    own.resolve("bidders", source);
    own.resolve("time_origin", {});
    own.resolve("events", {});
    NetworkMarket past{market.topology};
    past.trees = market.trees;
    past.split_groups = market.split_groups;
    Reading aside = reading.aside();
    take_inferred_keys(own, aside);
    TimeSurvey survey{own, aside.notes};
    ListedBidders log =
        read_listed_bidders(own, past, survey, DemandForecast::first_seed + draw, aside).unpacked();
    if (past.round_length != market.round_length)
        source.reject("no_time_unit",
                      "this forecast's times have a unit, and the run's have none; set time_unit");
    if (past.dating && market.dating && !log.empty()) {
        if (!times.local_zone || !survey.reader().local_zone)
            source.reject(
                "mixed_offsets",
                "a forecast moves by weeks of local time, but the dates of {} have several UTC "
                "offsets; set time_zone to their place, such as Europe/Berlin",
                times.local_zone ? "this log" : "the run");
        move_by_whole_weeks(log, WeekShift{survey.reader(), times});
    }
    if (draw == 0) {
        for (const Note& note : aside.notes)
            reading.notes.push_back({note.kind, "in the forecast: " + note.text});
    }
    return log;
}

/// A log that no mechanism needs is read only for its copy, which may as well be the file itself.
void read_past_logs(const Fields& scenario, const Fields& settings, const TimeReader& times,
                    bool is_needed, const NetworkMarket& market, Reading& reading,
                    DemandForecast& forecast) {
    const Field files = settings.require("file");
    const std::vector<Value> names = one_or_many(files.value);
    if (names.empty())
        files.expected("a file, a list of files, or a folder with one log in each file");
    std::size_t bids = 0;
    for (const Value& name : names) {
        reading.open(read_path({name, files.name}), name.where(), settings.resolved());
        Reading aside = reading.aside();
        try {
            if (is_needed || reading.files->needs_a_copy_of(read_path({name, files.name})))
                forecast.logs.push_back(
                    read_past_log(scenario, settings.resolved().with("file", name), times, market,
                                  forecast.logs.size(), is_needed ? reading : aside));
        } catch (const InputError&) {
            if (is_needed) throw;
        }
        bids += forecast.logs.empty() ? 0 : forecast.logs.back().size();
        if (is_needed && bids > limits::forecast_bids)
            files.value.reject("limit", "these logs have more than the limit of {} bids; use fewer",
                               limits::forecast_bids);
    }
    forecast.draws = forecast.logs.size();
}

void detect_forecast_needs(DemandForecast& forecast, const Fields& scenario,
                           const NetworkMarket& market) {
    bool is_patient = false;
    if (forecast.generator) {
        forecast.has_bookings = forecast.generator->draws_bookings();
        forecast.has_delay_bounds = forecast.generator->draws_delay_bounds();
        is_patient = forecast.generator->draws_patience();
    }
    for (const ListedBidders& log : forecast.logs) {
        for (const Bidder& bidder : log) {
            forecast.has_bookings |= bidder.is_a_booking();
            forecast.has_delay_bounds |= bidder.max_stretch || bidder.request.service.is_bounded();
            is_patient |= bidder.patience > 0;
        }
    }
    if ((forecast.has_bookings || market.has_bookings) && is_patient)
        scenario.require("forecast")
            .value.reject("not_with_bookings",
                          "the forecast has `patience`, which does not go with bookings");
    if (forecast.has_delay_bounds && !market.topology.network.has_delays())
        scenario.require("forecast")
            .value.reject("no_delays",
                          "the forecast has delay bounds, but the links have no delays");
}

} // namespace

void read_forecast(Fields& scenario, const TimeReader& times, bool is_needed, NetworkMarket& market,
                   Reading& reading) {
    constexpr std::uint64_t most_draws = 1000;
    const auto* const own_generator = std::get_if<BidderGenerator>(&market.bidders);
    if (!scenario.has("forecast") && !is_needed) return;
    Fields settings{scenario.find("forecast").value_or(Field{Value::map({}), "forecast"}),
                    {"draws", "generate", "file", "columns", "ignore", "skip", "encoding"}};
    DemandForecast forecast;
    if (settings.has("file")) {
        for (const std::string_view other : {"draws", "generate"}) settings.one_of({"file", other});
        read_past_logs(scenario, settings, times, is_needed, market, reading, forecast);
    } else {
        forecast.draws = read_whole(settings.get_or("draws", "8"), 1, most_draws);
        if (const std::optional<Field> other = settings.find("generate")) {
            Notes repeated;
            GeneratorReader generator{scenario,
                                      {other->value, "the forecast's bidders"},
                                      market.max_demand,
                                      times,
                                      own_generator != nullptr ? repeated : reading.notes};
            forecast.generator = generator.finish(market, reading);
            settings.resolve("generate", generator.resolved());
        } else if (own_generator != nullptr) {
            forecast.generator = *own_generator;
        } else if (is_needed) {
            scenario.find("forecast")
                .value_or(scenario.require("mechanisms"))
                .value.reject("no_forecast", "forecast-price needs a `forecast`, and these bidders "
                                             "have no generator to draw one from; add `forecast: "
                                             "{{file: last-month.csv}}`, or use calendar-price");
        }
    }
    scenario.resolve("forecast", settings.resolved());
    if (!is_needed) return;
    detect_forecast_needs(forecast, scenario, market);
    market.forecast = std::make_shared<const DemandForecast>(std::move(forecast));
}

} // namespace bidwidth
