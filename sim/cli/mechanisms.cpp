#include "sim/engine/mechanisms.hpp"

#include "sim/cli/command.hpp"
#include "sim/text/text_layout.hpp"

#include <fmt/format.h>

#include <ostream>

namespace bidwidth {
namespace {

ExitStatus list_mechanisms(const Options& /*options*/, const Console& console) {
    std::ostream& out = *console.results;
    const auto line = [&](std::string_view label, std::string_view text) -> void {
        out << wrapped(label, text, label.size());
    };
    for (const Mechanism& mechanism : all_mechanisms()) {
        out << wrapped(std::string{mechanism.name} + ": ", mechanism.summary, 2);
        Words markets;
        std::string truthful;
        for (const MarketFacts& facts : all_markets) {
            if (!mechanism.runs_in(facts.market)) continue;
            markets.push_back(facts.name);
            std::string_view data = mechanism.only_in_value ? "value" : facts.private_data;
            if (mechanism.network.prices_time) data = "demand, duration, value";
            truthful += fmt::format("{}in {} ({})", truthful.empty() ? "" : "; ", data, facts.name);
        }
        line("  markets:    ", joined(markets));
        line("  guarantee:  ", mechanism.guarantee);
        line("  truthful:   ", mechanism.truthful ? truthful : "no, so it charges nothing");
        out << '\n';
    }
    line("", "A guarantee bounds optimum / welfare in each round. B is the smallest capacity over "
             "max_demand, m the number of links, and gamma the "
             "tree oracle's factor: 1 for paths. Truthfulness "
             "holds within a round. The paper is Briest, Krysta and Vöcking, \"Approximation "
             "Techniques for Utilitarian Mechanism Design\", STOC 2005.");
    return ExitStatus::done;
}

} // namespace

Command mechanisms_command() {
    return {{"mechanisms",
             "",
             "Lists each mechanism with its markets, its guarantee, and what it is truthful in.",
             {},
             ""},
            "list the mechanisms and what each guarantees",
            list_mechanisms};
}

} // namespace bidwidth
