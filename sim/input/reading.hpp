#pragma once

#include "sim/input/fields.hpp"
#include "sim/input/text_file.hpp"

namespace bidwidth {

/// A file too large to repeat inside the resolved scenario, which names a copy of it instead.
struct Attachment {
    std::string name;
    std::string text;
};

/// What reading a scenario gathers on the side.
struct Reading {
    Notes notes;
    std::vector<std::filesystem::path> files;
    std::vector<Attachment> attachments;

    TextFile open(const std::filesystem::path& file, const Location& named_at) {
        files.push_back(file);
        return read_text_file(file, named_at, notes);
    }
};

} // namespace bidwidth
