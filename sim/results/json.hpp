#pragma once

#include "sim/results/run_result.hpp"

#include <nlohmann/json_fwd.hpp>

// Results as summary.json and runs.jsonl hold them. The readers throw the library's exceptions.

namespace bidwidth {

using Json = nlohmann::ordered_json;

inline constexpr int current_format = 2;

Json json_of(const RunResult& run);
RunResult run_in(const Json& json);
Json json_of(const Outline& outline);
Outline outline_in(const Json& json);

/// An array with an array of cells for each row, and an object for each stretch of unchanged links.
void append_json(std::string& text, const PackedRows& rows, const Columns& columns);
PackedRows rows_in(std::string_view json);

/// Returns all of summary.json but its runs. `use` gets them one by one, since together they may
/// not fit in memory. Throws InputError.
Json read_summary(const std::filesystem::path& file, const std::function<void(Json& run)>& use);
/// The runs of that file, which is read anew for each visit.
RunSource runs_in(const std::filesystem::path& summary,
                  std::function<RunResult(Json& run)> read = run_in);

} // namespace bidwidth
