#include "sim/python/native/auction_maker.hpp"

#include "sim/scenario/network/bidder_attributes.hpp"
#include "sim/model/overloaded.hpp"
#include "sim/plugin/offer.hpp"
#include "sim/plugin/protocol.hpp"

namespace bidwidth::python {
namespace {

py::object from_the_package(const char* name) {
    return py::module_::import("bidwidth._auction").attr(name);
}

py::object object_of(const AttributeValue& value) {
    return std::visit(Overloaded{[](std::monostate) -> py::object { return py::none{}; },
                                 [](bool holds) -> py::object { return py::bool_{holds}; },
                                 [](std::uint64_t count) -> py::object { return py::int_{count}; },
                                 [](Time time) -> py::object {
                                     return py::float_{time == Time::never() ? HUGE_VAL
                                                                             : time.units()};
                                 },
                                 [](Label label) -> py::object { return to_str(label.text()); },
                                 [](Delay delay) -> py::object { return py::float_{delay.ms()}; }},
                      value);
}

} // namespace

py::object bid_of(const Round& round, BidderId bidder) {
    const Request& request = round.auction.requests[bidder];
    const Bidder& declared = round.bidders[index_of(bidder)];
    py::list terminals;
    for (const NodeId node : request.terminals)
        terminals.append(to_str(round.topology->nodes[node].name));
    py::dict others;
    for (const BidderAttribute& attribute : bidder_attributes()) {
        if (attribute.get == nullptr || attribute.to_plugins == BidderAttribute::ToPlugins::never ||
            attribute.is_default_in(declared))
            continue;
        others[to_str(attribute.key == "class" ? "service_class" : attribute.key)] =
            object_of(attribute.get(declared));
    }
    if (round.goods != nullptr) {
        const auto [range, count] = rounds_wanted_in(round.goods->window_of(bidder));
        others["first_round"] = range.from + 1;
        if (count) others["last_round"] = range.until;
        if (count) others["rounds"] = *count;
    }
    // Never destroyed, since the interpreter ends first. It is assigned after its declaration,
    // because an import may release the GIL and would deadlock with the lock of a static's
    // initializer.
    static PyObject* bid_class = nullptr;
    if (bid_class == nullptr) bid_class = from_the_package("Bid").release().ptr();
    return py::handle{bid_class}(to_str(declared.name), py::tuple{terminals}, request.demand.mbps(),
                                 request.value, **others);
}

py::object setting_of(const Round& round, Seed seed, const Parameters& parameters) {
    return from_the_package("read_setting")(
        Protocol{*round.topology}.start_line(round, seed, parameters));
}

AuctionMaker::AuctionMaker(const Round& first, Seed seed, const Parameters& parameters)
    : topology_{std::make_shared<const Topology>(*first.topology)},
      auction_class_{from_the_package("Auction")}, setting_{setting_of(first, seed, parameters)} {}

py::object AuctionMaker::auction_of(const Round& round, bool is_trial) {
    if (!copy_ || !copy_->stands_for(round)) {
        bids_.assign(round.bidders.size(), {});
        copy_ = std::make_shared<const RoundCopy>(round, topology_);
    }
    py::list bids;
    for (const BidderId bidder : bids_.ids()) {
        if (!is_sent_to_plugins(round, bidder)) continue;
        const Money value = round.auction.requests[bidder].value;
        KnownBid& known = bids_[bidder];
        if (!known.bid || known.value != value) known = {value, bid_of(round, bidder)};
        bids.append(known.bid);
    }
    return auction_class_(OpenAuction{copy_}, setting_, round.number, round.time.units(), is_trial,
                          bids);
}

} // namespace bidwidth::python
