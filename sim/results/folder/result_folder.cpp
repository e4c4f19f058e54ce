#include "sim/results/folder/result_folder.hpp"

#include <sys/file.h>

#include <cerrno>
#include <fcntl.h>
#include <fstream>

namespace bidwidth {
namespace {

namespace fs = std::filesystem;

bool is_for_slurm(const fs::path& name) {
    return *name.begin() == "slurm";
}

} // namespace

ResultFolder::ResultFolder(fs::path folder, Overwrite overwrite, Paths inputs)
    : folder_{std::move(folder)}, inputs_{std::move(inputs)} {
    for (fs::path missing = folder_; missing.has_relative_path() && !is_present(missing);
         missing = missing.parent_path()) {
        created_folders_.push_back(missing);
    }
    try {
        open_and_lock();
        check_contents(overwrite);
    } catch (...) {
        release();
        throw;
    }
}

void ResultFolder::open_and_lock() {
    std::error_code error;
    fs::create_directories(folder_, error);
    if (!error) lock_ = Descriptor{::open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    if (!error && (lock_.number() < 0 || ::access(folder_.c_str(), W_OK) != 0)) {
        error = {errno, std::generic_category()};
    }
    if (error) {
        throw InputError{Location::of_option("--out"), "bad_folder",
                         "cannot use {} as a folder: {}", in_quotes(folder_.string()),
                         error.message()};
    }
    // Any other failure means a file system without locks, which is no reason to stop.
    if (::flock(lock_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        created_folders_.clear();
        throw InputError{Location::of_file(folder_), "folder_in_use",
                         "another bidwidth is writing here; choose another --out"};
    }
}

void ResultFolder::check_contents(Overwrite overwrite) {
    own_files_ = own_files_in(folder_);
    const bool holds_a_study = std::ranges::count(own_files_, "runs.jsonl") +
                                   std::ranges::count(own_files_, "slurm/shard.sh") >
                               0;
    if (own_files_.empty() || (overwrite == Overwrite::only_a_study && holds_a_study)) return;
    if (overwrite != Overwrite::allow) {
        throw InputError{Location::of_file(folder_), "holds_results",
                         "this folder already holds results ({}); choose another --out, {}or "
                         "replace them with --force",
                         own_files_.front().string(),
                         holds_a_study ? "go on with --resume on the sweep that wrote them, " : ""};
    }
    mark_as_stale();
}

void ResultFolder::release_own_inputs() {
    Paths own;
    for (const fs::path& name : own_files_) own.push_back(folder_ / name);
    std::erase_if(inputs_,
                  [&](const fs::path& input) -> bool { return is_among_files(input, own); });
}

std::filesystem::path ResultFolder::set_results_aside(const std::string& name) {
    release_own_inputs();
    mark_as_stale();
    const fs::path aside = free_name(folder_ / name, "");
    for (const fs::path& own : own_files_) {
        StagedFile copy{folder_, aside.filename() / own};
        std::ifstream original{folder_ / own, std::ios::binary};
        for (std::string block(1U << 16U, '\0');
             original.read(block.data(), std::ssize(block)).gcount() > 0;)
            copy.write({block.data(), static_cast<std::size_t>(original.gcount())});
        if (!original.eof())
            throw std::system_error{errno, std::generic_category(),
                                    "cannot read " + (folder_ / own).string()};
        copy.finish();
        copy.publish();
    }
    return aside;
}

void ResultFolder::mark_as_stale() {
    // Slurm's last job merges the shards that are inside this folder.
    const bool merges_its_shards =
        std::ranges::any_of(own_files_, [&](const fs::path& name) -> bool {
            return is_for_slurm(name) && name.filename() == "runs.jsonl" && is_input(name);
        });
    for (const fs::path& name : own_files_) {
        if (merges_its_shards && is_for_slurm(name)) continue;
        // An old result that stayed would pass for a new one.
        if (is_own_file(folder_ / name) && !name.has_parent_path()) {
            claim(name);
            stale_files_.push_back(name);
            continue;
        }
        if (may_replace(name)) stale_files_.push_back(name);
    }
}

bool ResultFolder::may_replace(const fs::path& name) const {
    return !is_present(folder_ / name) ||
           (!is_input(name) && std::ranges::count(own_files_, name) > 0 &&
            !is_edited(folder_, name));
}

void ResultFolder::claim(const fs::path& name) const {
    if (may_replace(name)) return;
    throw InputError{Location::of_file(folder_ / name),
                     is_input(name) ? Kind{"is_an_input"} : Kind{"not_ours"},
                     is_input(name) ? "a result would replace this input; choose another --out"
                                    : std::string{not_as_written} + ", or choose another --out"};
}

StagedFile& ResultFolder::create(const fs::path& name) {
    claim(name);
    own_files_.push_back(name);
    return files_.emplace_back(folder_, name);
}

void ResultFolder::add(const fs::path& name, std::string_view text) {
    if (is_present(folder_ / name) && raw_text_of(folder_ / name) == text) {
        std::erase(stale_files_, name);
        unchanged_[name] = checksum_of_text(text);
        return;
    }
    StagedFile& file = create(name);
    file.write(text);
    file.finish();
}

void ResultFolder::commit() {
    for (StagedFile& file : files_) file.finish();
    ChecksumList checksums{folder_};
    remove_stale_files(checksums);
    for (const auto& [name, checksum] : unchanged_) checksums.record(name, checksum);
    for (const StagedFile& file : files_) {

        // A journal grows, and only --force replaces it, so it has no checksum.
        if (file.name().extension() != ".jsonl") checksums.record(file.name(), file.checksum());
    }
    checksums.save();
    for (StagedFile& file : files_) file.publish();
    files_.clear();
    for (const fs::path& created : std::exchange(created_folders_, {}))
        sync_folder(created.parent_path());
}

void ResultFolder::remove_stale_files(ChecksumList& checksums) {
    for (const fs::path& name : std::exchange(stale_files_, {})) {
        checksums.forget(name);
        fs::remove(folder_ / name);
        // rmdir fails, as it should, for a folder that holds anything else.
        for (fs::path inner = name.parent_path(); !inner.empty(); inner = inner.parent_path())
            ::rmdir((folder_ / inner).c_str());
    }
}

void ResultFolder::release() {
    files_.clear();
    for (const fs::path& created : created_folders_) ::rmdir(created.c_str());
}

} // namespace bidwidth
