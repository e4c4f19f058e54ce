#pragma once

#include "algorithms/core/ids.hpp"
#include "sim/formats/text/descriptor.hpp"
#include "sim/formats/text/text_file.hpp"

#include <filesystem>
#include <string>

namespace bidwidth {

/// A file that takes its name only once it is whole. Failures throw std::system_error.
class StagedFile final : Pinned {
public:
    explicit StagedFile(const std::filesystem::path& destination)
        : StagedFile{destination.parent_path(), destination.filename()} {}
    /// `name` may have folders of its own, which are made when it is published.
    StagedFile(const std::filesystem::path& folder, const std::filesystem::path& name);
    ~StagedFile() { ::unlink(stage_.c_str()); }

    void write(std::string_view text);
    /// Puts everything on the disk and closes it; a second call does nothing. After it, publishing
    /// needs no more space.
    void finish();
    void publish();

    const std::filesystem::path& name() const { return name_; }
    /// Valid only after `finish`.
    std::string checksum() const { return checksum_.text(); }

private:
    void flush();
    [[noreturn]] void fail() const;

    std::filesystem::path name_;
    std::filesystem::path destination_;
    std::filesystem::path stage_;
    Descriptor file_;
    bool nameless_ = false;
    std::string buffer_;
    Checksum checksum_;
};

void write_whole_file(const std::filesystem::path& path, std::string_view text);
/// Syncs a folder's entries, so that they survive a power cut.
void sync_folder(const std::filesystem::path& folder);

} // namespace bidwidth
