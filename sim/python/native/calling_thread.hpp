#pragma once

#include "sim/formats/text/fields.hpp"

#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <mutex>
#include <thread>

namespace bidwidth::python {

/// The Python thread that called us. It waits while another thread works, so it can see Ctrl-C.
/// Users' functions are handed back to it, since signals, debuggers and the thread-local settings
/// of Python libraries reach only that thread.
class CallingThread {
public:
    using Work = std::function<void()>;

    /// Call it with the GIL, which it releases. `poll` is called with the GIL. An exception
    /// on this thread cancels the work, and is thrown once that has stopped.
    void wait_for(const std::optional<Field>& threads, const Work& work, const Work& poll);

    /// Has the waiting thread do the work. Call it without the GIL.
    void host(const Work& work);

private:
    struct Task {
        const Work* work;
        std::promise<void> done;
    };

    /// Waits briefly for a task, and runs it if one comes. Returns false once the work has ended.
    bool serve();
    void give_up(const std::exception_ptr& cause);

    std::mutex mutex_;
    std::condition_variable wake_up_;
    std::deque<Task> tasks_;
    std::thread::id waiting_; ///< the default id outside wait_for
    bool has_ended_ = false;
    std::exception_ptr failure_; ///< only the waiting thread uses it
};

} // namespace bidwidth::python
