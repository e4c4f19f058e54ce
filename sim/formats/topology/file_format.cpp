#include "sim/formats/topology/formats.hpp"

namespace bidwidth {
namespace {

/// The first line that is neither empty nor a comment.
std::string_view first_line_of(std::string_view text) {
    while (!text.empty()) {
        const std::size_t end = std::min(text.find('\n'), text.size() - 1);
        const std::string_view line = trimmed(text.substr(0, end + 1));
        if (!line.empty() && !line.starts_with('#')) return line;
        text.remove_prefix(end + 1);
    }
    return {};
}

/// Detects the formats that start with a keyword.
std::optional<FileFormat> format_by_title(std::string_view line) {
    const std::string_view title = line.substr(0, line.find_first_of(" \t("));
    const std::string_view rest = trimmed(line.substr(title.size(), line.find('#') - title.size()));
    if (rest == "(" && (title == "NODES" || title == "META")) return FileFormat::sndlib;
    if (!rest.empty() && rest.find_first_of(" \t") == std::string_view::npos) {
        if (title == "NODES") return FileFormat::repetita_graph;
        if (title == "DEMANDS") return FileFormat::repetita_demands;
    }
    if (rest.starts_with('(') && (title == "Topology:" || title == "Nodes:"))
        return FileFormat::brite;
    const bool is_router = rest.starts_with('@') && rest.find("->") != std::string_view::npos;
    const bool is_external_router = title.size() > 1 && title[0] == '-' && rest.starts_with('=');
    if (is_router || is_external_router) return FileFormat::rocketfuel;
    return std::nullopt;
}

bool has_our_yaml_keys(std::string_view text) {
    return std::ranges::any_of(
        Words{"\nlinks:", "\ngenerate:", "\nnodes:"}, [&](std::string_view key) -> bool {
            return text.starts_with(key.substr(1)) || text.find(key) != std::string_view::npos;
        });
}

} // namespace

FileFormat format_of(const TextFile& file) {
    const std::string_view text = trimmed(file.text);
    if (text.starts_with("<NUMBER OF ")) return FileFormat::tntp;
    if (text.starts_with('<') && !text.starts_with("<<")) return FileFormat::xml;
    if (text.starts_with('{') && trimmed(text.substr(1)).starts_with('"')) return FileFormat::json;
    if (text.starts_with("?SNDlib")) return FileFormat::sndlib;
    constexpr std::size_t head_bytes = 1U << 16U;
    if (looks_like_dot({file.start, file.text.substr(0, head_bytes)})) return FileFormat::dot;
    if (looks_like_gml(text)) return FileFormat::gml;
    const std::string_view line = first_line_of(text).substr(0, head_bytes);
    if (const std::optional<FileFormat> format = format_by_title(line)) return *format;

    const std::string extension = extension_of(file.start);
    if (extension == ".json") return FileFormat::json;
    if (extension == ".gml") return FileFormat::gml;
    if (is_among(extension, {".dot", ".gv"})) return FileFormat::dot;
    if (is_among(extension, {".csv", ".tsv"})) return FileFormat::table;
    if (is_among(extension, {".yaml", ".yml"}) || line.starts_with('{') || has_our_yaml_keys(text))
        return FileFormat::yaml;
    if (looks_like_inet(file)) return FileFormat::inet;
    return line.find(" -> ") != std::string_view::npos ? FileFormat::rocketfuel : FileFormat::table;
}

void refuse_unknown_format(const Location& file, const std::string& detail) {
    file.reject("unknown_format",
                "unknown format{}; a network or a matrix may be YAML, GML, GraphML, DOT, node-link "
                "JSON, SNDlib, REPETITA, BRITE, Inet, Net2Plan, Rocketfuel, TNTP, a square matrix, "
                "or a list of links with a header row such as from,to,capacity. For other "
                "headings, add `columns: {{from: HEADING, to: HEADING}}` beside `file`",
                detail.empty() ? "" : " (" + detail + ')');
}

} // namespace bidwidth
