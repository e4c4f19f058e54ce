#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/scenario/scenario_reader.hpp"

namespace bidwidth {
namespace {

Value replace(const Value& old, std::span<const std::string_view> path, const Value& value) {
    if (path.empty()) return value;
    const std::string_view key = path.front();
    if (old.is_list() && !old.items().empty()) {
        if (!parse_number(key))
            value.reject("inside_a_list",
                         "cannot set {} inside a list; give a position, or set the whole list",
                         in_quotes(key));
        const Field position{Value::text(std::string{key}, value.where()),
                             "a position in the list"};
        std::vector<Value> items{old.items().begin(), old.items().end()};
        Value& item = items[read_whole(position, 0, items.size() - 1)];
        item = replace(item, path.subspan(1), value);
        return Value::list(std::move(items), old.where());
    }
    if (old.is_text())
        value.reject("not_a_map",
                     "cannot set {} inside {}, which is not a map; replace the whole value",
                     in_quotes(key), old.describe());
    const Value map = old.is_map() ? old : Value::map({}, value.where());
    return map.with(key, replace(map[key], path.subspan(1), value));
}

Override parse_assignment(std::string_view option, const std::string& assignment, bool as_list) {
    const Location where = Location::of_option(fmt::format("{} {}", option, assignment));
    const std::size_t equals = assignment.find('=');
    const std::string key{trimmed(std::string_view{assignment}.substr(0, equals))};
    const Words path = split(key, '.');
    if (equals == std::string::npos || is_among("", path))
        where.reject("usage", "expected KEY=VALUE, such as B=20 or bidders.generate.load=1.5");
    const std::string value = assignment.substr(equals + 1);
    if (trimmed(value).empty())
        where.reject("missing_value", "the value is missing; {}=null removes the key", key);
    const Value parsed = parse_yaml_option(as_list ? "[" + value + "]" : value, where);
    // The user may have written the brackets too.
    return {key, as_list && parsed.items().size() == 1 && parsed.items()[0].is_list()
                     ? parsed.items()[0]
                     : parsed};
}

} // namespace

Override parse_override(std::string_view option, const std::string& assignment) {
    return parse_assignment(option, assignment, false);
}

Override parse_list_override(std::string_view option, const std::string& assignment) {
    return parse_assignment(option, assignment, true);
}

Value apply_override(const Value& document, const Override& change) {
    // A link's id may have dots of its own.
    constexpr std::string_view by_link = "capacities.";
    const std::string_view key = change.key;
    return replace(document,
                   key.starts_with(by_link) ? Words{"capacities", key.substr(by_link.size())}
                                            : split(key, '.'),
                   change.value);
}

} // namespace bidwidth
