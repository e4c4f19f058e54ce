#include "sim/output/figure_text.hpp"
#include "sim/study/collect.hpp"
#include "sim/text/text_layout.hpp"
#include "sim/text/words.hpp"

#include <fmt/core.h>

#include <set>

namespace bidwidth {
namespace {

std::string with_margin(const Sample& sample, std::string (*text_of)(std::optional<double>)) {
    return sample.margin()
               ? fmt::format("{} ± {}", text_of(sample.mean()), text_of(sample.margin()))
               : text_of(sample.mean());
}

void add_figures(TextTable& table, const Means& means, const StudyPlan& plan) {
    const Scenario& scenario = plan.first_scenario().scenario;
    const bool is_reverse = scenario.facts().is_reverse;
    table.add(is_reverse ? "cost" : "welfare",
              means.runs == 0 ? "cannot run" : with_margin(means["welfare"], money_text));
    if (plan.mechanisms().size() > 1)
        table.add("less " + plan.mechanisms()[plan.baseline()],
                  with_margin(means["difference"], money_text));
    if (scenario.settings.bound && !is_reverse)
        table.add("of bound", with_margin(means["share_of_bound"], percent_text));
    table.add("proved", guarantee_text(means.guarantee, is_reverse));
    table.add(is_reverse ? "paid" : "revenue", with_margin(means["revenue"], money_text));
    table.add("accepted", percent_text(means["accepted"].mean()));
    table.add("utilization", percent_text(means["mean_utilization"].mean()));
    table.add("time", duration_text(Seconds{means["seconds"].mean().value_or(0)}));
    const std::string truthful = means.truthful_in.empty() ? "no" : "in " + means.truthful_in;
    table.add("truthful", means.runs == 0 ? "-" : truthful, Align::left);
}

/// One of each kind, since remarks that differ only in their numbers would fill the screen.
std::string remarks_of(const std::vector<Means>& means) {
    struct Kind {
        std::string wording;
        std::string example;
        Words mechanisms{};
    };
    std::vector<Kind> kinds;
    for (const Means& one : means) {
        for (const std::string& remark : one.remarks) {
            std::string wording = remark;
            std::erase_if(wording,
                          [](char letter) -> bool { return letter < 'a' || letter > 'z'; });
            auto kind = std::ranges::find(kinds, wording, &Kind::wording);
            if (kind == kinds.end()) kind = kinds.insert(kind, {wording, remark});

            if (!is_among(one.label.mechanism, kind->mechanisms))
                kind->mechanisms.push_back(one.label.mechanism);
        }
    }
    std::string text;
    for (const Kind& kind : kinds) {
        const bool is_of_one_run = kind.example.find_first_of("0123456789") != std::string::npos;
        text += wrapped("- ",
                        fmt::format("{}{}: {}", joined(kind.mechanisms),
                                    is_of_one_run ? ", in one of the runs" : "", kind.example),
                        2);
    }
    return text;
}

} // namespace

std::string means_table(const StudyPlan& plan, const std::vector<Means>& means) {
    if (means.empty()) return "This shard has no runs.\n";
    TextTable table;
    std::set<std::string> refusals;
    for (const Means& one : means) {
        table.start_row();
        table.add(plan.first_scenario().scenario.network() != nullptr ? "topology" : "market",
                  one.label.topology, Align::left);
        for (const auto& [key, value] : one.label.varied) table.add(key, value);
        table.add("mechanism", one.label.mechanism, Align::left);
        add_figures(table, one, plan);
        if (!one.refusal.empty())
            refusals.insert(fmt::format("On {}, {}", one.label.topology, one.refusal));
    }
    std::string text = table.text() + '\n';
    text +=
        wrapped("- ",
                plan.repeat() > 1 ? "Means over the seeds, with 95% Student-t intervals. "
                                    "Differences are paired: all mechanisms meet the same bidders."
                                  : "One seed each; --repeat N gives confidence intervals.",
                2);
    for (const std::string& refusal : refusals) text += wrapped("- ", refusal, 2);
    return text + remarks_of(means);
}

} // namespace bidwidth
