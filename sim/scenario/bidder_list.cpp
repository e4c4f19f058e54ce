#include "sim/scenario/bidder_list.hpp"

#include "sim/formats/names.hpp"
#include "sim/model/limits.hpp"
#include "sim/formats/text/scalars.hpp"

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

Value read_bidder_list(const Field& bidders, const BidderKeys& keys, Reading& reading,
                       const BidderReader& read_bidder, BidderSurvey* survey,
                       const QuickBidderReader& read_quickly) {
    TableColumns columns = keys;
    columns.text.insert(columns.text.begin(), "id");
    const Words known = columns.names();

    Names ids{"bidder"};
    const auto read_one = [&](const Value& bidder) -> void {
        if (ids.size() == limits::bidders) {
            bidder.reject("more than the limit of {} bidders", limits::bidders);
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
        return bidders.value;
    }
    const TextFile& file = reading.open(read_path(*name), name->value.where());
    constexpr std::size_t most_inline = 20'000; // more rows are slow to read back as YAML
    std::vector<Value> rows;
    const auto read_row = [&](const Value& row) -> void {
        read_one(row);
        if (rows.size() <= most_inline) rows.push_back(row);
    };
    if (looks_like_own_bids(file)) {
        read_own_bids(file, reading.notes, read_row);
    } else if (survey == nullptr) {
        columns.by_hand = read_named_columns(bidders.value, columns);
        read_table(file, columns, reading.notes, read_row);
    } else {
        survey->open_table(file, columns);
        columns.by_hand = read_named_columns(bidders.value, columns);
        read_table(file, columns, reading.notes,
                   [&](const Value& row) -> void { read_row(survey->as_listed(row)); },
                   {std::bind_front(&BidderSurvey::watcher_of, survey),
                    [&](std::span<const ColumnName> names, const Row& row) -> bool {
                        return read_quickly && rows.size() > most_inline &&
                               try_quick_reader(names, row, file.start, ids, read_quickly);
                    }});
    }
    if (rows.size() <= most_inline) return Value::list(std::move(rows));
    reading.attachments.push_back({"scenario-bidders.csv", file.text});
    return bidders.value.with("file", Value::text(reading.attachments.back().name));
}

} // namespace bidwidth
