#include "sim/results/summary_json.hpp"

#include "sim/model/overloaded.hpp"
#include "sim/results/metrics.hpp"
#include "sim/formats/text/scalars.hpp"

#include <nlohmann/json.hpp>

namespace bidwidth {
namespace {

using Json = nlohmann::ordered_json;

void add_columns(Json& object, const Columns& columns) {
    for (const Column& column : columns) {
        object[std::string{column.name}] =
            std::visit(Overloaded{[](std::monostate) -> Json { return nullptr; },
                                  [](const Decimal& number) -> Json {
                                      return parse_number(number.text).value_or(0);
                                  },
                                  []<class Plain>(const Plain& plain) -> Json { return plain; }},
                       column.figure);
    }
}

} // namespace

std::string summary_json_start() {
    return R"({"format": 1, "version": ")" BIDWIDTH_VERSION R"(", "runs": [)"
           "\n";
}

std::string run_json(const RunSummary& run) {
    Json object;
    add_columns(object, columns_of(run));
    for (const Metric metric : metric_table) {
        if (metric->is_a_timing) add_columns(object, {{metric->name, metric.in(run)}});
    }
    for (const GroupRecord& one : run.totals.classes) {
        Json& entry = object["classes"].emplace_back();
        add_columns(entry, columns_of(one));
        entry.erase("by");
    }
    object["truthful_in"] =
        run.claims.truthful_in.empty() ? Json{} : Json(run.claims.truthful_in.text());
    object["version"] = BIDWIDTH_VERSION;
    object["input_fingerprint"] = run.input_fingerprint;
    object["remarks"] = Json::array();
    object["remark_kinds"] = Json::array();
    for (const Remark& remark : run.claims.remarks) {
        object["remarks"].push_back(remark.text);
        object["remark_kinds"].push_back(
            {{"kind", remark.kind},
             {"about", subject_names.at(static_cast<std::size_t>(remark.about))}});
    }
    if (!run.claims.plugin_fingerprint.empty())
        object["plugin_fingerprint"] = run.claims.plugin_fingerprint;
    if (run.frugality) {
        Json& frugality = object["frugality"] = {
            {"ratio", run.frugality->ratio ? Json(*run.frugality->ratio) : Json{}}};
        if (run.frugality->theorem_2) frugality["theorem_2"] = *run.frugality->theorem_2;
        if (run.frugality->corollary_1) frugality["corollary_1"] = *run.frugality->corollary_1;
        if (const std::optional<Lemma4Test>& test = run.frugality->lemma_4)
            frugality["lemma_4"] = {{"tested", test->tested},
                                    {"outside", test->outside},
                                    {"largest_share", test->largest_share}};
    }
    // A topology may be named after a file whose name is not UTF-8.
    return object.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string with_optimum(const std::string& run, Money optimum) {
    Json object = Json::parse(run);
    object["optimum"] = optimum;
    return object.dump();
}

std::string summary_json_end(const Notes& notes) {
    return "\n], \"notes\": " + Json(notes).dump(-1, ' ', false, Json::error_handler_t::replace) +
           "}\n";
}

std::string summary_json(const std::vector<RunSummary>& runs, const Notes& notes) {
    std::string text = summary_json_start();
    for (const RunSummary& run : runs) {
        if (&run != runs.data()) text += summary_json_separator;
        text += run_json(run);
    }
    return text + summary_json_end(notes);
}

} // namespace bidwidth
