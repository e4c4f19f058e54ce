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
    std::optional<LinkCosts<double>> fixed;
    if (PyCallable_Check(prices.ptr()) == 0) fixed = prices_of(prices, link_count(auction));
    const std::optional<Schedule> schedule = auction.cheapest_holds(
        auction.copy().bidder_named(id), [&](RoundIndex round) -> LinkCosts<double> {
            return fixed ? *fixed : prices_of(prices(round + 1), link_count(auction));
        });
    return schedule ? py::object{list_of(*schedule)} : py::none{};
}

py::list calendar_in(const OpenAuction& auction) {
    py::list rows;
    for (const auto& [from, rooms] : auction.copy().calendar())
        rows.append(py::make_tuple(from + 1, mbps_of(rooms)));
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
        .def("cheapest_route", route_for)
        .def("cheapest_holds", holds_for)
        .def("award", [](OpenAuction& auction, const py::object& award) -> void {
            auction.award(winner_of(award));
        });
}

} // namespace bidwidth::python
