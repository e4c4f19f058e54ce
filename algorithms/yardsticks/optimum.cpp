#include "algorithms/bundles/improve/searches.hpp"
#include "algorithms/yardsticks/relaxation.hpp"
#include "algorithms/yardsticks/winner_program.hpp"

namespace bidwidth {
namespace {

struct Found {
    Allocation allocation;
    bool optimal = false;
    std::optional<Money> bound{};
};

/// The best allocation without that bidder. The one that is given is feasible, and lacks it too.
using Solver = std::function<Found(BidderId without, Allocation known)>;

/// Beside far larger values, a solver's tolerances would swallow a small one.
constexpr double least_resolved_share = 1e-10;

class IntegerSolver {
public:
    IntegerSolver(WinnerProgram model, Deadline deadline)
        : model_{std::move(model)}, deadline_{deadline} {
        for (const WinnerProgram::Bid& bid : model_.bids)
            values_[{bid.bidder, bid.option}] = bid.value;
    }

    /// Solves the whole program as it stands, and then again after WinnerProgram::coarsen(). The
    /// second solve replaces the first only if it is better, so coarsening breaks no ties.
    Found operator()(BidderId without, Allocation known) {
        Found found = best_without(without, std::move(known));
        if (without == nobody && found.optimal && model_.coarsen())
            return best_without(nobody, std::move(found.allocation));
        return found;
    }

private:
    Found best_without(BidderId bidder, Allocation known) {
        if (model_.bids.empty()) return {std::move(known), true, std::nullopt};
        while (!has_passed(deadline_)) {
            Program program = model_.program;
            for (const WinnerProgram::Bid& bid : model_.bids) {
                if (bid.bidder == bidder) program.columns[bid.column].limit = 0;
            }
            const IntegerResult result = solve_in_integers(
                program, static_cast<double>(worth(known) / model_.money_per_point), deadline_);
            if (result.better && forbid_overloads(*result.better)) continue;
            if (result.better) known = decode(*result.better);
            return {std::move(known), result.complete && resolves_all_values(),
                    result.bound ? std::optional{*result.bound * model_.money_per_point}
                                 : std::nullopt};
        }
        return {std::move(known), false, std::nullopt};
    }

    Extended worth(const Allocation& allocation) const {
        Extended total = 0;
        for (const Award& award : allocation) total += values_.at({award.bidder, award.option});
        return total;
    }

    bool resolves_all_values() const {
        constexpr double least_points = least_resolved_share * objective_scale;
        return std::ranges::none_of(model_.bids, [&](const WinnerProgram::Bid& bid) -> bool {
            return bid.value > 0 && bid.value < least_points * model_.money_per_point;
        });
    }

    Allocation decode(const ColumnValues& solution) const {
        Allocation allocation;
        for (const WinnerProgram::Bid& bid : model_.bids) {
            if (solution[bid.column] < 0.5) continue;
            allocation.push_back(
                {bid.bidder, model_.route_of(bid.bidder, solution), std::nullopt, bid.option});
        }
        return allocation;
    }

    /// The solver may exceed a limit within its tolerance. If the solution does, this adds a cut
    /// that forbids that set of uses, and returns true.
    bool forbid_overloads(const ColumnValues& solution) {
        for (const WinnerProgram::Limit& limit : model_.limits) {
            std::vector<ColumnId> users;
            std::int64_t load = 0;
            for (const WinnerProgram::Use& use : limit.uses) {
                if (solution[use.column] < 0.5) continue;
                users.push_back(use.column);
                load += use.amount;
            }
            if (load <= limit.most) continue;
            const RowId not_all =
                model_.program.row_limits.add(static_cast<double>(users.size() - 1));
            for (const ColumnId user : users)
                model_.program.columns[user].entries.push_back({not_all, 1});
            return true;
        }
        return false;
    }

