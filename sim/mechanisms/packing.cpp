#include "sim/mechanisms/sellers.hpp"
#include "sim/model/overloaded.hpp"

#include <set>

namespace bidwidth {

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
