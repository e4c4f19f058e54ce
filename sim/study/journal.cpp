#include "sim/study/journal.hpp"

#include "sim/model/limits.hpp"

#include <nlohmann/json.hpp>

#include <fcntl.h>
#include <fstream>
#include <unistd.h>
#include <utility>

namespace bidwidth {
namespace {

std::string one_line(const nlohmann::json& json) {
    return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

/// Throws a nlohmann::json::exception for anything but a run.
SavedRun run_in(const nlohmann::json& json) {
    static_cast<void>(json.at("lines").at("summary.json"));
    return {RunId{json.at("run").get<std::uint64_t>()}, json.at("lines")};
}

} // namespace

std::string Journal::header_for(Shard shard) {
    return one_line({{"format", 1}, {"shard", shard.number}, {"shards", shard.count}});
}

std::string Journal::line_of(const SavedRun& run) {
    return one_line({{"run", index_of(run.id)}, {"lines", run.lines}});
}

std::string Journal::line_of(const StudyExtent& extent) {
    return one_line({{"repeat", extent.repeat}, {"baseline", extent.baseline}});
}

Journal::Journal(const std::filesystem::path& folder) : path_{folder / file_name} {
    std::ifstream stream{path_, std::ios::binary};
    std::string line;
    if (!std::getline(stream, line)) {
        throw InputError{Location::of_file(folder), "this folder holds no sweep: it has no {}",
                         file_name};
    }
    read_header(line);
    whole_bytes_ = line.size() + 1;
    while (std::getline(stream, line) && !stream.eof()) {
        whole_bytes_ += line.size() + 1;
        take_in(line);
    }
    descriptor_ = ::open(path_.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor_ < 0)
        throw std::system_error{errno, std::generic_category(), "cannot read " + path_.string()};
}

Journal::Journal() : is_writable_{true} {
    std::string name = std::filesystem::temp_directory_path() / "bidwidth-XXXXXX";
    descriptor_ = ::mkostemp(name.data(), O_CLOEXEC);
    if (descriptor_ < 0)
        throw std::system_error{errno, std::generic_category(), "cannot make " + name};
    ::unlink(name.c_str());
}

Journal::~Journal() {
    ::close(descriptor_);
}

SavedRun Journal::read(RunId run) const {
    const Place place = places_.at(index_of(run));
    std::string line(place.bytes, '\0');
    for (std::size_t done = 0; done < line.size();) {
        const ssize_t got = ::pread(descriptor_, &line[done], line.size() - done,
                                    static_cast<off_t>(place.offset + done));
        if (got == 0 || (got < 0 && errno != EINTR)) break;
        done += static_cast<std::size_t>(std::max<ssize_t>(got, 0));
    }
    try {
        return run_in(nlohmann::json::parse(line));
    } catch (const nlohmann::json::exception&) {
        throw std::runtime_error{path_.string() + " was changed while it was in use"};
    }
}

void Journal::append(const SavedRun& run) {
    const std::string line = line_of(run);
    const std::scoped_lock lock{mutex_};
    write(line);
    remember(run.id, line.size());
    if (std::chrono::steady_clock::now() - last_sync_ >= std::chrono::seconds{1}) sync();
}

void Journal::append(const StudyExtent& extent) {
    write(line_of(extent));
    extent_ = extent;
}

void Journal::sync() {
    if (is_writable_ && !path_.empty() && ::fsync(descriptor_) != 0 && errno != EINVAL) fail();
    last_sync_ = std::chrono::steady_clock::now();
}

void Journal::read_header(const std::string& line) {
    try {
        const nlohmann::json header = nlohmann::json::parse(line);
        if (header.at("format") != 1)
            throw InputError{Location::of_file(path_), "this format needs a later bidwidth"};
        shard_ = {header.at("shard"), header.at("shards")};
    } catch (const nlohmann::json::exception&) {
        shard_ = {0, 0};
    }
    if (shard_.number == 0 || shard_.number > shard_.count)
        throw InputError{Location::of_file(path_).at(1, 0), "the header is damaged"};
}

void Journal::take_in(const std::string& line) {
    try {
        const nlohmann::json json = nlohmann::json::parse(line);
        if (json.contains("repeat")) {
            extent_ = {json.at("repeat"), json.at("baseline")};
        } else if (const RunId run = run_in(json).id; index_of(run) < limits::study_runs) {
            remember(run, line.size() + 1);
        }
    } catch (const nlohmann::json::exception&) { // NOLINT(bugprone-empty-catch): it is run again
    }
}

void Journal::write(const std::string& line) {
    if (!is_writable_) {
        const int writable = ::open(path_.c_str(), O_RDWR | O_CLOEXEC);
        if (writable < 0) fail();
        ::close(std::exchange(descriptor_, writable));
        if (::ftruncate(descriptor_, static_cast<off_t>(whole_bytes_)) != 0) fail();
        is_writable_ = true;
    }
    for (std::size_t done = 0; done < line.size();) {
        const ssize_t written = ::pwrite(descriptor_, &line[done], line.size() - done,
                                         static_cast<off_t>(whole_bytes_ + done));
        if (written < 0 && errno != EINTR) fail();
        done += static_cast<std::size_t>(std::max<ssize_t>(written, 0));
    }
    whole_bytes_ += line.size();
}

/// Records that the run is in the last `bytes` of the file.
void Journal::remember(RunId run, std::size_t bytes) {
    if (places_.size() <= index_of(run)) places_.resize(index_of(run) + 1);
    places_[index_of(run)] = {whole_bytes_ - bytes, bytes};
}

void Journal::fail() const {
    const int cause = errno;
    throw std::system_error{cause, std::generic_category(),
                            path_.empty()
                                ? "cannot keep the runs in the temporary folder"
                                : "the finished runs are kept for --resume, but cannot write " +
                                      path_.string()};
}

} // namespace bidwidth
