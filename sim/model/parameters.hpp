#pragma once

#include "sim/model/bidder.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace bidwidth {

/// A number for each of some classes. The entry named `default` applies to all other bidders.
struct NumbersByClass {
    std::vector<std::pair<Label, double>> entries{};

    bool empty() const { return entries.empty(); }
    std::optional<double> of(Label service_class) const {
        std::optional<double> of_others;
        for (const auto& [name, number] : entries) {
            if (name == service_class) return number;
            if (name.text() == "default") of_others = number;
        }
        return of_others;
    }
};

/// The values of one mechanism's parameters.
struct Parameters {
    std::map<std::string, double, std::less<>> numbers{};
    std::string json = "{}"; ///< a plug-in's, which may be anything
    std::map<std::string, std::string, std::less<>> words{};
    std::map<std::string, NumbersByClass, std::less<>> by_class{}; ///< for a list, positions in it

    std::optional<double> find(std::string_view name) const {
        const auto found = numbers.find(name);
        return found != numbers.end() ? std::optional{found->second} : std::nullopt;
    }
    /// For a parameter that has a default.
    double operator[](std::string_view name) const { return find(name).value(); }
    /// Empty if the mechanism has no such parameter.
    std::string_view word(std::string_view name) const {
        const auto found = words.find(name);
        return found != words.end() ? std::string_view{found->second} : std::string_view{};
    }
    NumbersByClass of_classes(std::string_view name) const {
        const auto found = by_class.find(name);
        return found != by_class.end() ? found->second : NumbersByClass{};
    }
};

/// A mechanism as a scenario asks for it.
struct MechanismChoice {
    std::string name;
    std::string of; ///< the built-in mechanism or the plug-in; its own name, unless it is a variant
    Parameters parameters{};
};

} // namespace bidwidth
