#pragma once

#include "support/files.hpp"

#include <functional>

namespace test {

using Strings = std::vector<std::string>;

struct Exit {
    int status;
    std::string out;
    std::string err;
};

/// Runs the program in this process.
Exit program(const Strings& arguments);

/// `bidwidth run` with all notes, and `--out` in a temporary folder. Throws if it fails.
class Run {
public:
    static Run of_text(const std::string& yaml, const Strings& options = {},
                       const std::map<std::string, std::string>& other_files = {});
    static Run of_file(const std::string& path, const Strings& options = {});

    const Exit& exit() const { return exit_; }
    std::string path(const std::string& name) const { return *folder_ / ("out/" + name); }
    std::string text(const std::string& name) const { return read_file(path(name)); }
    Csv rounds() const { return read_csv(path("rounds.csv")); }
    Csv bids() const { return read_csv(path("bids.csv")); }
    Csv links() const { return read_csv(path("links.csv")); }
    Csv disruptions() const { return read_csv(path("disruptions.csv")); }
    /// A number in summary.json.
    double figure(const std::string& name, std::size_t run = 0) const;
    /// Those in summary.json, for `says`.
    std::string remarks() const;
    /// The bytes of all CSV files.
    std::string all_csv() const;

private:
    void start(const std::string& scenario, Strings options);

    std::shared_ptr<Folder> folder_ = std::make_shared<Folder>();
    Exit exit_{};
};

/// The message for a bad scenario, saved as s.yaml. Throws unless the program exits with status 2
/// and leaves no output of any kind.
std::string refusal(const std::string& yaml, const Strings& options = {},
                    const std::map<std::string, std::string>& other_files = {});

/// A command that runs that file of the project with Python. Empty if there is no Python.
std::string python_command(const std::string& script = "");

/// As if the disk were full once any file has that size.
Exit with_file_size_limit(std::size_t bytes, const std::function<Exit()>& work);

/// Whether the text has a note or an error that fits a pattern such as `[unknown_name] s.yaml:5: …
/// "Seattle"`: its kind, and then the places, names and numbers that it must give, in order.
bool says(const std::string& text, const std::string& pattern);

inline bool contains(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

/// False if either part is missing.
inline bool comes_before(const std::string& text, const std::string& first,
                         const std::string& second) {
    return contains(text, second) && text.find(first) < text.find(second);
}

} // namespace test

#define CHECK_CONTAINS(text, part)                                                                 \
    [&](const std::string& checked_text) {                                                         \
        CHECK_MESSAGE(test::contains(checked_text, part), checked_text);                           \
    }(text)

#define CHECK_SAYS(text, pattern)                                                                  \
    [&](const std::string& checked_text, const std::string& wanted) {                              \
        CHECK_MESSAGE(test::says(checked_text, wanted), wanted, " is not in ", checked_text);      \
    }(text, pattern)
