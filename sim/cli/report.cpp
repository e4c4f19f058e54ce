#include "sim/views/report/report.hpp"

#include "sim/cli/command.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/views/figure_text.hpp"

namespace bidwidth {
namespace {

ExitStatus report_on(const Options& options, Console& console) {
    const std::string& folder = options.operands().front();
    console.progress().begin("the report");
    Results results = load(folder);
    if (const std::optional<Field> metric = options.find("metric"))
        rank_by(read_study_metric(*metric), results);
    const Notes edits = edits_in(folder, results);
    std::ranges::copy(edits, std::back_inserter(results.warnings));
    const ReportContents contents = report_contents_of(results);
    if (const std::optional<Field> figures = options.find("figures")) {
        const std::size_t count = write_figures(contents, read_path(*figures));
        console.print("Wrote " + counted(count, "figure") + ", table.tex and table.md into " +
                      printable(figures->value.text()) + '\n');
    }
    write_report(contents, folder);
    console.note(edits);
    const std::filesystem::path report = std::filesystem::path{folder} / "report.html";
    console.print("Wrote " + printable(report.string()) + '\n');
    return ExitStatus::done;
}

} // namespace

Command report_command() {
    return {
        {"report",
         "DIR",
         "Rebuilds DIR/report.html from the results in DIR. The report is one file with a summary "
         "and figures, and works offline.",
         {{"figures", Option::Takes::one_value, "DIR2",
           "also write each figure there as SVG, and the table as LaTeX and Markdown"},
          {"metric", Option::Takes::one_value, "NAME",
           "rank the mechanisms by this, such as net_revenue or blocking"}},
         "  bidwidth run who-pays-what --out first\n  bidwidth report first --figures figures\n"},
        "write DIR/report.html, and figures for a paper",
        report_on};
}

} // namespace bidwidth
