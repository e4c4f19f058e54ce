#include "sim/study/study.hpp"

namespace bidwidth {
namespace {

/// Empty if the two are shards of one sweep.
std::string difference_between(const Results& one, const Results& first) {
    const Outline& own = one.outline;
    if (own.shard.count != first.outline.shard.count)
        return fmt::format("it is one of {} shards, not {}", own.shard.count,
                           first.outline.shard.count);
    if (own.repeat != first.outline.repeat) return "`repeat` differs";
    if (own.mechanisms != first.outline.mechanisms) return "`mechanisms` has changed";
    if (std::string difference = one.inputs.difference_from(first.inputs, own.mechanisms);
        !difference.empty())
        return difference;
    for (const auto& [mechanism, fingerprint] : one.journal->fingerprints()) {
        const auto other = first.journal->fingerprints().find(mechanism);
        if (!one.was_migrated && other != first.journal->fingerprints().end() &&
            other->second != fingerprint)
            return "its runs had another input";
    }
    return "";
}

Results shard_in(const std::filesystem::path& folder) {
    if (folders_with_a_journal(folder).empty())
        throw InputError{Location::of_file(folder), "no_sweep",
                         "this folder holds no sweep: it has no {}", Journal::file_name};
    Results shard = load(folder);
    if (!shard.journal)
        throw InputError{Location::of_file(folder), "no_scenario",
                         "its runs cannot be told apart without its scenario.yaml"};
    return shard;
}

} // namespace

Results merge(const Paths& shards) {
    const Results first = shard_in(shards.front());
    Outline outline = first.outline;
    const Count count = std::exchange(outline.shard, {}).count;
    const auto journal = std::make_shared<Journal>(outline);
    std::map<Count, std::string> found;
    Notes faults;
    for (const std::filesystem::path& folder : shards) {
        const Results one = &folder == shards.data() ? first : shard_in(folder);
        const Count number = one.outline.shard.number;
        const std::string& version = one.outline.version;
        if (version != outline.version || one.was_migrated != first.was_migrated ||
            version.find('+') != std::string::npos) {
            add_note(faults, "other_release",
                     "{} has runs of release {}, and runs of different releases are never mixed; "
                     "do those of earlier ones again with --resume",
                     folder.string(), version);
            found.emplace(number, folder.string());
        } else if (const std::string difference = difference_between(one, first);
                   !difference.empty()) {
            add_note(faults, "other_study", "{} is not part of the sweep in {}: {}",
                     folder.string(), shards.front().string(), difference);
        } else if (const auto [place, is_new] = found.emplace(number, folder.string()); !is_new) {
            add_note(faults, "shard_twice", "shard {}/{} is duplicated: {} and {}", number, count,
                     place->second, folder.string());
        } else if (one.is_unfinished()) {
            add_note(faults, "unfinished",
                     "shard {}/{} in {} lacks {} runs; finish it with --resume", number, count,
                     folder.string(), one.journal->runs_left().size());
        }
        outline.tables.insert(one.outline.tables.begin(), one.outline.tables.end());
        if (faults.empty()) journal->take_over(*one.journal);
    }
    constexpr std::size_t most_named = 50;
    for (Count number = 1; number <= count && faults.size() < most_named; ++number) {
        if (!found.contains(number))
            add_note(faults, "missing_shard", "shard {}/{} is missing", number, count);
    }
    std::string causes;
    for (const auto& [kind, text] : faults) causes += "\n  " + tag_of(kind) + text;
    if (!faults.empty())
        throw InputError{Location::of_option("bidwidth merge"), "bad_shards", causes.substr(3)};
    journal->append(outline);
    Results results{outline, with_repeat(first.inputs, outline.repeat), first.scenario};
    take_from_journal(results, journal);
    return results;
}

void save_merged(const Results& results, const Paths& shards, const std::filesystem::path& out,
                 Overwrite overwrite) {
    if (is_among_files(out, shards))
        throw InputError{Location::of_option("--out"), "out_is_a_shard",
                         "this must be a folder that is not one of the shards"};
    Paths inputs;
    for (const std::filesystem::path& shard : shards) inputs.push_back(shard / Journal::file_name);
    ResultFolder folder{out, overwrite, std::move(inputs)};
    // Slurm's last job writes where the study was submitted, and the user may have edited it there.
    Results saved = results;
    if (!folder.may_replace("scenario.yaml") && is_own_file(out / "slurm/shard.sh") &&
        results.inputs.difference_from(read_stored_inputs(out), results.outline.mechanisms).empty())
        saved.inputs = {};
    save(saved, folder);
}

} // namespace bidwidth
