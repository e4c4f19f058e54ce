#include "sim/formats/text/words.hpp"
#include "sim/results/means.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

using PooledRows = std::vector<const Means*>;

RunResult as_one_observation(const Means& row) {
    RunResult observation{.label = row.label, .claims = row.claims, .unknown = row.unknown};
    for (const auto& [metric, sample] : row.figures) {
        if (sample.mean()) observation.figures[metric] = *sample.mean();
    }
    for (const auto& [metric, largest] : row.largest) {
        observation.figures.erase(metric);
        if (largest) observation.figures[metric] = *largest;
    }
    // The error of a sample of payments is part of the spread between the topologies.
    observation.figures.erase("revenue_margin");
    observation.figures.erase("net_revenue_margin");
    return observation;
}

/// The topologies on which some mechanism was refused, although it ran on others.
Words uneven_topologies(const PooledRows& setting) {
    std::set<std::string_view> ran_somewhere;
    for (const Means* const row : setting) {
        if (row->refusal.empty()) ran_somewhere.insert(row->label.mechanism);
    }
    Words uneven;
    for (const Means* const row : setting) {
        if (!row->refusal.empty() && ran_somewhere.contains(row->label.mechanism) &&
            !is_among(row->label.topology, uneven))
            uneven.push_back(row->label.topology);
    }
    return uneven;
}

Means pool_of(const Means& first, const PooledRows& setting, const Words& left_out) {
    Means pool = empty_pool(first.label);
    for (const Means* const row : setting) {
        if (row->label.mechanism != first.label.mechanism) continue;
        if (!row->refusal.empty()) pool.refusal = row->refusal;
        if (!row->refusal.empty() || is_among(row->label.topology, left_out)) continue;
        pool.observe(as_one_observation(*row));
        pool.varying_remarks.insert(row->varying_remarks.begin(), row->varying_remarks.end());
        for (const auto& [rival, pairs] : row->paired_with) {
            if (const std::optional<double> gain = pairs.gain().mean())
                pool.paired_with[rival].add(1 + *gain, 1);
        }
        *pool.pooled_runs += row->runs;
    }
    // A mean over only some of the topologies would not be comparable with the other rows.
    const auto is_partial = [&]<class Entry>(const Entry& figure) -> bool {
        return figure.second.size() < pool.runs;
    };
    std::erase_if(pool.figures, is_partial);
    std::erase_if(pool.paired_with, is_partial);
    if (pool.runs == 0) return pool;
    pool.refusal.clear();
    if (!left_out.empty())
        pool.claims.remarks.push_back(
            {"left_out_of_the_pool", Subject::welfare,
             fmt::format("The pool leaves out {}, where some mechanism could not run.",
                         joined(left_out))});
    return pool;
}

} // namespace

Means empty_pool(RunLabel label) {
    label.topology = "pooled";
    Means pool{std::move(label)};
    pool.pooled_runs = 0;
    return pool;
}

std::vector<Means> pool_topologies(const std::vector<Means>& rows) {
    std::vector<PooledRows> settings;
    std::map<decltype(RunLabel::varied), std::size_t> positions;
    for (const Means& row : rows) {
        const auto [place, is_new] = positions.try_emplace(row.label.varied, settings.size());
        if (is_new) settings.emplace_back();
        settings[place->second].push_back(&row);
    }
    std::vector<Means> pools;
    for (const PooledRows& setting : settings) {
        const Words left_out = uneven_topologies(setting);
        std::set<std::string_view> pooled;
        for (const Means* const row : setting) {
            if (pooled.insert(row->label.mechanism).second)
                pools.push_back(pool_of(*row, setting, left_out));
        }
    }
    return pools;
}

} // namespace bidwidth
