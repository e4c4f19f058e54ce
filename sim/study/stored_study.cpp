#include "sim/study/stored_study.hpp"

#include "sim/study/older_results.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {

bool has_a_journal(const std::filesystem::path& folder) {
    return is_own_file(folder / Journal::file_name);
}

Paths slurm_shards_in(const std::filesystem::path& folder) {
    Paths shards;
    if (!is_own_file(folder / "slurm/shard.sh")) return shards;
    for (const std::filesystem::directory_entry& entry :
         std::filesystem::directory_iterator{folder / "slurm"}) {
        if (entry.path().filename().string().starts_with("shard-") && has_a_journal(entry.path()))
            shards.push_back(entry.path());
    }
    std::ranges::sort(shards);
    return shards;
}

StudyPlan read_stored_plan(const std::filesystem::path& folder) {
    Paths folders = slurm_shards_in(folder);
    if (has_a_journal(folder)) folders.push_back(folder);
    Reading reading;
    if (is_from_before_request_logs(folders.empty() ? folder : folders.back()))
        reading.files->read_no_request_logs();
    Value document = read_scenario_document(folder / "scenario.yaml", {}, reading);
    StudyPlan plan{std::move(document), std::move(reading)};
    plan.check_all_points();
    for (const std::filesystem::path& one : folders) {
        const Journal journal{one};
        if (!journal.extent()) continue;
        plan.repeat_at_least(journal.extent()->repeat);
        plan.set_baseline(journal.extent()->baseline);
    }
    return plan;
}

std::string only_a_shard(Shard shard) {
    return fmt::format("This is only shard {} of {}; `bidwidth merge` makes the whole study.",
                       shard.number, shard.count);
}

void take_over_runs(const StudyPlan& plan, const Journal& from, Journal& journal) {
    for (const RunId run : IdRange<RunId>{plan.run_count()}) {
        if (from.has(run) && plan.is_in(journal.shard(), run) && !journal.has(run))
            journal.append(from.read(run));
    }
}

} // namespace bidwidth
