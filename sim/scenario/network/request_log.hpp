#pragma once

#include "sim/scenario/bidder_list.hpp"
#include "sim/scenario/network/time_survey.hpp"

#include <map>
#include <set>

namespace bidwidth {

/// Reads a table of requests as operators keep it: with their own headings, units in the headings,
/// and `start`, `end` and `size` for a booking. docs/bookings.md gives the rules.
class RequestLog final : public BidderSurvey {
public:
    /// The arguments must outlive it.
    RequestLog(TimeSurvey& times, Notes& notes) : times_{&times}, notes_{&notes} {}

    void see_listed(const Value& bidder) override;
    void open_table(const TextFile& file, TableColumns& columns) override;
    CellWatcher watcher_of(const Cell& heading, const ColumnName& column) override;
    Value as_listed(const Value& row) override;

private:
    /// The unit, time zone or format that a time column's heading gives.
    struct Label {
        std::string text;
        Location where;
    };

    /// `role` is empty for a size.
    void see_a_time_or_a_size(const Cell& heading, const ColumnName& column, const Cell& cell,
                              std::optional<TimeSurvey::Role> role);
    void see_unused(const Cell& heading, const Cell& cell);
    void end_the_survey();
    Value with_its_label(const Value& cell, const Label& label);
    Value with_start_and_end_resolved(Value row);
    Value with_size_resolved(const Value& row);

    TimeSurvey* times_;
    Notes* notes_;
    Location file_;
    std::map<std::string, Label> labels_;  ///< by column
    std::set<std::size_t> unused_columns_; ///< by Cell::column of their headings, once examined
    std::optional<Value> unused_time_;
    double largest_bare_size_ = 0;
    bool has_log_columns_ = false;
    bool has_null_cells_ = false;
    bool has_arrivals_ = false;
    bool has_an_end_ = false; ///< or a duration, or a size
    bool has_ended_ = false;
    bool noted_an_unused_size_ = false;
};

} // namespace bidwidth
