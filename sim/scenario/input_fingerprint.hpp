#pragma once

#include "sim/scenario/scenario_reader.hpp"

namespace bidwidth {

/// A checksum of a scenario's parsed links, bidders and matrices. Stored runs record it, so the
/// same input must keep its fingerprint in every later version.
std::string input_fingerprint(const LoadedScenario& loaded);

} // namespace bidwidth
