#include "sim/scenario/bidder_list.hpp"

#include "sim/formats/names.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

std::string default_id(const Names& earlier) {
    return 'b' + std::to_string(earlier.size());
}

bool try_quick_reader(std::span<const ColumnName> columns, const Row& row, const Location& file,
                      Names& ids, const QuickBidderReader& read_quickly) {
    const auto place = static_cast<std::size_t>(
        std::ranges::find(columns, std::string_view{"id"}, &ColumnName::name) - columns.begin());
    const bool has_one = place < std::min(columns.size(), row.size()) && !row[place].text.empty();
    const std::string id = has_one ? row[place].text : default_id(ids);
    if (ids.size() == limits::bidders || !read_quickly(id, columns, row)) return false;
    ids.add(id, has_one ? file.at(row[place].line, row[place].column) : file.at(row[0].line, 1));
    return true;
}

void read_bidder_table(const TextFile& file, const Value& source, TableColumns columns,
                       BidderSurvey* survey, Notes& notes,
                       const std::function<void(const Value& row)>& use_row,
                       decltype(TableHooks::take_cells) take_cells) {
    TableHooks hooks{nullptr, std::move(take_cells)};
    if (survey != nullptr) {
        survey->open_table(file, columns);
        hooks.survey = std::bind_front(&BidderSurvey::watcher_of, survey);
    }
    if (inferred_in(file).is_map()) {
        read_own_table(file, use_row, hooks);
        return;
    }
    columns.by_hand = read_named_columns(source, columns);
    read_table(
        file, columns, notes,
        [&](const Value& row) -> void {
            use_row(survey != nullptr ? survey->as_listed(row) : row);
        },
        hooks);
}

/// What the reading of a table depends on.
std::string settings_for_tables(const Value& scenario) {
    std::string text = scenario.find("classes") != nullptr ? "classes" : "";
    for (const std::string_view key :
         {"bidders", "time_unit", "time_origin", "time_zone", "date_order"})
        text += scenario.find(key) != nullptr ? yaml_line(*scenario.find(key)) + '\n' : "\n";
    return text;
}

Value keys_added_to(const Value& given, const Value& resolved) {
    std::vector<Value::Entry> added;
    std::ranges::copy_if(
        resolved.entries(), std::back_inserter(added),
        [&](const Value::Entry& one) -> bool { return given.find(one.key.text()) == nullptr; });
    return Value::map(std::move(added));
}

void read_bidder_file(Fields& scenario, const Field& name, const TableColumns& columns,
                      Reading& reading, BidderSurvey* survey,
                      const std::function<void(const Value&)>& read_one,
                      const std::function<bool(std::span<const ColumnName>, const Row&,
                                               const Location&)>& read_cells) {
    const Value before = scenario.resolved();
    const TextFile& file = reading.open(read_path(name), name.value.where());
    const bool is_ours = inferred_in(file).is_map();
    InputFiles::Conversion* const conversion = reading.files->conversion_for(
        read_path(name), FileRole::bidders, settings_for_tables(before));
    const auto copy =
        conversion != nullptr && !is_ours ? std::make_shared<OwnTableWriter>() : nullptr;
    constexpr std::size_t most_inline = 20'000; // more rows are slow to read back as YAML
    std::vector<Value> rows;
    const auto read_row = [&](const Value& row) -> void {
        read_one(row);
        if (copy) copy->add(row);
        if (rows.size() <= most_inline) rows.push_back(row);
    };
    const auto take_cells = [&](std::span<const ColumnName> names, const Row& row) -> bool {
        const bool is_taken = rows.size() > most_inline && read_cells(names, row, file.start);
        if (is_taken && copy) copy->add(names, row);
        return is_taken;
    };
    if (!is_ours && looks_like_own_bids(file)) {
        read_own_bids(file, reading.notes, read_row);
    } else {
        read_bidder_table(file, *before.find("bidders"), columns, survey, reading.notes, read_row,
                          take_cells);
    }
    if (conversion != nullptr)
        *conversion = [copy, &file,
                       inferred = keys_added_to(before, scenario.resolved())]() -> std::string {
            return copy ? copy->text(inferred) : file.text;
        };
    if (rows.size() <= most_inline) scenario.resolve("bidders", Value::list(std::move(rows)));
}

} // namespace

std::optional<Field> find_bidder_source(const Field& bidders, const Words& sources) {
    if (bidders.value.is_list()) return std::nullopt;
    if (!bidders.value.is_map())
        bidders.expected("a list, {file: bids.csv} or {generate: {count: 100, ...}}");
    Words keys = sources;
    if (bidders.value.find("file") != nullptr) keys.insert(keys.end(), {"columns", "ignore"});
    const Fields fields{bidders, keys};
    const std::string_view source = fields.one_of(sources);
    return Field{fields.require(source).value, std::string{source}};
}

void take_inferred_keys(Fields& scenario, Reading& reading) {
    const Value* const bidders = scenario.resolved().find("bidders");
    const Value* const name = bidders != nullptr ? bidders->find("file") : nullptr;
    if (name == nullptr) return;
    const Value inferred =
        inferred_in(reading.files->open(read_path({*name, "file"}), name->where()).content);
    for (const auto& [key, value] : inferred.entries()) {
        if (!scenario.has(key.text())) scenario.resolve(key.text(), value);
    }
}

void read_bidder_list(Fields& scenario, const BidderKeys& keys, Reading& reading,
                      const BidderReader& read_bidder, BidderSurvey* survey,
                      const QuickBidderReader& read_quickly) {
    const Field bidders = scenario.require("bidders");
    TableColumns columns = keys;
    columns.text.insert(columns.text.begin(), "id");
    const Words known = columns.names();

    Names ids{"bidder"};
    const auto read_one = [&](const Value& bidder) -> void {
        if (ids.size() == limits::bidders) {
            bidder.reject("limit", "more than the limit of {} bidders", limits::bidders);
        }
        const Value* const given = bidder.find("id");
        std::string id = given != nullptr ? read_name({*given, "id of a bidder"}) : default_id(ids);
        const Fields fields{{bidder, "bidder " + in_quotes(id)}, known};
        ids.add(id, given != nullptr ? given->where() : bidder.where());
        read_bidder(std::move(id), fields);
    };

    const std::optional<Field> name = find_bidder_source(bidders, {"file"});
    if (!name) {
        for (const Value& bidder :
             survey != nullptr ? bidders.value.items() : std::span<const Value>{})
            survey->see_listed(bidder);
        for (const Value& bidder : bidders.value.items()) read_one(bidder);
        return;
    }
    read_bidder_file(
        scenario, *name, columns, reading, survey, read_one,
        [&](std::span<const ColumnName> names, const Row& row, const Location& file) -> bool {
            return read_quickly && try_quick_reader(names, row, file, ids, read_quickly);
        });
}

} // namespace bidwidth
