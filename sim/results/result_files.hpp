#pragma once

#include <filesystem>
#include <string_view>

namespace bidwidth {

/// A file that is written piece by piece.
class OutputFile {
public:
    OutputFile() = default;
    OutputFile(const OutputFile&) = delete;
    OutputFile(OutputFile&&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    OutputFile& operator=(OutputFile&&) = delete;
    virtual ~OutputFile() = default;

    virtual void write(std::string_view text) = 0;
};

/// Where the files of a result go: into a folder, or into memory.
class ResultFiles {
public:
    ResultFiles() = default;
    ResultFiles(const ResultFiles&) = delete;
    ResultFiles(ResultFiles&&) = delete;
    ResultFiles& operator=(const ResultFiles&) = delete;
    ResultFiles& operator=(ResultFiles&&) = delete;
    virtual ~ResultFiles() = default;

    /// Throws InputError if that name is taken by a file that must stay. Call it before the work.
    virtual void claim(const std::filesystem::path& name) const = 0;
    /// The reference is valid until the commit.
    virtual OutputFile& create(const std::filesystem::path& name) = 0;
    /// A whole file, which is not kept open.
    virtual void add(const std::filesystem::path& name, std::string_view text) = 0;
    /// Publishes the files in the order of their creation, so create summary.json last.
    virtual void commit() = 0;
};

} // namespace bidwidth
