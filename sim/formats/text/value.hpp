#pragma once

#include "sim/formats/text/input_error.hpp"

#include <span>

namespace bidwidth {

/// A node of parsed input, with its position: nothing, text, a list or a map. Values
/// share their children, so copies are cheap.
class Value {
public:
    struct Entry;

    Value() = default;
    static Value nothing(Location where) { return {Shape::nothing, std::move(where)}; }
    static Value text(std::string text, Location where = {});
    static Value list(std::vector<Value> items, Location where = {});
    static Value map(std::vector<Entry> entries, Location where = {});

    /// Builds a map from alternating keys and values. It refuses duplicate keys and applies `<<`
    /// merges, since the YAML and JSON parsers do neither.
    static Value map_of_pairs(std::vector<Value> keys_and_values, const Location& where);

    bool is_nothing() const { return shape_ == Shape::nothing; }
    bool is_text() const { return shape_ == Shape::text; }
    bool is_list() const { return shape_ == Shape::list; }
    bool is_map() const { return shape_ == Shape::map; }
    const Location& where() const { return where_; }

    // These three accessors are empty for a value of another shape.
    const std::string& text() const { return text_; }
    std::span<const Value> items() const;
    std::span<const Entry> entries() const;

    /// Null if the key is missing or its value is nothing.
    const Value* find(std::string_view key) const;
    /// Nothing, if the key is missing.
    const Value& operator[](std::string_view key) const;

    /// Takes another text of the same file, or becomes nothing if that is empty. So the rows of a
    /// long table allocate and copy nothing.
    void swap_text(std::string& text, std::size_t line, std::size_t column) {
        shape_ = text.empty() ? Shape::nothing : Shape::text;
        text_.swap(text);
        where_.line = static_cast<std::uint32_t>(line);
        where_.column = static_cast<std::uint32_t>(column);
        items_.reset();
        entries_.reset();
    }

    /// A copy of this map with `key` set. An existing key keeps its position.
    Value with(std::string_view key, Value value) const;

    template <class... Parts>
    [[noreturn]] void reject(Kind kind, fmt::format_string<const Parts&...> cause,
                             const Parts&... parts) const {
        where_.reject(kind, cause, parts...);
    }
    /// For messages: the text in quotes, or "a list" and so on.
    std::string describe() const;

    /// Positions do not count.
    bool operator==(const Value& other) const;

private:
    enum class Shape : std::uint8_t { nothing, text, list, map };

    Value(Shape shape, Location where) : shape_{shape}, where_{std::move(where)} {}

    Shape shape_ = Shape::nothing;
    Location where_;
    std::string text_;
    std::shared_ptr<const std::vector<Value>> items_;
    std::shared_ptr<const std::vector<Entry>> entries_;
};

struct Value::Entry {
    Value key; ///< text
    Value value;

    bool operator==(const Entry&) const = default;
};

/// Value::text, as a projection.
inline const std::string& text_of(const Value& value) {
    return value.text();
}

/// The items of a list, or else the value alone.
std::vector<Value> one_or_many(const Value& value);

/// Adds the entries that only `defaults` has, also within the maps that both have.
Value with_missing_keys(const Value& map, const Value& defaults);
/// The entries that two maps agree on, also within the maps that both have.
Value common_keys(const Value& map, const Value& other);

/// An entry for a map that the program writes itself.
inline Value::Entry entry(std::string key, Value value) {
    return {Value::text(std::move(key)), std::move(value)};
}
inline Value::Entry entry(std::string key, std::string text) {
    return entry(std::move(key), Value::text(std::move(text)));
}

} // namespace bidwidth
