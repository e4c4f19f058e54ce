#include "sim/results/run_figures.hpp"

#include "sim/model/decimal.hpp"

#include <nlohmann/json.hpp>

#include <fstream>

namespace bidwidth {
namespace {

using Json = nlohmann::ordered_json;

std::string text_at(const Json& object, const char* key) {
    const auto found = object.find(key);
    return found != object.end() && found->is_string() ? found->get<std::string>() : "";
}

std::vector<Remark> remarks_in(const Json& run) {
    std::vector<Remark> remarks;
    for (const Json& text : run.at("remarks")) {
        const Json& kind = run.at("remark_kinds").at(remarks.size());
        const auto about = static_cast<std::size_t>(
            std::ranges::find(subject_names, text_at(kind, "about")) - subject_names.begin());
        remarks.push_back(
            {kind.at("kind"),
             about < subject_names.size() ? static_cast<Subject>(about) : Subject::none, text});
    }
    return remarks;
}

void derive_ratios(RunFigures& run) {
    for (const Metric metric : metric_table) {
        if (metric->ratio_of[0].empty()) continue;
        const Metric part = Metric::named(metric->ratio_of[0]).value();
        const Metric whole = Metric::named(metric->ratio_of[1]).value();
        if (run[part] && run[whole] > 0) run.figures[metric] = *run[part] / *run[whole];
        if (run.unknown.contains(part) || run.unknown.contains(whole)) run.unknown.insert(metric);
    }
}

void add_if_finite(std::map<Metric, double>& figures, Metric metric, const Figure& figure) {
    if (const Count* const count = std::get_if<Count>(&figure))
        figures[metric] = static_cast<double>(*count);
    if (const double* const number = std::get_if<double>(&figure);
        number != nullptr && std::isfinite(*number))
        figures[metric] = *number;
}

void read_classes(const Json& json, RunFigures& run) {
    for (const Json& one : json.value("classes", Json::array())) {
        std::map<Metric, double>& figures = run.classes[one.at("group")];
        for (const auto& [name, number] : one.items()) {
            if (const std::optional<Metric> metric = Metric::named(name);
                metric && number.is_number())
                figures[*metric] = number;
        }
    }
}

RunFigures figures_in(const Json& json) {
    RunFigures run{{json.at("mechanism"), json.at("topology"), json.at("seed")}};
    // The varied keys come between the seed and the first figure.
    auto column = std::next(json.find("seed"));
    for (; column != json.end() && column.key() != "bidders"; ++column) {
        run.label.varied.emplace_back(column.key(), column->is_number()
                                                        ? to_decimal(column->get<double>())
                                                        : column->get<std::string>());
    }
    for (; column != json.end(); ++column) {
        const std::optional<Metric> metric = Metric::named(column.key());
        if (metric && column->is_number()) run.figures[*metric] = *column;
    }
    run.claims = {Dimensions::named_in(text_at(json, "truthful_in")), run["proved"],
                  remarks_in(json), text_at(json, "plugin_fingerprint")};
    read_classes(json, run);
    run.refusal = text_at(json, "refused");
    run.version = json.at("version");
    run.input_fingerprint = text_at(json, "input_fingerprint");
    if (run.version != BIDWIDTH_VERSION) {
        run.claims.remarks.push_back(
            {"version " + run.version, Subject::none,
             "Stored by version " + run.version + ", and kept as it was."});
    }
    const std::set<std::string> unknown = json.value("unknown", std::set<std::string>{});
    for (const Metric metric : metric_table) {
        // A run that was stored before a metric existed has no key for it.
        const std::string name{metric->name};
        if (unknown.contains(name) || (metric->of != nullptr && !json.contains(name)))
            run.unknown.insert(metric);
    }
    derive_ratios(run);
    return run;
}

} // namespace

std::optional<double> RunFigures::operator[](Metric metric) const {
    const auto found = figures.find(metric);
    return found == figures.end() ? std::nullopt : std::optional{found->second};
}

RunFigures figures_of(const RunSummary& summary) {
    RunFigures run{summary.label, {}, summary.claims, summary.refusal};
    for (const Metric metric : metric_table) add_if_finite(run.figures, metric, metric.in(summary));
    for (const GroupRecord& one : summary.totals.classes) {
        for (const Column& column : columns_of(one)) {
            if (const std::optional<Metric> metric = Metric::named(column.name))
                add_if_finite(run.classes[one.group], *metric, column.figure);
        }
    }
    derive_ratios(run);
    return run;
}

void share_the_optimum(std::vector<RunFigures>& runs) {
    std::optional<Money> optimum;
    for (const RunFigures& run : runs) optimum = optimum ? optimum : run["optimum"];
    for (RunFigures& run : runs) {
        if (!optimum || !run["net_welfare"]) continue;
        run.figures["optimum"] = *optimum;
        derive_ratios(run);
    }
}

RunFigures read_run_json(const std::string& json) {
    try {
        return figures_in(Json::parse(json));
    } catch (const Json::exception& error) {
        throw std::invalid_argument{error.what()};
    }
}

Notes read_summary_json(const std::filesystem::path& file,
                        const std::function<void(const std::string& run)>& use) {
    const auto keep = [&](int depth, Json::parse_event_t event, const Json& value) -> bool {
        const bool is_a_run = depth == 2 && event == Json::parse_event_t::object_end;
        if (is_a_run) use(value.dump());
        return !is_a_run;
    };
    try {
        std::ifstream stream{file};
        const Json rest = Json::parse(stream, keep);
        if (rest.contains("runs")) return rest.value("notes", Notes{});
    } catch (const Json::exception&) {       // NOLINT(bugprone-empty-catch): refused below
    } catch (const std::invalid_argument&) { // NOLINT(bugprone-empty-catch): likewise
    }
    throw InputError{Location::of_file(file),
                     "this is not a valid bidwidth summary; was it edited?"};
}

} // namespace bidwidth
