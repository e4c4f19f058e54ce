#include "sim/engine/hindsight.hpp"

#include "algorithms/exact/hindsight/bound.hpp"
#include "sim/engine/network/episodes.hpp"
#include "sim/engine/one_shot/packing.hpp"

namespace bidwidth {

Hindsight hindsight_of(const Scenario& scenario) {
    const Settings& settings = scenario.settings;
    if (!settings.bound) return {};
    if (const OneShotMarket* const market = scenario.one_shot()) {
        const std::optional<BundleAuction> packing = as_bundles(*market);
        return packing ? Hindsight{relax(*packing, settings.deadline()).bound} : Hindsight{};
    }
    Hindsight hindsight{Bound{}};
    for_each_episode(*scenario.network(), settings,
                     [&](const Episode& episode, std::optional<RoundNumber> round) -> void {
                         const Bound bound = hindsight_bound(episode, settings.deadline());
                         hindsight.bound->value += bound.value;
                         hindsight.bound->cut_short = hindsight.bound->cut_short || bound.cut_short;
                         if (round) hindsight.rounds.emplace_back(*round, bound);
                         hindsight.oracle_factor =
                             std::max(hindsight.oracle_factor, oracle_factor(episode));
                     });
    return hindsight;
}

} // namespace bidwidth
