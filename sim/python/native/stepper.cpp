#include "sim/python/native/stepper.hpp"

namespace bidwidth::python {

void StepGuard::step(const std::function<void()>& work) {
    check();
    is_busy_ = true;
    try {
        work();
    } catch (const std::exception&) {
        is_busy_ = false;
        has_failed_ = true;
        throw;
    }
    is_busy_ = false;
}

void StepGuard::check() const {
    if (is_busy_) throw std::logic_error{"this run is in the middle of another step"};
    if (has_failed_)
        throw std::logic_error{
            "an exception stopped this run in the middle of a round; start again"};
}

LoadedScenario load_network_scenario(Call& call) {
    LoadedScenario loaded = load_runnable_scenario(call.order());
    if (loaded.scenario.network() == nullptr)
        throw InputError{Location::of_option("scenario"), "wrong_market",
                         "the {} market is a single auction, which cannot be stepped; use run",
                         loaded.scenario.facts().name};
    call.console().note(loaded.reading.notes);
    return loaded;
}

void check_signals() {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set{};
}

} // namespace bidwidth::python
