#include "sim/mechanisms/mechanisms.hpp"

#include <fmt/ranges.h>

namespace bidwidth {

bool Mechanism::runs_in(Market market) const {
    return market == Market::network ? network.sell != nullptr || is_a_plugin()
                                     : std::ranges::count(one_shot.markets, market) > 0;
}

std::string Mechanism::tuning_text() const {
    std::vector<std::string> settings;
    for (const Parameter& parameter : takes) {
        std::string text{parameters.word(parameter.name)};
        if (const std::optional<double> number = parameters.find(parameter.name))
            text = to_decimal(*number);
        const bool is_a_list = parameter.kind == Parameter::Kind::list_of_classes;
        std::vector<std::string> classes;
        for (const auto& [own, share] : parameters.of_classes(parameter.name).entries)
            classes.push_back(std::string{own.text()} +
                              (is_a_list ? "" : ": " + to_decimal(share)));
        if (!classes.empty())
            text = fmt::format("{}{}{}", is_a_list ? '[' : '{', fmt::join(classes, ", "),
                               is_a_list ? ']' : '}');
        if (!text.empty() && text != parameter.default_text)
            settings.push_back(fmt::format("{}: {}", parameter.name, text));
    }
    return fmt::to_string(fmt::join(settings, "; "));
}

RandomSource Seller::mechanism_randomness(const Settings& settings) {
    return [stream = Random{settings.seed, Stream::mechanism}]() mutable -> double {
        return stream.uniform();
    };
}

Seller Mechanism::seller_for(const NetworkMarket& market, const Settings& settings) const {
    if (is_a_plugin()) return start_plugin(settings, parameters);
    if (market.has_bookings && !serves_bookings())
        throw Refusal{"no_bookings", why_it_serves_no_bookings()};
    return {market.has_bookings ? calendar.sell : network.sell, settings, &parameters};
}

std::string why_it_serves_no_bookings() {
    std::vector<std::string_view> others;
    for (const Mechanism& other : all_mechanisms()) {
        if (other.serves_bookings()) others.push_back(other.name);
    }
    return fmt::format("it does not serve bookings, and some bids have an earliest start or a "
                       "deadline or may pause, or an outage is announced; use {} or a plug-in",
                       fmt::join(others, ", "));
}

std::vector<std::string_view> mechanism_names() {
    std::vector<std::string_view> names;
    for (const Mechanism& mechanism : all_mechanisms()) names.emplace_back(mechanism.name);
    return names;
}

const Mechanism* find_mechanism(std::string_view name) {
    const auto found = std::ranges::find(all_mechanisms(), name, &Mechanism::name);
    return found != all_mechanisms().end() ? &*found : nullptr;
}

const Mechanism& mechanism_named(std::string_view name) {
    if (const Mechanism* const found = find_mechanism(name)) return *found;
    throw std::out_of_range{"no mechanism is named " + std::string{name}};
}

bool any_mechanism_has(bool NetworkRules::* flag, const Scenario& scenario) {
    return std::ranges::any_of(scenario.mechanisms, [&](const MechanismChoice& choice) -> bool {
        const Mechanism* const known = find_mechanism(choice.of);
        return known != nullptr && known->network.*flag;
    });
}

Mechanism built_in_mechanism(const MechanismChoice& choice) {
    Mechanism mechanism = mechanism_named(choice.of);
    mechanism.name = choice.name;
    Dimensions voided;
    for (const auto& [name, number] : choice.parameters.numbers) {
        const auto parameter = std::ranges::find(mechanism.takes, name, &Parameter::name);
        if (parameter == mechanism.takes.end()) continue;
        if (parameter->voids_the_guarantee && number != mechanism.parameters[name]) {
            mechanism.network.guarantee = nullptr;
            mechanism.network.without_guarantee = {};
        }
        if (!parameter->makes_truthful_in.empty()) {
            mechanism.truthful_in = mechanism.calendar.truthful_in = parameter->makes_truthful_in;
            mechanism.charges_as_it_goes = true;
        }
        voided = voided | parameter->voids_truthfulness_in;
        mechanism.parameters.numbers[name] = number;
    }
    mechanism.truthful_in = mechanism.truthful_in - voided;
    mechanism.calendar.truthful_in = mechanism.calendar.truthful_in - voided;
    for (const auto& [name, word] : choice.parameters.words)
        mechanism.parameters.words[name] = word;
    mechanism.parameters.by_class = choice.parameters.by_class;
    return mechanism;
}

} // namespace bidwidth
