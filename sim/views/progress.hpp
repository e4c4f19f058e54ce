#pragma once

#include "sim/model/records.hpp"

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace bidwidth {

/// Shows what a command is doing, once it has run for a second. On a terminal that is one line that
/// a thread keeps redrawing, so work that never reports still shows. Anywhere else it is a plain
/// line now and then, and only for work that reports its share.
class Progress {
public:
    /// Without a stream it prints nothing.
    Progress(std::ostream* stream, bool on_terminal);
    Progress(const Progress&) = delete;
    Progress(Progress&&) = delete;
    Progress& operator=(const Progress&) = delete;
    Progress& operator=(Progress&&) = delete;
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

} // namespace bidwidth
