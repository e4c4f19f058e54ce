#include "sim/formats/text/text_layout.hpp"
#include "sim/views/explain/explain.hpp"
#include "sim/views/figure_text.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

std::string as_a_paragraph(const std::string& sentences) {
    return '\n' + wrapped("", sentences, 0);
}

double total_steps_of(const Story::Rounding& rounding) {
    double total = 0;
    for (const BidderId bidder : rounding.selection) total += rounding.steps[bidder].value_or(0);
    return total;
}

TextColumn rounding_column(const Story::Rounding& rounding, std::string heading,
                           std::size_t bidders) {
    TextColumn column{Align::right,
                      {std::move(heading) + ' ', fmt::format("{:.4g} ", rounding.step)}};
    for (const BidderId bidder : IdRange<BidderId>{bidders}) {
        const std::optional<double> steps = rounding.steps[bidder];
        column.cells.push_back((steps ? grouped(*steps) : "-") +
                               (std::ranges::count(rounding.selection, bidder) > 0 ? '*' : ' '));
    }
    column.cells.push_back(grouped(total_steps_of(rounding)) + ' ');
    column.cells.push_back(fmt::format("{:.6g} ", total_steps_of(rounding) * rounding.step));
    return column;
}

/// A row for each of the first bidders, and a column for each rounding that fits.
std::string rounding_table(const Explanation& explanation) {
    const Story& story = explanation.story;
    const std::size_t bidders = std::min(explanation.bids.size(), story.most_steps);
    TextColumn names{Align::left, {"bidder", "(one step)"}};
    TextColumn bids{Align::right, {explanation.market.is_reverse ? "cost" : "value", ""}};
    for (const Explanation::Bid& bid : std::span{explanation.bids}.first(bidders)) {
        names.cells.push_back(bid.name);
        bids.cells.push_back(fmt::format("{:.6g}", bid.value));
    }
    names.cells.insert(names.cells.end(), {"(selected steps)", "(rounded total)"});
    bids.cells.resize(names.cells.size());

    TextTable table{names, bids};
    std::size_t left_out = 0;
    for (const Story::Rounding& rounding : story.roundings) {
        table.push_back(rounding_column(
            rounding, rounding.scale ? fmt::format("k = {}", *rounding.scale) : "rounded",
            bidders));
        if (table_width(table) <= terminal_width || table.size() == 3) continue;
        // The chosen scale takes the place of the one before it.
        table.erase(table.end() - (rounding.is_chosen ? 2 : 1));
        ++left_out;
    }
    if (const std::optional<Explanation::LosingRaise>& raise = explanation.losing_raise)
        table.push_back(rounding_column(
            raise->rounding,
            fmt::format("if {} bids {:.6g}", explanation.bids[raise->bidder].name, raise->bid),
            bidders));
    std::string text = '\n' + table_text(table);
    if (left_out > 0)
        text += fmt::format("({} left out; --json has all.)\n", counted(left_out, "scale"));
    if (bidders < explanation.bids.size())
        text += fmt::format("({} left out; --steps all shows them.)\n",
                            counted(explanation.bids.size() - bidders, "bidder"));
    return text;
}

std::string textbook_text(const Explanation& explanation) {
    std::string lesson = "The step size depends on the largest bid, so a bidder can change how its "
                         "rivals are rounded. ";
    if (const std::optional<Explanation::LosingRaise>& raise = explanation.losing_raise) {
        lesson += fmt::format(
            "Here {} wins with {:.6g} but loses with {:.6g}, so the rule is not monotone.",
            explanation.bids[raise->bidder].name, explanation.bids[raise->bidder].value,
            raise->bid);
    } else {
        lesson += "A winner may then lose by bidding more; `bidwidth audit` searches for that.";
    }
    return as_a_paragraph(
               "Each value is rounded down to whole steps of epsilon x the largest value / n, for "
               "n bidders. A star marks the best selection of the rounded values.") +
           rounding_table(explanation) + as_a_paragraph(lesson);
}

} // namespace

std::string roundings_text(const Explanation& explanation) {
    const std::vector<Story::Rounding>& roundings = explanation.story.roundings;
    const auto chosen = std::ranges::find_if(roundings, &Story::Rounding::is_chosen);
    if (chosen == roundings.end()) return "";
    if (!chosen->scale) return textbook_text(explanation);
    const bool is_reverse = explanation.market.is_reverse;
    return as_a_paragraph(fmt::format(
               "At scale k, one step is epsilon x 2^k / n, for n bidders. {} A star marks the best "
               "selection of the rounded bids at that scale.",
               is_reverse
                   ? "A cost is rounded up to whole steps, and one above 2^(k+1) takes no part."
                   : "A value is cut off at 2^(k+1), and rounded down to whole steps.")) +
           rounding_table(explanation) +
           as_a_paragraph(fmt::format(
               "The selection at k = {} has the {} rounded total, so it wins. No other scale can "
               "do better. No "
               "step size depends on the bids, so a better bid changes no rival's rounding and can "
               "only help its bidder: the rule is monotone.",
               *chosen->scale, is_reverse ? "lowest" : "highest"));
}

} // namespace bidwidth
