#pragma once

#include "sim/output/staged_file.hpp"

#include <list>
#include <vector>

namespace bidwidth {

enum class Overwrite : bool { refuse, allow };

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

    StagedFile& create(std::string_view name);
    /// Publishes the files in the order of their creation, so create summary.json last.
    void commit();

private:
    void check_contents(Overwrite overwrite,
                        const std::vector<std::filesystem::path>& inputs) const;
    void release();

    std::filesystem::path folder_;
    std::vector<std::filesystem::path> created_folders_; ///< innermost first
    int lock_ = -1;
    std::list<StagedFile> files_;
};

} // namespace bidwidth
