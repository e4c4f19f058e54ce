#pragma once

#include "sim/scenario/plan.hpp"

#include <mutex>

namespace bidwidth {

/// A finished run: its lines of each result file.
struct SavedRun {
    RunId id{};
    std::map<std::string, std::string> lines{}; ///< by file name
};

/// What a resumed study may change without changing any run.
struct StudyExtent {
    Count repeat = 1;
    std::string baseline;

    bool operator==(const StudyExtent&) const = default;
};

inline StudyExtent extent_of(const StudyPlan& plan) {
    return {plan.repeat(), plan.baseline_name()};
}

/// runs.jsonl: a header, and then a line of JSON for each finished run. Lines are only appended,
/// so whatever ends the program costs at most a torn last line, which is ignored.
class Journal {
public:
    static constexpr std::string_view file_name = "runs.jsonl";
    static std::string header_for(Shard shard);
    static std::string line_of(const SavedRun& run);
    static std::string line_of(const StudyExtent& extent);

    /// Opens the folder's journal. Throws InputError if it has none.
    explicit Journal(const std::filesystem::path& folder);
    /// An empty journal in an unlinked temporary file, which leaves nothing behind however the
    /// program ends.
    Journal();
    Journal(const Journal&) = delete;
    Journal(Journal&&) = delete;
    Journal& operator=(const Journal&) = delete;
    Journal& operator=(Journal&&) = delete;
    ~Journal();

    Shard shard() const { return shard_; }
    /// The extent that was last recorded. It overrides the stored scenario's.
    const std::optional<StudyExtent>& extent() const { return extent_; }
    bool has(RunId run) const {
        return index_of(run) < places_.size() && places_[index_of(run)].bytes > 0;
    }
    bool is_empty() const { return places_.empty(); }
    SavedRun read(RunId run) const;
    /// Treats the run as not done. Its line stays in the file until a new one supersedes it.
    void forget(RunId run) { places_.at(index_of(run)) = {}; }

    /// Safe to call from several threads. It syncs at most once a second.
    void append(const SavedRun& run);
    void append(const StudyExtent& extent);
    void sync();

private:
    struct Place {
        std::uint64_t offset = 0;
        std::uint64_t bytes = 0;
    };

    void read_header(const std::string& line);
    void take_in(const std::string& line);
    void write(const std::string& line);
    void remember(RunId run, std::size_t bytes);
    [[noreturn]] void fail() const;

    std::filesystem::path path_; ///< empty for a temporary journal
    Shard shard_;
    std::optional<StudyExtent> extent_;
    std::vector<Place> places_;     ///< by run
    std::uint64_t whole_bytes_ = 0; ///< the file's size without a torn last line
    int descriptor_ = -1;
    bool is_writable_ = false;
    std::chrono::steady_clock::time_point last_sync_;
    std::mutex mutex_;
};

} // namespace bidwidth
