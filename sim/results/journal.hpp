#pragma once

#include "algorithms/core/ids.hpp"
#include "sim/formats/text/descriptor.hpp"
#include "sim/results/run_result.hpp"

#include <chrono>
#include <mutex>

namespace bidwidth {

/// One run of a study.
struct RunKey {
    Count draw = 0;
    std::string mechanism;
};

/// runs.jsonl: a study's outline, and for each finished run a line for each of its tables and then
/// one for its figures. Lines are only appended, so whatever ends the program costs at most a torn
/// last run, which is ignored. A later outline replaces an earlier one.
class Journal : Pinned {
public:
    static constexpr std::string_view file_name = "runs.jsonl";
    static std::string line_of(const Outline& outline);

    /// Opens the folder's journal. Throws InputError if it has none.
    explicit Journal(const std::filesystem::path& folder);
    /// In an unlinked temporary file, which leaves nothing behind however the program ends.
    explicit Journal(const Outline& outline);
    /// In memory, from the text of another.
    struct InMemory {
        std::string text;
    };
    explicit Journal(InMemory lines);

    const Outline& outline() const { return outline_; }
    bool has(const RunKey& run) const { return place_of(run).bytes > 0; }
    bool is_empty() const { return places_.empty(); }
    /// The runs of its shard that it lacks, by draw.
    std::vector<RunKey> runs_left() const;
    /// By mechanism, the input_fingerprint of the runs that it had when it was opened.
    const std::map<std::string, std::string>& fingerprints() const { return fingerprints_; }

    /// By point, seed and mechanism, whatever order the runs finished in.
    void for_each_seed(const std::function<void(const SeedRuns&)>& visit) const;
    void for_each_row(ResultTable table, const Columns& columns, const RowVisitor& visit) const;
    void copy_to(const std::function<void(std::string_view)>& sink) const;
    std::string text() const { return read({0, whole_bytes_}); }

    /// Safe to call from several threads. It syncs at most once a second.
    void append(Count draw, const RunResult& run, const RunTables& tables);
    void append(const Outline& outline);
    /// Appends the runs of its shard that only `from` has.
    void take_over(const Journal& from);
    void sync();

private:
    struct Place {
        std::uint64_t offset = 0;
        std::uint64_t bytes = 0;
    };

    Place place_of(const RunKey& run) const;
    std::vector<Count> draws_by_point() const;
    std::string read(Place place) const;
    void index(std::istream& lines);
    void write(const std::string& lines);
    void remember(const RunKey& run, std::size_t bytes);
    [[noreturn]] void fail() const;

    std::filesystem::path path_; ///< empty unless it is a folder's
    std::string text_;           ///< in place of a file
    Outline outline_;
    std::map<std::string, std::vector<Place>> places_; ///< by mechanism and draw
    std::map<std::string, std::string> fingerprints_;
    std::uint64_t whole_bytes_ = 0; ///< the size without a torn last line
    Descriptor file_;
    bool is_writable_ = true;
    std::chrono::steady_clock::time_point last_sync_;
    std::mutex mutex_;
};

} // namespace bidwidth
