#pragma once

#include "sim/formats/text/checksum.hpp"

#include <filesystem>
#include <string>

namespace bidwidth {

/// A file that takes its name only once it is whole. Failures throw std::system_error.
class StagedFile final {
public:
    explicit StagedFile(const std::filesystem::path& destination)
        : StagedFile{destination.parent_path(), destination.filename()} {}
    /// `name` may have folders of its own, which are made when it is published.
    StagedFile(const std::filesystem::path& folder, const std::filesystem::path& name);
    StagedFile(const StagedFile&) = delete;
    StagedFile(StagedFile&&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;
    StagedFile& operator=(StagedFile&&) = delete;
    ~StagedFile();

    void write(std::string_view text);
    /// Puts everything on the disk and closes it; a second call does nothing. After it, publishing
    /// needs no more space.
    void finish();
    void publish();

    const std::filesystem::path& name() const { return name_; }
    /// Valid only after `finish`.
    std::string checksum() const { return checksum_.text(); }
    /// The temporary path that holds the file until it is published.
    const std::filesystem::path& stage() const { return stage_; }

private:
    void flush();
    [[noreturn]] void fail() const;

    std::filesystem::path name_;
    std::filesystem::path destination_;
    std::filesystem::path stage_;
    int descriptor_ = -1;
    bool nameless_ = false;
    std::string buffer_;
    Checksum checksum_;
};

void write_whole_file(const std::filesystem::path& path, std::string_view text);
/// Syncs a folder's entries, so that they survive a power cut.
void sync_folder(const std::filesystem::path& folder);

} // namespace bidwidth
