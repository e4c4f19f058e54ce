#include "sim/mechanisms/sellers.hpp"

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

double epsilon_in(const Parameters& parameters) {
    return std::round(parameters["epsilon"] * 1e9) / 1e9;
}

std::optional<std::uint64_t> search_steps_in(const Parameters& parameters) {
    const std::optional<double> steps = parameters.find("search_steps");
    return steps ? std::optional{static_cast<std::uint64_t>(*steps)} : std::nullopt;
}

ClockRules clock_rules_in(const Parameters& parameters) {
    ClockRules rules;
    rules.opening_price = parameters.find("clock_opening_price").value_or(rules.opening_price);
    rules.step = parameters.find("clock_step").value_or(rules.step);
    return rules;
}

Sale sale_of(Optimum optimum) {
    return {std::move(optimum.allocation), true, optimum.gap, !optimum.payments_are_vcg};
}

Sale sale_of(Improvement found) {
    return {.allocation = std::move(found.allocation), .cut_short = found.cut_short};
}

Sale if_affordable_at_epsilon(double wanted, const SaleContext& context,
                              const std::function<Effort(double, Payments)>& effort,
                              const SellWithin& sell) {
    const Settings& settings = context.settings;
    const Effort needed = effort(wanted, context.options.payments);
    if (is_within(needed, settings)) return sell(settings.memory_limit);
    if (std::optional<Sale> sale = try_cheaply(needed, settings, sell)) return std::move(*sale);

    const bool fits_unpaid = is_within(effort(wanted, Payments::skip), settings);
    for (int power = -9; power < 0; ++power) {
        for (const int digit : {1, 2, 5, 9}) {
            const double epsilon = digit * std::pow(10.0, power);
            if (!is_within(effort(epsilon, context.options.payments), settings)) continue;
            refuse(needed, settings, fmt::format("epsilon {:.1g} would fit", epsilon), fits_unpaid);
        }
    }
    refuse(needed, settings, "no epsilon fits, so use fewer bidders or raise the limits",
           fits_unpaid);
}

Sale if_affordable_at_depth(std::size_t wanted, const Assignment& problem,
                            const SaleContext& context, const SellWithin& sell) {
    const Settings& settings = context.settings;
    const Effort needed = effort_of_ptas(problem, wanted, context.options.payments);
    if (is_within(needed, settings)) return sell(settings.memory_limit);
    // The enumeration takes its time however small the tables are.
    constexpr double few_placements = 3e6;
    if (enumerated_placements(problem, wanted, context.options.payments) <= few_placements) {
        if (std::optional<Sale> sale = try_cheaply(needed, settings, sell)) return std::move(*sale);
    }
    const bool fits_unpaid = is_within(effort_of_ptas(problem, wanted, Payments::skip), settings);
    for (std::size_t depth = std::min(wanted, problem.sizes.size()); depth-- > 0;) {
        if (!is_within(effort_of_ptas(problem, depth, context.options.payments), settings))
            continue;
        refuse(needed, settings, fmt::format("depth {} would fit", depth), fits_unpaid);
    }
    refuse(needed, settings,
           "no depth is sure to fit, so try depth 0 or 1, or fewer bidders or bins", fits_unpaid);
}

} // namespace bidwidth
