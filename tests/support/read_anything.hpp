#pragma once

#include <cstdint>
#include <string>

namespace test {

enum class Reader : std::uint8_t {
    topology,
    gml,
    sndlib,
    repetita,
    json,
    table,
    dot,
    brite,
    net2plan,
    rocketfuel,
    tntp,
    speed_label,
    matrix,
    bidders,
    request_log,
    cats,
    scenario
};

/// Hands any bytes to one of the readers, for fuzzing. Returns whether it accepted them. Any
/// exception but InputError passes through.
bool read_anything(Reader reader, const std::string& bytes);

} // namespace test
