#pragma once

#include "sim/formats/text/value.hpp"

// The program changes or removes only files that it can show it wrote, and never an input. It
// recognizes them by their content, so this also works for a folder without checksums.

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace bidwidth {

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
