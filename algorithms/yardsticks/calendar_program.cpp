// Winner determination on a calendar. A bidder has a column for each placement of its circuit, or
// for each cover of its transfer, and takes at most one.
#include "algorithms/calendar/calendar_mechanisms.hpp"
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
        if (window.may_pause()) {
            add_transfer(window);
            return std::move(routes_);
        }
        const Placements placements = window.placements();
        for (RoundIndex first = placements.firsts.from; first < placements.firsts.until; ++first)
            add_route(goods_->slots_of(placements.from(first)), add_option());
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
            add_route_model(*model_, *auction_->network, goods_->least_in(goods_->room(), slots),
                            request, is_taken, [&](LinkId link, ColumnId used) -> void {
                                for (Slot slot = slots.from; slot < slots.until; ++slot)
                                    model_->add_use(goods_->good(slot, link), used, request.demand);
                            });
        routes_.push_back({slots, is_taken, std::move(arcs)});
    }

    /// Three rows say that the first round, the last and enough whole ones have routes.
    void add_transfer(const Window& window) {
        Program& program = model_->program;
        const RowId first = program.row_limits.add(0);
        const RowId last = program.row_limits.add(0);
        const RowId whole = program.row_limits.add(0);
        for (const Cover cover : window.covers()) {
            std::vector<Program::Entry>& entries = program.columns[add_option()].entries;
            if (cover.takes_the_first) entries.push_back({first, 1});
            if (cover.takes_the_last) entries.push_back({last, 1});
            if (cover.whole_rounds > 0)
                entries.push_back({whole, static_cast<double>(cover.whole_rounds)});
        }
        for (RoundIndex round = window.touched().from; round < window.touched().until; ++round) {
            RowId row = whole;
            if (round < window.whole().from) row = first;
            if (round >= window.whole().until) row = last;
            add_route(goods_->slots_of({round, round + 1}),
                      program.columns.add({.entries = {{row, -1}}, .whole = true}));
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
        const Window& window = goods.window_of(bidder);
        if (!window.is_open()) continue;
        const Placements placements = window.placements();
        const Slots held = goods.slots_of(placements.from(placements.firsts.from));
        const std::size_t for_an_arc = auction.requests[bidder].terminals.size() - 1 +
                                       (window.may_pause() ? 1 : held.until - held.from);
        entries += static_cast<double>(window.choices()) *
                   static_cast<double>(for_an_arc * goods.link_count());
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
        const Request& request = auction.requests[bidder];
        if (has_passed(deadline)) return std::nullopt;
        if (is_eligible(auction, request) &&
            earliest_plan(auction, goods, goods.room(), bidder, request.demand))
            routes[bidder] = PlanModel{model, auction, goods, bidder}.add();
    }
    model.scale_objective();
    model.route_of = [&auction, &goods, routes = std::move(routes)](
                         BidderId bidder, const ColumnValues& values) -> Route {
        const Window& window = goods.window_of(bidder);
        Ticks left = window.may_pause() ? window.duration.value() : 1;
        Route plan;
        for (const auto& [slots, is_taken, arcs] : routes[bidder]) {
            // A solution may give a transfer more rounds than it needs.
            if (values[is_taken] < 0.5 || left <= 0) continue;
            goods.append(route_in(values, arcs, *auction.network, auction.requests[bidder]), slots,
                         plan);
            if (window.may_pause()) left -= window.time_in(goods.rounds_of(slots.from));
        }
        return plan;
    };
    return model;
}

} // namespace bidwidth
