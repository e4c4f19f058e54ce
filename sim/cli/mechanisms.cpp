#include "sim/mechanisms/mechanisms.hpp"

#include "sim/cli/command.hpp"
#include "sim/formats/text/text_layout.hpp"

namespace bidwidth {
namespace {

ExitStatus list_mechanisms(const Options& /*options*/, Console& console) {
    std::string out;
    const auto line = [&](std::string_view label, std::string_view text) -> void {
        out += wrapped(label, text, label.size());
    };
    for (const Mechanism& mechanism : all_mechanisms()) {
        out += wrapped(mechanism.name + ": ", mechanism.summary, 2);
        Words markets;
        std::string truthful;
        for (const MarketFacts& facts : all_markets) {
            if (!mechanism.runs_in(facts.market)) continue;
            markets.push_back(facts.name);
            const std::string data = (mechanism.truthful_in & facts.private_data).text();
            truthful += fmt::format("{}in {} ({})", truthful.empty() ? "" : "; ", data, facts.name);
        }
        if (mechanism.serves_bookings()) {
            markets.insert(markets.begin() + 1, "network with bookings");
            const Dimensions private_data =
                facts_of(Market::network).private_data | Dimensions{Dimension::window};
            truthful += fmt::format("; in {} (bookings, but never in a transfer's rate)",
                                    (mechanism.calendar.truthful_in & private_data).text());
        }
        line("  markets:    ", joined(markets));
        line("  guarantee:  ", mechanism.guarantee);
        const char* const not_truthful = mechanism.lacks_a_payment_rule
                                             ? "no, and it has no rule for payments"
                                             : "no, and it is free";
        line("  truthful:   ", mechanism.is_truthful() ? truthful : not_truthful);
        for (const Parameter& parameter : mechanism.takes)
            line("  parameter:  ", fmt::format("{}{}{}: {}", parameter.name,
                                               parameter.default_text.empty() ? "" : " = ",
                                               parameter.default_text, parameter.meaning));
        if (!mechanism.origin.empty()) line("  paper:      ", mechanism.origin);
        out += '\n';
    }
    line(
        "",
        "A guarantee is the largest possible ratio of the optimum to the mechanism's welfare in a "
        "round. B is the smallest capacity over max_demand, m the number of links, and gamma the "
        "approximation ratio of the tree search (1 for paths). \"Truthful in\" lists the data that "
        "no bidder gains by misreporting within a round. The paper is P. Briest, P. Krysta and B. "
        "Vöcking, \"Approximation Techniques for Utilitarian Mechanism Design\", STOC 2005.");
    console.print(out);
    return ExitStatus::done;
}

} // namespace

Command mechanisms_command() {
    return {{"mechanisms",
             "",
             "Lists each mechanism with its markets, its guarantee, what it is truthful in, and "
             "its parameters.",
             {},
             ""},
            "list the mechanisms and what each guarantees",
            list_mechanisms};
}

} // namespace bidwidth
