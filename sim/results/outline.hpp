#pragma once

#include "sim/model/markets.hpp"
#include "sim/results/record_tables.hpp"

namespace bidwidth {

/// Part `number` of `count`, from 1.
struct Shard {
    Count number = 1;
    Count count = 1;

    /// All mechanisms of one draw are in one shard, so that they can be paired there.
    bool has(Count draw) const { return draw % count == number - 1; }
    bool operator==(const Shard&) const = default;
};

/// What was run. With it, results can be shown and merged without reading their scenario.
struct Outline {
    std::string version;
    Market market = Market::network;
    std::vector<std::string> mechanisms{};
    std::set<ResultTable> tables{}; ///< those that the runs record
    Notes notes{};                  ///< on the input

    // Of a study. A single run has no baseline.
    std::string baseline{};
    std::vector<std::string> axes{}; ///< the varied keys
    Count topologies = 1;
    Count points = 1;
    Count repeat = 1;
    Shard shard{};

    bool is_a_study() const { return !baseline.empty(); }
    bool varies(std::string_view key) const { return std::ranges::count(axes, key) > 0; }
    /// A draw is one point with one seed. They are numbered by repetition first, so that raising
    /// `repeat` renumbers none.
    Count draws() const { return points * repeat; }
    /// A label with no values, for the columns that all rows start with.
    RunLabel blank_label() const;
    bool operator==(const Outline&) const = default;
};

} // namespace bidwidth
