#include "sim/formats/text/words.hpp"
#include "sim/model/printable.hpp"
#include "sim/views/report/draw/svg.hpp"
#include "sim/views/report/embedded.hpp"
#include "sim/views/report/report.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace bidwidth {
namespace {

/// Escapes the text, and sets `words in backticks` as code.
std::string prose(std::string_view text) {
    const Words parts = split(text, '`');
    if (parts.size() % 2 == 0) return escaped(text);
    std::string html;
    for (std::size_t part = 0; part < parts.size(); ++part)
        html += part % 2 == 0 ? escaped(parts[part]) : "<code>" + escaped(parts[part]) + "</code>";
    return html;
}

std::string frames_json(const NetworkMap& map) {
    nlohmann::json json{{"shown", map.shown},
                        {"groups_are", map.groups_are},
                        {"source", NetworkMap::source_colour},
                        {"receiver", NetworkMap::receiver_colour}};
    for (const NetworkMap::Style& style : map.styles)
        json["styles"].push_back({{"least", style.least_level},
                                  {"name", style.name},
                                  {"colour", style.colour},
                                  {"width", style.width},
                                  {"dashed", style.is_dashed}});
    for (const NetworkMap::Frame& frame : map.frames) {
        json["frames"].push_back({{"group", frame.group},
                                  {"subtitle", frame.subtitle},
                                  {"levels", frame.levels},
                                  {"highlighted", frame.highlighted},
                                  {"story", frame.story},
                                  {"labels", frame.labels},
                                  {"terminals", frame.terminals},
                                  {"rows", frame.rows},
                                  {"counterpart", frame.counterpart}});
    }
    return json_text(json);
}

std::string figure_html(const ReportFigure& figure) {
    const auto* const map = std::get_if<NetworkMap>(&figure.drawing);
    const bool has_frames = map != nullptr && map->frames.size() > 1;
    return fmt::format(
        "<figure id=\"{}\"{}>{}{}<figcaption><span>{}</span></figcaption></figure>\n", figure.name,
        has_frames ? fmt::format(R"( data-frames="{}")", escaped(frames_json(*map))) : "",
        svg_of(figure),
        map != nullptr
            ? fmt::format(R"(<p class="story">{}</p>)", escaped(map->frames[map->shown].story))
            : "",
        prose(figure.caption));
}

/// Background notes are folded under "More notes".
std::string notes_html(const std::vector<Overview::Note>& notes) {
    std::string needed;
    std::string others;
    for (const Overview::Note& note : notes)
        (note.is_background ? others : needed) += fmt::format(
            "<li data-kind=\"{}\">{} {}</li>\n", escaped(note.kind), note.mark, prose(note.text));
    return fmt::format("<ul class=\"quiet notes\">\n{}</ul>\n", needed) +
           (others.empty() ? ""
                           : fmt::format("<details class=\"quiet\"><summary>More notes</summary>"
                                         "<ul class=\"notes\">\n{}</ul></details>\n",
                                         others));
}

std::string table_html(const Overview& table) {
    constexpr std::size_t most_rows = 300;
    const std::size_t rows = table.columns.empty() ? 0 : table.columns.front().cells.size();
    const auto alignment = [](const Overview::Column& column) -> std::string_view {
        return column.align == Align::left ? R"( class="text")" : "";
    };
    std::string html = "<div class=\"scroll\"><table>\n";
    if (!table.caption.empty()) html += "<caption>" + prose(table.caption) + "</caption>\n";
    html += "<tr>";
    for (const Overview::Column& column : table.columns)
        html += fmt::format("<th{}>{}</th>", alignment(column), escaped(column.heading));
    for (std::size_t row = 0; row < std::min(rows, most_rows); ++row) {
        html += "</tr>\n<tr>";
        for (const Overview::Column& column : table.columns) {
            const Overview::Cell& cell = column.cells[row];
            html += fmt::format("<td{}>{}{}</td>", alignment(column), escaped(cell.text),
                                cell.marks.empty() ? "" : "<sup>" + cell.marks + "</sup>");
        }
    }
    std::vector<Overview::Note> notes = notes_with_meanings(table);
    if (rows > most_rows)
        notes.push_back({"cut_table", "The table shows its first rows; means.csv has all."});
    return html + "</tr>\n</table></div>\n" + notes_html(notes);
}

std::string sections_html(const std::vector<ReportContents::Section>& sections) {
    constexpr std::size_t most_bytes = 7'000'000;
    std::string html;
    std::size_t left_out = 0;
    for (const ReportContents::Section& section : sections) {
        if (html.size() > most_bytes) {
            left_out += section.figures.size();
            continue;
        }
        html += fmt::format(fmt::runtime(section.is_folded
                                             ? "<details class=\"section\"><summary>{}</summary>\n"
                                             : "<h2>{}</h2>\n"),
                            escaped(section.title));
        html += "<div class=\"figures\">\n";
        for (const ReportFigure& figure : section.figures) {
            const std::string one = figure_html(figure);
            const bool fits = html.size() + one.size() <= most_bytes;
            html += fits ? one : "";
            left_out += fits ? 0 : 1;
        }
        html += "</div>\n";
        if (section.table) html += table_html(*section.table);
        if (section.is_folded) html += "</details>\n";
    }
    if (left_out == 0) return html;
    return html +
           fmt::format("<p class=\"warning\">{} figures are left out to keep this page small; "
                       "<code>bidwidth report DIR --figures DIR2</code> writes them all.</p>\n",
                       left_out);
}

std::string headline_html(const ReportContents& contents, std::string_view tag) {
    std::string html;
    for (const auto& [kind, warning] : contents.warnings)
        html += fmt::format("<p class=\"warning\" data-kind=\"{}\">{}</p>\n", kind, prose(warning));
    return html + fmt::format("<{0}>{1}</{0}>\n", tag, escaped(contents.headline.title));
}

} // namespace

std::string summary_html(const ReportContents& contents) {
    return headline_html(contents, "h3") + table_html(contents.table);
}

std::string page_of(const ReportContents& contents) {
    std::string html{embedded::report_page()};
    html += fmt::format("<main>\n<div class=\"quiet\">{}</div>\n", escaped(contents.origin));
    html += headline_html(contents, "h1");
    html += table_html(contents.table) + sections_html(contents.sections);
    return html + fmt::format("</main>\n<script>\n{}</script>\n", embedded::report_script());
}

} // namespace bidwidth
