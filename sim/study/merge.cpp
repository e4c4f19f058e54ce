#include "sim/study/merge.hpp"

#include "sim/study/runner.hpp"
#include "sim/study/stale_runs.hpp"
#include "sim/study/stored_study.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace bidwidth {

namespace {

/// A message for each cause of stale runs. Shards that are all of
/// one version can always be merged.
std::vector<std::string> stale_shards(const StudyPlan& plan, const Paths& folders) {
    StaleRuns stale{plan};
    for (const std::filesystem::path& folder : folders) stale.add(Journal{folder});
    std::vector<std::string> faults;
    if (stale.version_count() < 2) return faults;
    for (const auto& [cause, runs] : stale.find()) {
        std::vector<std::string> affected;
        for (const std::filesystem::path& folder : folders) {
            if (std::ranges::any_of(
                    runs, std::bind_front(&StudyPlan::is_in, &plan, Journal{folder}.shard())))
                affected.push_back(folder.string());
        }
        faults.push_back(
            fmt::format("{}, so its runs cannot be merged with others; run {} again with --force",
                        cause, fmt::join(affected, ", ")));
    }
    return faults;
}

} // namespace

void check_shards(const StudyPlan& plan, const Paths& folders) {
    const FrozenStudy first{plan};
    const Count count = Journal{folders.front()}.shard().count;
    std::map<Count, std::string> found;
    std::vector<std::string> faults;
    for (const std::filesystem::path& folder : folders) {
        const Journal journal{folder};
        const Shard shard = journal.shard();
        const StudyPlan own = read_stored_plan(folder);
        std::string difference = FrozenStudy{own}.difference_from(first);
        if (own.repeat() != plan.repeat()) difference = "`repeat` differs";
        if (shard.count != count)
            difference = fmt::format("it is one of {} shards, not {}", shard.count, count);
        if (!difference.empty()) {
            faults.push_back(fmt::format("{} is not part of the sweep in {}: {}", folder.string(),
                                         folders.front().string(), difference));
        } else if (const auto [place, is_new] = found.emplace(shard.number, folder.string());
                   !is_new) {
            faults.push_back(fmt::format("shard {}/{} is duplicated: {} and {}", shard.number,
                                         count, place->second, folder.string()));
        } else if (const std::size_t left = runs_left(plan, journal).size(); left > 0) {
            faults.push_back(fmt::format("shard {}/{} in {} lacks {} runs; finish it with --resume",
                                         shard.number, count, folder.string(), left));
        }
    }
    if (faults.empty()) faults = stale_shards(plan, folders);
    constexpr std::size_t most_named = 50;
    for (Count number = 1; number <= count && faults.size() < most_named; ++number) {
        if (!found.contains(number))
            faults.push_back(fmt::format("shard {}/{} is missing", number, count));
    }
    if (!faults.empty())
        throw InputError{Location::of_option("bidwidth merge"),
                         fmt::format("{}", fmt::join(faults, "\n  "))};
}

void write_merged_journal(const StudyPlan& plan, const Paths& folders, StagedFile& merged) {
    merged.write(Journal::header_for({}));
    for (const std::filesystem::path& folder : folders) {
        const Journal journal{folder};
        for (const RunId run : IdRange<RunId>{plan.run_count()}) {
            if (plan.is_in(journal.shard(), run)) merged.write(Journal::line_of(journal.read(run)));
        }
    }
}

} // namespace bidwidth
