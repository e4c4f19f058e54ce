#include "sim/formats/text/checksum.hpp"

#include <fmt/format.h>

#include <zlib.h>

namespace bidwidth {

void Checksum::add(std::string_view bytes) {
    if (bytes.empty()) return; // zlib resets the CRC on a null pointer
    crc_ = static_cast<std::uint32_t>(
        crc32_z(crc_, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::string Checksum::text() const {
    return fmt::format("{:08x}", crc_);
}

} // namespace bidwidth
