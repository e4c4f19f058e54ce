#include "sim/scenario/network/request_log.hpp"

#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"

namespace bidwidth {
namespace {

using Role = TimeSurvey::Role;

/// If any bare size is this large, all are read as bytes. Transfers worth booking are at least 1
/// GB.
constexpr double least_size_in_bytes = 1e9;

const Words own_times{"arrival", "duration", "earliest", "deadline"};

/// Suffixes for the headings of points in time, as in "Submitted at" or "start_datetime".
const Words endings_of_moments{"", "time", "date", "datetime", "timestamp", "ts", "at", "on"};

Synonyms usual_names_in_logs() {
    static const std::vector<std::pair<std::string, std::string_view>> all =
        []() -> std::vector<std::pair<std::string, std::string_view>> {
        const std::vector<std::pair<std::string_view, Words>> names{
            {"id", {"requestid", "bookingid", "reservationid", "circuitid", "flowid"}},
            {"source", {"sourcenode", "srcnode", "origin", "ingress"}},
            {"target", {"destinationnode", "targetnode", "dstnode", "dest", "egress"}},
            {"demand", {"bandwidth", "bw", "rate", "bitrate", "requestedbandwidth"}},
            {"arrival",
             {"arrival", "arrived", "submitted", "submit", "submission", "created", "creation"}},
            {"duration",
             {"duration", "holdingtime", "holdtime", "holding", "lifetime", "servicetime"}},
            {"earliest", {"earliest", "earlieststart", "notbefore"}},
            {"deadline", {"deadline", "due", "latestend", "latestfinish", "notafter"}},
            {"start", {"start", "starts", "begin", "requestedstart", "validfrom"}},
            {"end",
             {"end", "ends", "stop", "finish", "requestedend", "validuntil", "validto", "expires",
              "teardown"}},
            {"size", {"size", "volume", "filesize", "datasize", "transfersize", "bytes"}}};
        std::vector<std::pair<std::string, std::string_view>> pairs;
        for (const char* const other :
             {"time", "timestamp", "requesttime", "requestdate", "requestedat"})
            pairs.emplace_back(other, "arrival");
        for (const auto& [ours, others] : names) {
            const bool is_a_moment = is_a_time_column(ours) && ours != "duration";
            for (const std::string_view other : others) {
                for (const std::string_view ending : is_a_moment ? endings_of_moments : Words{""})
                    pairs.emplace_back(std::string{other}.append(ending), ours);
            }
        }
        return pairs;
    }();
    return {all.begin(), all.end()};
}

/// Databases write these for an empty cell.
bool is_null(std::string_view text) {
    return text.size() <= 4 && !is_digit(text.front()) &&
           is_among(lower_case(text), {"null", "n/a", "na", "nat", "none", "-"});
}

/// Whether a column that is not read would change what the cells of another mean.
bool gives_a_unit_or_a_zone(const std::string& heading, const std::string& cell) {
    const std::string name = lower_case(heading);
    const std::string word = lower_case(cell);
    if (name.ends_with("zone") || name == "tz")
        return parse_zone(cell) && !is_among(word, {"utc", "z", "gmt"});
    return name.find("unit") != std::string::npos && !is_among(word, {"mbps", "mb/s"}) &&
           (seconds_in(word) || bytes_in(cell) || word.ends_with("bps") || word.ends_with("/s"));
}

std::optional<Role> role_of(std::string_view key) {
    if (key == "arrival") return Role::arrival;
    if (key == "duration") return Role::length;
    return is_a_time_column(key) ? std::optional{Role::window} : std::nullopt;
}

bool is_a_date(std::string_view text) {
    return parse_date(text, DateOrder::day_first) || parse_date(text, DateOrder::month_first);
}

bool names_a_time(const std::string& heading) {
    std::string words = lower_case(heading);
    if (closest(words, own_times)) return true;
    std::ranges::replace_if(
        words, [](char letter) -> bool { return letter < 'a' || letter > 'z'; }, ' ');
    return std::ranges::any_of(split(words, ' '), [](std::string_view word) -> bool {
        return word.ends_with("time") ||
               is_among(word, {"date", "timestamp", "ts", "epoch", "when", "day", "hour", "arrival",
                               "departure", "start", "end", "booked", "submitted", "created"});
    });
}

/// Applies a heading's time zone or format, such as UTC or hh:mm, to a cell.
std::string in_the_form_of(const std::string& label, const std::string& text) {
    const std::string pattern = lower_case(label);
    if (has_two_clock_parts(text) && is_among(pattern, {"hh:mm", "h:mm", "[h]:mm"}))
        return text + ":00";
    if (has_two_clock_parts(text) && is_among(pattern, {"mm:ss", "m:ss"})) return "00:" + text;
    // A date that already has a zone does not parse with a second one, and so stays unchanged.
    return parse_zone(label) && is_a_date(text + ' ' + label) ? text + ' ' + label : text;
}

Value without(const Value& row, std::string_view key) {
    std::vector<Value::Entry> entries{row.entries().begin(), row.entries().end()};
    std::erase_if(entries,
                  [&](const Value::Entry& entry) -> bool { return entry.key.text() == key; });
    return Value::map(std::move(entries), row.where());
}

} // namespace

void RequestLog::see_listed(const Value& bidder) {
    for (const auto& [key, value] : bidder.entries()) {
        if (const std::optional<Role> role = role_of(key.text()); role && value.is_text())
            times_->observe({value, key.text()}, *role);
    }
}

void RequestLog::open_table(const TextFile& file, TableColumns& columns) {
    file_ = file.start;
    times_->expect_a_log();
    columns.numbers.insert(columns.numbers.end(), {"start", "end", "size"});
    const Synonyms in_logs = usual_names_in_logs();
    columns.usual_names.insert(columns.usual_names.end(), in_logs.begin(), in_logs.end());
}

CellWatcher RequestLog::watcher_of(const Cell& heading, const ColumnName& column) {
    if (column.name.empty()) {
        if (column.basis == ColumnName::Basis::by_hand) return nullptr;
        return [this, &heading](const Cell& cell) -> void { see_unused(heading, cell); };
    }
    const std::optional<Role> role = role_of(column.name);
    if (!role && column.name != "size" && column.name != "volume") return nullptr;
    return [this, &heading, &column, role, is_first = true](const Cell& cell) mutable -> void {
        if (!is_first && role && times_->can_skip(cell.text, *role)) return;
        if (is_null(cell.text)) {
            has_null_cells_ = true;
            return;
        }
        if (std::exchange(is_first, false)) {
            has_an_end_ |= !is_among(column.name, {"arrival", "start", "earliest"});
            has_arrivals_ |= role == Role::arrival;
            has_log_columns_ |= !role || is_among(column.name, {"start", "end"});
        }
        see_a_time_or_a_size(heading, column, cell, role);
    };
}

void RequestLog::see_a_time_or_a_size(const Cell& heading, const ColumnName& column,
                                      const Cell& cell, std::optional<Role> role) {
    const Location where = file_.at(cell.line, cell.column);
    // The file's decimal mark is not known yet, but the survey needs only the kind of each number.
    std::string text = cell.text;
    if (text[end_of_digits(text)] == ',') std::ranges::replace(text, ',', '.');
    if (!role) {
        times_->observe_a_volume();
        if (const std::optional<double> bare = parse_number(text); bare && column.unit.empty())
            largest_bare_size_ = std::max(
                {largest_bare_size_, *bare, lower_case(heading.text) == "bytes" ? HUGE_VAL : 0});
        return;
    }
    if (!column.label.empty()) {
        labels_.try_emplace(column.name,
                            Label{column.label, file_.at(heading.line, heading.column)});
        const std::string pattern = lower_case(column.label);
        if (pattern.starts_with("dd")) times_->assume(DateOrder::day_first);
        if (pattern.starts_with("mm") && pattern.find("dd") != std::string::npos)
            times_->assume(DateOrder::month_first);
        text = in_the_form_of(column.label, text);
    }
    times_->observe({Value::text(std::move(text), where), column.name}, *role,
                    !column.label.empty() && seconds_in(column.label));
}

Value RequestLog::as_listed(const Value& row) {
    if (!std::exchange(has_ended_, true)) end_the_survey();
    Value listed = row;
    for (const auto& [key, cell] :
         has_null_cells_ ? row.entries() : std::span<const Value::Entry>{}) {
        const bool may_be_empty =
            is_a_time_column(key.text()) || is_among(key.text(), {"size", "volume"});
        if (may_be_empty && is_null(cell.text())) listed = without(listed, key.text());
    }
    for (const auto& [name, label] : labels_) {
        if (const Value* const cell = listed.find(name))
            listed = listed.with(name, with_its_label(*cell, label));
    }
    return has_log_columns_ ? with_start_and_end_resolved(with_size_resolved(listed)) : listed;
}

void RequestLog::see_unused(const Cell& heading, const Cell& cell) {
    if (gives_a_unit_or_a_zone(heading.text, cell.text))
        throw InputError{file_.at(cell.line, cell.column), "unread_unit",
                         "the column {0} is not read, so its unit or time zone {1} would be "
                         "ignored; put it in the cells or the heading of the column it applies to, "
                         "and add `ignore: [{0}]` beside `file`",
                         in_quotes(heading.text), in_quotes(cell.text)};
    if (unused_time_ || heading.text.empty() || !unused_columns_.insert(heading.column).second)
        return;
    const bool may_be_a_time =
        parse_number(cell.text) || parse_seconds(cell.text) || has_two_clock_parts(cell.text);
    if (is_a_date(cell.text) ||
        (may_be_a_time && (names_a_time(heading.text) || cell.text.find(':') != std::string::npos)))
        unused_time_ = Value::text(heading.text, file_.at(heading.line, heading.column));
}

void RequestLog::end_the_survey() {
    if (unused_time_ && !times_->saw_a_moment())
        unused_time_->reject(
            "unused_time",
            "the column {0} looks like a time, but is not used, so all bids would be made at once. "
            "Beside `file`, say what it is, as in `columns: {{{1}: {0}}}`, or add `ignore: [{0}]`",
            unused_time_->describe(),
            closest(lower_case(unused_time_->text()), own_times).value_or("arrival"));
    if (unused_time_ && (!has_an_end_ || !has_arrivals_))
        add_note(
            *notes_, unused_time_->where(), "unused_column",
            "{0}. If the column {1} holds their `{2}`, add `columns: {{{2}: {1}}}` beside `file`",
            has_an_end_ ? "all bids are made at time 0" : "the bids have no end, and last for ever",
            unused_time_->describe(), has_an_end_ ? "arrival" : "end");
    if (largest_bare_size_ >= least_size_in_bytes && std::isfinite(largest_bare_size_))
        add_note(*notes_, file_, "assumed_bytes", "sizes without a unit are taken as bytes");
    if (times_->reader().unit) return;
    const Label* first = nullptr;
    for (const auto& [name, label] : labels_) {
        if (first != nullptr && lower_case(label.text) != lower_case(first->text))
            throw InputError{
                label.where, "mixed_units",
                "times are in {} and in {}; give them all in one unit, or set time_unit",
                in_quotes(first->text), in_quotes(label.text)};
        first = &label;
    }
}

Value RequestLog::with_its_label(const Value& cell, const Label& label) {
    const TimeReader& reader = times_->reader();
    if (!parse_number(cell.text()))
        return Value::text(in_the_form_of(label.text, cell.text()), cell.where());
    if (!reader.unit || (reader.dating && epoch_instant({cell, ""}))) return cell;
    if (!seconds_in(label.text))
        throw InputError{label.where, "unknown_unit",
                         "{} is not a unit of time; use s, min, h, d or weeks",
                         in_quotes(label.text)};
    return Value::text(cell.text() + ' ' + label.text, cell.where());
}

Value RequestLog::with_start_and_end_resolved(Value row) {
    const Value given = row;
    const Value* const start = given.find("start");
    const Value* const end = given.find("end");
    // If the row also has `earliest` or `deadline`, start and end give only the duration.
    const bool has_a_window =
        given.find("earliest") != nullptr || given.find("deadline") != nullptr;
    if (start != nullptr && end != nullptr && has_a_window && given.find("duration") == nullptr &&
        given.find("volume") == nullptr) {
        const TimeReader& reader = times_->reader();
        const Time time = reader.time_between({*start, "start"}, {*end, "end"});
        // Written with a unit, since a bare duration is ambiguous among Unix times.
        const double seconds =
            time.units() * std::chrono::duration<double>{reader.unit.value_or(Elapsed{})}.count();
        row = row.with("duration", Value::text(reader.dating ? fmt::format("{:.4f} s", seconds)
                                                             : to_decimal(time),
                                               end->where()));
    }
    if (const Value* const duration = given.find("duration");
        start != nullptr && end != nullptr && !has_a_window && duration != nullptr) {
        // A log with start, end and duration has often rounded the duration up. Drop it if so.
        const TimeReader& reader = times_->reader();
        const double excess = reader.duration({*duration, "duration"}) /
                              reader.time_between({*start, "start"}, {*end, "end"});
        if (excess > 1 && excess < 1.02) row = without(row, "duration");
    }
    std::vector<Value::Entry> entries;
    entries.reserve(row.entries().size());
    for (const auto& [key, cell] : row.entries()) {
        const bool is_the_start = key.text() == "start";
        const char* const own = is_the_start ? "earliest" : "deadline";
        if (!is_the_start && key.text() != "end") {
            entries.push_back({key, cell});
        } else if (given.find(own) == nullptr) {
            entries.push_back(entry(own, cell));
        }
    }
    return Value::map(std::move(entries), row.where());
}

Value RequestLog::with_size_resolved(const Value& row) {
    const Value* const own = row.find("volume");
    const Value* const size = own != nullptr ? own : row.find("size");
    if (size == nullptr) return row;
    Value others = without(row, "size");
    if (own == nullptr && row.find("duration") != nullptr) {
        if (!std::exchange(noted_an_unused_size_, true))
            add_note(*notes_, size->where(), "ignored_size",
                     "ignoring the size in each row that has a duration");
        return others;
    }
    const bool counts_bytes =
        largest_bare_size_ >= least_size_in_bytes && parse_number(size->text());
    return others.with("volume",
                       counts_bytes ? Value::text(size->text() + " B", size->where()) : *size);
}

} // namespace bidwidth
