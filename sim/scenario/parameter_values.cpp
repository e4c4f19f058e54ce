#include "sim/formats/text/scalars.hpp"
#include "sim/scenario/mechanism_choices.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

double read_number_for(const Field& field, const Parameter& parameter) {
    if (parameter.is_whole)
        return static_cast<double>(read_whole(field, static_cast<std::uint64_t>(parameter.least),
                                              static_cast<std::uint64_t>(parameter.most)));
    const double number = read_money(field);
    if (number < parameter.least || number > parameter.most) {
        if (!parameter.range.empty()) field.expected(parameter.range);
        field.expected(parameter.most == max_value
                           ? fmt::format("at least {}", parameter.least)
                           : fmt::format("from {} to {}", parameter.least, parameter.most));
    }
    return number;
}

NumbersByClass read_class_order(const Field& field) {
    if (field.value.is_map()) field.expected("a list of classes, such as [gold, silver]");
    NumbersByClass order;
    for (const Value& item : listed_names(field.value)) {
        const Label name{read_name({item, "a class in " + field.name})};
        if (std::ranges::count(order.entries, name, &std::pair<Label, double>::first) > 0)
            item.reject("given_twice", "the class {} is named twice; remove one", item.describe());
        order.entries.emplace_back(name, static_cast<double>(order.entries.size()));
    }
    return order;
}

NumbersByClass read_shares_by_class(const Field& field) {
    if (!field.value.is_map())
        field.expected("a map from classes to shares, such as {best-effort: 0.2}",
                       "`default` stands for all other bidders");
    NumbersByClass shares;
    for (const auto& [name, given] : field.value.entries()) {
        if (given.is_nothing()) continue;
        const double share = read_share({given, field.name});
        if (share > 1) Field{given, field.name}.expected("a share from 0 to 1, such as 0.2 or 20%");
        shares.entries.emplace_back(Label{read_name({name, "a class in " + field.name})}, share);
    }
    return shares;
}

} // namespace

void read_parameter(const Field& field, const Parameter& parameter, Parameters& parameters) {
    const std::string name{parameter.name};
    switch (parameter.kind) {
    case Parameter::Kind::number:
        parameters.numbers[name] = read_number_for(field, parameter);
        if (parameters[name] < parameters.find(parameter.not_below).value_or(0))
            field.expected(fmt::format("at least {}", parameter.not_below));
        break;
    case Parameter::Kind::word:
        parameters.words[name] =
            parameter.words[read_keyword(field, {parameter.words.begin(), parameter.words.end()})];
        break;
    case Parameter::Kind::list_of_classes:
        parameters.by_class[name] = read_class_order(field);
        break;
    case Parameter::Kind::share_by_class:
        parameters.by_class[name] = read_shares_by_class(field);
        break;
    }
}

std::vector<Value> listed_names(const Value& list) {
    std::vector<Value> items{list.items().begin(), list.items().end()};
    if (!list.is_text()) return items;
    for (const std::string_view name : split(list.text(), ','))
        items.push_back(Value::text(std::string{trimmed(name)}, list.where()));
    return items;
}

} // namespace bidwidth
