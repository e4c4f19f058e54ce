#pragma once

#include <sys/types.h>

#include <array>
#include <string>
#include <utility>

namespace bidwidth {

class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_{number} {}
    Descriptor(const Descriptor&) = delete;
    Descriptor(Descriptor&& other) noexcept : number_{std::exchange(other.number_, -1)} {}
    Descriptor& operator=(const Descriptor&) = delete;
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor();

    /// Negative once it is closed, so that poll() ignores it.
    int number() const { return number_; }
    void close() { *this = Descriptor{}; }

private:
    int number_;
};

/// No child inherits either end, unless it is given one.
struct OsPipe {
    Descriptor read_end;
    Descriptor write_end;

    OsPipe();
};

/// A shell command and whatever it starts. All of them are killed when this object is destroyed,
/// and when the program ends in any way, even by SIGKILL.
class ProcessGroup {
public:
    /// Standard input, output and error.
    using Streams = std::array<int, 3>;

    /// Throws std::system_error.
    ProcessGroup(const std::string& command, Streams streams);
    ProcessGroup(const ProcessGroup&) = delete;
    ProcessGroup(ProcessGroup&&) = delete;
    ProcessGroup& operator=(const ProcessGroup&) = delete;
    ProcessGroup& operator=(ProcessGroup&&) = delete;
    ~ProcessGroup();

    /// As in "exited with status 2". Empty while the command runs.
    const std::string& ending();

private:
    OsPipe lifeline_;
    pid_t group_ = 0;
    pid_t command_ = 0;
    std::string ending_;
};

} // namespace bidwidth
