#include "sim/engine/hindsight.hpp"

#include "algorithms/exact/hindsight/bound.hpp"
#include "sim/engine/network/episodes.hpp"
#include "sim/engine/one_shot/packing.hpp"

namespace bidwidth {
namespace {

Hindsight hindsight_on(const NetworkMarket& market, const Settings& settings) {
    Hindsight hindsight{Bound{0, false, LinkCosts<double>(market.topology.link_names.size())}};
    Bound& whole = *hindsight.bound;
    const auto add = [&](const Episode& episode, std::optional<RoundNumber> round) -> void {
        const Bound bound = hindsight_bound(episode, settings.deadline());
        whole.value += bound.value;
        whole.cut_short = whole.cut_short || bound.cut_short;
        whole.is_approximate = whole.is_approximate || bound.is_approximate;
        for (const LinkId link : bound.shadow_prices.ids())
            whole.shadow_prices[link] += bound.shadow_prices[link];
        if (round) hindsight.rounds.emplace_back(*round, Bound{bound.value, bound.cut_short});
        hindsight.oracle_factor = std::max(hindsight.oracle_factor, oracle_factor(episode));
    };
    for_each_episode(market, settings, add);
    return hindsight;
}

} // namespace

Hindsight hindsight_of(const Scenario& scenario) {
    const Settings& settings = scenario.settings;
    if (!settings.bound) return {};
    if (const OneShotMarket* const market = scenario.one_shot()) {
        const std::optional<BundleAuction> packing = as_bundles(*market);
        return packing ? Hindsight{relax(*packing, settings.deadline()).bound} : Hindsight{};
    }
    try {
        return hindsight_on(*scenario.network(), settings);
    } catch (const SearchTooLarge&) {
        return {.search_was_too_large = true};
    }
}

} // namespace bidwidth
