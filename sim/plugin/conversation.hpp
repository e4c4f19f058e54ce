#pragma once

#include "algorithms/core/ids.hpp"
#include "algorithms/core/search_rules.hpp"
#include "sim/formats/text/descriptor.hpp"

#include <sys/types.h>

#include <array>
#include <optional>
#include <string>

namespace bidwidth {

/// No child inherits either end, unless it is given one.
struct OsPipe {
    Descriptor read_end;
    Descriptor write_end;

    OsPipe();
};

/// A shell command and whatever it starts. All of them are killed when this object is destroyed,
/// and when the program ends in any way, even by SIGKILL.
class ProcessGroup : Pinned {
public:
    /// Standard input, output and error.
    using Streams = std::array<int, 3>;

    /// Throws std::system_error.
    ProcessGroup(const std::string& command, Streams streams);
    ~ProcessGroup();

    /// As in "exited with status 2". Empty while the command runs.
    const std::string& ending();

private:
    OsPipe lifeline_;
    pid_t group_ = 0;
    pid_t command_ = 0;
    std::string ending_;
};

/// Exchanges lines with a shell command. It never blocks past a deadline.
class Conversation : Pinned {
public:
    explicit Conversation(const std::string& command);
    /// Ends the command's input. Unless it has failed, it gets a moment to exit by itself.
    ~Conversation();

    /// Sends the lines, and returns the one that answers them. Throws PluginFault.
    std::string ask(std::string_view lines, Deadline deadline);
    /// Ends the command's input, and gives it a moment to finish. Returns the start of what it has
    /// written since its last answer.
    std::string hang_up();

    /// Ends the conversation, and returns the tail of the command's standard error.
    std::string error_tail();

private:
    /// Writes and reads whatever the three pipes allow, waiting at most the given time. Returns
    /// whether anything moved.
    bool pump(std::string_view& unsent, std::chrono::milliseconds wait);
    std::optional<std::string> take_line();
    void wait_for_its_end(std::chrono::milliseconds patience);

    OsPipe input_; ///< its read end stays open here too, so that writing never raises SIGPIPE
    OsPipe output_;
    OsPipe errors_;
    ProcessGroup processes_;
    std::string received_;
    std::size_t searched_ = 0; ///< the length of the prefix of `received_` known to have no newline
    bool has_been_asked_ = false;
    std::string error_tail_;
    bool is_over_ = false;
};

} // namespace bidwidth
