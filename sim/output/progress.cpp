#include "sim/output/progress.hpp"

#include "sim/output/figure_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

namespace bidwidth {
namespace {

constexpr std::string_view wipe_line = "\r\x1b[K";

} // namespace

void ProgressBar::show(double share_done, const std::string& label) {
    const Seconds now = elapsed();
    // Plain lines grow rarer, so that a log of days stays short.
    const Seconds pause =
        on_terminal_ ? Seconds{0.2} : std::clamp(last_shown_ / 2, Seconds{2}, Seconds{300});
    if (stream_ == nullptr || share_done <= 0 || now < Seconds{1} || now < last_shown_ + pause)
        return;
    last_shown_ = now;
    const std::string status = fmt::format("{:3.0f}% {}, about {} left", 100 * share_done, label,
                                           duration_text(now * (1 - share_done) / share_done));
    constexpr std::size_t width = 20;
    const std::string bar(static_cast<std::size_t>(share_done * width), '#');
    *stream_ << (on_terminal_ ? fmt::format("{}[{:{}}] {}", wipe_line, bar, width, status)
                              : status + '\n')
             << std::flush;
}

void ProgressBar::restart() {
    if (on_terminal_ && last_shown_ > Seconds{}) *stream_ << wipe_line << std::flush;
    last_shown_ = {};
    start_ = std::chrono::steady_clock::now();
}

} // namespace bidwidth
