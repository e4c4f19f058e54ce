#include "sim/results/folder/own_files.hpp"
#include "sim/results/json.hpp"
#include "sim/results/migration.hpp"
#include "sim/results/table.hpp"

#include <nlohmann/json.hpp>

#include <fstream>

namespace bidwidth {
namespace {

/// summary.json and runs.jsonl both start with it.
int format_of(const std::filesystem::path& file) {
    std::ifstream stream{file};
    int format = current_format;
    stream.ignore(100, ':') >> format;
    if (format > current_format)
        throw InputError{Location::of_file(file), "later_format",
                         "this format needs a later bidwidth"};
    return format;
}

/// The runs of Slurm's shards count even before they are merged.
std::shared_ptr<Journal> journal_in(const Paths& folders) {
    auto own = std::make_shared<Journal>(folders.front());
    if (folders.size() == 1 || own->runs_left().empty()) return own;
    auto all = std::make_shared<Journal>(own->outline());
    for (const std::filesystem::path& folder : folders) all->take_over(Journal{folder});
    return all;
}

Results from_todays_format(const std::filesystem::path& folder, const Paths& journals) try {
    Results results{.outline = {}, .inputs = read_stored_inputs(folder)};
    if (!journals.empty()) results.journal = journal_in(journals);
    if (const std::filesystem::path summary = folder / "summary.json"; is_present(summary))
        results.outline = outline_in(read_summary(summary, [](Json&) -> void {}));
    // A study that has grown since has more than its summary.
    if (results.journal &&
        (results.is_unfinished() || results.journal->outline() != results.outline)) {
        take_from_journal(results, results.journal);
        return results;
    }
    results.runs = runs_in(folder / "summary.json");
    results.tables = tables_in(folder, results.outline);
    derive_means(results);
    return results;
} catch (const Json::exception&) {
    throw InputError{Location::of_file(folder / "summary.json"), "edited",
                     "this is not a valid bidwidth summary; was it edited?"};
}

} // namespace

Results load(const std::filesystem::path& folder) {
    const Paths journals = folders_with_a_journal(folder);
    const std::filesystem::path first =
        journals.empty() ? folder / "summary.json" : journals.front() / Journal::file_name;
    if (!is_present(first))
        throw InputError{Location::of_file(folder), "no_results",
                         "this folder holds no results: it has no summary.json or runs.jsonl"};
    Results results =
        format_of(first) == 1 ? from_format_1(folder) : from_todays_format(folder, journals);
    if (!results.scenario) read_the_scenario(results);
    return results;
}

void read_the_scenario(Results& results) try {
    results.scenario = std::make_shared<const Scenario>(first_scenario_of(results.inputs));
} catch (const InputError& error) {
    add_note(results.warnings, "unreadable_input",
             "The stored input cannot be read, so figures that need it are left out: {}",
             error.what());
}

std::map<ResultTable, Table> tables_in(const std::filesystem::path& folder,
                                       const Outline& outline) {
    std::map<ResultTable, Table> tables;
    for (const ResultTable name : all_tables) {
        Table table =
            csv_table(folder / file_name_of(name), columns_of(name, outline.blank_label()));
        if (!table.columns.empty()) tables.emplace(name, std::move(table));
    }
    return tables;
}

Notes edits_in(const std::filesystem::path& folder, const Results& results) {
    const ChecksumList checksums{folder};
    Notes notes;
    for (const ResultTable table : all_tables) {
        const std::string name = file_name_of(table);
        const bool is_there = is_present(folder / name);
        const bool is_read = is_there && results.tables.contains(table);
        if (is_there ? is_read && !is_edited(folder, name) : !checksums.lists(name)) continue;
        const char* const on_figures =
            is_read
                ? "its figures show the changed data, or are left out if its rows were reordered"
                : "its figures are left out";
        add_note(notes, "edited", "{} {}, so {}.", name,
                 is_there ? "was changed after bidwidth wrote it" : "is gone",
                 table >= ResultTable::sweep ? "the report shows what summary.json has"
                                             : on_figures);
    }
    return notes;
}

Paths folders_with_a_journal(const std::filesystem::path& folder) {
    Paths folders{folder};
    if (is_own_file(folder / "slurm/shard.sh")) {
        for (const std::filesystem::directory_entry& entry :
             std::filesystem::directory_iterator{folder / "slurm"}) {
            if (entry.path().filename().string().starts_with("shard-"))
                folders.push_back(entry.path());
        }
    }
    std::erase_if(folders, [](const std::filesystem::path& one) -> bool {
        return !is_own_file(one / Journal::file_name);
    });
    std::ranges::sort(folders);
    return folders;
}

} // namespace bidwidth
