#include "sim/output/summary_json.hpp"

#include "sim/model/overloaded.hpp"
#include "sim/output/columns.hpp"

#include <nlohmann/json.hpp>

namespace bidwidth {
namespace {

using Json = nlohmann::ordered_json;

void add_columns(Json& object, const Columns& columns) {
    for (const Column& column : columns) {
        object[std::string{column.name}] = std::visit(
            Overloaded{[](std::monostate) -> Json { return nullptr; },
                       [](const Decimal& number) -> Json { return Json::parse(number.text); },
                       []<class Plain>(const Plain& plain) -> Json { return plain; }},
            column.figure);
    }
}

} // namespace

std::string summary_json(const std::vector<RunSummary>& runs) {
    Json summary{{"format", 1}, {"version", BIDWIDTH_VERSION}, {"runs", Json::array()}};
    for (const RunSummary& run : runs) {
        Json object;
        add_columns(object, columns_of(run.label));
        add_columns(object, columns_of(run.totals));
        object["seconds"] = run.totals.time_in_mechanism.count();
        object["truthful_in"] = run.truthful_in.empty() ? Json{} : Json(run.truthful_in);
        object["remarks"] = run.remarks;
        summary["runs"].push_back(std::move(object));
    }
    // A topology may be named after a file whose name is not UTF-8.
    return summary.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace bidwidth
