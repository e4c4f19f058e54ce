#include "sim/output/folder/result_folder.hpp"

#include "sim/text/input_error.hpp"

#include <fmt/format.h>
#include <sys/file.h>

#include <algorithm>
#include <cerrno>
#include <fcntl.h>
#include <fstream>
#include <unistd.h>
#include <utility>

namespace bidwidth {
namespace {

namespace fs = std::filesystem;

bool holds_text(const fs::path& file, std::string_view text) {
    std::error_code unknown;
    if (fs::file_size(file, unknown) != text.size() || unknown) return false;
    std::ifstream stream{file, std::ios::binary};
    return std::equal(text.begin(), text.end(), std::istreambuf_iterator<char>{stream}, {});
}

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

ResultFolder::~ResultFolder() {
    release();
}

void ResultFolder::open_and_lock() {
    std::error_code error;
    fs::create_directories(folder_, error);
    if (!error) lock_ = ::open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (!error && (lock_ < 0 || ::access(folder_.c_str(), W_OK) != 0)) {
        error = {errno, std::generic_category()};
    }
    if (error) {
        throw InputError{Location::of_option("--out"),
                         fmt::format("cannot use {} as a folder: {}", in_quotes(folder_.string()),
                                     error.message())};
    }
    // Any other failure means a file system without locks, which is no reason to stop.
    if (::flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        created_folders_.clear();
        throw InputError{Location::of_file(folder_),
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
        throw InputError{
            Location::of_file(folder_),
            fmt::format("this folder already holds results ({}); choose another "
                        "--out, {}or replace them with --force",
                        own_files_.front().string(),
                        holds_a_study ? "go on with --resume on the sweep that wrote them, " : "")};
    }
    // Slurm's last job merges the shards that lie in this very folder.
    const bool merges_its_shards =
        std::ranges::any_of(own_files_, [&](const fs::path& name) -> bool {
            return is_for_slurm(name) && name.filename() == "runs.jsonl" && is_input(name);
        });
    for (const fs::path& name : own_files_) {
        if (merges_its_shards && is_for_slurm(name)) continue;
        // An old result that stayed would pass for a new one.
        if (is_own_file(folder_ / name) && !name.has_parent_path()) claim(name);
        if (!is_input(name)) stale_files_.push_back(name);
    }
}

bool ResultFolder::may_replace(const fs::path& name) const {
    return !is_present(folder_ / name) ||
           (!is_input(name) && std::ranges::count(own_files_, name) > 0);
}

void ResultFolder::claim(const fs::path& name) const {
    if (may_replace(name)) return;
    throw InputError{Location::of_file(folder_ / name),
                     is_input(name) ? "a result would replace this input; choose another --out"
                                    : "a result would replace this, which is not as bidwidth wrote "
                                      "it; move it, or choose another --out"};
}

StagedFile& ResultFolder::create(const fs::path& name) {
    claim(name);
    own_files_.push_back(name);
    return files_.emplace_back(folder_, name);
}

void ResultFolder::add(const fs::path& name, std::string_view text) {
    if (holds_text(folder_ / name, text)) {
        std::erase(stale_files_, name);
        return;
    }
    StagedFile& file = create(name);
    file.write(text);
    file.finish();
}

void ResultFolder::commit() {
    for (StagedFile& file : files_) file.finish();
    remove_stale_files();
    for (StagedFile& file : files_) file.publish();
    files_.clear();
    for (const fs::path& created : std::exchange(created_folders_, {}))
        sync_folder(created.parent_path());
}

void ResultFolder::remove_stale_files() {
    for (const fs::path& name : std::exchange(stale_files_, {})) {
        fs::remove(folder_ / name);
        // It fails, as it should, for a folder that holds anything else.
        for (fs::path inner = name.parent_path(); !inner.empty(); inner = inner.parent_path())
            ::rmdir((folder_ / inner).c_str());
    }
}

void ResultFolder::release() {
    files_.clear();
    for (const fs::path& created : created_folders_) ::rmdir(created.c_str());
    if (lock_ >= 0) ::close(lock_);
}

} // namespace bidwidth
