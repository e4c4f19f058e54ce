#include "sim/accounts/bound/hindsight.hpp"

#include "algorithms/yardsticks/hindsight/bound.hpp"
#include "sim/accounts/bound/episodes.hpp"
#include "sim/mechanisms/one_shot_sellers.hpp"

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