    WinnerProgram model_;
    Deadline deadline_;
    std::map<std::pair<BidderId, std::size_t>, Money> values_;
};

/// The model is empty if the program was too large.
Solver solver_of(std::optional<WinnerProgram> model, Deadline deadline) {
    if (model) return IntegerSolver{std::move(*model), deadline};
    return [](BidderId /*without*/, Allocation known) -> Found { return {std::move(known)}; };
}

Money value_of(const Auction& auction, const Award& award) {
    return auction.requests[award.bidder].value;
}
Money value_of(const BundleAuction& auction, const Award& award) {
    return auction.offer_of(award).value;
}

/// Clarke's payments. Empty unless every one of them could be proved.
template <class AnyAuction>
std::optional<Allocation> charged(const AnyAuction& auction, const Allocation& optimum,
                                  const Solver& solve, SaleOptions options) {
    const auto worth = [&](const Allocation& allocation) -> Extended {
        Extended total = 0;
        for (const Award& award : allocation) total += value_of(auction, award);
        return total;
    };
    Allocation allocation = optimum;
    options.report(0);
    for (Award& award : allocation) {
        if (!options.payments.cover(award.bidder)) continue;
        Allocation others = optimum;
        others.erase(others.begin() + (&award - allocation.data()));
        const Found without = solve(award.bidder, std::move(others));
        if (!without.optimal) return std::nullopt;
        const Money own = value_of(auction, award);
        const auto harm = static_cast<Money>(worth(without.allocation) - (worth(optimum) - own));
        award.payment = harm < own * 1e-12 ? 0 : std::min(harm, own);
    }
    return allocation;
}

/// `bound` is an upper bound on the optimum, for the gap if time runs out.
template <class AnyAuction>
Optimum solve_and_charge(const AnyAuction& auction, Money bound, const Solver& solve,
                         Allocation start, SaleOptions options) {
    Found found = solve(nobody, free_of_charge(std::move(start), Payments::skip));
    if (found.optimal) {
        std::optional<Allocation> paid = charged(auction, found.allocation, solve, options);
        return {paid.value_or(std::move(found.allocation)), 0, paid.has_value()};
    }
    bound = std::min(bound, found.bound.value_or(bound));
    const Money welfare = welfare_of(auction, found.allocation);
    return {std::move(found.allocation), bound > 0 ? std::max(0.0, 1 - (welfare / bound)) : 0};
}

Optimum with_the_reserve(const Auction& auction, Optimum result) {
    for (Award& award : result.allocation) {
        const Request& request = auction.requests[award.bidder];
        if (award.payment)
            award.payment =
                std::clamp(reserve_price(auction, request), *award.payment, request.value);
    }
    return result;
}

} // namespace

Optimum vcg(const Auction& auction, Allocation start, Deadline deadline, SaleOptions options) {
    const Money bound = relax(auction, part_of_the_time(0.5, deadline)).bound.value;
    const Solver solve = solver_of(winner_program(auction, deadline), deadline);
    return with_the_reserve(auction,
                            solve_and_charge(auction, bound, solve, std::move(start), options));
}

Optimum vcg(const Auction& auction, const CalendarGoods& goods, Allocation start, Deadline deadline,
            SaleOptions options) {
    Money all_bids = 0;
    for (const Request& request : auction.requests)
        all_bids += is_eligible(auction, request) ? request.value : 0;
    // Where everybody fits, as a lone bid mostly does, nobody harms anybody.
    const auto is_a_rival = [&](const Request& request) -> bool {
        return is_eligible(auction, request);
    };
    if (std::ssize(start) == std::ranges::count_if(auction.requests, is_a_rival))
        return with_the_reserve(auction,
                                {free_of_charge(std::move(start), options.payments), 0, true});
    const Solver solve = solver_of(winner_program(auction, goods, deadline), deadline);
    return with_the_reserve(auction,
                            solve_and_charge(auction, all_bids, solve, std::move(start), options));
}

Optimum vcg(const BundleAuction& auction, Allocation start, Deadline deadline,
            SaleOptions options) {
    const Packing packing{auction};
    const std::optional<Conflicts> conflicts = Conflicts::of(packing);
    const bool resolves_all_values =
        std::ranges::none_of(packing.items, [](const Packing::Item& item) -> bool {
            return item.value > 0 && item.value < least_resolved_share;
        });
    if (!conflicts || !resolves_all_values) {
        const Money bound = relax(auction, part_of_the_time(0.5, deadline)).bound.value;
        return solve_and_charge(auction, bound, solver_of(winner_program(auction), deadline),
                                std::move(start), options);
    }
    // The LP can take longer than the whole search, so it is solved only if that fails.
    const Deadline to_prove = part_of_the_time(0.8, deadline);
    const Solver solve = [&](BidderId without, const Allocation& known) -> Found {
        const Clique best = best_clique(packing, *conflicts, packing.items_of(known), without,
                                        without == nobody ? to_prove : deadline);
        Found found{packing.allocation_of(best.items), best.is_optimal};
        if (without == nobody && !found.optimal) found.bound = relax(auction, deadline).bound.value;
        return found;
    };
    return solve_and_charge(auction, HUGE_VAL, solve, std::move(start), options);
}

} // namespace bidwidth
