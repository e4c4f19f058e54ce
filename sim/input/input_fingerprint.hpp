#pragma once

#include "sim/input/scenario_reader.hpp"

namespace bidwidth {

/// A checksum of what the readers made of a scenario's files: its links, bidders and matrices.
/// Stored runs hold it, so the same input must keep its fingerprint in every later version.
std::string input_fingerprint(const LoadedScenario& loaded);

} // namespace bidwidth
