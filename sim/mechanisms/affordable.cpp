#include "sim/mechanisms/one_shot_sellers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

bool is_within(const Effort& effort, const Settings& settings) {
    return effort.memory <= settings.memory_limit && effort.steps <= settings.work_limit;
}

/// Work shrinks with the tables, so a small memory also means a short time.
std::optional<Sale> try_cheaply(const Effort& effort, const Settings& settings,
                                const SellWithin& sell) {
    constexpr Bytes most_memory = 128e6;
    constexpr double most_steps = 3e10;
    const double share = std::min(most_steps, settings.work_limit) / effort.steps;
    const Bytes memory = std::min({most_memory, settings.memory_limit, share * effort.memory});
    try {
        return sell(std::isfinite(effort.steps) ? memory : 0);
    } catch (const TooLarge&) {
        return std::nullopt;
    }
}

[[noreturn]] void refuse(const Effort& effort, const Settings& settings,
                         const std::string& what_fits, bool fits_unpaid) {
    throw Refusal{"too_costly",
                  "it may need {:.3g} GB and {:.2g} steps, against memory_limit {:.3g} "
                  "GB and work_limit {:.2g}; {}{}",
                  effort.memory / 1e9,
                  effort.steps,
                  settings.memory_limit / 1e9,
                  settings.work_limit,
                  what_fits,
                  fits_unpaid ? ", and --no-payments would fit" : ""};
}

} // namespace

Sale if_affordable_at_epsilon(double wanted, const Settings& settings,
                              const std::function<Effort(double, Payments)>& effort,
                              const SellWithin& sell) {
    const Effort needed = effort(wanted, settings.payments);
    if (is_within(needed, settings)) return sell(settings.memory_limit);
    if (std::optional<Sale> sale = try_cheaply(needed, settings, sell)) return std::move(*sale);

    const bool fits_unpaid = is_within(effort(wanted, Payments::skip), settings);
    for (int power = -9; power < 0; ++power) {
        for (const int digit : {1, 2, 5, 9}) {
            const double epsilon = digit * std::pow(10.0, power);
            if (!is_within(effort(epsilon, settings.payments), settings)) continue;
            refuse(needed, settings, fmt::format("epsilon {:.1g} would fit", epsilon), fits_unpaid);
        }
    }
    refuse(needed, settings, "no epsilon fits, so use fewer bidders or raise the limits",
           fits_unpaid);
}

Sale if_affordable_at_depth(std::size_t wanted, const Assignment& problem, const Settings& settings,
                            const SellWithin& sell) {
    const Effort needed = effort_of_ptas(problem, wanted, settings.payments);
    if (is_within(needed, settings)) return sell(settings.memory_limit);
    // The enumeration takes its time however small the tables are.
    constexpr double few_placements = 3e6;
    if (enumerated_placements(problem, wanted, settings.payments) <= few_placements) {
        if (std::optional<Sale> sale = try_cheaply(needed, settings, sell)) return std::move(*sale);
    }
    const bool fits_unpaid = is_within(effort_of_ptas(problem, wanted, Payments::skip), settings);
    for (std::size_t depth = std::min(wanted, problem.sizes.size()); depth-- > 0;) {
        if (!is_within(effort_of_ptas(problem, depth, settings.payments), settings)) continue;
        refuse(needed, settings, fmt::format("depth {} would fit", depth), fits_unpaid);
    }
    refuse(needed, settings,
           "no depth is sure to fit, so try depth 0 or 1, or fewer bidders or bins", fits_unpaid);
}

} // namespace bidwidth
