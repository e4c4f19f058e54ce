#pragma once

#include <unistd.h>
#include <utility>

namespace bidwidth {

/// An open file, folder or pipe.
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
    ~Descriptor() {
        if (number_ >= 0) ::close(number_);
    }

    /// Negative once it is closed, so that poll() ignores it.
    int number() const { return number_; }
    /// Leaves it to the caller to close.
    int release() { return std::exchange(number_, -1); }
    void close() { *this = Descriptor{}; }

private:
    int number_;
};

} // namespace bidwidth
