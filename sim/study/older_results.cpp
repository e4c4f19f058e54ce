#include "sim/study/older_results.hpp"

#include "sim/mechanisms/mechanisms.hpp"
#include "sim/results/csv_log.hpp"
#include "sim/results/run_figures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <fstream>

namespace bidwidth {
namespace {

using Json = nlohmann::ordered_json;

/// Version 0.1.0 stored only a remark's sentence, so its lower-case letters serve as its kind.
Json kind_of_remark(std::string text) {
    if (text.starts_with("Indispensable:"))
        return {{"kind", unbounded_payment}, {"about", "revenue"}};
    std::erase_if(text, [](char letter) -> bool { return letter < 'a' || letter > 'z'; });
    return {{"kind", text}, {"about", "none"}};
}

bool says(const Json& run, std::string_view start) {
    return std::ranges::any_of(run.at("remarks"), [&](const Json& remark) -> bool {
        return remark.get<std::string>().starts_with(start);
    });
}

void upgrade_from_0_1(Json& run, const Scenario& scenario) {
    std::vector<std::string> unknown;
    const auto derive = [&](const char* name, const char* from, bool is_decided) -> void {
        const Json old = run.at(from);
        run[name] = is_decided ? old : Json{};
        if (!is_decided && !old.is_null()) unknown.emplace_back(name);
    };
    // In 0.1.0, losses included those of flows from the warm-up, which were never counted as
    // welfare.
    const bool has_a_warmup =
        run.contains("warmup") ? run["warmup"] != 0 : scenario.settings.warmup > 0;
    for (const auto& [net, gross, lost] : {std::array{"net_welfare", "welfare", "lost_value"},
                                           {"net_revenue", "revenue", "lost_payment"}}) {
        const Money loss = run.at(lost).is_number() ? run[lost].get<Money>() : 0;
        derive(net, gross, loss == 0 || !has_a_warmup);
        if (run[net].is_number()) run[net] = std::max(0.0, run[net].get<Money>() - loss);
    }
    derive("lost_value_unprotected", "lost_value", run.at("lost_value") == 0 || !has_a_warmup);
    for (const char* const none : {"protected_welfare", "survived", "lost_value_protected"})
        run[none] = run.at("lost_value").is_null() ? Json{} : Json(0);
    const bool rounds_stand_alone = !says(run, "Bounds and guarantees hold round by round");
    derive("time_utilization", "mean_utilization", scenario.network() == nullptr);
    derive("hindsight_bound", "upper_bound", rounds_stand_alone);
    const bool is_proved =
        rounds_stand_alone && run.at("dropped") == 0 && !says(run, "What is proved is a share");
    run["proved"] = is_proved ? Json(run.at("guarantee")) : Json{};

    run["revenue_margin"] = run["net_revenue_margin"] = nullptr;
    run["version"] = "0.1.0";
    Json kinds = Json::array();
    for (const Json& remark : run["remarks"]) kinds.push_back(kind_of_remark(remark));
    if (!unknown.empty()) {
        run["remarks"].push_back(
            fmt::format("Version 0.1.0 did not compute {}. A mean with such a run in it is left "
                        "empty; run it again to get those figures.",
                        fmt::join(unknown, ", ")));
        kinds.push_back({{"kind", "older_version"}, {"about", "none"}});
    }
    run["remark_kinds"] = kinds;
    run["unknown"] = unknown;
}

/// Version 0.2.0 called Greedy-1 truthful in max_delay, and in patience without a limit.
void correct_the_claim_of_0_2(Json& run) {
    if (!run.at("truthful_in").is_string()) return;
    Dimensions claimed = Dimensions::named_in(run["truthful_in"].get<std::string>());
    if (claimed.has(Dimension::max_delay) &&
        run.at("mechanism").get<std::string>().starts_with("greedy1")) {
        claimed = claimed - Dimensions{Dimension::max_delay};
        const Remark remark = delay_bounds_are_public();
        run.at("remarks").push_back(remark.text);
        run.at("remark_kinds").push_back({{"kind", remark.kind}, {"about", "truthful"}});
    }
    run["truthful_in"] = claimed.text();
}

bool is_before_0_4(std::string_view version) {
    return version == "0.1.0" || version == "0.2.0" || version == "0.3.0";
}

/// Null for a plug-in.
const Mechanism* built_in_behind(std::string_view name, const Scenario& scenario) {
    const auto choice = std::ranges::find(scenario.mechanisms, name, &MechanismChoice::name);
    return find_mechanism(choice != scenario.mechanisms.end() ? choice->of : name);
}

/// Before 0.4.0 no optimum was stored, and a mechanism without a rule for payments had a revenue.
/// Fixed routes and the local search, from which vcg starts, were others.
void upgrade_from_0_3(Json& run, const Scenario& scenario) {
    run["optimum"] = run.value("proved", Json{}) == 1 ? run.at("net_welfare") : Json{};
    const Mechanism* const mechanism =
        built_in_behind(run.at("mechanism").get<std::string>(), scenario);
    if (mechanism == nullptr) return;
    if (mechanism->lacks_a_payment_rule)
        run["revenue"] = run["net_revenue"] = run["lost_payment"] = nullptr;
    if (mechanism == find_mechanism("local-search") || run.at("gap") > 0 ||
        (mechanism->network.has_fixed_routes && scenario.network() != nullptr)) {
        run.at("remarks").push_back(
            "This mechanism has changed since, and may now give other results.");
        run.at("remark_kinds").push_back({{"kind", superseded}, {"about", "welfare"}});
    }
}

/// Gives each CSV record the last cells of `whole` that it lacks. Columns are only ever appended.
std::string completed(std::string_view records, const Columns& whole) {
    std::string text;
    std::size_t cells = 1;
    bool is_quoted = false;
    for (const char letter : records) {
        if (letter == '"') is_quoted = !is_quoted;
        if (letter == ',' && !is_quoted) ++cells;
        if (letter == '\n' && !is_quoted) {
            for (; cells < whole.size(); ++cells) text += ',' + csv_figures({whole[cells]});
            cells = 1;
        }
        text += letter;
    }
    return text;
}

} // namespace

std::string upgraded_run_json(const std::string& json, const Scenario& scenario) {
    try {
        Json run = Json::parse(json);
        if (!run.contains("version")) upgrade_from_0_1(run, scenario);
        if (!is_before_0_4(run["version"].get<std::string>()) || run.contains("optimum"))
            return json;
        if (run["version"] == "0.2.0") correct_the_claim_of_0_2(run);
        upgrade_from_0_3(run, scenario);
        return run.dump();
    } catch (const Json::exception& error) {
        throw std::invalid_argument{error.what()};
    }
}

bool is_from_before_request_logs(const std::filesystem::path& folder) {
    for (const std::string_view name : {Journal::file_name, std::string_view{"summary.json"}}) {
        std::ifstream file{folder / name};
        for (std::string line; std::getline(file, line);) {
            // Fingerprints came with the same version.
            if (line.find("truthful_in") != std::string::npos)
                return line.find("input_fingerprint") == std::string::npos;
        }
    }
    return false;
}

SavedRun upgraded(SavedRun run, const StudyPlan& plan) {
    std::string& json = run.lines["summary.json"];
    json = upgraded_run_json(json, plan.first_scenario().scenario);
    const RunFigures figures = read_run_json(json);
    if (figures.version == BIDWIDTH_VERSION && figures.unknown.empty()) return run;

    const RunLabel label = plan.label_at(plan.place_of(run.id));
    for (const ResultTable table : result_tables(true, ExtraTables::all())) {
        if (const auto lines = run.lines.find(file_name_of(table)); lines != run.lines.end())
            lines->second = completed(lines->second, Columns(columns_of(table, label).size()));
    }
    Columns summary = columns_of(RunSummary{label});
    for (Column& column : summary) {
        if (const std::optional<Metric> metric = Metric::named(column.name))
            column.figure = if_known(figures[*metric]);
    }
    run.lines["sweep.csv"] = completed(run.lines["sweep.csv"], summary);
    return run;
}

} // namespace bidwidth
