#include "algorithms/core/cancellation.hpp"
#include "sim/accounts/claims.hpp"
#include "sim/mechanisms/payments.hpp"
#include "sim/mechanisms/sellers.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bidwidth {
namespace {

/// The optimum's welfare or cost without the bidder. Empty if nothing is feasible then.
std::optional<Money> optimum_without(const OneShotMarket& market, const Settings& settings,
                                     BidderId bidder) {
    const bool is_reverse = facts_of(market.market).is_reverse;
    const Money useless =
        is_reverse ? 1 + (2 * std::reduce(market.values.begin(), market.values.end())) : 0;

    const Sale sale = sale_with_bid(market, settings, mechanism_named("vcg"), bidder,
                                    std::min(useless, max_value));
    if (!sale.feasible || (is_reverse && award_of(sale.allocation, bidder) != nullptr))
        return std::nullopt;
    Money total = 0;
    for (const Award& award : sale.allocation)
        total += award.bidder == bidder ? 0 : market.values[award.bidder];
    return total;
}

/// The distance of the bidder's critical value from VCG's, over the most that Lemma 4 allows. Empty
/// if the lemma does not apply, or an auction is refused.
std::optional<double> share_of_lemma_4(const OneShotMarket& market, const Settings& settings,
                                       const Mechanism& fptas, BidderId bidder) try {
    const bool is_reverse = facts_of(market.market).is_reverse;
    const std::optional<Money> without = optimum_without(market, settings, bidder);
    const CriticalValue exact = critical_value_in(market, settings, mechanism_named("vcg"), bidder);
    if (!without || !exact.is_known || (!exact.amount && !is_reverse)) return std::nullopt;
    const CriticalValue rounded = critical_value_in(market, settings, fptas, bidder);
    // A supplier that cannot win at any cost counts as one that wins only at 0.
    const Money excess =
        rounded.amount.value_or(is_reverse ? 0 : HUGE_VAL) - exact.amount.value_or(0);
    const double epsilon = epsilon_in(fptas.parameters);
    // The paper states it for costs. For values, the same argument from 1 - epsilon gives these.
    const double below = is_reverse ? epsilon / (1 + epsilon) : epsilon;
    const double above = is_reverse ? epsilon : epsilon / (1 - epsilon);
    return excess == 0 ? 0 : std::abs(excess) / ((excess < 0 ? below : above) * *without);
} catch (const Refusal&) {
    return std::nullopt;
} catch (const TooLarge&) {
    return std::nullopt;
}

/// Each bidder takes several auctions, so a large market is tested on an evenly spaced sample.
Lemma4Test test_lemma_4(const OneShotMarket& market, const Settings& settings,
                        const Mechanism& fptas) {
    const std::size_t bidders = market.values.size();
    if (bidders == 0) return {};
    std::vector<std::optional<double>> shares(
        std::min(bidders, std::max<std::size_t>(10'000 / bidders, 2)));
    tbb::parallel_for(std::size_t{0}, shares.size(), [&](std::size_t turn) -> void {
        shares[turn] = share_of_lemma_4(market, settings, fptas,
                                        static_cast<BidderId>(turn * bidders / shares.size()));
    });
    throw_if_cancelled();
    Lemma4Test test;
    for (const std::optional<double> share : shares) {
        if (!share) continue;
        ++test.tested;
        test.outside += *share > 1 + 1e-9 ? 1U : 0U;
        test.largest_share = std::max(test.largest_share, *share);
    }
    return test;
}

Frugality compare_totals(const Scenario& scenario, double epsilon, const RunTotals& fptas,
                         const RunTotals& vcg) {
    const Money exact = *vcg.revenue;
    if (exact <= 0 || std::isinf(exact) || fptas.revenue_error.margin() ||
        vcg.revenue_error.margin())
        return {};
    Frugality frugality{*fptas.revenue / exact};
    if (!scenario.facts().is_reverse || scenario.one_shot()->max_cost) return frugality;
    const double shrink = epsilon / (1 + epsilon);
    const double cost = vcg.welfare.total() / exact;
    const auto bidders = static_cast<double>(vcg.bidders);
    frugality.theorem_2 = {(1 / (1 + epsilon)) - (shrink * static_cast<double>(vcg.winners) * cost),
                           1 + epsilon + (epsilon * static_cast<double>(fptas.winners + 1) * cost)};
    frugality.corollary_1 = {1 - (shrink * (bidders + 2)), 1 + (epsilon * (bidders + 2))};
    return frugality;
}

std::string totals_text(const Frugality& frugality) {
    if (!frugality.ratio) return "";
    const std::string ratio =
        fmt::format("Total payment is {:.4f} times that of vcg.", *frugality.ratio);
    if (!frugality.theorem_2)
        return ratio + " The paper bounds this ratio only in reverse auctions without max_cost.";
    const auto [least, most] = *frugality.theorem_2;
    return ratio + fmt::format(" The paper's Theorem 2 keeps this ratio between {:.3g} and {:.3g}.",
                               std::max(0.0, least), most);
}

std::string lemma_4_text(const Lemma4Test& test, Count bidders) {
    if (test.tested == 0) return "";
    const std::string whose =
        test.tested == bidders
            ? fmt::format("all {}", bidders)
            : fmt::format("the {} that were tested of the {}", test.tested, bidders);
    if (test.outside > 0)
        return fmt::format(" Of {} bidders, {} have a critical value further from vcg's than the "
                           "paper's Lemma 4 allows.",
                           whose, test.outside);
    return fmt::format(
        " The critical values of {} bidders are as close to vcg's as the paper's Lemma 4 demands.",
        whose);
}

} // namespace

void add_frugality(const Scenario& scenario, std::vector<RunSummary>& runs) {
    const std::vector<MechanismChoice>& choices = scenario.mechanisms;
    const auto exact = static_cast<std::size_t>(
        std::ranges::find(choices, "vcg", &MechanismChoice::of) - choices.begin());
    if (exact == runs.size() || !runs[exact].totals.revenue) return;
    for (std::size_t place = 0; place < runs.size(); ++place) {
        RunSummary& run = runs[place];
        if (choices[place].of != "fptas" || !run.totals.revenue) continue;
        const Mechanism fptas = built_in_mechanism(choices[place]);
        Frugality frugality =
            compare_totals(scenario, epsilon_in(fptas.parameters), run.totals, runs[exact].totals);
        std::string remark = totals_text(frugality);
        if (const OneShotMarket* const market = scenario.one_shot()) {
            frugality.lemma_4 = test_lemma_4(*market, scenario.settings, fptas);
            remark += lemma_4_text(*frugality.lemma_4, market->values.size());
        }
        if (remark.empty()) continue;
        run.frugality = frugality;
        run.claims.remarks.push_back(
            {"frugality", Subject::none, remark.substr(remark.find_first_not_of(' '))});
    }
}

} // namespace bidwidth
