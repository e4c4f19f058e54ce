#include "algorithms/exact/optimum.hpp"

#include "algorithms/core/extended.hpp"
#include "algorithms/exact/relaxation.hpp"
#include "algorithms/exact/winner_program.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace bidwidth {
namespace {

class Clarke {
public:
    Clarke(WinnerProgram model, Deadline deadline) : model_{std::move(model)}, deadline_{deadline} {
        for (const WinnerProgram::Bid& bid : model_.bids)
            values_[{bid.bidder, bid.option}] = bid.value;
    }

    struct Found {
        Allocation allocation;
        bool optimal = false;
        std::optional<Money> bound;
    };

    Found best_without(BidderId bidder, Allocation known) {
        std::erase_if(known, [&](const Award& award) -> bool { return award.bidder == bidder; });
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

    /// Solves the program as it stands, and then again after WinnerProgram::coarsen(). The second
    /// solve replaces the first only if it is better, so coarsening breaks no ties.
    Found best(Allocation known) {
        Found found = best_without(nobody, std::move(known));
        if (found.optimal && !std::exchange(is_coarse_, true) && model_.coarsen())
            return best_without(nobody, std::move(found.allocation));
        return found;
    }

    void set_deadline(Deadline deadline) { deadline_ = deadline; }

    /// Returns whether every payment could be proved; if not, none is set.
    bool charge(Allocation& allocation, Payments payments) {
        Allocation charged = allocation;
        payments.report(0);
        for (Award& award : charged) {
            if (!payments.cover(award.bidder)) continue;
            const Found others = best_without(award.bidder, allocation);
            if (!others.optimal) return false;
            const Money own = values_.at({award.bidder, award.option});
            const auto harm =
                static_cast<Money>(worth(others.allocation) - (worth(allocation) - own));
            award.payment = harm < own * 1e-12 ? 0 : std::min(harm, own);
        }
        allocation = std::move(charged);
        return true;
    }

private:
    Extended worth(const Allocation& allocation) const {
        Extended total = 0;
        for (const Award& award : allocation) total += values_.at({award.bidder, award.option});
        return total;
    }

    /// Beside far larger values, the solver's tolerances would swallow a small one.
    bool resolves_all_values() const {
        constexpr double least_points = 1e-4;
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
    bool is_coarse_ = false;
    std::map<std::pair<BidderId, std::size_t>, Money> values_;
};

/// `bound` is an upper bound on the optimum, for the gap if time runs out. `model` is empty if the
/// program was too large.
template <class AnyAuction>
Optimum solve_and_charge(const AnyAuction& auction, Money bound, std::optional<WinnerProgram> model,
                         Allocation start, const Improver& improve, Deadline deadline,
                         Payments payments) {
    std::optional<Clarke> clarke;
    Clarke::Found found{free_of_charge(std::move(start), Payments::skip), false, std::nullopt};
    if (model) {
        clarke.emplace(std::move(*model), improve ? part_of_the_time(0.25, deadline) : deadline);
        found = clarke->best(std::move(found.allocation));
        clarke->set_deadline(deadline);
    }
    if (!found.optimal && improve) {
        bound = std::min(bound, found.bound.value_or(bound));
        found.allocation = improve(found.allocation, deadline);
        if (clarke) found = clarke->best(std::move(found.allocation));
    }
    Optimum result{std::move(found.allocation)};
    if (found.optimal) {
        result.payments_are_vcg = clarke->charge(result.allocation, payments);
        return result;
    }
    bound = std::min(bound, found.bound.value_or(bound));
    result.gap =
        bound > 0 ? std::max(0.0, 1 - (welfare_of(auction, result.allocation) / bound)) : 0;
    return result;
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

Optimum vcg(const Auction& auction, Allocation start, Deadline deadline, Payments payments,
            const Improver& improve) {
    const Money bound = relax(auction, part_of_the_time(0.5, deadline)).bound.value;
    return with_the_reserve(auction,
                            solve_and_charge(auction, bound, winner_program(auction, deadline),
                                             std::move(start), improve, deadline, payments));
}

Optimum vcg(const Auction& auction, const CalendarGoods& goods, Allocation start, Deadline deadline,
            Payments payments) {
    Money all_bids = 0;
    for (const Request& request : auction.requests)
        all_bids += is_eligible(auction, request) ? request.value : 0;
    return with_the_reserve(auction, solve_and_charge(auction, all_bids,
                                                      winner_program(auction, goods, deadline),
                                                      std::move(start), {}, deadline, payments));
}

Optimum vcg(const BundleAuction& auction, Allocation start, Deadline deadline, Payments payments) {
    const Money bound = relax(auction, part_of_the_time(0.5, deadline)).bound.value;
    return solve_and_charge(auction, bound, winner_program(auction), std::move(start), {}, deadline,
                            payments);
}

} // namespace bidwidth
