#include "sim/output/result_folder.hpp"

#include "sim/text/input_error.hpp"

#include <fmt/format.h>
#include <sys/file.h>

#include <array>
#include <cerrno>
#include <fcntl.h>
#include <unistd.h>
#include <utility>

namespace bidwidth {
namespace {

namespace fs = std::filesystem;

/// summary.json is first: it is the first to go and the last to come, so it marks a whole folder.
constexpr std::array<std::string_view, 12> result_names{
    "summary.json",         "runs.jsonl",     "rounds.csv", "bids.csv",    "links.csv",
    "disruptions.csv",      "sweep.csv",      "means.csv",  "report.html", "scenario.yaml",
    "scenario-bidders.csv", "scenario-inputs"};

bool is_present(const fs::path& path) {
    std::error_code unknown;
    return fs::exists(fs::symlink_status(path, unknown));
}

} // namespace

ResultFolder::ResultFolder(fs::path folder, Overwrite overwrite,
                           const std::vector<fs::path>& inputs)
    : folder_{std::move(folder)} {
    for (fs::path missing = folder_; missing.has_relative_path() && !is_present(missing);
         missing = missing.parent_path()) {
        created_folders_.push_back(missing);
    }
    try {
        std::error_code error;
        fs::create_directories(folder_, error);
        if (!error) lock_ = ::open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        if (!error && (lock_ < 0 || ::access(folder_.c_str(), W_OK) != 0)) {
            error = {errno, std::generic_category()};
        }
        if (error) {
            throw InputError{Location::of_option("--out"),
                             fmt::format("cannot use {} as a folder: {}",
                                         in_quotes(folder_.string()), error.message())};
        }
        // Any other failure means a file system without locks, which is no reason to stop.
        if (::flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
            created_folders_.clear();
            throw InputError{Location::of_file(folder_),
                             "another bidwidth is writing here; choose another --out"};
        }
        check_contents(overwrite, inputs);
    } catch (...) {
        release();
        throw;
    }
}

ResultFolder::~ResultFolder() {
    release();
}

void ResultFolder::check_contents(Overwrite overwrite, const std::vector<fs::path>& inputs) const {
    const bool holds_a_study = is_present(folder_ / "runs.jsonl") || is_present(folder_ / "slurm");
    const bool holds_a_run = holds_a_study || is_present(folder_ / result_names.front());
    for (const std::string_view name : result_names) {
        const fs::path path = folder_ / name;
        std::error_code unknown;
        // A run may be repeated from its own resolved scenario, which is then written anew.
        const bool is_rewritten = holds_a_run && name.starts_with("scenario");
        for (const fs::path& input : inputs) {
            if (is_rewritten || !fs::equivalent(input, path, unknown)) continue;
            throw InputError{Location::of_file(path),
                             "a result would replace this input; choose another --out"};
        }
        if (fs::is_directory(path, unknown) && name != "scenario-inputs") {
            throw InputError{Location::of_file(path),
                             "this folder has the name of a result; choose another --out"};
        }
    }
    for (const std::string_view name : result_names) {
        // A study that was killed while it started has only its scenario.
        const bool resumes = overwrite == Overwrite::only_a_study &&
                             (holds_a_study || (name.starts_with("scenario") &&
                                                is_present(folder_ / "scenario-inputs")));
        if (overwrite == Overwrite::allow || resumes || !is_present(folder_ / name)) continue;
        throw InputError{Location::of_file(folder_),
                         fmt::format("this folder already holds results ({}); choose another "
                                     "--out, {}or replace them with --force",
                                     name, holds_a_study ? "go on with --resume, " : "")};
    }
}

std::unique_ptr<ResultFolder> ResultFolder::temporary() {
    std::string path = fs::temp_directory_path() / "bidwidth-XXXXXX";
    if (::mkdtemp(path.data()) == nullptr)
        throw std::system_error{errno, std::generic_category(), "cannot make " + path};
    auto folder = std::make_unique<ResultFolder>(path, Overwrite::refuse, std::vector<fs::path>{});
    folder->is_temporary_ = true;
    return folder;
}

StagedFile& ResultFolder::create(std::string_view name) {
    return files_.emplace_back(folder_, name);
}

void ResultFolder::add(std::string_view name, std::string_view text) {
    StagedFile& file = create(name);
    file.write(text);
    file.finish();
}

void ResultFolder::commit() {
    for (StagedFile& file : files_) file.finish();
    if (std::exchange(has_old_results_, false)) {
        for (const std::string_view name : result_names) fs::remove_all(folder_ / name);
    }
    for (StagedFile& file : files_) file.publish();
    files_.clear();
    created_folders_.clear();
}

void ResultFolder::release() {
    files_.clear();
    for (const fs::path& created : created_folders_) ::rmdir(created.c_str());
    std::error_code ignored;
    if (is_temporary_) fs::remove_all(folder_, ignored);
    if (lock_ >= 0) ::close(lock_);
}

} // namespace bidwidth
