#pragma once

#include "algorithms/core/ids.hpp"
#include "sim/model/random.hpp"
#include "sim/model/time.hpp"

namespace bidwidth {

/// Something that fails as one: a link in both its directions, a node, or a risk group.
enum class PartId : std::uint32_t {};

enum class PartState : bool { down, up };

struct ScheduledChange {
    Time time;
    PartId part{};
    PartState state = PartState::down;
};

/// A part with exponentially distributed up and down times.
struct RandomFailure {
    PartId part{};
    double mean_time_to_failure = 0;
    double mean_time_to_repair = 0;
    Stream stream = Stream::failures;
};

struct Failures {
    IdVector<PartId, std::vector<LinkId>> parts; ///< the links that each takes down
    std::vector<ScheduledChange> scheduled;      ///< ordered by time
    std::vector<RandomFailure> random;

    bool empty() const { return scheduled.empty() && random.empty(); }
};

} // namespace bidwidth
