#include "sim/results/journal.hpp"

#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/words.hpp"
#include "sim/model/limits.hpp"
#include "sim/results/json.hpp"

#include <nlohmann/json.hpp>

#include <fcntl.h>
#include <fstream>
#include <sstream>

namespace bidwidth {
namespace {

constexpr std::string_view start_of_a_table = R"({"table":")";

std::string start_of(ResultTable table) {
    return fmt::format(R"({}{}","rows":)", start_of_a_table, table_names.at(index_of(table)));
}

} // namespace

std::string Journal::line_of(const Outline& outline) {
    return json_text(json_of(outline)) + '\n';
}

Journal::Journal(const std::filesystem::path& folder)
    : path_{folder / file_name}, file_{::open(path_.c_str(), O_RDONLY | O_CLOEXEC)},
      is_writable_{false} {
    if (file_.number() < 0)
        throw std::system_error{errno, std::generic_category(), "cannot read " + path_.string()};
    std::ifstream lines{path_, std::ios::binary};
    index(lines);
    const Shard shard = outline_.shard;
    if (outline_.is_a_study() && shard.number > 0 && shard.number <= shard.count) return;
    throw InputError{Location::of_file(path_).at(1, 0), "edited", "the header is damaged"};
}

Journal::Journal(const Outline& outline) {
    std::string name = std::filesystem::temp_directory_path() / "bidwidth-XXXXXX";
    file_ = Descriptor{::mkostemp(name.data(), O_CLOEXEC)};
    if (file_.number() < 0)
        throw std::system_error{errno, std::generic_category(), "cannot make " + name};
    ::unlink(name.c_str());
    append(outline);
}

Journal::Journal(InMemory lines) : text_{std::move(lines.text)} {
    std::istringstream stream{text_};
    index(stream);
}

std::vector<RunKey> Journal::runs_left() const {
    std::vector<RunKey> runs;
    for (Count draw = outline_.shard.number - 1; draw < outline_.draws();
         draw += outline_.shard.count) {
        for (const std::string& mechanism : outline_.mechanisms) {
            if (!has({draw, mechanism})) runs.push_back({draw, mechanism});
        }
    }
    return runs;
}

void Journal::for_each_seed(const std::function<void(const SeedRuns&)>& visit) const try {
    for (const Count draw : draws_by_point()) {
        SeedRuns runs;
        for (const std::string& mechanism : outline_.mechanisms) {
            const std::string lines = read(place_of({draw, mechanism}));
            if (lines.empty()) continue;
            const std::string last = lines.substr(lines.rfind('\n', lines.size() - 2) + 1);
            runs.push_back(run_in(Json::parse(last).at("run")));
        }
        if (!runs.empty()) visit(completed(std::move(runs)));
    }
} catch (const Json::exception&) {
    throw std::runtime_error{path_.string() + " was changed while it was in use"};
}

void Journal::for_each_row(ResultTable table, const Columns& columns,
                           const RowVisitor& visit) const {
    const std::string start = start_of(table);
    for (const Count draw : draws_by_point()) {
        for (const std::string& mechanism : outline_.mechanisms) {
            const std::string lines = read(place_of({draw, mechanism}));
            for (const std::string_view line : split(lines, '\n')) {
                if (line.starts_with(start) &&
                    !rows_in(line.substr(start.size(), line.size() - start.size() - 1))
                         .expand(columns, visit))
                    return;
            }
        }
    }
}

void Journal::copy_to(const std::function<void(std::string_view)>& sink) const {
    constexpr std::uint64_t block = 1U << 20U;
    for (std::uint64_t done = 0; done < whole_bytes_; done += block)
        sink(read({done, std::min(block, whole_bytes_ - done)}));
}

void Journal::append(Count draw, const RunResult& run, const RunTables& tables) {
    std::string lines;
    for (const auto& [table, rows] : tables) {
        append_json(lines += start_of(table), rows, columns_of(table, run.label));
        lines += "}\n";
    }
    Checksum checksum;
    checksum.add(lines);
    lines +=
        json_text(Json{{"draw", draw}, {"tables", checksum.text()}, {"run", json_of(run)}}) + '\n';
    const std::scoped_lock lock{mutex_};
    write(lines);
    remember({draw, run.label.mechanism}, lines.size());
    if (std::chrono::steady_clock::now() - last_sync_ >= std::chrono::seconds{1}) sync();
}

