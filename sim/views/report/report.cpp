#include "sim/views/report/report.hpp"

#include "sim/views/report/draw/svg.hpp"

namespace bidwidth {
namespace {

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
