#include "sim/formats/text/scalars.hpp"
#include "sim/python/native/admission_episode.hpp"
#include "sim/python/native/auction_maker.hpp"
#include "sim/python/native/call.hpp"
#include "sim/python/native/conversions.hpp"

#include <cmath>

namespace bidwidth::python {
namespace {

std::size_t read_route_count(const py::object& k) {
    constexpr std::uint64_t most = 10'000;
    return read_whole({value_of(k, "k"), "the number of routes"}, 1, most);
}

/// The engine of bidwidth.AdmissionEnv: one scenario, run again and again with other seeds.
class Episodes {
public:
    Episodes(const py::object& order, const py::object& k, bool with_tables)
        : call_{order}, candidates_{read_route_count(k)}, with_tables_{with_tables} {
        call_.perform([&]() -> void { first_ = load_network_scenario(call_); });
    }

    py::object setting() const {
        const Scenario& scenario = first_->scenario;
        Venue venue{*scenario.network(), scenario.settings.seed};
        venue.advance();
        return setting_of(venue.round(), scenario.settings.seed, {});
    }

    /// The largest that each of the bid's figures can be.
    static py::tuple limits() {
        const double time = std::log1p(Time::never().units());
        return py::make_tuple(1, std::log1p(max_value), time, time, time);
    }

    /// False if that seed has no bid to decide on.
    bool reset(Seed seed) {
        guard_.forget_failures();
        guard_.step([&]() -> void {
            episode_.reset();
            call_.perform([&]() -> void {
                run_.emplace(with_another_seed(*first_, seed), std::nullopt, with_tables_);
            });
            episode_.emplace(*run_, candidates_, check_signals);
        });
        return !episode_->is_over();
    }

    /// 0 refuses the bid, and i takes its i-th route. Returns the reward, and whether that was the
    /// last bid.
    py::tuple step(std::size_t action) {
        AdmissionEpisode& episode = open_episode();
        Money reward = 0;
        guard_.step([&]() -> void {
            reward = episode.decide(action > 0 ? std::optional{action - 1} : std::nullopt);
        });
        return py::make_tuple(reward, episode.is_over());
    }

    py::bytearray observation() const {
        guard_.check();
        const std::vector<float>& figures = episode_.value().observation();
        return {reinterpret_cast<const char*>(figures.data()), figures.size() * sizeof(float)};
    }

    py::object bid() {
        const BidderId bidder = open_episode().bidder();
        return bid_of(run_->round(), bidder);
    }

    py::list routes() {
        py::list routes;
        for (const Route& route : open_episode().routes()) routes.append(list_of(route));
        return routes;
    }

    /// After the last bid.
    py::tuple finish() {
        Results results;
        guard_.step(
            [&]() -> void { call_.perform([&]() -> void { results = run_.value().finish(); }); });
        return py::make_tuple(std::move(results), list_of(*run_->loaded().reading.files));
    }

private:
    AdmissionEpisode& open_episode() {
        guard_.check();
        if (!episode_ || episode_->is_over())
            throw std::logic_error{"no episode is under way; call reset first"};
        return *episode_;
    }

    Call call_;
    CandidateRoutes candidates_;
    bool with_tables_;
    std::optional<LoadedScenario> first_;
    std::optional<SteppedRun> run_;
    std::optional<AdmissionEpisode> episode_;
    StepGuard guard_;
};

} // namespace

void bind_episodes(py::module_& module) {
    py::class_<Episodes>{module, "Episodes"}
        .def(py::init<const py::object&, const py::object&, bool>())
        .def("setting", &Episodes::setting)
        .def_static("limits", &Episodes::limits)
        .def("reset", &Episodes::reset)
        .def("step", &Episodes::step)
        .def("observation", &Episodes::observation)
        .def("bid", &Episodes::bid)
        .def("routes", &Episodes::routes)
        .def("finish", &Episodes::finish);
}

} // namespace bidwidth::python
