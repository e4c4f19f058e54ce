#pragma once

#include "sim/formats/topology/draft.hpp"
#include "sim/formats/text/text_file.hpp"

namespace bidwidth {

enum class FileFormat : std::uint8_t {
    unknown,
    yaml,
    json,
    xml,
    gml,
    dot,
    sndlib,
    repetita_graph,
    repetita_demands,
    brite,
    inet,
    tntp,
    rocketfuel,
    edge_list,
    square_matrix,
    bare_edge_list
};

/// Detects the format from the content, since file extensions are unreliable.
FileFormat format_of(const TextFile& file, Wanted wanted);

/// `detail` says what the file is, as far as that is known.
[[noreturn]] void refuse_unknown_format(const Location& file, const std::string& detail = "");

} // namespace bidwidth
