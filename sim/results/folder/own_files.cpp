#include "sim/results/folder/own_files.hpp"

#include "sim/formats/text/documents.hpp"
#include "sim/results/folder/staged_file.hpp"
#include "sim/results/record_tables.hpp"
#include "sim/results/table.hpp"

#include <array>
#include <fstream>

namespace bidwidth {
namespace {

namespace fs = std::filesystem;

struct Signature {
    std::string_view name;
    std::string_view start;
    std::string_view also; ///< somewhere near the start
};

/// summary.json is removed first and written last, so its presence marks a complete folder.
constexpr std::array<Signature, 17> signatures{{
    {"summary.json", R"({"format": )", R"("runs": [)"},
    {"report.html", "<!DOCTYPE html>", "<title>bidwidth report</title>"},
    {"means.csv", "mechanism,topology,", "runs,welfare,welfare_margin,"},
    {"pooled.csv", "mechanism,topology,", "runs,topologies,welfare,welfare_margin,"},
    {"sweep.csv", "mechanism,topology,seed,", "bidders,winners,welfare,revenue,"},
    {"bids.csv", "mechanism,topology,seed,", "round,bidder,won,demand,"},
    {"links.csv", "mechanism,topology,seed,", "round,link,from,to,"},
    {"disruptions.csv", "mechanism,topology,seed,", "round,time,bidder,link,"},
    {"upgrades.csv", "mechanism,topology,seed,", "link,from,to,capacity,shadow_price"},
    {"holds.csv", "mechanism,topology,seed,", "bidder,start,finish,route,"},
    {"prices.csv", "mechanism,topology,seed,", "round,link,price,"},
    {"groups.csv", "mechanism,topology,seed,", "by,group,bidders,winners,"},
    {"steps.csv", "mechanism,topology,seed,", "link,from,to,step,"},
    {"rounds.csv", "mechanism,topology,seed,", "round,time,bidders,winners,"},
    {"runs.jsonl", R"({"format":)", R"("shards":)"},
    {"merge.sh", "#!/bin/sh\nset -eu\ncd '", " merge slurm/shard-*/ --out . "},
    {"shard.sh", "#!/bin/sh\nset -eu\ncd '",
     R"( sweep scenario.yaml --shard "$SLURM_ARRAY_TASK_ID/)"},
}};

/// A symbolic link is the user's, wherever it points.
bool is_plain_file(const fs::path& path) {
    std::error_code unknown;
    return fs::is_regular_file(fs::symlink_status(path, unknown));
}

std::string head_of(const fs::path& file) {
    constexpr std::size_t head_bytes = 16'384;
    std::string head(head_bytes, '\0');
    std::ifstream stream{file, std::ios::binary};
    stream.read(head.data(), head_bytes);
    head.resize(static_cast<std::size_t>(stream.gcount()));
    std::erase(head, '\r');
    return std::string{without_byte_order_mark(head)};
}

void add_copies_named_in(const Value& value, Paths& copies) {
    const fs::path path = value.text();
    const bool is_a_copy =
        (value.text().starts_with("scenario-inputs/") || path == "scenario-bidders.csv") &&
        path == path.lexically_normal();
    if (is_a_copy && std::ranges::count(copies, path) == 0) copies.push_back(path);
    for (const Value& item : value.items()) add_copies_named_in(item, copies);
    for (const Value::Entry& entry : value.entries()) add_copies_named_in(entry.value, copies);
}

/// scenario.yaml and its copied inputs, if the file is exactly as the program would write it.
Paths stored_scenario_in(const fs::path& folder) {
    const fs::path path = folder / "scenario.yaml";
    if (!is_plain_file(path)) return {};
    try {
        const TextFile file = read_text_file(path, {});
        const Value document = parse_yaml(file);
        if (document.find("format") == nullptr || yaml_text(document) != file.text) return {};
        Paths files = copies_in(folder, document);
        files.emplace_back("scenario.yaml");
        return files;
    } catch (const InputError&) {
        return {};
    }
}

bool is_shard_name(std::string_view name) {
    constexpr std::string_view start = "shard-";
    return name.starts_with(start) && name.size() > start.size() &&
           name.find_first_not_of("0123456789", start.size()) == std::string_view::npos;
}

Paths slurm_files_in(const fs::path& folder) {
    const fs::path slurm = "slurm";
    Paths files;
    if (!is_own_file(folder / slurm / "shard.sh")) return files;
    for (const fs::directory_entry& entry : fs::directory_iterator{folder / slurm}) {
        const fs::path name = entry.path().filename();
        const bool is_a_log = name == "merge.log" ||
                              (name.extension() == ".log" && is_shard_name(name.stem().string()));
        if (is_a_log && is_plain_file(entry.path())) files.push_back(slurm / name);
        if (!is_shard_name(name.string()) || entry.is_symlink()) continue;
        for (const fs::path& file : own_files_in(entry.path()))
            files.push_back(slurm / name / file);
    }
    if (is_own_file(folder / slurm / "merge.sh")) files.push_back(slurm / "merge.sh");
    files.push_back(slurm / "shard.sh");
    return files;
}

} // namespace

bool is_own_file(const fs::path& file) {
    if (!is_plain_file(file)) return false;
    const std::string head = head_of(file);
    const std::string name = file.filename().string();
    if (name == ChecksumList::file_name) return head.starts_with(ChecksumList::heading);
    if (name.ends_with(".svg"))
        return head.starts_with(
            R"(<svg xmlns="http://www.w3.org/2000/svg" class="bidwidth-figure")");
    if (name == "table.tex" || name == "table.md")
        return head.find(table_signature) < head.find('\n');
    const auto* const signature = std::ranges::find(signatures, name, &Signature::name);
    return signature != signatures.end() && head.starts_with(signature->start) &&
           head.find(signature->also) != std::string::npos;
}

bool is_edited(const fs::path& folder, const fs::path& name) {
    const fs::path file = folder / name;
    if (const ChecksumList list{folder}; list.lists(name)) return list.shows_an_edit_of(name);
    if (name.has_parent_path()) return is_edited(file.parent_path(), name.filename());
    const auto* const signature = std::ranges::find(signatures, name.string(), &Signature::name);
    if (name.extension() != ".csv" || signature == signatures.end()) return false;
    // Columns are only ever appended, so those of any release start today's.
    const auto from_the_signature = [&](const std::string& text) -> std::string {
        const std::size_t start = std::min(text.find(signature->also), text.size());
        return text.substr(start, text.find('\n', start) - start) + ',';
    };
    const auto* const table = std::ranges::find(table_names, name.stem().string());
    return !from_the_signature(
                csv_header(columns_of(static_cast<ResultTable>(table - table_names.begin()), {})))
                .starts_with(from_the_signature(head_of(file)));
}

void write_own_files(const fs::path& folder, const std::map<std::string, std::string>& files) {
    ChecksumList list{folder};
    for (const auto& [name, text] : files) {
        if (is_present(folder / name) && (!is_own_file(folder / name) || is_edited(folder, name)))
            throw InputError{Location::of_file(folder / name), "not_ours",
                             std::string{not_as_written}};
        list.record(name, checksum_of_text(text));
    }
    fs::create_directories(folder);
    list.save();
    for (const auto& [name, text] : files) write_whole_file(folder / name, text);
}

Paths copies_in(const fs::path& folder, const Value& scenario) {
    Paths copies;
    add_copies_named_in(scenario, copies);
    std::erase_if(copies,
                  [&](const fs::path& copy) -> bool { return !is_plain_file(folder / copy); });
    return copies;
}

Paths own_files_in(const fs::path& folder) {
    Paths files;
    for (const Signature& signature : signatures) {
        if (!signature.name.ends_with(".sh") && is_own_file(folder / signature.name))
            files.emplace_back(signature.name);
    }
    std::ranges::copy(slurm_files_in(folder), std::back_inserter(files));
    // A scenario.yaml with no results beside it may be a user's own copy.
    if (files.empty()) return files;
    const Paths scenario = stored_scenario_in(folder);
    files.insert(files.end() - 1, scenario.begin(), scenario.end());
    if (is_own_file(folder / ChecksumList::file_name)) files.emplace_back(ChecksumList::file_name);
    return files;
}

fs::path free_name(const std::string& stem, const std::string& ending) {
    fs::path path = stem + ending;
    for (int number = 2; is_present(path); ++number)
        path = fmt::format("{}-{}{}", stem, number, ending);
    return path;
}

bool is_among_files(const fs::path& file, const Paths& files) {
    return std::ranges::any_of(files, [&](const fs::path& other) -> bool {
        std::error_code unknown;
        return fs::equivalent(file, other, unknown);
    });
}

bool is_present(const fs::path& path) {
    std::error_code unknown;
    return fs::exists(fs::symlink_status(path, unknown));
}

} // namespace bidwidth
