#include "sim/views/explain/explain.hpp"

#include "sim/engine/simulation.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {

Mechanism mechanism_to_explain(const Scenario& scenario, const Catalogue& catalogue) {
    const auto interest = [&](const MechanismChoice& choice) -> int {
        const Mechanism* const known = find_mechanism(choice.of);
        if (known == nullptr)
            return std::ranges::count(catalogue.plugins, choice.of, &Plugin::name) > 0 ? 4 : 0;
        return (known->is_truthful() ? 2 : 0) + (known->trace != TraceKind::nothing ? 1 : 0);
    };
    return catalogue.mechanism_for(std::ranges::max(scenario.mechanisms, {}, interest));
}

std::size_t read_most_steps(const std::optional<Field>& given, bool is_for_a_program) {
    if (!given) return is_for_a_program ? 1000 : 12;
    return given->value.text() == "all" ? 100 * limits::bidders
                                        : read_whole(*given, 0, limits::bidders);
}

Explanation explain(const Scenario& scenario, const Mechanism& mechanism,
                    const Question& question) {
    std::optional<Explanation> explanation;
    with_refusals_named(scenario, mechanism, [&]() -> void {
        explanation = (scenario.network() != nullptr ? explain_network : explain_one_shot)(
            scenario, mechanism, question);
    });
    return std::move(explanation).value();
}

} // namespace bidwidth
