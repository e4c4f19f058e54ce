#include "sim/python/native/auction_maker.hpp"

#include "sim/model/overloaded.hpp"
#include "sim/plugin/holds.hpp"
#include "sim/plugin/protocol.hpp"
#include "sim/python/native/call.hpp"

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

template <class WithPythonObjects>
std::shared_ptr<WithPythonObjects> destroyed_with_the_gil(WithPythonObjects objects) {
    return {new WithPythonObjects{std::move(objects)}, [](const WithPythonObjects* old) -> void {
                const py::gil_scoped_acquire with_the_gil;
                delete old;
            }};
}

class FunctionRule final : public Rule {
public:
    FunctionRule(std::shared_ptr<py::object> start, Seed seed, Parameters parameters)
        : start_{std::move(start)}, seed_{seed}, parameters_{std::move(parameters)} {}

    Sale answer(const Round& round, bool is_trial) override {
        const py::gil_scoped_acquire with_the_gil;
        check_signals();
        if (!run_) run_ = destroyed_with_the_gil(Run{(*start_)(), {round, seed_, parameters_}});
        return read_awards(run_->function(run_->auctions.auction_of(round, is_trial)), round);
    }

private:
    struct Run {
        py::object function;
        AuctionMaker auctions;
    };

    std::shared_ptr<py::object> start_;
    Seed seed_;
    Parameters parameters_;
    std::shared_ptr<Run> run_;
};

} // namespace

py::object bid_of(const Round& round, BidderId bidder) {
    const Request& request = round.auction.requests[bidder];
    const Bidder& declared = round.bidders[index_of(bidder)];
    py::list terminals;
    for (const NodeId node : request.terminals)
        terminals.append(to_str(round.topology->nodes[node].name));
    py::dict others;
    for (const auto& [key, value] : attributes_for_plugins(declared))
        others[to_str(key == "class" ? "service_class" : key)] = object_of(value);
    if (round.calendar != nullptr) {
        const Window& window = round.window_of(bidder);
        const auto [range, count] = rounds_wanted_in(window);
        others["first_round"] = range.first;
        if (range.last) others["last_round"] = *range.last;
        if (count) others["rounds"] = *count;
        others["window"] = py::make_tuple(object_of(Time::from_ticks(window.earliest)),
                                          object_of(Time::from_ticks(window.deadline)));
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
    return auction_class_(OpenAuction{copy_}, setting_, round_for_plugins(round),
                          round.time.units(), is_trial, bids);
}

RuleMaker function_rules(py::object start) {
    return [shared = destroyed_with_the_gil(std::move(start))](
               const Settings& settings, const Parameters& parameters) -> std::unique_ptr<Rule> {
        return std::make_unique<FunctionRule>(shared, settings.seed, parameters);
    };
}

} // namespace bidwidth::python
