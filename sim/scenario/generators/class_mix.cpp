#include "sim/formats/text/scalars.hpp"
#include "sim/scenario/generators/generators.hpp"

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

/// The group of mutually exclusive keys that `key` belongs to.
Words alternatives_to(std::string_view key) {
    for (const Words& alternatives :
         {Words{"value", "value_per_mbps", "value_per_volume"}, Words{"max_delay", "max_stretch"},
          Words{"customer", "customers"}}) {
        if (is_among(key, alternatives)) return alternatives;
    }
    return {key};
}

Value with_class_overrides(const Fields& one_class, const Value& generator) {
    std::vector<Value::Entry> entries{generator.entries().begin(), generator.entries().end()};
    std::erase_if(entries, [&](const Value::Entry& shared) -> bool {
        return std::ranges::any_of(alternatives_to(shared.key.text()),
                                   std::bind_front(&Fields::has, &one_class));
    });
    for (const Value::Entry& own : one_class.resolved().entries()) {
        if (own.key.text() != "share" && !own.value.is_nothing()) entries.push_back(own);
    }
    return Value::map(std::move(entries), one_class.resolved().where());
}

/// Classes without a share split the remainder equally.
std::vector<double> shares_of(const std::vector<std::optional<double>>& given, const Value& classes,
                              Notes& notes) {
    constexpr double rounding = 1e-9;
    double total = 0;
    for (const std::optional<double> share : given) total += share.value_or(0);
    const auto open = static_cast<double>(std::ranges::count(given, std::optional<double>{}));
    if (open > 0 && total > 1 + rounding)
        classes.reject("no_share_left",
                       "the shares add up to {:.6g}, which leaves nothing for the classes without "
                       "a `share`; give each class one",
                       total);
    if (open == 0 && total == 0) classes.reject("no_shares", "every share is 0; make one positive");
    if (open == 0 && std::abs(total - 1) > rounding)
        add_note(notes, classes.where(), "scaled_shares",
                 "the shares of the classes do not add up to 1, so each is divided by their sum; a "
                 "class without a `share` would take the rest");
    std::vector<double> shares;
    shares.reserve(given.size());
    for (const std::optional<double> share : given)
        shares.push_back(open > 0 ? share.value_or(std::max(0.0, 1 - total) / open)
                                  : share.value_or(0) / total);
    return shares;
}

} // namespace

Words class_keys() {
    return with_drawn_attributes(
        {"share", "demand", "group_size", "value", "value_per_mbps", "value_per_volume"});
}

std::vector<ClassSettings> read_class_mix(const Fields& scenario, const Fields& generator,
                                          const Words& keys, Notes& notes) {
    const std::optional<Field> classes = scenario.find("classes");
    if (!classes) return {};
    if (!classes->value.is_map()) classes->expected("a map such as {gold: {share: 0.2}}");
    std::vector<ClassSettings> mix;
    std::vector<std::optional<double>> given;
    for (const auto& [name, settings] : classes->value.entries()) {
        if (settings.is_nothing()) continue;
        const std::string owner = "the class " + name.describe();
        const Fields own{{settings, owner}, class_keys()};
        for (const std::string_view key : {"demand", "group_size"}) {
            if (own.has(key) && !is_among(key, keys))
                own.require(key).value.reject(
                    "key_conflict",
                    "the matrix gives a replayed bidder its terminals and its demand; remove `{}`",
                    key);
        }
        const std::optional<Field> share = own.find("share");
        given.push_back(share ? std::optional{read_share(*share)} : std::nullopt);
        mix.push_back({Label{read_name({name, "the name of a class"})}, 1,
                       Fields{{with_class_overrides(own, generator.resolved()), owner}, keys}});
    }
    if (mix.empty()) return mix;
    const std::vector<double> shares = shares_of(given, classes->value, notes);
    for (std::size_t place = 0; place < mix.size(); ++place) mix[place].share = shares[place];
    return mix;
}

} // namespace bidwidth
