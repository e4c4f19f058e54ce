#pragma once

#include "support/program.hpp"

namespace test {

/// What `topology` makes of a file.
struct ReadNetwork {
    /// As in `a-b 10, b>c 2.5, c-d ?`: each link's ends, whether it is one-way, and its Mb/s.
    std::string links;
    std::string yaml;
    std::string notes; ///< one to a line
    std::string needs; ///< why a run on it is refused
};

/// Each throws InputError.
ReadNetwork network_in(const std::string& text);
ReadNetwork sample_network(const std::string& name);

/// The message for a file named `net` that is refused, or that a run refuses, or else "accepted".
std::string network_refusal(const std::string& text);

} // namespace test
