#pragma once

#include "sim/text/fields.hpp"
#include "sim/text/text_file.hpp"

#include <map>
#include <mutex>

namespace bidwidth {

/// The files that a command reads. Each is read once, so a study sees no change made meanwhile.
class InputFiles {
public:
    struct File {
        TextFile content;
        Notes notes;
    };

    /// Safe to call from several threads. The result lasts as long as this object.
    const File& open(const std::filesystem::path& path, const Location& named_at) {
        const std::scoped_lock lock{mutex_};
        auto known = files_.find(path);
        if (known != files_.end()) return known->second;
        File file;
        file.content = read_text_file(path, named_at, file.notes);
        return files_.emplace(path, std::move(file)).first->second;
    }
    /// Lets text that is in memory stand for a file.
    void add(const std::filesystem::path& path, TextFile content) {
        const std::scoped_lock lock{mutex_};
        files_.insert_or_assign(path, File{std::move(content), {}});
    }
    const std::map<std::filesystem::path, File>& all() const { return files_; }

    /// For files that were stored when tables had no bookings, dates or operators' headings.
    void read_no_request_logs() { has_request_logs_ = false; }
    bool has_request_logs() const { return has_request_logs_; }

private:
    bool has_request_logs_ = true;
    std::mutex mutex_;
    std::map<std::filesystem::path, File> files_;
};

/// A file too large to repeat inside the resolved scenario, which names a copy of it instead.
struct Attachment {
    std::string name;
    std::string_view text;
};

/// What reading a scenario gathers on the side.
struct Reading {
    std::shared_ptr<InputFiles> files = std::make_shared<InputFiles>();
    Notes notes{};
    Notes notes_on_bids{}; ///< of interest only where bids.csv is written
    std::vector<Attachment> attachments{};

    Notes all_notes(bool with_bids) const {
        Notes all = notes;
        if (with_bids) all.insert(all.end(), notes_on_bids.begin(), notes_on_bids.end());
        return all;
    }
    const TextFile& open(const std::filesystem::path& path, const Location& named_at) {
        const InputFiles::File& file = files->open(path, named_at);
        notes.insert(notes.end(), file.notes.begin(), file.notes.end());
        return file.content;
    }
};

} // namespace bidwidth
