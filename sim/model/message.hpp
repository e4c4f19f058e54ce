#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string>
#include <vector>

namespace bidwidth {

/// What a note or an error is about, as in "unknown_name". Code, tests and users' scripts go by
/// this, so that the wording is free to change.
struct Kind {
    consteval Kind(const char* word) : name{word} { // NOLINT(*-explicit-*): written as a literal
        if (name.find(' ') != std::string_view::npos) throw std::logic_error{"not a kind"};
    }
    std::string_view name;
};

/// Something that the user should check, such as what was assumed of an input.
struct Note {
    std::string kind;
    std::string text;

    bool operator==(const Note&) const = default;
};
using Notes = std::vector<Note>;

template <class... Parts>
void add_note(Notes& notes, Kind kind, fmt::format_string<const Parts&...> text,
              const Parts&... parts) {
    notes.push_back({std::string{kind.name}, fmt::format(text, parts...)});
}

class Error : public std::runtime_error {
public:
    Error(Kind kind, const std::string& text) : std::runtime_error{text}, kind_{kind} {}
    template <class... Parts>
    Error(Kind kind, fmt::format_string<const Parts&...> text, const Parts&... parts)
        requires(sizeof...(Parts) > 0)
        : Error{kind, fmt::format(text, parts...)} {}

    Kind kind() const { return kind_; }

private:
    Kind kind_;
};

/// "[KIND] " if the environment has BIDWIDTH_KINDS, and otherwise empty.
inline std::string tag_of(std::string_view kind) {
    return std::getenv("BIDWIDTH_KINDS") != nullptr ? fmt::format("[{}] ", kind) : "";
}

} // namespace bidwidth
