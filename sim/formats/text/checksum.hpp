#pragma once

#include <cstdint>
#include <string>

namespace bidwidth {

/// CRC-32. It detects accidental changes, not forgery.
class Checksum {
public:
    void add(std::string_view bytes);
    /// Eight hexadecimal digits.
    std::string text() const;

private:
    std::uint32_t crc_ = 0;
};

} // namespace bidwidth