void Journal::append(const Outline& outline) {
    if (outline != outline_) write(line_of(outline));
    outline_ = outline;
}

void Journal::take_over(const Journal& from) {
    for (const auto& [mechanism, places] : from.places_) {
        for (Count draw = 0; draw < places.size(); ++draw) {
            if (places[draw].bytes == 0 || !outline_.shard.has(draw) || has({draw, mechanism}))
                continue;
            write(from.read(places[draw]));
            remember({draw, mechanism}, places[draw].bytes);
        }
    }
    fingerprints_.insert(from.fingerprints_.begin(), from.fingerprints_.end());
}

void Journal::sync() {
    if (is_writable_ && !path_.empty() && ::fsync(file_.number()) != 0 && errno != EINVAL) fail();
    last_sync_ = std::chrono::steady_clock::now();
}

Journal::Place Journal::place_of(const RunKey& run) const {
    const auto own = places_.find(run.mechanism);
    return own != places_.end() && run.draw < own->second.size() ? own->second[run.draw] : Place{};
}

std::vector<Count> Journal::draws_by_point() const {
    std::vector<Count> draws;
    for (Count point = 0; point < outline_.points; ++point) {
        for (Count draw = point; draw < outline_.draws(); draw += outline_.points) {
            if (outline_.shard.has(draw)) draws.push_back(draw);
        }
    }
    return draws;
}

std::string Journal::read(Place place) const {
    if (file_.number() < 0) return text_.substr(place.offset, place.bytes);
    std::string lines(place.bytes, '\0');
    for (std::size_t done = 0; done < lines.size();) {
        const ssize_t got = ::pread(file_.number(), &lines[done], lines.size() - done,
                                    static_cast<off_t>(place.offset + done));
        if (got == 0 || (got < 0 && errno != EINTR))
            throw std::runtime_error{path_.string() + " was cut short while it was in use"};
        done += static_cast<std::size_t>(std::max<ssize_t>(got, 0));
    }
    return lines;
}

void Journal::index(std::istream& lines) {
    Checksum tables;
    std::size_t bytes = 0;
    for (std::string line; std::getline(lines, line) && !lines.eof();) {
        bytes += (line += '\n').size();
        if (line.starts_with(start_of_a_table)) {
            tables.add(line);
            continue;
        }
        whole_bytes_ += bytes;
        try {
            const Json json = Json::parse(line);
            if (json.contains("format")) {
                outline_ = outline_in(json);
            } else if (json.at("tables") == tables.text() && json.at("draw") < limits::study_runs) {
                const RunResult run = run_in(json.at("run"));
                remember({json["draw"], run.label.mechanism}, bytes);
                fingerprints_[run.label.mechanism] = run.input_fingerprint;
            }
        } catch (const Json::exception&) { // NOLINT(bugprone-empty-catch): it is run again
        }
        std::tie(tables, bytes) = std::pair{Checksum{}, std::size_t{0}};
    }
}

void Journal::write(const std::string& lines) {
    if (!is_writable_) {
        Descriptor writable{::open(path_.c_str(), O_RDWR | O_CLOEXEC)};
        if (writable.number() < 0) fail();
        file_ = std::move(writable);
        if (::ftruncate(file_.number(), static_cast<off_t>(whole_bytes_)) != 0) fail();
        is_writable_ = true;
    }
    if (file_.number() < 0) text_ += lines;
    for (std::size_t done = 0; file_.number() >= 0 && done < lines.size();) {
        const ssize_t written = ::pwrite(file_.number(), &lines[done], lines.size() - done,
                                         static_cast<off_t>(whole_bytes_ + done));
        if (written < 0 && errno != EINTR) fail();
        done += static_cast<std::size_t>(std::max<ssize_t>(written, 0));
    }
    whole_bytes_ += lines.size();
}

/// Records that the run is in the last `bytes`.
void Journal::remember(const RunKey& run, std::size_t bytes) {
    std::vector<Place>& places = places_[run.mechanism];
    if (places.size() <= run.draw) places.resize(run.draw + 1);
    places[run.draw] = {whole_bytes_ - bytes, bytes};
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
