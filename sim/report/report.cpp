#include "sim/report/report.hpp"

#include "sim/output/folder/own_files.hpp"
#include "sim/output/folder/staged_file.hpp"
#include "sim/report/draw/svg.hpp"
#include "sim/report/page.hpp"
#include "sim/report/table_files.hpp"
#include "sim/text/input_error.hpp"

#include <map>

namespace bidwidth {
namespace {

void require_own_or_absent(const std::filesystem::path& path, const std::string& kind) {
    if (is_present(path) && !is_own_file(path))
        throw InputError{Location::of_file(path),
                         "this is not a " + kind + " of bidwidth's; move it away first"};
}

} // namespace

std::filesystem::path write_report(const std::filesystem::path& folder) {
    std::filesystem::path path = folder / "report.html";
    require_own_or_absent(path, "report");
    write_whole_file(path, page_of(read_report_contents(folder)));
    return path;
}

std::size_t write_figures(const std::filesystem::path& folder,
                          const std::filesystem::path& destination) {
    const ReportContents contents = read_report_contents(folder);
    std::map<std::string, std::string> files{{"table.tex", latex_of(contents.table)},
                                             {"table.md", markdown_of(contents.table)}};
    const std::size_t tables = files.size();
    for (const ReportContents::Section& section : contents.sections) {
        for (const ReportFigure& figure : section.figures)
            files[figure.name + ".svg"] = svg_of(figure) + '\n';
    }
    if (is_present(destination) && !std::filesystem::is_directory(destination))
        throw InputError{Location::of_file(destination),
                         "this is a file; --figures needs a folder"};
    for (const auto& [name, text] : files)
        require_own_or_absent(destination / name, "figure or a table");
    std::filesystem::create_directories(destination);
    for (const auto& [name, text] : files) write_whole_file(destination / name, text);
    return files.size() - tables;
}

} // namespace bidwidth
