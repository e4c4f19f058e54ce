#include "algorithms/yardsticks/winner_program.hpp"

#include <numeric>

namespace bidwidth {
namespace {

double quotient(std::int64_t part, std::int64_t whole) {
    return static_cast<double>(part) / static_cast<double>(whole);
}

} // namespace

WinnerProgram::WinnerProgram(const LinkBandwidths& available, Bandwidth unit) {
    for (const Bandwidth capacity : available) add_limit(capacity.bps(), unit.bps());
}

std::size_t WinnerProgram::add_limit(std::int64_t most, std::int64_t unit) {
    limits.push_back({program.row_limits.add(quotient(most, unit)), most, unit});
    return limits.size() - 1;
}

void WinnerProgram::add_use(std::size_t limit, Use use) {
    Limit& used = limits[limit];
    used.uses.push_back(use);
    program.columns[use.column].entries.push_back({used.row, quotient(use.amount, used.unit)});
}

void WinnerProgram::scale_objective() {
    Money largest = 0;
    for (const Bid& bid : bids) largest = std::max(largest, bid.value);
    if (largest > 0) money_per_point = largest / objective_scale;
    for (const Bid& bid : bids) program.columns[bid.column].objective = bid.value / money_per_point;
}

bool WinnerProgram::coarsen() {
    constexpr std::int64_t grid = 1 << 16;
    bool changed = false;
    for (const Limit& limit : limits) {
        std::int64_t step = limit.most;
        for (const Use& use : limit.uses) step = std::gcd(step, use.amount);
        if (limit.uses.empty() || (limit.most / step <= grid && limit.unit / step <= grid))
            continue;
        changed = true;
        program.row_limits[limit.row] = 1;
        for (const Use& use : limit.uses) {
            std::ranges::find(program.columns[use.column].entries, limit.row, &Program::Entry::row)
                ->coefficient = std::floor(quotient(use.amount, limit.most) * grid) / grid;
        }
    }
    return changed;
}

WinnerProgram winner_program(const BundleAuction& auction) {
    validate(auction);
    WinnerProgram model{auction.supplies, auction.max_quantity};
    for (const BidderId bidder : auction.bids.ids()) {
        const std::vector<Offer>& offers = auction.bids[bidder].offers;
        std::vector<Program::Entry> at_most_one;
        if (offers.size() > 1) at_most_one.push_back({model.program.row_limits.add(1), 1});
        for (std::size_t option = 0; option < offers.size(); ++option) {
            const Offer& offer = offers[option];
            if (!auction.within_cap(offer) || !fits(offer, auction.supplies)) continue;
            const ColumnId column =
                model.program.columns.add({.entries = at_most_one, .whole = true});
            model.bids.push_back({bidder, option, column, offer.value});
            for (const Part& part : offer.bundle) model.add_use(part.good, column, part.quantity);
        }
    }
    model.scale_objective();
    model.route_of = [](BidderId, const ColumnValues&) -> Route { return {}; };
    return model;
}

} // namespace bidwidth
