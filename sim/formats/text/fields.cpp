#include "sim/formats/text/fields.hpp"

namespace bidwidth {
namespace {

std::string owned(std::string_view preposition, const std::string& owner) {
    return owner.empty() ? "" : fmt::format(" {} {}", preposition, owner);
}

std::string advice_on(const Value::Entry& unknown, const Words& known_keys) {
    const std::string& key = unknown.key.text();
    if (unknown.value.is_nothing() && !key.empty() && is_digit(key[0]))
        return "; a comma ends a value here, so write numbers as 1000 or 2.5";
    if (key.find(':') != std::string::npos) return "; put a space after the colon";
    return suggestion(key, known_keys);
}

} // namespace

void Field::expected(std::string_view wanted, std::string_view hint) const {
    value.reject("bad_value", "{} must be {}, not {}{}{}", name, wanted, value.describe(),
                 hint.empty() ? "" : "; ", hint);
}

Fields::Fields(const Field& map, const Words& known_keys) : map_{map.value}, owner_{map.name} {
    if (!map_.is_map()) map.expected("a map with keys such as " + joined(known_keys));
    for (const Value::Entry& entry : map_.entries()) {
        if (is_among(entry.key.text(), known_keys)) continue;
        entry.key.reject("unknown_key", "unknown key {}{}{}", entry.key.describe(),
                         owned("in", owner_), advice_on(entry, known_keys));
    }
}

std::optional<Field> Fields::find(std::string_view key) const {
    const Value* const value = map_.find(key);
    if (value == nullptr) return std::nullopt;
    return Field{*value, name_of(key)};
}

Field Fields::require(std::string_view key) const {
    const Value* const value = map_.find(key);
    if (value == nullptr)
        reject("missing_key", "`{}` is missing{}; add it", key, owned("from", owner_));
    return {*value, name_of(key)};
}

std::string Fields::name_of(std::string_view key) const {
    return std::string{key} + owned("of", owner_);
}

Field Fields::get_or(std::string_view key, std::string fallback) {
    if (!has(key)) resolve(key, Value::text(std::move(fallback), map_.where()));
    return require(key);
}

std::string_view Fields::one_of(const Words& keys) const {
    Words given;
    std::ranges::copy_if(keys, std::back_inserter(given),
                         [&](std::string_view key) -> bool { return has(key); });
    if (given.empty())
        reject("missing_key", "one of {} is needed{}", joined(keys), owned("in", owner_));
    if (given.size() > 1) {
        require(given[1]).value.reject(
            "key_conflict", "`{}` and `{}` exclude each other{}; remove one, or set it to null",
            given[0], given[1], owned("in", owner_));
    }
    return given.front();
}

std::vector<Field> items_of(const Field& list, std::string_view item_name) {
    if (!list.value.is_list()) list.expected("a list");
    std::vector<Field> items;
    items.reserve(list.value.items().size());
    for (const Value& item : list.value.items()) items.push_back({item, std::string{item_name}});
    return items;
}

} // namespace bidwidth
