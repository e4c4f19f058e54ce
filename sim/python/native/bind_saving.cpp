#include "sim/results/folder/result_folder.hpp"
#include "sim/python/native/bindings.hpp"
#include "sim/python/native/conversions.hpp"
#include "sim/views/report/draw/svg.hpp"
#include "sim/views/report/report.hpp"
#include "sim/audit/findings.hpp"

namespace bidwidth::python {
namespace {

Paths paths_in(const py::list& names) {
    Paths paths;
    for (const py::handle name : names) paths.emplace_back(bytes_of(name));
    return paths;
}

/// No other thread may have `files`, whose bytes are read without the GIL.
void save_files(const py::dict& files, const py::list& inputs, const py::str& path, bool force,
                bool with_report) {
    std::vector<std::pair<std::string, std::string_view>> texts;
    for (const auto& [name, text] : files)
        texts.emplace_back(bytes_of(name), text.cast<py::bytes>());
    ResultFolder folder{bytes_of(path), force ? Overwrite::allow : Overwrite::refuse,
                        paths_in(inputs)};
    const py::gil_scoped_release without_the_gil;
    folder.claim("report.html");
    for (const auto& [name, text] : texts) folder.add(name, text);
    folder.commit();
    if (with_report) write_report(folder.path());
}

/// The headline and the table as HTML, and each figure's name, title, caption and SVG.
py::tuple read_report(const py::str& path) {
    const std::filesystem::path folder = bytes_of(path);
    const ReportContents contents = [&]() -> ReportContents {
        const py::gil_scoped_release without_the_gil;
        return read_report_contents(folder);
    }();
    py::list figures;
    for (const ReportContents::Section& section : contents.sections) {
        for (const ReportFigure& figure : section.figures)
            figures.append(py::make_tuple(figure.name, to_str(figure.title), to_str(figure.caption),
                                          to_str(svg_of(figure))));
    }
    return py::make_tuple(to_str(summary_html(contents)), figures);
}

} // namespace

void bind_saving(py::module_& module) {
    module.def("save", save_files);
    module.def("read_report", read_report);
    module.def("save_replay",
               [](const py::str& text, const py::str& folder, const py::str& stem, bool force,
                  const py::list& inputs) -> py::str {
                   return to_str(save_replay(bytes_of(text), bytes_of(folder), bytes_of(stem),
                                             force, paths_in(inputs))
                                     .string());
               });
}

} // namespace bidwidth::python
