#include "sim/engine/frugality.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bidwidth {

void add_frugality(const Scenario& scenario, std::vector<RunSummary>& runs) {
    const auto name_of = [](const RunSummary& run) -> const std::string& {
        return run.label.mechanism;
    };
    const auto fptas = std::ranges::find(runs, "fptas", name_of);
    const auto vcg = std::ranges::find(runs, "vcg", name_of);
    if (fptas == runs.end() || vcg == runs.end() || !fptas->totals.revenue) return;
    if (fptas->totals.revenue_error.margin() || vcg->totals.revenue_error.margin()) return;
    const Money exact = vcg->totals.revenue.value_or(0);
    if (exact <= 0 || std::isinf(exact)) return;

    Frugality frugality{*fptas->totals.revenue / exact};
    std::string remark = fmt::format("Total payment is {:.4f} times that of vcg.", frugality.ratio);
    if (scenario.facts().is_reverse && !scenario.one_shot()->max_cost) {
        const double epsilon = scenario.settings.epsilon;
        const double shrink = epsilon / (1 + epsilon);
        const double cost = vcg->totals.welfare.total() / exact;
        const auto bidders = static_cast<double>(vcg->totals.bidders);
        frugality.theorem_2 = {
            (1 / (1 + epsilon)) - (shrink * static_cast<double>(vcg->totals.winners) * cost),
            1 + epsilon + (epsilon * static_cast<double>(fptas->totals.winners + 1) * cost)};
        frugality.corollary_1 = {1 - (shrink * (bidders + 2)), 1 + (epsilon * (bidders + 2))};
        remark +=
            fmt::format(" Theorem 2 allows {:.3g} to {:.3g}, and Corollary 1 {:.3g} to {:.3g}.",
                        (*frugality.theorem_2)[0], (*frugality.theorem_2)[1],
                        (*frugality.corollary_1)[0], (*frugality.corollary_1)[1]);
    } else {
        remark += " The paper bounds this ratio only in reverse auctions without max_cost.";
    }
    fptas->frugality = frugality;
    fptas->claims.remarks.push_back({"frugality", Subject::none, remark});
}

} // namespace bidwidth
