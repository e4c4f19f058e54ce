#pragma once

#include "sim/output/staged_file.hpp"

#include <list>
#include <memory>
#include <vector>

namespace bidwidth {

enum class Overwrite : std::uint8_t {
    refuse,
    allow,
    only_a_study, ///< for --resume
};

/// The folder of `--out`. Its files appear together on commit; without one, it stays as it was.
class ResultFolder {
public:
    /// Throws InputError if the folder cannot be used, is in use, holds results that may not be
    /// replaced, or if a result would replace one of the run's own `inputs`.
    ResultFolder(std::filesystem::path folder, Overwrite overwrite,
                 const std::vector<std::filesystem::path>& inputs);
    ResultFolder(const ResultFolder&) = delete;
    ResultFolder(ResultFolder&&) = delete;
    ResultFolder& operator=(const ResultFolder&) = delete;
    ResultFolder& operator=(ResultFolder&&) = delete;
    ~ResultFolder();

    /// One that is removed with the object.
    static std::unique_ptr<ResultFolder> temporary();

    const std::filesystem::path& path() const { return folder_; }
    StagedFile& create(std::string_view name);
    /// A whole file, which is not kept open.
    void add(std::string_view name, std::string_view text);
    /// Publishes the files in the order of their creation, so create summary.json last. The first
    /// commit removes the old results, so that two runs never mix.
    void commit();
    void keep_old_results() { has_old_results_ = false; }

private:
    void check_contents(Overwrite overwrite,
                        const std::vector<std::filesystem::path>& inputs) const;
    void release();

    std::filesystem::path folder_;
    std::vector<std::filesystem::path> created_folders_; ///< innermost first
    int lock_ = -1;
    bool has_old_results_ = true;
    bool is_temporary_ = false;
    std::list<StagedFile> files_;
};

} // namespace bidwidth
