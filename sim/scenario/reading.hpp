#pragma once

#include "sim/formats/tables/columns.hpp"
#include "sim/formats/text/text_file.hpp"

#include <filesystem>
#include <functional>
#include <map>
#include <mutex>
#include <optional>

namespace bidwidth {

enum class FileRole : std::uint8_t { topology, bidders, matrices };

/// Caches the files that a command reads, so that editing one cannot affect a running study. It
/// also keeps what was read from each in our own format, for the result folder.
class InputFiles {
public:
    /// Returns the text in our format, or none if that would be beyond a limit on input.
    using Conversion = std::function<std::optional<std::string>()>;

    /// Safe to call from several threads. The result lasts as long as this object.
    const TextFile& open(const std::filesystem::path& path, const Location& named_at,
                         const Encodings& encodings);
    /// Registers text in memory under a file's name.
    void add(const std::filesystem::path& path, TextFile content);
    const std::map<std::filesystem::path, TextFile>& all() const { return files_; }
    std::vector<std::filesystem::path> paths() const;

    /// Saves the work of converting, where no results are stored.
    void keep_no_copies() { keeps_copies_ = false; }
    bool keeps_copies() const { return keeps_copies_; }
    bool needs_a_copy_of(const std::filesystem::path& log);
    /// Where a reader has to leave its conversion, or null if none is needed. `settings` spells out
    /// all else that the reading depends on.
    Conversion* conversion_for(const std::filesystem::path& path, FileRole role,
                               const std::string& settings);
    /// Null if no one text can stand for the file, as when a study varies how it is read.
    const std::string* own_form_of(const std::filesystem::path& path, FileRole role) const;

private:
    struct OwnForm {
        std::map<std::string, Conversion> by_settings;
        std::optional<std::string> text;
    };

    bool keeps_copies_ = true;
    std::mutex mutex_;
    std::map<std::filesystem::path, TextFile> files_;
    mutable std::map<std::pair<std::filesystem::path, FileRole>, OwnForm> own_forms_;
};

/// The files and notes that are collected while a scenario is read.
struct Reading {
    std::shared_ptr<InputFiles> files = std::make_shared<InputFiles>();
    Notes notes{};
    Notes notes_on_bids{}; ///< shown only if bids.csv is written

    std::string encoding{}; ///< the scenario's, like the decimal mark
    char decimal_mark = 0;

    /// Reads the keys `encoding` and `decimal_mark`.
    void take_the_dialect(const Value& scenario);

    /// The same files and dialect, with notes of its own.
    Reading aside() const { return {files, {}, {}, encoding, decimal_mark}; }

    Notes all_notes(bool with_bids) const;

    /// `beside` is the map that names the file, which may give its `encoding`.
    const TextFile& open(const std::filesystem::path& path, const Location& named_at,
                         const Value& beside = {}) const;
};

/// The keys that may stand beside the `file` of a table.
inline const Words keys_beside_a_file{"columns", "ignore", "skip", "encoding"};

std::filesystem::path program_path();

/// For the Python package, which brings its own scenarios and topologies. Call it before any other
/// thread starts.
void find_shipped_files_in(const std::filesystem::path& folder);

/// Returns the shipped file FOLDER/NAME.yaml if `as_given` is a bare NAME and `path` is not a file.
/// Otherwise returns `path`.
std::filesystem::path file_or_shipped(const std::filesystem::path& path,
                                      const std::string& as_given, const std::string& folder);

/// The file that the field names, or else the shipped topology of that name.
std::filesystem::path read_topology_path(const Field& field);

} // namespace bidwidth
