#include "algorithms/core/cancellation.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/results/json.hpp"
#include "sim/results/results.hpp"
#include "sim/results/table.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace bidwidth {

void save(const Results& results, ResultFolder& folder) {
    claim_files(results.outline, folder);
    add_inputs(results.journal ? with_repeat(results.inputs, results.outline.repeat)
                               : results.inputs,
               folder);
    if (results.journal)
        results.journal->copy_to(
            std::bind_front(&StagedFile::write, &folder.create(Journal::file_name)));
    results.is_unfinished() ? folder.commit() : finish_folder(results, folder);
}

void claim_files(const Outline& outline, const ResultFolder& folder) {
    for (const ResultTable table : outline.tables) folder.claim(file_name_of(table));
    for (const char* const name : {"summary.json", "report.html"}) folder.claim(name);
    if (!outline.is_a_study()) return;
    for (const char* const name : {"sweep.csv", "means.csv"}) folder.claim(name);
    if (outline.topologies > 1) folder.claim("pooled.csv");
}

void add_inputs(const StoredInputs& inputs, ResultFolder& folder) {
    for (const auto& [name, text] : inputs.copies) folder.add(name, text);
    if (inputs.document.is_map()) folder.add("scenario.yaml", yaml_text(inputs.document));
}

RowVisitor start_csv(ResultTable table, const Columns& columns, ResultFolder& folder) {
    StagedFile& file = folder.create(file_name_of(table));
    file.write(csv_header(columns));
    return [&file, line = std::string{}](ResultRow row) mutable -> bool {
        throw_if_cancelled();
        line.clear();
        append_csv(line, row);
        file.write(line);
        return true;
    };
}

void finish_folder(const Results& results, ResultFolder& folder) {
    for (const auto& [name, table] : results.tables)
        table.for_each(start_csv(name, table.columns, folder));
    write_summary(results, std::bind_front(&StagedFile::write, &folder.create("summary.json")));
    folder.commit();
}

void write_summary(const Results& results, const TextSink& sink) {
    Json outline = json_of(results.outline);
    const Json notes = outline["notes"];
    outline.erase("notes");
    sink("{");
    for (const auto& [key, value] : outline.items())
        sink(fmt::format(R"("{}": {}, )", key, json_text(value)));
    sink("\"runs\": [\n");
    std::string_view separator;
    results.runs([&](const SeedRuns& seed) -> void {
        for (const RunResult& run : seed) {
            sink(std::exchange(separator, ",\n"));
            sink(json_text(json_of(run)));
        }
    });
    sink("\n], \"notes\": " + json_text(notes) + "}\n");
}

} // namespace bidwidth
