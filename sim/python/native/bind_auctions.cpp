#include "sim/plugin/protocol.hpp"
#include "sim/python/native/conversions.hpp"
#include "sim/python/native/open_auction.hpp"

#include <nlohmann/json.hpp>

namespace bidwidth::python {
namespace {

std::size_t link_count(const OpenAuction& auction) {
    return auction.copy().available().size();
}

py::object route_for(const OpenAuction& auction, std::string_view id, const py::object& prices) {
    const BidderId bidder = auction.copy().bidder_named(id);
    const std::optional<Route> route =
        prices.is_none() ? auction.shortest_route(bidder)
                         : auction.cheapest_route(bidder, prices_of(prices, link_count(auction)));
    return route ? py::object{list_of(*route)} : py::none{};
}

/// `prices` may be a function of the round's number.
py::object holds_for(const OpenAuction& auction, std::string_view id, const py::object& prices) {
    PricesByRound by_round;
    if (PyCallable_Check(prices.ptr()) == 0) {
        by_round.always = prices_of(prices, link_count(auction));
    } else {
        by_round.in_round = [&](PeriodIndex round) -> LinkCosts<double> {
            return prices_of(prices(round), link_count(auction));
        };
    }
    const Schedule schedule = auction.cheapest_holds(auction.copy().bidder_named(id), by_round);
    return schedule.empty() ? py::object{py::none{}}
                            : list_of(schedule, auction.copy().round().period().ticks());
}

py::list calendar_in(const OpenAuction& auction) {
    const Round& round = auction.copy().round();
    py::list rows;
    if (round.calendar == nullptr) return rows;
    for (const auto& [from, rooms] : calendar_of(round))
        rows.append(py::make_tuple((from / round.period().ticks()) + 1, mbps_of(rooms)));
    return rows;
}

py::list timeline_in(const OpenAuction& auction) {
    const Round& round = auction.copy().round();
    py::list rows;
    if (round.calendar == nullptr) return rows;
    for (const auto& [from, rooms] : timeline_of(round))
        rows.append(py::make_tuple(Time::from_ticks(from).units(), mbps_of(rooms)));
    return rows;
}

} // namespace

void bind_auctions(py::module_& module) {
    py::class_<OpenAuction>{module, "OpenAuction"}
        .def("available",
             [](const OpenAuction& auction) -> py::tuple {
                 return mbps_of(auction.copy().available());
             })
        .def("residual",
             [](const OpenAuction& auction, std::string_view id) -> py::tuple {
                 return mbps_of(auction.residual(auction.copy().bidder_named(id)));
             })
        .def("calendar", calendar_in)
        .def("timeline", timeline_in)
        .def("cheapest_route", route_for)
        .def("cheapest_holds", holds_for)
        .def("award", [](OpenAuction& auction, const py::object& award) -> void {
            auction.award(winner_of(award));
        });
}

} // namespace bidwidth::python
