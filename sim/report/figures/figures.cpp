#include "sim/report/figures/figures.hpp"

#include <algorithm>
#include <array>

namespace bidwidth {
namespace {

// Okabe and Ito's colours, and then Tol's, which readers with any colour vision can tell apart.
constexpr std::array<std::pair<std::string_view, Colour>, 20> mechanism_colours{
    {{"cspf", "#888888"},
     {"greedy1", "#56B4E9"},
     {"greedy1-fill", "#0072B2"},
     {"greedy1-adaptive", "#332288"},
     {"greedy1-packing", "#88AACC"},
     {"greedy2", "#CC79A7"},
     {"greedy3", "#E69F00"},
     {"greedy3-fill", "#D55E00"},
     {"fptas", "#009E73"},
     {"gap-ptas", "#117733"},
     {"clock", "#117733"},
     {"learned-price", "#882255"},
     {"posted-price", "#999933"},
     {"calendar-price", "#44AA99"},
     {"forecast-price", "#CC3311"},
     {"vcg", "#555555"},
     {"rounding", "#AA4499"},
     {"local-search", "#661100"},
     {"max-greedy", "#DDAA33"},
     {"textbook-fptas", "#CC6677"}}};
constexpr std::array<Colour, 8> other_colours{"#EE3377", "#009988", "#EE7733", "#0077BB",
                                              "#997700", "#33BBEE", "#CC3311", "#AA3377"};

} // namespace

RoundNumber ReportData::last_round() const {
    if (known_last_round) return *known_last_round;
    RoundNumber last = 1;
    for (ResultRows rounds = rows_of("rounds.csv"); rounds.next();)
        last = std::max(last, rounds.round());
    return known_last_round.emplace(last);
}

RoundNumber ReportData::last_round_of_the_first_setting() const {
    RoundNumber last = 1;
    std::optional<std::string> first;
    for (ResultRows rounds = rows_of("rounds.csv"); rounds.next();) {
        if (!first) first = rounds.setting_key();
        if (rounds.setting_key() != *first) break;
        last = std::max(last, rounds.round());
    }
    return last;
}

bool ReportData::has_a_warmup() const {
    return plan->varies("warmup") || scenario().settings.warmup > 0;
}

std::string ReportData::worth() const {
    return scenario().facts().is_reverse ? "cost" : "welfare";
}

std::string ReportData::income() const {
    const bool is_sampled = std::ranges::any_of(
        *rows, [](const Means& row) -> bool { return row.has_remark(sampled_revenue); });
    return std::string{is_sampled ? "estimated " : ""} +
           (scenario().facts().is_reverse ? "payments" : "revenue");
}

std::string ReportData::setting(const RunLabel& label, std::optional<std::size_t> without) const {
    std::string keys = names.text(label, without);
    if (!plan->varies("topology")) return keys;
    return keys.empty() ? label.topology : label.topology + ", " + keys;
}

std::string ReportData::name_of_run(const RunLabel& label, const std::string& seed) const {
    if (!is_study()) return "";
    const std::string keys = setting(label);
    return (keys.empty() ? "" : keys + ", ") + "seed " + seed;
}

LegendEntry ReportData::key_of(const std::string& mechanism) const {
    const auto colour_of = [](std::string_view name) -> std::optional<Colour> {
        const auto* const known =
            std::ranges::find(mechanism_colours, name, &std::pair<std::string_view, Colour>::first);
        return known != mechanism_colours.end() ? std::optional{known->second} : std::nullopt;
    };
    const std::vector<std::string>& all = plan->mechanisms();
    const auto own = std::ranges::find(all, mechanism);
    const auto others_before = static_cast<std::size_t>(std::count_if(
        all.begin(), own, [&](const std::string& name) -> bool { return !colour_of(name); }));
    return {mechanism, colour_of(mechanism).value_or(numbered_key("", others_before).colour),
            static_cast<std::size_t>(own - all.begin())};
}

LegendEntry numbered_key(std::string name, std::size_t number) {
    return {std::move(name), other_colours.at(number % other_colours.size()), number};
}

std::string figure_title(std::string what, const std::string& setting) {
    if (what.front() >= 'a' && what.front() <= 'z')
        what.front() = static_cast<char>(what.front() - 'a' + 'A');
    return setting.empty() ? what : what + " (" + setting + ')';
}

} // namespace bidwidth
