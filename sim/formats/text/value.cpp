#include "sim/formats/text/value.hpp"

#include <unordered_map>

namespace bidwidth {

Location Location::of_file(const std::filesystem::path& file) {
    return {std::make_shared<Source>(Source{file.string(), file.parent_path()})};
}

Location Location::of_option(std::string option) {
    return {std::make_shared<Source>(Source{std::move(option), {}})};
}

Location Location::at(std::size_t new_line, std::size_t new_column) const {
    return {source, static_cast<std::uint32_t>(new_line), static_cast<std::uint32_t>(new_column)};
}

std::string Location::text() const {
    std::string text = source ? source->name : "bidwidth";
    if (line > 0) text += fmt::format(":{}", line);
    if (column > 0) text += fmt::format(":{}", column);
    return text;
}

Value Value::text(std::string text, Location where) {
    Value value{Shape::text, std::move(where)};
    value.text_ = std::move(text);
    return value;
}

Value Value::list(std::vector<Value> items, Location where) {
    Value value{Shape::list, std::move(where)};
    value.items_ = std::make_shared<const std::vector<Value>>(std::move(items));
    return value;
}

Value Value::map(std::vector<Entry> entries, Location where) {
    Value value{Shape::map, std::move(where)};
    value.entries_ = std::make_shared<const std::vector<Entry>>(std::move(entries));
    return value;
}

Value Value::map_of_pairs(std::vector<Value> keys_and_values, const Location& where) {
    std::vector<Value::Entry> entries;
    entries.reserve(keys_and_values.size() / 2);
    std::unordered_map<std::string, std::uint32_t> lines;
    std::vector<Value> merged;
    for (std::size_t next = 0; next + 1 < keys_and_values.size(); next += 2) {
        Value& key = keys_and_values[next];
        Value& value = keys_and_values[next + 1];
        if (!key.is_text()) key.reject("bad_key", "a key must be a name, not {}", key.describe());
        if (key.text() == "<<") {
            std::ranges::move(one_or_many(value), std::back_inserter(merged));
            continue;
        }
        const auto [first, is_new] = lines.emplace(key.text(), key.where().line);
        if (!is_new)
            key.reject("duplicate_key",
                       "duplicate key {}, first given on line {}; remove one of them",
                       key.describe(), first->second);
        entries.push_back({std::move(key), std::move(value)});
    }
    for (const Value& other : merged) {
        if (!other.is_map())
            other.reject("bad_merge", "`<<` merges maps, not {}", other.describe());
        for (const Value::Entry& entry : other.entries()) {
            if (lines.emplace(entry.key.text(), 0).second) entries.push_back(entry);
        }
    }
    return Value::map(std::move(entries), where);
}

std::span<const Value> Value::items() const {
    return items_ ? std::span<const Value>{*items_} : std::span<const Value>{};
}

std::span<const Value::Entry> Value::entries() const {
    return entries_ ? std::span<const Entry>{*entries_} : std::span<const Entry>{};
}

const Value* Value::find(std::string_view key) const {
    for (const Entry& entry : entries()) {
        if (entry.key.text() == key) return entry.value.is_nothing() ? nullptr : &entry.value;
    }
    return nullptr;
}

const Value& Value::operator[](std::string_view key) const {
    static const Value missing;
    const Value* const found = find(key);
    return found != nullptr ? *found : missing;
}

Value Value::with(std::string_view key, Value value) const {
    std::vector<Entry> changed{entries().begin(), entries().end()};
    const auto old = std::ranges::find_if(
        changed, [&](const Entry& entry) -> bool { return entry.key.text() == key; });
    Entry entry{text(std::string{key}, value.where()), std::move(value)};
    if (old == changed.end()) {
        changed.push_back(std::move(entry));
    } else {
        *old = std::move(entry);
    }
    return map(std::move(changed), where_);
}

std::string Value::describe() const {
    if (is_text()) return in_quotes(text_);
    if (is_nothing()) return "nothing";
    if (is_list()) return items().empty() ? "an empty list" : "a list";
    return "a map";
}

bool Value::operator==(const Value& other) const {
    return shape_ == other.shape_ && text_ == other.text_ &&
           (items_ == other.items_ || std::ranges::equal(items(), other.items())) &&
           (entries_ == other.entries_ || std::ranges::equal(entries(), other.entries()));
}

Value with_missing_keys(const Value& map, const Value& defaults) {
    Value whole = map;
    for (const auto& [key, value] :
         map.is_map() ? defaults.entries() : std::span<const Value::Entry>{}) {
        const Value* const own = map.find(key.text());
        whole = whole.with(key.text(), own != nullptr ? with_missing_keys(*own, value) : value);
    }
    return whole;
}

Value common_keys(const Value& map, const Value& other) {
    if (!map.is_map() || !other.is_map()) return map == other ? map : Value{};
    std::vector<Value::Entry> entries;
    for (const auto& [key, value] : map.entries()) {
        if (const Value* const twin = other.find(key.text()))
            entries.push_back({key, common_keys(value, *twin)});
    }
    return Value::map(std::move(entries));
}

std::vector<Value> one_or_many(const Value& value) {
    if (!value.is_list()) return {value};
    return {value.items().begin(), value.items().end()};
}

} // namespace bidwidth
