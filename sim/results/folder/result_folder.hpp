#pragma once

#include "algorithms/core/ids.hpp"
#include "sim/results/folder/own_files.hpp"
#include "sim/results/folder/staged_file.hpp"

#include <list>

namespace bidwidth {

/// What becomes of the results that a folder already holds.
enum class Overwrite : std::uint8_t {
    refuse,
    allow,        ///< --force: the first commit removes them
    only_a_study, ///< --resume: they stay, until a newer file takes the place of each
};

inline Overwrite overwrite_if(bool is_forced, bool resumes = false) {
    if (is_forced) return Overwrite::allow;
    return resumes ? Overwrite::only_a_study : Overwrite::refuse;
}

/// The folder of `--out`. Its files appear together on commit; without one, it stays as it was.
/// It replaces and removes only the program's own files as it wrote them, and never an input.
class ResultFolder final : Pinned {
public:
    /// Throws InputError if the folder cannot be used, is in use, or holds results that may not be
    /// replaced.
    ResultFolder(std::filesystem::path folder, Overwrite overwrite, Paths inputs);
    ~ResultFolder() { release(); }

    const std::filesystem::path& path() const { return folder_; }
    bool may_replace(const std::filesystem::path& name) const;

    /// Lets its own stored scenario and inputs be replaced, although the command has read them.
    void release_own_inputs();

    /// Throws InputError if that name is taken by a file that must stay. Call it before the work.
    void claim(const std::filesystem::path& name) const;
    /// The reference is valid until the commit.
    StagedFile& create(const std::filesystem::path& name);
    /// A file that has this text already is left alone.
    void add(const std::filesystem::path& name, std::string_view text);
    /// Publishes the files in the order of their creation, so create summary.json last.
    void commit();
    /// Copies its results into a new folder inside it, whose path it returns. The next commit then
    /// removes them, as under --force.
    std::filesystem::path set_results_aside(const std::string& name);

private:
    bool is_input(const std::filesystem::path& name) const {
        return is_among_files(folder_ / name, inputs_);
    }
    void open_and_lock();
    void check_contents(Overwrite overwrite);
    void mark_as_stale();
    void remove_stale_files(ChecksumList& checksums);

    void release();

    std::filesystem::path folder_;
    Paths inputs_;
    Paths created_folders_; ///< innermost first
    Paths own_files_;
    Paths stale_files_; ///< old results that the next commit removes

    std::map<std::filesystem::path, std::string> unchanged_; ///< with their checksums
    Descriptor lock_;
    std::list<StagedFile> files_;
};

} // namespace bidwidth
