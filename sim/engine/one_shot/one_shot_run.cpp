#include "sim/engine/one_shot/one_shot_run.hpp"

namespace bidwidth {

OneShotRun run_one_shot(const OneShotMarket& market, const Settings& settings,
                        const OneShotRules& rules, const Hindsight& hindsight, RunLog& log) {
    RoundRecord round;
    round.round = 1;
    const auto start = std::chrono::steady_clock::now();
    const Sale sale = rules.sell(market, settings);
    round.time_in_mechanism = std::chrono::steady_clock::now() - start;
    Statement statement = statement_of(market, sale, settings.payments);

    round.bidders = round.new_bidders = statement.bids.size();
    round.feasible = sale.feasible;
    round.gap = sale.gap;
    round.payments_withheld = sale.payments_withheld;
    if (!settings.payments.skipped() && !sale.payments_withheld && sale.feasible) round.revenue = 0;
    for (const BidRecord& bid : statement.bids) {
        log.add(bid);
        if (!bid.won) continue;
        ++round.winners;
        round.welfare.add(bid.value);
        if (round.revenue) *round.revenue += bid.payment.value_or(0);
    }
    for (const LinkRecord& resource : statement.resources) log.add(resource);
    round.mean_utilization = statement.mean_utilization;
    round.max_utilization = statement.max_utilization;
    if (rules.guarantee != nullptr && !sale.bids_rounded)
        round.guarantee = rules.guarantee(market, settings);
    if (sale.gap && *sale.gap < 1) round.guarantee = 1 / (1 - *sale.gap);
    if (hindsight.bound) round.upper_bound = hindsight.bound->value;
    round.sale_cut_short = sale.cut_short;
    log.add(round);
    OneShotRun run{{}, std::move(statement), sale.bids_rounded};
    run.totals.add(round);
    run.totals.time_utilization = round.mean_utilization;
    return run;
}

} // namespace bidwidth
