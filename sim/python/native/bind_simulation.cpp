#include "sim/engine/simulation.hpp"
#include "sim/plugin/rule.hpp"
#include "sim/python/native/auction_maker.hpp"
#include "sim/python/native/call.hpp"
#include "sim/python/native/conversions.hpp"
#include "sim/python/native/stepped_run.hpp"

#include <fmt/format.h>

namespace bidwidth::python {
namespace {

/// The engine of bidwidth.Simulation.
class Simulation {
public:
    Simulation(const py::object& order, bool has_a_mechanism) : call_{order} {
        call_.perform([&]() -> void {
            LoadedScenario loaded = load_network_scenario(call_);
            std::optional<Mechanism> own;
            if (has_a_mechanism)
                own = call_.order().catalogue.mechanisms_of(loaded.scenario).front();
            run_.emplace(std::move(loaded), std::move(own), true);
        });
    }

    /// The next auction, or None after the last.
    py::object advance() {
        guard_.check();
        if (is_open_) throw std::logic_error{"settle this auction first; [] refuses all its bids"};
        py::object auction = py::none{};
        if (is_over_) return auction;
        guard_.step([&]() -> void {
            is_open_ = run_->advance(check_signals);
            is_over_ = !is_open_;
            if (is_over_) return;
            if (!auctions_) auctions_.emplace(run_->round(), seed(), run_->mechanism().parameters);
            auction = auctions_->auction_of(run_->round(), false);
        });
        return auction;
    }

    /// A wrong answer leaves the auction open.
    py::list settle(const py::list& awards) {
        check_that_it_is_open();
        const std::shared_ptr<const RoundCopy> copy = auctions_->latest_round();
        Sale sale;
        try {
            sale = read_awards(awards, copy->round());
            // Reading runs a user's code, during which another thread may step.
            check_that_it_is_open();
            if (copy != auctions_->latest_round())
                throw PluginFault{"auction_over", "the auction is over"};
            run_->check_payments(sale);
        } catch (const PluginFault& fault) {
            throw failure_of(run_->mechanism().name,
                             fmt::format("in round {}", copy->round().number),
                             copy->round().topology->name, seed(), fault);
        }
        guard_.step([&]() -> void { sale = run_->settle(std::move(sale)); });
        return close_with(sale);
    }

    py::list sell() {
        check_that_it_is_open();
        Sale sale;
        perform([&]() -> void { sale = run_->sell_and_settle(); });
        return close_with(sale);
    }

    py::tuple finish() {
        if (!is_over_) throw std::logic_error{"the run is not over; settle all its auctions first"};
        Results results;
        perform([&]() -> void { results = run_->finish(); });
        return py::make_tuple(std::move(results), list_of(*run_->loaded().reading.files));
    }

private:
    Seed seed() const { return run_->loaded().scenario.settings.seed; }

    void check_that_it_is_open() const {
        guard_.check();
        if (!is_open_) throw std::logic_error{"no auction is open; go on to the next one first"};
    }

    /// Returns each winner's id, route, payment and holds.
    py::list close_with(const Sale& sale) {
        is_open_ = false;
        const Round& round = auctions_->latest_round()->round();
        py::list winners;
        for (const Award& award : sale.allocation)
            winners.append(py::make_tuple(
                to_str(round.bidders[index_of(award.bidder)].name), list_of(award.route),
                award.payment ? py::object{py::float_{*award.payment}} : py::none{},
                award.schedule.empty() ? py::object{py::none{}}
                                       : list_of(award.schedule, round.period().ticks())));
        return winners;
    }

    void perform(const std::function<void()>& work) {
        guard_.step([&]() -> void {
            call_.perform([&]() -> void {
                with_refusals_named(run_->loaded().scenario, run_->mechanism(), work);
            });
        });
    }

    Call call_;
    std::optional<SteppedRun> run_;
    std::optional<AuctionMaker> auctions_;
    StepGuard guard_;
    bool is_open_ = false;
    bool is_over_ = false;
};

} // namespace

void bind_simulation(py::module_& module) {
    py::class_<Simulation>{module, "Simulation"}
        .def(py::init<const py::object&, bool>())
        .def("advance", &Simulation::advance)
        .def("settle", &Simulation::settle)
        .def("sell", &Simulation::sell)
        .def("finish", &Simulation::finish);
}

} // namespace bidwidth::python
