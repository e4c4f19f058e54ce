#pragma once

#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/value.hpp"

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace bidwidth {

/// Adds text so that the kind of line end does not change the checksum.
void add_without_carriage_returns(Checksum& checksum, std::string_view text);
std::string checksum_of_text(std::string_view text);

/// The hidden file in which a folder keeps the checksums of what the program wrote there, so that a
/// user's edits show. Names are relative to the folder.
class ChecksumList {
public:
    static constexpr std::string_view file_name = ".bidwidth-checksums";
    static constexpr std::string_view heading = "bidwidth knows its own files by these checksums.";

    /// It is empty if the folder has none.
    explicit ChecksumList(std::filesystem::path folder);

    bool lists(const std::filesystem::path& name) const;
    /// Whether the file is listed and has changed. A byte-order mark or other line ends are no
    /// change.
    bool shows_an_edit_of(const std::filesystem::path& name) const;

    /// The previous checksum stays valid too, in case the new file is never published.
    void record(const std::filesystem::path& name, const std::string& checksum);
    void forget(const std::filesystem::path& name);
    void save() const;

private:
    std::filesystem::path folder_;
    std::map<std::string, std::vector<std::string>> checksums_;
};

// The program changes or removes only files that it can show it wrote, and never an input. It
// recognizes them by their content, so this also works for a folder without checksums.

using Paths = std::vector<std::filesystem::path>;

/// In a comment at the start of table.tex and table.md.
inline constexpr std::string_view table_signature = "A table of results, written by bidwidth.";

/// Whether the file starts like a result, journal, report, figure or Slurm script of the program.
bool is_own_file(const std::filesystem::path& file);

/// Whether somebody has changed that file of the folder since the program wrote it. Without a
/// checksum, only a column that was added or removed shows.
bool is_edited(const std::filesystem::path& folder, const std::filesystem::path& name);

/// Why a result cannot take the place of a file that is not the program's, or is edited.
inline constexpr std::string_view not_as_written =
    "a result would replace this, which is not as bidwidth wrote it; rename or move it";

/// Writes texts by name. Throws InputError, before it writes any, if one would replace a user's
/// work.
void write_own_files(const std::filesystem::path& folder,
                     const std::map<std::string, std::string>& files);

/// The program's own files in a result folder, as relative paths: results, the stored scenario and
/// its inputs, and Slurm's logs and shards. Remove them in this order, so that the rest stays
/// recognizable after an interruption.
Paths own_files_in(const std::filesystem::path& folder);

/// The copies of inputs that a stored scenario names, and that the folder has.
Paths copies_in(const std::filesystem::path& folder, const Value& scenario);

/// STEM + ENDING, or else STEM-2 + ENDING and so on: the first name that is not taken.
std::filesystem::path free_name(const std::string& stem, const std::string& ending);

/// Whether the path is one of the files, under any name or link.
bool is_among_files(const std::filesystem::path& file, const Paths& files);
bool is_present(const std::filesystem::path& path);

} // namespace bidwidth
