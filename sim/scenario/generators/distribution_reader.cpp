#include "sim/formats/text/scalars.hpp"
#include "sim/scenario/generators/generators.hpp"

namespace bidwidth {
namespace {

/// Two parameters, in order or by name.
std::array<Field, 2> read_pair(const Field& field, std::string_view first,
                               std::string_view second) {
    if (field.value.is_map()) {
        const Fields fields{field, {first, second}};
        return {fields.require(first), fields.require(second)};
    }
    const std::span<const Value> items = field.value.items();
    if (items.size() != 2) field.expected(fmt::format("two numbers, [{}, {}]", first, second));
    return {Field{items[0], fmt::format("{} of {}", first, field.name)},
            Field{items[1], fmt::format("{} of {}", second, field.name)}};
}

Distribution read_uniform(const Field& field, const Quantity& quantity) {
    const auto [low, high] = read_pair(field, "low", "high");
    const Uniform range{quantity.read(low), quantity.read(high)};
    if (range.low > range.high) high.expected("at least the low end", "swap the two");
    if (!quantity.whole) return range;
    return UniformWhole{static_cast<std::uint64_t>(range.low),
                        static_cast<std::uint64_t>(range.high)};
}

Distribution read_choice(const Field& field, const Quantity& quantity) {
    WeightedChoice choice;
    const std::string option_name = "an option in " + field.name;
    for (const Value& item : field.value.items())
        choice.options.push_back({quantity.read({item, option_name}), 1});
    for (const auto& [option, weight] : field.value.entries()) {
        choice.options.push_back({quantity.read({option, option_name}),
                                  read_money({weight, "a weight in " + field.name})});
    }
    std::erase_if(choice.options,
                  [](const WeightedChoice::Option& option) -> bool { return option.weight <= 0; });
    if (choice.options.empty())
        field.expected("a list of options, or a map from options to positive weights");
    return choice;
}

} // namespace

Quantity whole_numbers(std::uint64_t least, std::uint64_t most) {
    return {[=](const Field& field) -> double {
                return static_cast<double>(read_whole(field, least, most));
            },
            true};
}

Quantity bandwidths_in_mbps() {
    return {[](const Field& field) -> double { return read_bandwidth(field).mbps(); }};
}

Distribution read_distribution(const Field& field, const Quantity& quantity) {
    if (field.value.is_list())
        field.expected("a constant or a distribution", "write {uniform: [..]} or {choice: [..]}");
    if (!field.value.is_map()) return Constant{quantity.read(field)};

    const Words kinds{"constant", "uniform", "exponential", "lognormal", "pareto", "choice"};
    const Fields fields{field, kinds};
    const std::string_view kind = fields.one_of(kinds);
    const Field parameters = fields.require(kind);
    if (kind == "constant") return Constant{quantity.read(parameters)};
    if (kind == "uniform") return read_uniform(parameters, quantity);
    if (kind == "choice") return read_choice(parameters, quantity);
    if (kind == "exponential")
        return Exponential{quantity.whole ? read_positive(parameters) : quantity.read(parameters)};
    if (kind == "lognormal") {
        const auto [mu, sigma] = read_pair(parameters, "mu", "sigma");
        const Lognormal lognormal{read_number(mu), read_non_negative(sigma)};
        constexpr double largest_mu = 200;
        if (lognormal.mu > largest_mu)
            mu.expected("at most 200", "it is the mean of the logarithm");
        return lognormal;
    }
    const auto [minimum, shape] = read_pair(parameters, "minimum", "shape");
    const Pareto pareto{quantity.read(minimum), read_positive(shape)};
    if (pareto.minimum <= 0) minimum.expected("positive");
    return pareto;
}

} // namespace bidwidth
