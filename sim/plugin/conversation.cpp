#include "sim/plugin/conversation.hpp"

#include "sim/formats/text/words.hpp"
#include "sim/model/printable.hpp"
#include "sim/plugin/rule.hpp"

#include <fcntl.h>
#include <poll.h>

namespace bidwidth {
namespace {

using namespace std::chrono_literals;

/// Closes the descriptor at end of file.
void read_some(Descriptor& from, std::string& text) {
    std::array<char, 65'536> buffer; // read() fills it
    const ssize_t count = ::read(from.number(), buffer.data(), buffer.size());
    if (count > 0) text.append(buffer.data(), static_cast<std::size_t>(count));
    if (count == 0) from.close();
}

} // namespace

Conversation::Conversation(const std::string& command)
    : processes_{
          command,
          {input_.read_end.number(), output_.write_end.number(), errors_.write_end.number()}} {
    output_.write_end.close();
    errors_.write_end.close();
    ::fcntl(input_.write_end.number(), F_SETFL, O_NONBLOCK);
}

Conversation::~Conversation() {
    try {
        hang_up();
    } catch (const std::exception&) { // NOLINT(bugprone-empty-catch)
        // A failed wait does no harm, since the command's processes are killed next.
    }
}

std::string Conversation::ask(std::string_view lines, Deadline deadline) {
    constexpr std::size_t line_for_any_auction = 16U << 20U;
    const std::size_t longest_line = line_for_any_auction + (16 * lines.size());
    std::string_view nothing;
    // Check for stray output, except before the first question: there the result would depend on
    // how soon the command starts.
    if (std::exchange(has_been_asked_, true)) pump(nothing, 0ms);
    if (!trimmed(received_).empty())
        throw PluginFault{"extra_line", "it wrote more than one line for an auction: " +
                                            in_quotes(trimmed(received_))};
    while (true) {
        // Checked before the pipes are read, so that the command's last output is not missed.
        const bool has_ended = !processes_.ending().empty();
        const bool has_moved = pump(lines, has_ended ? 0ms : 50ms);
        if (std::optional<std::string> line = lines.empty() ? take_line() : std::nullopt)
            return std::move(*line);
        if (received_.size() > longest_line)
            throw PluginFault{"endless_answer", "its answer has not ended after {} MB",
                              longest_line >> 20U};
        if (output_.read_end.number() < 0 || (has_ended && !has_moved)) {
            wait_for_its_end(500ms);
            const std::string& ending = processes_.ending();
            throw PluginFault{"no_answer", "it {} without an answer",
                              ending.empty() ? "closed its standard output" : ending};
        }
        if (has_passed(deadline))
            throw PluginFault{"timed_out",
                              "it gave no answer within time_limit; does it end its answer with a "
                              "newline, and flush its output?"};
    }
}

std::string Conversation::hang_up() {
    input_.write_end.close();
    if (!std::exchange(is_over_, true)) wait_for_its_end(2s);
    return received_;
}

std::string Conversation::error_tail() {
    is_over_ = true;
    std::string_view nothing;
    for (int reads = 0; reads < 4 && pump(nothing, 0ms); ++reads) {
    }
    return error_tail_;
}

bool Conversation::pump(std::string_view& unsent, std::chrono::milliseconds wait) {
    constexpr std::size_t kept_errors = 4096;
    std::array<pollfd, 3> pipes{{{unsent.empty() ? -1 : input_.write_end.number(), POLLOUT, 0},
                                 {output_.read_end.number(), POLLIN, 0},
                                 {errors_.read_end.number(), POLLIN, 0}}};
    if (::poll(pipes.data(), pipes.size(), static_cast<int>(wait.count())) <= 0) return false;
    if (pipes[0].revents != 0) {
        const ssize_t written = ::write(pipes[0].fd, unsent.data(), unsent.size());
        if (written > 0) unsent.remove_prefix(static_cast<std::size_t>(written));
    }
    if (pipes[1].revents != 0) read_some(output_.read_end, received_);
    if (pipes[2].revents != 0) read_some(errors_.read_end, error_tail_);
    if (error_tail_.size() > kept_errors) error_tail_.erase(0, error_tail_.size() - kept_errors);
    return true;
}

/// Passes over blank lines.
std::optional<std::string> Conversation::take_line() {
    const std::size_t start = received_.find_first_not_of(" \t\r\n");
    const std::size_t end = received_.find('\n', std::max(start, searched_));
    searched_ = end == std::string::npos ? received_.size() : 0;
    if (end == std::string::npos) return std::nullopt;
    std::string line = received_.substr(start, end - start);
    received_.erase(0, end + 1);
    return line;
}

void Conversation::wait_for_its_end(std::chrono::milliseconds patience) {
    const Deadline deadline = std::chrono::steady_clock::now() + patience;
    std::string_view nothing;
    constexpr std::size_t kept_output = 4096;
    for (bool has_ended = false; !has_ended && !has_passed(deadline);) {
        has_ended = !processes_.ending().empty();
        pump(nothing, has_ended ? 0ms : 1ms);
        received_.resize(std::min(received_.size(), kept_output));
    }
}

} // namespace bidwidth
