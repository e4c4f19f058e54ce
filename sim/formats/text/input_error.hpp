#pragma once

#include "sim/model/message.hpp"
#include "sim/model/printable.hpp"

#include <filesystem>
#include <memory>

namespace bidwidth {

/// A file, or a command-line option, that input came from.
struct Source {
    std::string name;
    std::filesystem::path folder; ///< the base of relative paths in this input
};

struct Location {
    std::shared_ptr<const Source> source;
    std::uint32_t line = 0; ///< from 1; 0 if unknown
    std::uint32_t column = 0;

    static Location of_file(const std::filesystem::path& file);
    static Location of_option(std::string option);

    Location at(std::size_t new_line, std::size_t new_column) const;
    std::string text() const;

    template <class... Parts>
    [[noreturn]] void reject(Kind kind, fmt::format_string<const Parts&...> cause,
                             const Parts&... parts) const;
};

/// Bad input or usage: exit status 2.
class InputError : public Error {
public:
    /// The text says where.
    InputError(Kind kind, const std::string& text) : Error{kind, text} {}
    InputError(const Location& where, Kind kind, const std::string& cause)
        : Error{kind, where.text() + ": " + cause} {}
    template <class... Parts>
    InputError(const Location& where, Kind kind, fmt::format_string<const Parts&...> cause,
               const Parts&... parts)
        requires(sizeof...(Parts) > 0)
        : InputError{where, kind, fmt::format(cause, parts...)} {}
};

template <class... Parts>
void Location::reject(Kind kind, fmt::format_string<const Parts&...> cause,
                      const Parts&... parts) const {
    throw InputError{*this, kind, fmt::format(cause, parts...)};
}

/// Throws the errors as one, if there are any. It has the kind of the first.
inline void refuse_all(const std::vector<InputError>& errors) {
    if (errors.empty()) return;
    std::string text = errors[0].what();
    for (const InputError& error : errors) {
        if (text.find(error.what()) == std::string::npos) (text += '\n') += error.what();
    }
    throw InputError{errors[0].kind(), text};
}

template <class... Parts>
void add_note(Notes& notes, const Location& where, Kind kind,
              fmt::format_string<const Parts&...> text, const Parts&... parts) {
    add_note(notes, kind, "{}: {}", where.text(), fmt::format(text, parts...));
}

} // namespace bidwidth
