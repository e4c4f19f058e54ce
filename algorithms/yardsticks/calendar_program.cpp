// Winner determination on a calendar. A bidder has a column for each placement of its circuit, or
// one for its transfer, and takes at most one.
#include "algorithms/graph/service/paths.hpp"
#include "algorithms/yardsticks/winner_program.hpp"

namespace bidwidth {
namespace {

/// A route over some slots, which is in the solution if `is_taken` is 1.
struct RoutedSlots {
    Slots slots;
    ColumnId is_taken;
    ArcColumns arcs;
};

class PlanModel {
public:
    PlanModel(WinnerProgram& model, const Auction& auction, const CalendarGoods& goods,
              BidderId bidder)
        : model_{&model}, auction_{&auction}, goods_{&goods}, bidder_{bidder},
          at_most_one_{model.program.row_limits.add(1)} {}

    std::vector<RoutedSlots> add() && {
        const Window& window = goods_->window_of(bidder_);
        for (const Slots slots : goods_->placements_of(bidder_)) {
            if (window.may_pause()) {
                add_transfer(window, slots);
            } else if (has_a_route_in(slots)) {
                add_route(slots, add_option());
            }
        }
        return std::move(routes_);
    }

private:
    ColumnId add_option() {
        const ColumnId column =
            model_->program.columns.add({.entries = {{at_most_one_, 1}}, .whole = true});
        model_->bids.push_back({bidder_, 0, column, auction_->requests[bidder_].value});
        return column;
    }

    void add_route(Slots slots, ColumnId is_taken) {
        const Request& request = auction_->requests[bidder_];
        ArcColumns arcs =
            add_route_model(*model_, *auction_->network, goods_->least_in(slots), request, is_taken,
                            [&](LinkId link, ColumnId used) -> void {
                                for (Slot slot = slots.from; slot < slots.until; ++slot)
                                    model_->add_use(goods_->good(slot, link), used, request.demand);
                            });
        routes_.push_back({slots, is_taken, std::move(arcs)});
    }

    bool has_a_route_in(Slots slots) const {
        const Request& request = auction_->requests[bidder_];
        return fewest_hops(*auction_->network, goods_->least_in(slots), request, request.demand)
            .has_value();
    }

    /// A winner goes without a route for no longer than its slack.
    void add_transfer(const Window& window, Slots all) {
        Ticks slack = window.whole().length() - window.duration.value() + window.rounding.error();
        std::vector<Slot> usable;
        for (Slot slot = all.from; slot < all.until; ++slot) {
            if (has_a_route_in({slot, slot + 1})) {
                usable.push_back(slot);
            } else {
                slack -= goods_->time_of(slot).length();
            }
        }
        if (slack < 0) return;
        Program& program = model_->program;
        const ColumnId wins = add_option();
        const std::size_t idle_time = model_->add_limit(slack, window.whole().length());
        // This row follows from the others for whole solutions, and makes the LP much tighter.
        const RowId enough = program.row_limits.add(0);
        program.columns[wins].entries.push_back(
            {enough, ratio_of(*window.duration - window.rounding.error(), *window.duration)});
        for (const Slot slot : usable) {
            const Ticks length = goods_->time_of(slot).length();
            const RowId runs_or_idles = program.row_limits.add(0);
            program.columns[wins].entries.push_back({runs_or_idles, 1});
            if (length <= slack)
                model_->add_use(idle_time, {program.columns.add(
                                                {.entries = {{runs_or_idles, -1}}, .whole = true}),
                                            length});
            const double share = std::min(1.0, ratio_of(length, *window.duration));
            add_route({slot, slot + 1},
                      program.columns.add(
                          {.entries = {{runs_or_idles, -1}, {enough, -share}}, .whole = true}));
        }
    }

    WinnerProgram* model_;
    const Auction* auction_;
    const CalendarGoods* goods_;
    BidderId bidder_;
    RowId at_most_one_;
    std::vector<RoutedSlots> routes_;
};

/// An estimate of the program's entries.
double size_of_the_program(const Auction& auction, const CalendarGoods& goods) {
    double entries = 0;
    for (const BidderId bidder : auction.requests.ids()) {
        const std::size_t receivers = auction.requests[bidder].terminals.size() - 1;
        for (const auto [from, until] : goods.placements_of(bidder)) {
            const std::size_t routes = goods.window_of(bidder).may_pause() ? until - from : 1;
            entries +=
                static_cast<double>(((routes * receivers) + (until - from)) * goods.link_count());
        }
    }
    return entries;
}

} // namespace

std::optional<WinnerProgram> winner_program(const Auction& auction, const CalendarGoods& goods,
                                            Deadline deadline) {
    if (size_of_the_program(auction, goods) > WinnerProgram::most_columns) return std::nullopt;
    WinnerProgram model{goods.room(), largest_eligible_demand(auction)};
    IdVector<BidderId, std::vector<RoutedSlots>> routes(auction.requests.size());
    for (const BidderId bidder : auction.requests.ids()) {
        if (has_passed(deadline)) return std::nullopt;
        if (is_eligible(auction, auction.requests[bidder]))
            routes[bidder] = PlanModel{model, auction, goods, bidder}.add();
    }
    model.scale_objective();
    model.route_of = [&auction, &goods, routes = std::move(routes)](
                         BidderId bidder, const ColumnValues& values) -> Route {
        Route plan;
        for (const auto& [slots, is_taken, arcs] : routes[bidder]) {
            if (values[is_taken] < 0.5) continue;
            goods.append(route_in(values, arcs, *auction.network, auction.requests[bidder]), slots,
                         plan);
        }
        return plan;
    };
    return model;
}

} // namespace bidwidth
