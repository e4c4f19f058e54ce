#include "sim/views/console.hpp"

#include "sim/views/figure_text.hpp"

#include <ostream>

namespace bidwidth {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";

} // namespace

Progress::Progress(std::ostream* stream, bool on_terminal)
    : stream_{stream}, on_terminal_{on_terminal} {
    if (stream != nullptr) thread_ = std::thread{&Progress::keep_showing, this};
}

Progress::~Progress() {
    {
        const std::scoped_lock lock{mutex_};
        wipe();
        is_over_ = true;
    }
    ends_.notify_one();
    if (thread_.joinable()) thread_.join();
}

void Progress::begin(std::string task) {
    const std::scoped_lock lock{mutex_};
    task_ = std::move(task);
    task_start_ = Clock::now();
    last_plain_line_ = {};
    report(0);
}

void Progress::make_way_for(const std::function<void()>& write) {
    const std::scoped_lock lock{mutex_};
    wipe();
    write();
}

void Progress::keep_showing() {
    std::unique_lock lock{mutex_};
    for (Seconds pause{1}; !ends_.wait_for(lock, pause, [&]() -> bool { return is_over_; });
         pause = Seconds{0.2})
        show();
}

void Progress::show() {
    const Seconds taken = time_in_the_task();
    const double share = std::clamp(share_.load(), 0.0, 1.0);
    const std::string status =
        share > 0 ? fmt::format("{:3.0f}% of {}, about {} left", 100 * share, task_,
                                duration_text(taken * (1 - share) / share))
                  : fmt::format("working on {}, {} so far", task_, duration_text(taken));
    if (on_terminal_) {
        constexpr std::size_t width = 20;
        *stream_ << erase_line
                 << fmt::format("[{:{}}] {}",
                                std::string(static_cast<std::size_t>(share * width), '#'), width,
                                status)
                 << std::flush;
        is_drawn_ = true;
        return;
    }
    // Plain lines grow rarer, so that a log of days stays short.
    if (share == 0 ||
        taken < last_plain_line_ + std::clamp(last_plain_line_ / 2, Seconds{2}, Seconds{300}))
        return;
    last_plain_line_ = taken;
    *stream_ << status + '\n' << std::flush;
}

void Progress::wipe() {
    if (std::exchange(is_drawn_, false)) *stream_ << erase_line << std::flush;
}

void Console::print(std::string_view text) {
    progress_.make_way_for([&]() -> void { *streams_.results << text << std::flush; });
}

void Console::note(const Notes& notes) {
    if (is_quiet_) return;
    progress_.make_way_for([&]() -> void {
        for (const Note& note : notes)
            *streams_.notes << "note: " << tag_of(note.kind) << printable(note.text) << '\n';
    });
}

} // namespace bidwidth
