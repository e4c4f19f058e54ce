#include "sim/results/folder/staged_file.hpp"

#include "sim/results/folder/own_files.hpp"

#include <cerrno>
#include <fcntl.h>
#include <system_error>

namespace bidwidth {
namespace {

constexpr mode_t readable_and_writable = 0666;
constexpr const char* open_files = "/proc/self/fd/";

/// A file without a name vanishes with the process, however that ends. Not every system has them.
int open_nameless([[maybe_unused]] const std::filesystem::path& folder) {
#ifdef O_TMPFILE
    if (::access(open_files, X_OK) == 0) {
        return ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, readable_and_writable);
    }
#endif
    return -1;
}

std::string stage_name(std::string name) {
    std::ranges::replace(name, '/', '-');
    return ".bidwidth-" + name + ".part";
}

} // namespace

StagedFile::StagedFile(const std::filesystem::path& folder, const std::filesystem::path& name)
    : name_{name}, destination_{folder / name}, stage_{folder / stage_name(name)},
      file_{open_nameless(folder / ".")}, nameless_{file_.number() >= 0} {
    ::unlink(stage_.c_str()); // left by a run that was killed
    if (nameless_) return;
    file_ = Descriptor{
        ::open(stage_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, readable_and_writable)};
    if (file_.number() < 0) fail();
}

void StagedFile::write(std::string_view text) {
    constexpr std::size_t buffer_bytes = 1U << 16U;
    buffer_ += text;
    if (buffer_.size() >= buffer_bytes) flush();
}

void StagedFile::finish() {
    if (file_.number() < 0) return;
    flush();
    if (::fsync(file_.number()) != 0 && errno != EINVAL) fail();
    const std::string self = open_files + std::to_string(file_.number());
    if (nameless_ &&
        ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, stage_.c_str(), AT_SYMLINK_FOLLOW) != 0)
        fail();
    buffer_.shrink_to_fit();
    if (::close(file_.release()) != 0) fail();
}

void StagedFile::publish() {
    if (destination_.has_parent_path())
        std::filesystem::create_directories(destination_.parent_path());
    if (::rename(stage_.c_str(), destination_.c_str()) != 0) fail();
    // From the file's own folder up to the one that was there before.
    for (std::filesystem::path folder = destination_.parent_path();;
         folder = folder.parent_path()) {
        sync_folder(folder);
        if (folder == stage_.parent_path() || !folder.has_relative_path()) break;
    }
}

void sync_folder(const std::filesystem::path& folder) {
    const Descriptor open{::open((folder / ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    ::fsync(open.number()); // not every file system can, and the files themselves are synced
}

void write_whole_file(const std::filesystem::path& path, std::string_view text) {
    StagedFile file{path};
    file.write(text);
    file.finish();
    file.publish();
}

void StagedFile::flush() {
    add_without_carriage_returns(checksum_, buffer_);
    for (std::string_view left = buffer_; !left.empty();) {
        const ssize_t written = ::write(file_.number(), left.data(), left.size());
        if (written < 0 && errno != EINTR) fail();
        if (written > 0) left.remove_prefix(static_cast<std::size_t>(written));
    }
    buffer_.clear();
}

void StagedFile::fail() const {
    const int cause = errno;
    throw std::system_error{cause, std::generic_category(),
                            "cannot write " + destination_.string()};
}

} // namespace bidwidth
