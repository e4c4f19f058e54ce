#pragma once

#include "sim/python/native/call.hpp"
#include "sim/python/native/stepped_run.hpp"

namespace bidwidth::python {

/// Guards a run that Python steps. Other threads and a user's function can call while the GIL is
/// released, and an exception may leave a round half done.
class StepGuard {
public:
    /// Does one step. Throws std::logic_error during another, or after one has failed.
    void step(const std::function<void()>& work);
    /// Throws what a step would.
    void check() const;
    /// For a run that starts afresh.
    void forget_failures() { has_failed_ = false; }

private:
    bool is_busy_ = false;
    bool has_failed_ = false;
};

/// Reads the call's scenario, and shows its notes. Throws InputError unless it has a network.
LoadedScenario load_network_scenario(Call& call);

/// Throws a signal handler's exception, such as KeyboardInterrupt. It needs the GIL.
void check_signals();

} // namespace bidwidth::python
