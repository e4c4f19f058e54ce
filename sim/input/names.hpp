#pragma once

#include "sim/text/fields.hpp"

#include <unordered_map>

namespace bidwidth {

/// Numbers the names of one kind of thing, and refuses repeated and unknown ones.
class Names {
public:
    /// `kind` is for messages, as in "node".
    explicit Names(std::string kind) : kind_{std::move(kind)} {}

    std::size_t add(const std::string& name, const Location& where);
    std::optional<std::size_t> find(const std::string& name) const;
    /// `user` is for messages, as in `bidder "a"`.
    std::size_t look_up(const Value& name, std::string_view user) const;
    std::size_t size() const { return known_.size(); }

private:
    struct Known {
        std::size_t position;
        std::uint32_t line;
    };

    std::string kind_;
    std::unordered_map<std::string, Known> known_;
};

} // namespace bidwidth
