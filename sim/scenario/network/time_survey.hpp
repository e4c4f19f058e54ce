#pragma once

#include "sim/formats/tables/table.hpp"
#include "sim/scenario/network/time_reader.hpp"

#include <array>

namespace bidwidth {

/// A first pass over all of a scenario's times. It infers the time unit, the origin, and whether
/// dates put the day or the month first.
class TimeSurvey {
public:
    enum class Role : std::uint8_t { arrival, window, length };

    /// Reads `time_unit`, `time_zone` and `date_order`. The arguments must outlive the survey.
    TimeSurvey(Fields& scenario, Notes& notes);

    /// Large bare numbers are Unix times only in a log, or if `time_origin` is set.
    void expect_a_log() { may_have_epochs_ = true; }
    void assume(DateOrder order) { order_ = order_.value_or(order); }
    /// `has_a_label` if its column's heading gives its unit.
    void observe(const Field& field, Role role, bool has_a_label = false);
    /// Whether the bare moments are Unix times.
    bool has_epochs() const { return may_have_epochs_ && epoch_ && !small_moment_; }

    /// What time 0 is the midnight before, if anything. It does not matter whether time_origin is
    /// given, since a stored scenario gives it too, and must claim what its run claimed.
    std::optional<Role> source_of_the_origin() const { return source_of_the_origin_; }

    /// Ends the survey at the first call, and writes what it found into the scenario.
    const TimeReader& reader();

private:
    /// The first instant among the arrivals, and among the windows.
    struct Firsts {
        std::optional<Instant> arrival;
        std::optional<Instant> window;

        std::optional<Instant>& of(Role role) { return role == Role::arrival ? arrival : window; }
        void add(Instant instant, Role role);
    };
    /// What has been seen of the dates. The arrays are indexed by DateOrder.
    struct Dates {
        std::array<Firsts, 2> firsts;
        std::array<std::optional<Field>, 2> rules_out; ///< a date that is invalid in that order
        std::optional<Field> ambiguous;
        std::optional<Field> without_a_zone;
        std::optional<Field> with_a_zone;
        std::optional<Zone> first_zone;
        std::optional<Zone> zone_of_bids; ///< the first
        bool has_several_zones = false;
        std::string earliest;    ///< of the arrivals, in the order of their text
        std::size_t of_bids = 0; ///< how many

        void add_zone(const Zone& zone, bool is_of_a_bid);
        bool empty() const { return !without_a_zone && !with_a_zone; }
    };

    bool adds_nothing(const std::string& date, Role role) const;
    bool observe_a_date(const Field& field, std::optional<Role> role);
    DateOrder settle_the_order();
    Zone settle_the_zone();
    std::optional<Zone> local_zone(const Zone& shown) const;
    std::optional<Elapsed> settle_the_unit();
    std::optional<Instant> settle_the_origin(DateOrder order, const Zone& zone);

    Fields* scenario_;
    Notes* notes_;
    std::optional<Zone> zone_;
    std::optional<DateOrder> order_;
    bool may_have_epochs_;
    Dates dates_;
    Firsts epochs_;
    // The first of each kind, for messages.
    std::optional<Field> bare_moment_;
    std::optional<Field> small_moment_; ///< a bare number that is not a Unix time
    std::optional<Field> epoch_;
    std::optional<Field> bare_length_;
    std::optional<Field> with_a_unit_;
    std::optional<Field> offset_;  ///< a moment such as 90 min or 08:00:00
    bool saw_a_bare_time_ = false; ///< one that is not 0, and has no label
    std::optional<Role> source_of_the_origin_;
    std::optional<TimeReader> reader_;
};

/// The keys of a network's listed bidders, and the headings that operators' logs have for them.
InputColumns request_columns(bool has_classes);

/// Makes the table's first pass, refuses its doubts, and settles the units of its times. Markets
/// without a survey have no unit of time.
void survey_times(TableReader& table, TimeSurvey* survey, Notes& notes);

void survey_times(const Value& list, const InputColumns& columns, TimeSurvey& survey);

} // namespace bidwidth
