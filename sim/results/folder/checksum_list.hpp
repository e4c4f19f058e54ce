#pragma once

#include "sim/formats/text/checksum.hpp"

#include <filesystem>
#include <map>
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

} // namespace bidwidth
