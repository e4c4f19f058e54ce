#include "sim/python/native/call.hpp"

#include "sim/python/native/auction_maker.hpp"

namespace bidwidth::python {
namespace {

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

RuleMaker function_rules(py::object start) {
    return [shared = destroyed_with_the_gil(std::move(start))](
               const Settings& settings, const Parameters& parameters) -> std::unique_ptr<Rule> {
        return std::make_unique<FunctionRule>(shared, settings.seed, parameters);
    };
}

} // namespace bidwidth::python
