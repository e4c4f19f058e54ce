#include "sim/plugin/catalogue.hpp"

#include "sim/plugin/fingerprint.hpp"
#include "sim/plugin/plugin_seller.hpp"
#include "sim/text/input_error.hpp"

namespace bidwidth {

Mechanism Catalogue::mechanism_for(const MechanismChoice& choice) const {
    if (find_mechanism(choice.of) != nullptr) return built_in_mechanism(choice);
    const auto plugin = std::ranges::find(plugins, choice.of, &Plugin::name);
    if (plugin == plugins.end()) {
        throw InputError{Location{},
                         "{0} is a plug-in, and only the command line can start a program; add "
                         "--plugin {0}=COMMAND, or leave it out with -m",
                         choice.of};
    }
    const auto make_seller = std::bind_front(plugin_seller, Plugin{choice.name, plugin->command});
    return {.name = choice.name,
            .summary = "is a plug-in",
            .guarantee = "none",
            .network = {.make_seller = make_seller, .applies_reserve = true, .is_a_solver = true},
            .calendar = {make_seller},
            .parameters = choice.parameters,
            .plugin_fingerprint = std::bind_front(fingerprint_of, plugin->command)};
}

std::vector<Mechanism> Catalogue::mechanisms_of(const Scenario& scenario) const {
    std::vector<Mechanism> mechanisms;
    mechanisms.reserve(scenario.mechanisms.size());
    for (const MechanismChoice& choice : scenario.mechanisms)
        mechanisms.push_back(mechanism_for(choice));
    return mechanisms;
}

} // namespace bidwidth
