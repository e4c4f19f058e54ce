#include "sim/cli/study_folder.hpp"

#include "sim/output/overview.hpp"
#include "sim/report/report.hpp"
#include "sim/study/collect.hpp"

#include <fmt/format.h>

#include <ostream>

namespace bidwidth {

void start_study(const StudyPlan& plan, Shard shard, ResultFolder& folder) {
    folder.commit();
    FrozenStudy{plan}.write_to(folder);
    folder.create(Journal::file_name).write(Journal::header_for(shard));
    folder.commit();
}

void finish_study(const StudyPlan& plan, Journal& journal, ResultFolder& folder,
                  const Options& options, const Console& console) {
    const Overview overview =
        overview_of(collect(plan, journal, folder), plan.first_scenario().scenario.facts(),
                    plan.mechanisms()[plan.baseline()]);
    *console.results << overview_text(overview) << std::flush;
    if (const Shard shard = journal.shard(); shard.count > 1) {
        *console.results << fmt::format(
            "- This is only shard {} of {}; `bidwidth merge` makes the whole study.\n",
            shard.number, shard.count);
    }
    if (!options.has("out")) return;
    write_report(folder.path());
    point_to_results(folder, options, console);
}

} // namespace bidwidth
