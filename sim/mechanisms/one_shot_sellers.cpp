#include "algorithms/bundles/bundle_mechanisms.hpp"
#include "algorithms/bundles/greedy_bundles.hpp"
#include "algorithms/schemes/effort.hpp"
#include "algorithms/schemes/max_greedy.hpp"
#include "algorithms/schemes/monotone_fptas.hpp"
#include "algorithms/schemes/vcg.hpp"
#include "sim/mechanisms/sellers.hpp"
#include "sim/model/overloaded.hpp"

#include <set>

namespace bidwidth {
namespace {

/// A cost above the public cap cannot win.
Bids bids_of(const OneShotMarket& market) {
    Bids bids;
    for (const Money value : market.values) {
        bids.add(value <= market.max_cost.value_or(value) ? std::optional{value} : std::nullopt);
    }
    return bids;
}

Sale sale_of(const Outcome& outcome, const OneShotMarket& market) {
    Sale sale{.allocation = {}, .feasible = outcome.has_value()};
    for (const Winner& winner : outcome.value_or(std::vector<Winner>{})) {
        const bool is_capped =
            winner.payment && market.max_cost && *winner.payment > *market.max_cost;
        sale.allocation.push_back(
            {winner.bidder, {}, is_capped ? market.max_cost : winner.payment});
    }
    return sale;
}

void check_tree_width(const OneShotMarket& market) {
    const auto* const tree = std::get_if<ConstrainedTree>(&market.problem);
    const std::size_t width = tree != nullptr ? eliminate(tree->node_count, tree->edges).width : 0;
    if (width <= most_tree_width) return;
    throw Refusal{"too_wide_a_graph",
                  "the tree decomposition found for these edges has width {} or more, "
                  "and the solver takes {} at most; offer fewer edges",
                  width, most_tree_width};
}

/// Calls `use` with the market's problem, which is one of the six of Section 2.
template <class Result, class Use>
Result with_problem(const OneShotMarket& market, const Use& use) {
    check_tree_width(market);
    const auto other = []() -> Result { throw std::logic_error{"not a problem of Section 2"}; };
    return std::visit(Overloaded{[&](const Assignment&) -> Result { return other(); },
                                 [&](const BundleAuction&) -> Result { return other(); }, use},
                      market.problem);
}

using Scheme = Outcome (*)(const ExactProblem&, const Bids&, double, SaleOptions);

Sale sell_by_scheme(Scheme scheme, const OneShotMarket& market, const SaleContext& context) {
    const double epsilon = epsilon_in(context.parameters);
    return with_problem<Sale>(market, [&]<class Problem>(const Problem& problem) -> Sale {
        return if_affordable_at_epsilon(
            epsilon, context,
            [&](double any_epsilon, Payments payments) -> Effort {
                return effort_of(problem, any_epsilon, payments);
            },
            [&](Bytes memory) -> Sale {
                return sale_of(scheme(exact_problem(problem, memory), bids_of(market), epsilon,
                                      context.options),
                               market);
            });
    });
}

Sale sell_exactly(const ExactProblem& problem, const OneShotMarket& market, SaleOptions options) {
    const Bids bids = bids_of(market);
    const bool is_faithful = sums_faithfully(problem.goal, bids);
    Sale sale = sale_of(vcg(problem, bids, is_faithful ? options : Payments::skip), market);
    sale.bids_rounded = sale.payments_withheld = !is_faithful;
    return sale;
}

Sale assign(const OneShotMarket& market, std::optional<std::size_t> depth, Bytes memory,
            SaleOptions options) {
    const auto& problem = std::get<Assignment>(market.problem);
    const Bids bids = bids_of(market);
    Sale sale = sell_exactly(exact_problem(problem, depth, memory), market, options);
    const Placement placement = place(problem, depth, exact_scores(Goal::maximize, bids), memory);
    for (Award& award : sale.allocation) award.option = index_of(placement[award.bidder].value());
    return sale;
}

const BundleAuction& bundles_of(const OneShotMarket& market) {
    return std::get<BundleAuction>(market.problem);
}

const BundleAuction& single_bundles_of(const OneShotMarket& market) {
    for (const BidderId bidder : market.bidder_names.ids()) {
        if (bundles_of(market).bids[bidder].offers.size() == 1) continue;
        throw Refusal{
            "several_bundles",
            "it is truthful only for bidders that want one bundle, since a choice among several "
            "has no critical value, and \"{}\" bids XOR; use greedy2 or vcg",
            market.bidder_names[bidder]};
    }
    return bundles_of(market);
}

} // namespace

Sale sell_by_fptas(const OneShotMarket& market, const SaleContext& context) {
    return sell_by_scheme(monotone_fptas, market, context);
}

Sale sell_by_textbook_fptas(const OneShotMarket& market, const SaleContext& context) {
    return sell_by_scheme(textbook_fptas, market, context);
}

Sale sell_by_max_greedy(const OneShotMarket& market, const SaleContext& context) {
    const auto bidders = static_cast<double>(market.values.size());
    const double steps = 64 * bidders * bidders;
    if (!context.options.payments.skipped() && steps > context.settings.work_limit) {
        throw Refusal{"costly_payments",
                      "its payments may take {:.2g} steps, beyond work_limit; raise "
                      "that, or use --no-payments",
                      steps};
    }
    return sale_of(
        max_greedy(std::get<MultiUnit>(market.problem), bids_of(market), context.options), market);
}

Sale sell_by_ptas(const OneShotMarket& market, const SaleContext& context) {
    const auto depth = static_cast<std::size_t>(context.parameters["depth"]);
    return if_affordable_at_depth(
        depth, std::get<Assignment>(market.problem), context,
        [&](Bytes memory) -> Sale { return assign(market, depth, memory, context.options); });
}

Sale sell_by_vcg(const OneShotMarket& market, const SaleContext& context) {
    if (market.market == Market::combinatorial) {
        const Deadline deadline = context.settings.deadline();
        const BundleAuction& auction = bundles_of(market);
        Improvement start =
            local_search(auction, search_steps_in(context.parameters), context.random, deadline);
        return sale_of(vcg(auction, std::move(start.allocation), deadline, context.options));
    }
    Sale sale =
        market.market == Market::assignment
            ? assign(market, std::nullopt, context.settings.memory_limit, context.options)
            : with_problem<Sale>(market, [&]<class Problem>(const Problem& problem) -> Sale {
                  return sell_exactly(exact_problem(problem, context.settings.memory_limit), market,
                                      context.options);
              });
    if (!sale.bids_rounded) sale.gap = 0;
    return sale;
}

Sale sell_by_local_search(const OneShotMarket& market, const SaleContext& context) {
    // A job is a bundle of all later deadlines, and the search keeps each part of it a few times.
    constexpr Bytes for_a_pair_of_jobs = 32;
    const auto bidders = static_cast<double>(market.values.size());
    if (market.market == Market::scheduling &&
        for_a_pair_of_jobs * bidders * bidders > context.settings.memory_limit)
        throw Refusal{"too_costly",
                      "as bundles, these jobs outgrow memory_limit; raise that, or use fptas"};
    const BundleAuction auction = as_bundles(market).value();
    Sale sale = sale_of(local_search(auction, search_steps_in(context.parameters), context.random,
                                     context.settings.deadline()));
    if (market.market != Market::assignment) return sale;
    for (Award& award : sale.allocation)
        award.option = index_of(auction.offer_of(award).bundle.front().good);
    return sale;
}

Sale sell_by_packing(const OneShotMarket& market, const SaleContext& context) {
    for (const BidderId bidder : market.bidder_names.ids()) {
        if (std::ranges::all_of(bundles_of(market).bids[bidder].offers, is_column_restricted))
            continue;
        throw Refusal{"uneven_bundles",
                      "it needs bundles with the same quantity of each of their goods, "
                      "and \"{}\" has a bundle with unequal quantities; use greedy2",
                      market.bidder_names[bidder]};
    }
    return {greedy1_packing(bundles_of(market), context.options)};
}

Sale sell_by_greedy2(const OneShotMarket& market, const SaleContext& context) {
    return {greedy2(bundles_of(market), context.options)};
}

Sale sell_by_greedy3(const OneShotMarket& market, const SaleContext& context) {
    return {greedy3(single_bundles_of(market), StopRule::paper, context.options)};
}

Sale sell_by_greedy3_fill(const OneShotMarket& market, const SaleContext& context) {
    return {greedy3(single_bundles_of(market), StopRule::fill, context.options)};
}

Sale sell_by_clock(const OneShotMarket& market, const SaleContext& context) {
    return {clock_auction(single_bundles_of(market), clock_rules_in(context.parameters),
                          context.options)};
}

Sale sell_by_rounding(const OneShotMarket& market, const SaleContext& context) {
    return rounded_sale(bundles_of(market), context);
}

Guarantee guarantee_of_fptas(const OneShotMarket& market, const Parameters& parameters) {
    const double epsilon = epsilon_in(parameters);
    return facts_of(market.market).is_reverse ? 1 + epsilon : 1 / (1 - epsilon);
}

Guarantee guarantee_of_ptas(const OneShotMarket& market, const Parameters& parameters) {
    if (parameters["depth"] >= static_cast<double>(market.values.size())) return 1;
    const double share =
        1 - (static_cast<double>(market.place_names.size()) / (parameters["depth"] + 1));
    return share > 0 ? Guarantee{1 / share} : std::nullopt;
}

Guarantee guarantee_of_packing(const OneShotMarket& market, const Parameters& /*parameters*/) {
    return greedy1_packing_guarantee(bundles_of(market));
}

Guarantee guarantee_of_greedy2(const OneShotMarket& market, const Parameters& /*parameters*/) {
    return greedy2_guarantee(bundles_of(market));
}

Guarantee guarantee_of_greedy3(const OneShotMarket& market, const Parameters& /*parameters*/) {
    return greedy3_guarantee(bundles_of(market));
}

std::optional<BundleAuction> as_bundles(const OneShotMarket& market) {
    BundleAuction packing;
    const auto add_good = [&](Amount supply) -> void {
        packing.supplies.add(Units::from_bps(supply));
    };
    const auto part = [&](std::size_t good, Amount amount) -> Part {
        packing.max_quantity = std::max(packing.max_quantity, Units::from_bps(amount));
        return {static_cast<GoodId>(good), Units::from_bps(amount)};
    };
    packing.bids.assign(market.values.size(), {});
    const auto add_offer = [&](BidderId bidder, std::vector<Part> bundle) -> void {
        packing.bids[bidder].offers.push_back({std::move(bundle), market.values[bidder]});
    };
    std::visit(Overloaded{[&](const BundleAuction& auction) -> void { packing = auction; },
                          [&](const MultiUnit& problem) -> void {
                              add_good(problem.supply);
                              for (const BidderId bidder : market.values.ids())
                                  add_offer(bidder, {part(0, problem.quantities[bidder])});
                          },
                          [&](const Scheduling& problem) -> void {
                              // The time up to each deadline is a good, used by every job that is
                              // due by then.
                              std::set<Amount> deadlines;
                              for (const Job& job : problem.jobs) deadlines.insert(job.deadline);
                              for (const Amount deadline : deadlines) add_good(deadline);
                              for (const BidderId bidder : market.values.ids()) {
                                  std::vector<Part> bundle;
                                  for (const GoodId good : packing.supplies.ids()) {
                                      const Job& job = problem.jobs[bidder];
                                      if (packing.supplies[good].bps() >= job.deadline)
                                          bundle.push_back(part(index_of(good), job.time));
                                  }
                                  add_offer(bidder, std::move(bundle));
                              }
                          },
                          [&](const Assignment& problem) -> void {
                              for (const BinId bin : problem.capacities.ids()) {
                                  add_good(problem.capacities[bin]);
                                  for (const BidderId bidder : market.values.ids()) {
                                      if (const std::optional<Amount> size =
                                              problem.sizes[bidder][bin])
                                          add_offer(bidder, {part(index_of(bin), *size)});
                                  }
                              }
                          },
                          []<class Reverse>(const Reverse&) -> void {}},
               market.problem);
    return facts_of(market.market).is_reverse ? std::nullopt : std::optional{std::move(packing)};
}

} // namespace bidwidth
