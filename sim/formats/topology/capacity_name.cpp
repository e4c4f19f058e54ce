#include "sim/formats/text/scalars.hpp"
#include "sim/formats/topology/link_capacities.hpp"

#include <array>

namespace bidwidth {
namespace {

bool remove_start(std::string_view& text, std::string_view start) {
    if (!text.starts_with(start)) return false;
    text.remove_prefix(start.size());
    return true;
}

/// A capital B is kept, for read_bandwidth to refuse.
std::string with_capital_b_of(std::string_view original, std::string unit) {
    if (original.find("B/s") != std::string_view::npos ||
        original.find("Bps") != std::string_view::npos)
        std::ranges::replace(unit, 'b', 'B');
    return unit;
}

} // namespace

std::string normalized_name(std::string_view name) {
    std::string letters = lower_case(name);
    std::erase_if(letters, [](char letter) -> bool {
        return std::string_view{" _-./()[]#"}.find(letter) != std::string_view::npos;
    });
    return letters;
}

std::optional<std::string> rate_unit(std::string_view text) {
    const std::string letters = normalized_name(text);
    if (letters.empty()) return std::nullopt;
    const std::size_t size = std::string_view{"kmgt"}.find(letters[0]);
    const bool has_prefix = size != std::string_view::npos;
    if (!is_among(letters.substr(has_prefix ? 1 : 0),
                  {"", "b", "bps", "bs", "bit", "bits", "bitss", "bitps", "bitsec", "bitssec"}))
        return std::nullopt;
    return with_capital_b_of(text,
                             has_prefix ? std::string{"kMGT"}.substr(size, 1) + "b/s" : "b/s");
}

std::optional<CapacityName> capacity_name(std::string_view name) {
    constexpr std::size_t longest_name = 64;
    if (name.size() > longest_name) return std::nullopt;
    const std::string letters = normalized_name(name);
    if (letters == "linkspeedraw") return CapacityName{0, "b/s", false}; // the Topology Zoo's
    if (letters == "maxspeed") return std::nullopt;                      // of a road
    std::string_view stem = letters;
    for (const std::string_view start : {"link", "edge", "max"}) remove_start(stem, start);

    // The last two name a capacity only together with a unit.
    constexpr std::array<std::string_view, 9> words{
        "capacity", "bandwidth", "cap", "bw", "datarate", "bitrate", "speed", "rate", ""};
    std::size_t rank = 0;
    for (const std::string_view word : words) {
        ++rank;
        std::string_view rest = stem;
        if (!remove_start(rest, word)) continue;
        const bool needs_unit = word == "rate" || word.empty();
        if (rest.empty() && !needs_unit) return CapacityName{rank, "", word == "speed"};
        remove_start(rest, "in");
        const std::optional<std::string> unit = rate_unit(rest);
        if (unit && rest.size() > 1 && (!needs_unit || rest.ends_with("bps")))
            return CapacityName{rank, with_capital_b_of(name, *unit), false};
    }
    return std::nullopt;
}

bool is_zero_rate(std::string_view text) {
    const std::size_t cut = std::min(text.find_first_not_of(" 0."), text.size());
    return parse_number(text) == 0.0 ||
           (parse_number(text.substr(0, cut)) == 0.0 && rate_unit(text.substr(cut)));
}

Bandwidth read_capacity(const Field& field, std::string_view unit) {
    if (is_zero_rate(field.value.text())) return {};
    return read_bandwidth_or_none(field, unit).value_or(Bandwidth{});
}

} // namespace bidwidth
