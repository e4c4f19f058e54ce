#pragma once

#include <map>
#include <optional>
#include <string>

namespace bidwidth {

/// The values of one mechanism's parameters.
struct Parameters {
    std::map<std::string, double, std::less<>> numbers{};
    std::string json = "{}"; ///< a plug-in's, which may be anything

    std::optional<double> find(std::string_view name) const {
        const auto found = numbers.find(name);
        return found != numbers.end() ? std::optional{found->second} : std::nullopt;
    }
    /// For a parameter that has a default.
    double operator[](std::string_view name) const { return find(name).value(); }
};

/// A mechanism as a scenario asks for it.
struct MechanismChoice {
    std::string name;
    std::string of; ///< the built-in mechanism or the plug-in; its own name, unless it is a variant
    Parameters parameters{};
};

} // namespace bidwidth
