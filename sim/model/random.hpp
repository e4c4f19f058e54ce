#pragma once

#include <cstdint>
#include <memory>

namespace bidwidth {

using Seed = std::uint64_t;

/// Each quantity has a stream of its own, so that changing how one is drawn leaves the others as
/// they were. The numbers are part of what a seed means: add new ones, and never renumber.
enum class Stream : std::uint8_t {
    topology = 0,
    arrivals = 1,
    terminals = 2,
    group_sizes = 3,
    demands = 4,
    values = 5,
    durations = 6,
    patience = 7,
    failures = 8,
    mechanism = 9,
    audit = 10,
    payment_sample = 11,
    delay_bounds = 12,
    protection = 13,
    node_failures = 14,
    risk_group_failures = 15,
    leads = 16,
    slacks = 17,
    pauses = 18,
    classes = 19,
    customers = 20,
};

/// Boost.Random, because the standard leaves the output of its own distributions unspecified.
class Random {
public:
    /// Each class of bidders has a `branch` of its own, which is independent of the others.
    Random(Seed seed, Stream stream, std::uint32_t branch = 0);
    Random(Random&&) noexcept;
    Random& operator=(Random&&) noexcept;
    /// A copy draws the same numbers.
    Random(const Random& other);
    Random& operator=(const Random& other);
    ~Random();

    double uniform(); ///< in [0, 1)
    std::uint64_t below(std::uint64_t count);
    double exponential(); ///< with mean 1
    double normal();      ///< with mean 0 and deviation 1

private:
    struct Engine;
    std::unique_ptr<Engine> engine_;
};

} // namespace bidwidth
