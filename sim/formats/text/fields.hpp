#pragma once

#include "sim/formats/text/value.hpp"
#include "sim/formats/text/words.hpp"

namespace bidwidth {

/// A value and what to call it in a message.
struct Field {
    Value value;
    std::string name;

    /// "NAME must be WANTED, not VALUE".
    [[noreturn]] void expected(std::string_view wanted, std::string_view hint = {}) const;
};

/// Reads a map by key. It refuses unknown keys, and records the defaults that were used.
class Fields {
public:
    /// Messages qualify each key with the map's name, if it has one, as in `capacity of a link`.
    Fields(const Field& map, const Words& known_keys);

    bool has(std::string_view key) const { return map_.find(key) != nullptr; }
    std::optional<Field> find(std::string_view key) const;
    Field require(std::string_view key) const;
    Field get_or(std::string_view key, std::string fallback);
    /// Returns the one of `keys` that is present. Throws unless there is exactly one.
    std::string_view one_of(const Words& keys) const;

    /// Sets the key's value in the resolved scenario, which must not need the user's other files.
    void resolve(std::string_view key, Value value) { map_ = map_.with(key, std::move(value)); }
    /// What messages call the map.
    const std::string& owner() const { return owner_; }
    const Value& resolved() const { return map_; }

    template <class... Parts>
    [[noreturn]] void reject(Kind kind, fmt::format_string<const Parts&...> cause,
                             const Parts&... parts) const {
        map_.reject(kind, cause, parts...);
    }

private:
    std::string name_of(std::string_view key) const;

    Value map_;
    std::string owner_;
};

/// The items of a list, each under the name `item_name`.
std::vector<Field> items_of(const Field& list, std::string_view item_name);

} // namespace bidwidth
