#pragma once

#include "sim/formats/text/fields.hpp"
#include "sim/formats/text/text_file.hpp"

#include <map>
#include <mutex>

namespace bidwidth {

/// Caches the files that a command reads, so that editing one cannot affect a running study.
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
    /// Registers text in memory under a file's name.
    void add(const std::filesystem::path& path, TextFile content) {
        const std::scoped_lock lock{mutex_};
        files_.insert_or_assign(path, File{std::move(content), {}});
    }
    const std::map<std::filesystem::path, File>& all() const { return files_; }

    /// Ignores bookings, dates and operators' headings in tables, for runs that were stored before
    /// these were supported.
    void read_no_request_logs() { has_request_logs_ = false; }
    bool has_request_logs() const { return has_request_logs_; }

private:
    bool has_request_logs_ = true;
    std::mutex mutex_;
    std::map<std::filesystem::path, File> files_;
};

/// An input file that is copied beside the resolved scenario, instead of being inlined in it.
struct Attachment {
    std::string name;
    std::string_view text;
};

/// The files, notes and attachments that are collected while a scenario is read.
struct Reading {
    std::shared_ptr<InputFiles> files = std::make_shared<InputFiles>();
    Notes notes{};
    Notes notes_on_bids{}; ///< shown only if bids.csv is written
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
