#include "sim/audit/audit.hpp"
#include "sim/formats/text/dates.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/python/native/call.hpp"
#include "sim/python/native/conversions.hpp"
#include "sim/results/json.hpp"
#include "sim/study/study.hpp"
#include "sim/views/report/draw/svg.hpp"
#include "sim/views/report/report.hpp"
#include "sim/views/terminal.hpp"

#include <nlohmann/json.hpp>

namespace bidwidth::python {
namespace {

Paths paths_in(const py::list& names) {
    Paths paths;
    for (const py::handle name : names) paths.emplace_back(bytes_of(name));
    return paths;
}

void save_results(const Results& results, const py::list& inputs, const py::str& path, bool force) {
    ResultFolder folder{bytes_of(path), overwrite_if(force), paths_in(inputs)};
    const auto write = [&]() -> void {
        save(results, folder);
        write_report(report_contents_of(results), folder.path());
    };
    CallingThread{}.wait_for(std::nullopt, write, []() -> void {});
}

/// The results, and the notes on files that were edited.
py::tuple load_results(const py::str& path) {
    const std::filesystem::path folder = bytes_of(path);
    Results results = interruptibly([&]() -> Results { return in_memory(load(folder)); });
    py::list notes;
    for (const Notes& some : {results.warnings, edits_in(folder, results)}) {
        for (const Note& note : some) notes.append(to_str(tag_of(note.kind) + note.text));
    }
    return py::make_tuple(std::move(results), notes);
}

/// The headline and the table as HTML, and each figure's name, title, caption and SVG.
py::tuple report_of(const Results& results) {
    const ReportContents contents =
        interruptibly(std::bind_front(report_contents_of, std::cref(results)));
    py::list figures;
    for (const ReportContents::Section& section : contents.sections) {
        for (const ReportFigure& figure : section.figures)
            figures.append(py::make_tuple(figure.name, to_str(figure.title), to_str(figure.caption),
                                          to_str(svg_of(figure))));
    }
    return py::make_tuple(to_str(summary_html(contents)), figures);
}

py::bytes pickled(const Results& results) {
    const auto binary = [](std::string_view bytes) -> Json {
        return Json::binary({bytes.begin(), bytes.end()});
    };
    Json state{
        {"outline", json_of(results.outline)},

        {"scenario", results.inputs.document.is_map() ? yaml_text(results.inputs.document) : ""},
        {"copies", results.inputs.copies},
        {"journal", results.journal ? results.journal->text() : ""},
        {"seeds", Json::array()},
        {"tables", Json::array()}};
    state["warnings"] = Json::array();
    for (const auto& [kind, text] : results.warnings)
        state["warnings"].push_back(Json::array({kind, text}));
    results.runs([&](const SeedRuns& runs) -> void {
        Json& seed = state["seeds"].emplace_back();
        for (const RunResult& run : runs) seed.push_back(json_of(run));
    });
    for (const auto& [name, table] : results.tables) {
        Json& one = state["tables"].emplace_back(
            Json{{"name", name}, {"rows", binary(PackedRows::of(table).bytes())}});
        for (const Column& column : table.columns)
            one["columns"].push_back(Json::array({column.name, column.type}));
    }
    std::string bytes;
    Json::to_cbor(state, bytes);
    return bytes;
}

Results unpickled(const py::bytes& bytes) {
    const Json state = Json::from_cbor(std::string_view{bytes});
    Results results{outline_in(state["outline"]),
                    {parse_yaml({{}, state["scenario"]}), state["copies"]}};
    std::vector<SeedRuns> seeds;
    for (const Json& seed : state["seeds"]) {
        SeedRuns runs;
        for (const Json& run : seed) runs.push_back(run_in(run));
        seeds.push_back(completed(std::move(runs)));
    }
    results.runs = runs_of(std::move(seeds));
    for (const Json& one : state["tables"]) {
        Columns columns;
        for (const Json& column : one["columns"]) columns.push_back({column[0], column[1]});
        const Json::binary_t& rows = one["rows"].get_binary();
        results.tables[one["name"]] = PackedRows{{rows.begin(), rows.end()}}.table(columns);
    }
    if (results.outline.is_a_study() && !state["journal"].get_ref<const std::string&>().empty())
        results.journal = std::make_shared<Journal>(Journal::InMemory{state["journal"]});
    derive_means(results);
    read_the_scenario(results);
    results.warnings.clear();
    for (const Json& note : state["warnings"]) results.warnings.push_back({note[0], note[1]});
    return results;
}

} // namespace

void bind_results(py::module_& module) {
    py::class_<Results>{module, "Results"}
        .def("is_a_study",
             [](const Results& results) -> bool { return results.outline.is_a_study(); })
        .def("text",
             [](const Results& results) -> py::str { return to_str(terminal_text(results)); })
        .def("summary",
             [](const Results& results) -> py::str {
                 std::string text;
                 write_summary(results, [&](std::string_view more) -> void { text += more; });
                 return text;
             })
        .def("columns",
             [](const Results& results, std::string_view name) -> py::list {
                 const auto place = std::ranges::find(table_names, name) - table_names.begin();
                 return columns_in(results.table(static_cast<ResultTable>(place)));
             })
        .def("time_zone",
             [](const Results& results) -> std::string {
                 const Dating* const dating =
                     results.scenario ? results.scenario->dating() : nullptr;
                 return dating != nullptr && dating->zone.is_known ? zone_text(dating->zone)
                                                                   : "UTC";
             })
        .def("report", report_of)
        .def("save", save_results)
        .def(py::pickle(&pickled, &unpickled));
    module.def("load", load_results);
    module.def("merge", [](const py::list& names) -> Results {
        const Paths shards = paths_in(names);
        return interruptibly([&]() -> Results { return in_memory(merge(shards)); });
    });
    module.def("save_replay",
               [](const py::str& text, const py::str& folder, const py::str& stem, bool force,
                  const py::list& inputs) -> py::str {
                   return to_str(save_replay(bytes_of(text), bytes_of(folder), bytes_of(stem),
                                             force, paths_in(inputs))
                                     .string());
               });
}

} // namespace bidwidth::python
