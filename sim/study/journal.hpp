#pragma once

#include "sim/study/plan.hpp"

#include <fstream>
#include <mutex>

namespace bidwidth {

/// A finished run: its lines of each result file.
struct SavedRun {
    RunId id{};
    std::map<std::string, std::string> lines{}; ///< by file name
};

/// runs.jsonl: a header, and then a line of JSON for each finished run. Lines are only appended,
/// so whatever ends the program costs at most a torn last line, which is ignored.
class Journal {
public:
    static constexpr std::string_view file_name = "runs.jsonl";
    static std::string header_for(Shard shard);

    /// Throws InputError if the folder has none.
    explicit Journal(const std::filesystem::path& folder);
    Journal(const Journal&) = delete;
    Journal(Journal&&) = delete;
    Journal& operator=(const Journal&) = delete;
    Journal& operator=(Journal&&) = delete;
    ~Journal();

    Shard shard() const { return shard_; }
    bool has(RunId run) const {
        return index_of(run) < offsets_.size() && offsets_[index_of(run)] > 0;
    }
    SavedRun read(RunId run);
    /// Safe to call from several threads.
    void append(const SavedRun& run);

private:
    void remember(RunId run, std::size_t bytes);

    std::filesystem::path path_;
    Shard shard_;
    std::vector<std::uint64_t> offsets_; ///< 0 for a run that is not there
    std::uint64_t whole_bytes_ = 0;
    std::ifstream reader_;
    int writer_ = -1;
    std::mutex mutex_;
};

} // namespace bidwidth
