#include "sim/engine/simulation.hpp"
#include "sim/mechanisms/payments.hpp"

namespace bidwidth {
namespace {

Sale sell_once(const OneShotMarket& market, const Settings& settings, const Mechanism& mechanism,
               SaleOptions options) {
    // A sample could miss the one supplier whose payment is unbounded.
    const bool may_be_unbounded = facts_of(market.market).is_reverse && !market.max_cost;
    if (!settings.sample_payments || !mechanism.gains_by_sampling() || may_be_unbounded)
        return mechanism.sell(market, settings, options);
    const auto sell_for = [&](SaleOptions wanted) -> Sale {
        return mechanism.sell(market, settings, wanted);
    };
    const auto bids_of_winners = [&](const Allocation& allocation) -> std::vector<PaymentGuess> {
        const auto* const bundles = std::get_if<BundleAuction>(&market.problem);
        std::vector<PaymentGuess> bids;
        bids.reserve(allocation.size());
        for (const Award& award : allocation) {
            const Money bid =
                bundles != nullptr ? bundles->offer_of(award).value : market.values[award.bidder];
            bids.push_back({bid, 0, bid});
        }
        return bids;
    };
    Random random{settings.seed, Stream::payment_sample};
    return sell_with_a_sample(sell_for, market.bidder_names.size(), options,
                              *settings.sample_payments, bids_of_winners, random);
}

} // namespace

OneShotRun run_one_shot(const OneShotMarket& market, const Settings& settings,
                        const Mechanism& mechanism, SaleOptions options, const Hindsight& hindsight,
                        RunLog& log) {
    RoundRecord round;
    round.round = 1;
    SaleTimer timer{options};
    const Sale sale = sell_once(market, settings, mechanism, timer.options());
    round.time_in_mechanism = timer.stop();
    const Payments payments = mechanism.payments_among(settings.payments);
    Statement statement = statement_of(market, sale, payments);

    for (const Award& award : sale.allocation)
        statement.bids[award.bidder].payment_weight = sale.weight_of(award);

    round.bidders = round.new_bidders = statement.bids.size();
    round.feasible = sale.feasible;
    round.gap = sale.gap;
    round.payments_withheld = sale.payments_withheld;
    if (!payments.skipped() && !sale.payments_withheld && sale.feasible) round.revenue = 0;
    for (const BidRecord& bid : statement.bids) {
        log.add(bid);
        if (!bid.won) continue;
        ++round.winners;
        round.welfare.add(bid.value);
        // Summed in the bidders' order, since the order decides the last digit.
        if (round.revenue && sale.strata.empty()) *round.revenue += bid.payment.value_or(0);
    }
    if (!sale.strata.empty()) add_revenue(sale, round);
    for (const LinkRecord& resource : statement.resources) log.add(resource);
    round.mean_utilization = statement.mean_utilization;
    round.max_utilization = statement.max_utilization;
    if (mechanism.one_shot.guarantee != nullptr && !sale.bids_rounded)
        round.guarantee = mechanism.one_shot.guarantee(market, mechanism.parameters);
    if (sale.gap && *sale.gap < 1) round.guarantee = 1 / (1 - *sale.gap);
    if (hindsight.bound) round.upper_bound = hindsight.bound->value;
    round.sale_cut_short = sale.cut_short;
    log.add(round);
    OneShotRun run{{}, std::move(statement), sale.bids_rounded};
    run.totals.add(round);
    run.totals.time_utilization = round.mean_utilization;
    if (!facts_of(market.market).is_reverse) run.totals.admissions = {round.bidders, round.winners};
    return run;
}

} // namespace bidwidth
