#pragma once

#include "sim/model/message.hpp"
#include "sim/model/records.hpp"

#include <atomic>
#include <condition_variable>
#include <functional>
#include <iosfwd>
#include <mutex>
#include <thread>

namespace bidwidth {

/// Shows what a command is doing, once it has run for a second. On a terminal that is one line that
/// a thread keeps redrawing, so work that never reports still shows. Anywhere else it is a plain
/// line now and then, and only for work that reports its share.
class Progress : Pinned {
public:
    /// Without a stream it prints nothing.
    Progress(std::ostream* stream, bool on_terminal);
    ~Progress();

    /// The name is a noun, as in "the hindsight bound".
    void begin(std::string task);
    /// Cheap, and safe from any thread.
    void report(double share_of_the_task) {
        share_.store(share_of_the_task, std::memory_order_relaxed);
    }
    Seconds time_in_the_task() const { return Clock::now() - task_start_; }

    /// Erases the progress line and calls `write`, so that their output does not mix.
    void make_way_for(const std::function<void()>& write);

private:
    using Clock = std::chrono::steady_clock;

    void keep_showing();
    void show();
    void wipe();

    std::ostream* stream_;
    bool on_terminal_;
    std::atomic<double> share_ = 0;
    std::mutex mutex_; ///< for the stream, and the members below
    std::string task_ = "the input";
    Clock::time_point task_start_ = Clock::now();
    Seconds last_plain_line_{};
    bool is_drawn_ = false;
    bool is_over_ = false;
    std::condition_variable ends_;
    std::thread thread_;
};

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
