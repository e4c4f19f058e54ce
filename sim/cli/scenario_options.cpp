#include "sim/cli/scenario_options.hpp"

#include "sim/engine/mechanisms.hpp"
#include "sim/input/scalars.hpp"
#include "sim/model/limits.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <ostream>

namespace bidwidth {

std::vector<Option> scenario_options() {
    using enum Option::Takes;
    return {
        {"mechanisms,m", one_value, "A,B", "run these instead: " + joined(mechanism_names())},
        {"topology", one_value, "FILE", "use this network instead (YAML or GML)"},
        {"set", a_value_each_time, "KEY=VALUE",
         "change a scenario key; may be repeated. Dots reach inner keys, and null removes one"},
        {"seed", one_value, "N", "use this seed instead"},
        {"threads", one_value, "N", "how many to use (default: all); results do not depend on it"},
        {"no-payments", nothing, "", "find the winners only, which is much faster"},
        {"out", one_value, "DIR", "write the results there, as CSV and JSON"},
        {"force", nothing, "", "replace results that are already in DIR"},
        {"quiet,q", nothing, "", "print no notes on standard error"},
    };
}

std::vector<Override> overrides_of(const Options& options) {
    std::vector<Override> overrides;
    for (const std::string& assignment : options.all("set")) {
        overrides.push_back(parse_override("--set", assignment));
    }
    for (const std::string key : {"mechanisms", "topology", "seed"}) {
        if (const std::optional<Field> given = options.find(key))
            overrides.push_back({key, given->value});
    }
    if (options.has("no-payments")) overrides.push_back({"payments", Value::text("false")});
    return overrides;
}

void print_notes(const Notes& notes, const Options& options, const Console& console) {
    if (options.has("quiet")) return;
    for (const std::string& note : notes) *console.notes << "note: " << note << '\n';
}

void with_threads(const Options& options, const std::function<void()>& work) {
    const std::optional<Field> given = options.find("threads");
    if (!given) {
        work();
        return;
    }
    const std::size_t threads = read_whole(*given, 1, limits::threads);
    const tbb::global_control allowed{tbb::global_control::max_allowed_parallelism, threads};
    tbb::task_arena{static_cast<int>(threads)}.execute(work);
}

} // namespace bidwidth
