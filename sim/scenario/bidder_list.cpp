#include "sim/scenario/bidder_list.hpp"

#include "sim/formats/names.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/network/time_survey.hpp"

namespace bidwidth {
namespace {

/// What the reading of a table depends on.
std::string settings_for_tables(const Value& scenario) {
    std::string text = scenario.find("classes") != nullptr ? "classes" : "";
    for (const std::string_view key :
         {"bidders", "time_unit", "time_origin", "time_zone", "date_order", "decimal_mark"})
        text += yaml_line(scenario[key]) + '\n';
    return text;
}

Value keys_added_to(const Value& given, const Value& resolved) {
    std::vector<Value::Entry> added;
    std::ranges::copy_if(
        resolved.entries(), std::back_inserter(added),
        [&](const Value::Entry& one) -> bool { return given.find(one.key.text()) == nullptr; });
    return Value::map(std::move(added));
}

void read_bidder_table(const TextFile& file, const InputColumns& columns,
                       const FileOptions& options, TimeSurvey* survey, Notes& notes,
                       const std::function<void(const Record&)>& use) {
    std::optional<Head> head = find_head(file, columns, options);
    if (!head)
        throw InputError{file.start.at(1, 1), "no_header",
                         "no header row found; add one with column names from: " +
                             joined(keys_of(columns))};
    if (is_of_own_bids(*head))
        return read_own_bids(file, *head, columns, options, [&](const Value& bid) -> void {
            use({{bid, "this row"}, keys_of(columns)});
        });
    TableReader table{file, std::move(*head), columns, options};
    survey_times(table, survey, notes);
    table.read(use);
}

void read_bidder_file(Fields& scenario, const Field& name, const InputColumns& columns,
                      Reading& reading, TimeSurvey* survey,
                      const std::function<void(const Record&)>& read_one) {
    const Value before = scenario.resolved();
    const FileOptions options{*before.find("bidders"), reading.decimal_mark};
    const TextFile& file = reading.open(read_path(name), name.value.where(), options.keys);
    InputFiles::Conversion* const conversion = reading.files->conversion_for(
        read_path(name), FileRole::bidders, settings_for_tables(before));
    const auto copy = conversion != nullptr && !inferred_in(file).is_map()
                          ? std::make_shared<OwnTableWriter>()
                          : nullptr;
    constexpr std::size_t most_inline = 20'000; // more rows are slow to read back as YAML
    std::vector<Value> rows;
    std::size_t count = 0;
    read_bidder_table(file, columns, options, survey, reading.notes,
                      [&](const Record& row) -> void {
                          read_one(row);
                          if (copy) copy->add(row.as_a_map());
                          if (++count <= most_inline) rows.push_back(row.as_a_map());
                          if (count > most_inline) rows.clear();
                      });
    if (conversion != nullptr)
        *conversion = [copy, &file,
                       inferred = keys_added_to(before, scenario.resolved())]() -> std::string {
            return copy ? copy->text(inferred) : file.text;
        };
    if (count <= most_inline) scenario.resolve("bidders", Value::list(std::move(rows)));
}

} // namespace

std::optional<Field> find_bidder_source(const Field& bidders, const Words& sources) {
    if (bidders.value.is_list()) return std::nullopt;
    if (!bidders.value.is_map())
        bidders.expected("a list, {file: bids.csv} or {generate: {count: 100, ...}}");
    Words keys = sources;
    if (bidders.value.find("file") != nullptr)
        keys.insert(keys.end(), keys_beside_a_file.begin(), keys_beside_a_file.end());
    const Fields fields{bidders, keys};
    const std::string_view source = fields.one_of(sources);
    return Field{fields.require(source).value, std::string{source}};
}

void take_inferred_keys(Fields& scenario, Reading& reading) {
    const Value bidders = scenario.resolved()["bidders"];
    const Value& name = bidders["file"];
    if (name.is_nothing()) return;
    const Value inferred =
        inferred_in(reading.open(read_path({name, "file"}), name.where(), bidders));
    for (const auto& [key, value] : inferred.entries()) {
        if (!scenario.has(key.text())) scenario.resolve(key.text(), value);
    }
}

void read_bidder_list(Fields& scenario, InputColumns columns, Reading& reading,
                      const BidderReader& read_bidder, TimeSurvey* survey) {
    const Field bidders = scenario.require("bidders");
    columns.insert(columns.begin(),
                   {"id", CellKind::text, Presence::idle,
                    survey != nullptr ? "requestid bookingid reservationid circuitid flowid" : ""});
    Names ids{"bidder"};
    std::string numbered;
    const auto id_of = [&](const Value* given) -> const std::string& {
        if (given != nullptr && given->text().empty())
            Field{*given, "id of a bidder"}.expected("a name");
        return given != nullptr ? given->text() : numbered = fmt::format("b{}", ids.size());
    };
    const auto read_one = [&](const Record& bidder) -> void {
        if (ids.size() == limits::bidders)
            bidder.where.reject("limit", "more than the limit of {} bidders", limits::bidders);
        const Field* const given = bidder.find("id");
        const std::string& id = id_of(given != nullptr ? &given->value : nullptr);
        ids.add(id, given != nullptr ? given->value.where() : bidder.where);
        read_bidder(id, bidder);
    };
    if (const std::optional<Field> name = find_bidder_source(bidders, {"file"}))
        return read_bidder_file(scenario, *name, columns, reading, survey, read_one);

    if (survey != nullptr) survey_times(bidders.value, columns, *survey);
    const Words keys = keys_of(columns);
    for (const Value& bidder : bidders.value.items())
        read_one({{bidder, "bidder " + in_quotes(id_of(bidder.find("id")))}, keys});
}

} // namespace bidwidth
