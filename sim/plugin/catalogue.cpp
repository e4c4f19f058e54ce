#include "sim/plugin/catalogue.hpp"

#include "sim/plugin/rule.hpp"
#include "sim/scenario/mechanism_choices.hpp"

namespace bidwidth {

void Catalogue::add(Plugin plugin, const Location& named_at) {
    read_new_name({Value::text(plugin.name, named_at), "NAME"});
    if (std::ranges::count(plugins, plugin.name, &Plugin::name) > 0)
        throw InputError{named_at, "given_twice", "that name is given twice; keep one"};
    plugins.push_back(std::move(plugin));
}

Mechanism Catalogue::mechanism_for(const MechanismChoice& choice) const {
    if (find_mechanism(choice.of) != nullptr) return built_in_mechanism(choice);
    const auto plugin = std::ranges::find(plugins, choice.of, &Plugin::name);
    if (plugin == plugins.end()) {
        throw InputError{Location{}, "needs_plugin",
                         "{0} is a plug-in, and only the command line can start a program; add "
                         "--plugin {0}=COMMAND, or leave it out with -m",
                         choice.of};
    }
    const bool is_a_command = plugin->make_rule == nullptr;
    const auto make_seller =
        std::bind_front(plugin_seller, choice.name,
                        is_a_command ? RuleMaker{std::bind_front(command_rule, plugin->command)}
                                     : plugin->make_rule);
    const auto fingerprint = [is_a_command, own = *plugin]() -> std::string {
        return is_a_command ? fingerprint_of(own.command) : own.fingerprint;
    };
    return {.name = choice.name,
            .summary = "is a plug-in",
            .guarantee = "none",
            .network = {.make_seller = make_seller, .applies_reserve = true, .is_a_solver = true},
            .calendar = {make_seller},
            .parameters = choice.parameters,
            .plugin_fingerprint = fingerprint,
            .host = plugin->host};
}

std::vector<Mechanism> Catalogue::mechanisms_of(const Scenario& scenario) const {
    std::vector<Mechanism> mechanisms;
    mechanisms.reserve(scenario.mechanisms.size());
    for (const MechanismChoice& choice : scenario.mechanisms)
        mechanisms.push_back(mechanism_for(choice));
    return mechanisms;
}

} // namespace bidwidth
