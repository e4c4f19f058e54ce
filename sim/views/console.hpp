#pragma once

#include "sim/views/progress.hpp"
#include "sim/formats/text/input_error.hpp"

#include <iosfwd>

namespace bidwidth {

struct Streams {
    std::ostream* results;
    std::ostream* notes;
    bool notes_on_terminal = false;
};

/// All that a command prints. `--quiet` silences its notes and its progress.
class Console {
public:
    Console(Streams streams, bool is_quiet)
        : streams_{streams}, is_quiet_{is_quiet},
          progress_{is_quiet ? nullptr : streams.notes, streams.notes_on_terminal} {}

    /// To standard output.
    void print(std::string_view text);
    /// To standard error, each on one line.
    void note(const Notes& notes);
    Progress& progress() { return progress_; }

private:
    Streams streams_;
    bool is_quiet_;
    Progress progress_;
};

} // namespace bidwidth
