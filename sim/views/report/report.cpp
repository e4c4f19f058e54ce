#include "sim/views/report/report.hpp"

#include "sim/views/report/draw/svg.hpp"

#include <fmt/ranges.h>

namespace bidwidth {
namespace {

/// The headings, and then each row.
std::vector<std::vector<std::string>>
lines_of(const Overview& table, const std::function<std::string(const Overview::Cell&)>& text_of) {
    std::vector<std::vector<std::string>> lines(
        1 + (table.columns.empty() ? 0 : table.columns.front().cells.size()));
    for (const Overview::Column& column : table.columns) {
        lines[0].push_back(text_of({column.heading}));
        for (std::size_t row = 0; row < column.cells.size(); ++row)
            lines[row + 1].push_back(text_of(column.cells[row]));
    }
    return lines;
}

std::string without_backticks(std::string text) {
    std::erase(text, '`');
    return text;
}

/// The table in parts that fit `width`, each with all the columns of settings.
std::vector<Overview> in_parts(const Overview& table, std::size_t width) {
    Overview settings = table;
    std::erase_if(settings.columns, [](const Overview::Column& column) -> bool {
        return column.rank != Overview::Rank::setting;
    });
    std::vector parts{settings};
    for (const Overview::Column& column :
         std::span{table.columns}.subspan(settings.columns.size())) {
        std::vector<Overview::Column> wider = parts.back().columns;
        wider.push_back(column);
        if (wider.size() > settings.columns.size() + 1 && table_width(text_table(wider)) > width)
            parts.push_back(settings);
        parts.back().columns.push_back(column);
    }
    return parts;
}

/// For the text of an article at \footnotesize. A long table keeps one figure: with a topic for
/// all settings, and otherwise for a few.
std::vector<Overview> for_one_page(const Overview& whole) {
    constexpr std::size_t most_rows = 36;
    constexpr std::size_t width = 80;
    Overview table = whole;
    if (const std::size_t count = count_settings(whole);
        !whole.topic.empty() && count > 1 && count <= most_rows)
        return in_parts(by_mechanism(whole), width);
    if (!whole.columns.empty() && whole.columns.front().cells.size() > most_rows) {
        for (std::size_t settings = 7; settings > 1; --settings) {
            table = by_setting(whole, settings);
            if (table_width(text_table(table.columns)) <= width) return {table};
        }
    }
    fit_to_width(table, width);
    return {table};
}

/// The figure, and each frame that has a name.
void add_files_of(const ReportFigure& figure, std::map<std::string, std::string>& files) {
    files[figure.name + ".svg"] = svg_of(figure) + '\n';
    const auto* const map = std::get_if<NetworkMap>(&figure.drawing);
    if (map == nullptr) return;
    NetworkMap stepped = *map;
    for (stepped.shown = 0; stepped.shown < stepped.frames.size(); ++stepped.shown) {
        if (const std::string& name = stepped.frames[stepped.shown].name; !name.empty())
            files[figure.name + '-' + name + ".svg"] = svg_of(figure, stepped) + '\n';
    }
}

std::string tabular_of(const Overview& table) {
    std::string alignments;
    for (const Overview::Column& column : table.columns)
        alignments += column.align == Align::left ? 'l' : 'r';
    std::string text = fmt::format(
        "{{\\footnotesize\\setlength{{\\tabcolsep}}{{4pt}}%\n{}"
        "\\noindent\\begin{{tabular}}{{{}}}\n\\toprule\n",
        table.caption.empty() ? ""
                              : escaped_for_latex(without_backticks(table.caption)) + "\\par\n",
        alignments.empty() ? "l" : alignments);
    const auto cell_text = [](const Overview::Cell& cell) -> std::string {
        const bool is_negative =
            cell.text.size() > 1 && cell.text[0] == '-' && is_digit(cell.text[1]);
        return (is_negative ? "$-$" : "") +
               escaped_for_latex(cell.text.substr(is_negative ? 1 : 0)) +
               (cell.marks.empty() ? "" : "\\textsuperscript{" + cell.marks + '}');
    };
    const std::vector<std::vector<std::string>> lines = lines_of(table, cell_text);
    for (const std::vector<std::string>& line : lines)
        text += fmt::format("{} \\\\\n{}", fmt::join(line, " & "),
                            &line == lines.data() ? "\\midrule\n" : "");
    return text + "\\bottomrule\n\\end{tabular}}\n";
}

/// Tabulars for the booktabs package, that fit a page, with the notes that they need.
std::string latex_of(const Overview& whole) {
    const std::vector<Overview> parts = for_one_page(whole);
    std::string text = fmt::format("% {} It needs \\usepackage{{booktabs}}.\n", table_signature);
    Overview table{{}, parts.front().notes};
    for (const Overview& part : parts) {
        text += (table.columns.empty() ? "" : "\\par\\medskip\n") + tabular_of(part);
        table.columns.insert(table.columns.end(), part.columns.begin(), part.columns.end());
    }
    for (const Overview::Note& note : notes_with_meanings(table))
        if (!note.is_background)
            text += fmt::format("\\par{{\\footnotesize {} {}}}\n", note.mark,
                                escaped_for_latex(without_backticks(note.text)));
    return text;
}

std::string markdown_of(const Overview& table) {
    std::string text = fmt::format("<!-- {} -->\n\n", table_signature);
    const auto cell_text = [](const Overview::Cell& cell) -> std::string {
        return escaped_for_markdown(cell.text + cell.marks);
    };
    const std::vector<std::vector<std::string>> lines = lines_of(table, cell_text);
    for (const std::vector<std::string>& line : lines) {
        text += fmt::format("| {} |\n", fmt::join(line, " | "));
        if (&line != lines.data()) continue;
        for (const Overview::Column& column : table.columns)
            text += column.align == Align::left ? "|:--" : "|--:";
        text += "|\n";
    }
    text += '\n';
    for (const Overview::Note& note : notes_with_meanings(table))
        text +=
            fmt::format("- {}\n", escaped_for_markdown((note.mark.empty() ? "" : note.mark + ' ') +
                                                       without_backticks(note.text)));
    return text;
}

} // namespace

void write_report(const ReportContents& contents, const std::filesystem::path& folder) {
    write_own_files(folder, {{"report.html", page_of(contents)}});
}

std::size_t write_figures(const ReportContents& contents,
                          const std::filesystem::path& destination) {
    std::map<std::string, std::string> files{{"table.tex", latex_of(contents.whole_table)},
                                             {"table.md", markdown_of(contents.whole_table)}};
    const std::size_t tables = files.size();
    for (const ReportContents::Section& section : contents.sections) {
        for (const ReportFigure& figure : section.figures) add_files_of(figure, files);
    }
    if (is_present(destination) && !std::filesystem::is_directory(destination))
        throw InputError{Location::of_file(destination), "bad_folder",
                         "this is a file; --figures needs a folder"};
    write_own_files(destination, files);
    return files.size() - tables;
}

} // namespace bidwidth
