#pragma once

#include "algorithms/core/search_rules.hpp"
#include "sim/plugin/process_group.hpp"

#include <optional>

namespace bidwidth {

/// Exchanges lines with a shell command. It never blocks past a deadline.
class Conversation {
public:
    explicit Conversation(const std::string& command);
    Conversation(const Conversation&) = delete;
    Conversation(Conversation&&) = delete;
    Conversation& operator=(const Conversation&) = delete;
    Conversation& operator=(Conversation&&) = delete;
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
