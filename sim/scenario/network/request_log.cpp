#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/scenario/network/time_survey.hpp"

namespace bidwidth {
namespace {

TimeSurvey::Role role_of(const InputColumn& column) {
    if (column.kind == CellKind::duration) return TimeSurvey::Role::length;
    return column.key == "arrival" ? TimeSurvey::Role::arrival : TimeSurvey::Role::window;
}

/// Whether a bare number is a date of this century: a spreadsheet's day, 20310505 or 2031050508.
bool spells_a_date(const std::string& cell) {
    const std::size_t digits = end_of_digits(cell);
    if (digits == 5) return parse_number(cell) >= 36'526 && parse_number(cell) < 73'051;
    return digits == cell.size() && (digits == 8 || digits == 10) && cell.starts_with("20") &&
           is_a_date(cell.substr(0, 8) + 'T' + (digits == 10 ? cell.substr(8) : "00") + "00");
}

/// With no unit of time, the numbers stay as they are, and so must all be in one.
void drop_the_units_of_time(TableReader& table) {
    std::string first;
    for (Binding& binding : table.bindings) {
        if (!is_a_time(binding.column->kind) || binding.unit.empty()) continue;
        const std::string unit = lower_case(std::exchange(binding.unit, {}));
        if (!first.empty() && first != unit)
            binding.heading.reject("mixed_units",
                                   "times are in {} and in {}; give them all in one unit, or on a "
                                   "network set time_unit",
                                   in_quotes(first), in_quotes(unit));
        first = unit;
    }
}

} // namespace

InputColumns request_columns(bool has_classes) {
    using enum CellKind;
    using enum Presence;
    constexpr std::string_view when =
        "timestamp datetime time date ts at on planned scheduled requested";
    const Presence unless_classes = has_classes ? optional : required;
    return {{"terminals"},
            {"source", text, optional, "from src | origin ingress aend sitea", "node site"},
            {"target", text, optional, "to dst destination | dest egress zend sitez siteb",
             "node site"},
            {"demand", rate, unless_classes, "bandwidth bw rate bitrate | *", "requested"},
            {"value", money, unless_classes},
            {"arrival", moment, optional,
             "arrived submitted submit submission created creation ordered | requesttime "
             "requestdate requestedat orderdate ordertime | time timestamp datetime",
             when, "time date epoch when hour arriv booked"},
            {"start", moment, optional, "starts begin validfrom", when, "start begin"},
            {"end", moment, optional, "ends stop finish until validuntil validto expires teardown",
             when, "depart until expir"},
            {"duration", duration, optional, "holdingtime holdtime holding lifetime servicetime",
             "", "duration minutes hours days months"},
            {"earliest", moment, optional, "earlieststart notbefore", when},
            {"deadline", moment, optional, "due latestend latestfinish notafter", when},
            {"volume", size},
            {"size", size, optional, "filesize datasize transfersize | *"},
            {"patience", number},
            {"max_delay", delay, optional, "maxlatency", "", "delay latency"},
            {"max_stretch", number, optional, "", "", "stretch"},
            {"protected", text, optional, "", "", "protect"},
            {"pausable", text, optional, "", "", "paus"},
            {"class", text, has_classes ? optional : idle, "serviceclass trafficclass tier"},
            {"customer", text, idle, "customerid customername client tenant"}};
}

void survey_times(TableReader& table, TimeSurvey* survey, Notes& notes) {
    if (survey == nullptr) {
        refuse_all(table.survey(notes));
        return drop_the_units_of_time(table);
    }
    survey->expect_a_log();
    for (const Binding& binding : table.bindings) {
        const std::string pattern = lower_case(binding.unit);
        if (pattern.starts_with("dd")) survey->assume(DateOrder::day_first);
        if (pattern.starts_with("mm") && pattern.find("dd") != std::string::npos)
            survey->assume(DateOrder::month_first);
    }
    std::optional<Field> spelt_date;
    bool may_be_spelt_dates = !table.is_ours;
    refuse_all(table.survey(notes, [&](const Binding& binding, const Field& time) -> void {
        const bool has_a_unit = !binding.unit.empty();
        if (may_be_spelt_dates && binding.column->kind == CellKind::moment) {
            may_be_spelt_dates = !has_a_unit && spells_a_date(time.value.text());
            if (!spelt_date) spelt_date = time;
        }
        survey->observe(time, role_of(*binding.column), has_a_unit);
    }));
    if (may_be_spelt_dates && spelt_date)
        spelt_date->value.reject("serial_date",
                                 "{0} could be a date as spreadsheets and databases number them, "
                                 "or a time; save such columns as dates, or give the unit, as in "
                                 "`columns: {{arrival: {1} (s)}}` beside `file`",
                                 spelt_date->value.describe(), spelt_date->name);

    if (!survey->reader().unit) return drop_the_units_of_time(table);
    for (Binding& binding : table.bindings) {
        if (binding.column->kind == CellKind::moment && survey->has_epochs()) binding.unit.clear();
    }
}

void survey_times(const Value& list, const InputColumns& columns, TimeSurvey& survey) {
    for (const InputColumn& column : columns) {
        for (const Value& bidder :
             is_a_time(column.kind) ? list.items() : std::span<const Value>{}) {
            if (const Value* const time = bidder.find(column.key);
                time != nullptr && time->is_text())
                survey.observe({*time, std::string{column.key}}, role_of(column));
        }
    }
}

} // namespace bidwidth
