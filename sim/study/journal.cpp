#include "sim/study/journal.hpp"

#include "sim/model/limits.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <fcntl.h>
#include <unistd.h>

namespace bidwidth {
namespace {

std::optional<SavedRun> parse_run(const std::string& line) {
    try {
        const nlohmann::json json = nlohmann::json::parse(line);
        SavedRun run{RunId{json.at("run").get<std::uint64_t>()}, json.at("lines")};
        if (index_of(run.id) >= limits::study_runs) return std::nullopt;
        return run;
    } catch (const nlohmann::json::exception&) {
        return std::nullopt; // that run is done again
    }
}

} // namespace

std::string Journal::header_for(Shard shard) {
    return nlohmann::json{{"format", 1}, {"shard", shard.number}, {"shards", shard.count}}.dump() +
           '\n';
}

Journal::Journal(const std::filesystem::path& folder)
    : path_{folder / file_name}, reader_{path_, std::ios::binary} {
    std::string line;
    if (!std::getline(reader_, line)) {
        throw InputError{Location::of_file(folder),
                         fmt::format("this folder holds no sweep: it has no {}", file_name)};
    }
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
    whole_bytes_ = line.size() + 1;
    while (std::getline(reader_, line) && !reader_.eof()) {
        if (const std::optional<SavedRun> run = parse_run(line)) {
            remember(run->id, line.size() + 1);
        } else {
            whole_bytes_ += line.size() + 1;
        }
    }
}

Journal::~Journal() {
    if (writer_ >= 0) ::close(writer_);
}

SavedRun Journal::read(RunId run) {
    reader_.clear();
    reader_.seekg(static_cast<std::streamoff>(offsets_.at(index_of(run))));
    std::string line;
    std::getline(reader_, line);
    std::optional<SavedRun> saved = parse_run(line);
    if (!saved) throw std::runtime_error{path_.string() + " was changed while it was in use"};
    return std::move(*saved);
}

void Journal::append(const SavedRun& run) {
    const nlohmann::json json{{"run", index_of(run.id)}, {"lines", run.lines}};
    const std::string line =
        json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
    const auto fail = [&]() -> void {
        const int cause = errno;
        throw std::system_error{
            cause, std::generic_category(),
            fmt::format("the finished runs are kept for --resume, but cannot write {}",
                        path_.string())};
    };
    const std::scoped_lock lock{mutex_};
    if (writer_ < 0) {
        writer_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
        if (writer_ < 0 || ::ftruncate(writer_, static_cast<off_t>(whole_bytes_)) != 0) fail();
    }
    for (std::size_t done = 0; done < line.size();) {
        const ssize_t written = ::pwrite(writer_, &line[done], line.size() - done,
                                         static_cast<off_t>(whole_bytes_ + done));
        if (written < 0 && errno != EINTR) fail();
        done += static_cast<std::size_t>(std::max<ssize_t>(written, 0));
    }
    remember(run.id, line.size());
}

void Journal::remember(RunId run, std::size_t bytes) {
    if (offsets_.size() <= index_of(run)) offsets_.resize(index_of(run) + 1);
    offsets_[index_of(run)] = whole_bytes_;
    whole_bytes_ += bytes;
}

} // namespace bidwidth
