#include "sim/output/stored_run.hpp"

#include "sim/model/decimal.hpp"
#include "sim/output/older_runs.hpp"
#include "sim/text/input_error.hpp"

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

void add_quotient(StoredRun& run, const char* name, const char* part, const char* whole) {
    if (run[part] && run[whole] > 0) run.figures[name] = *run[part] / *run[whole];
}

StoredRun stored_run(const Json& json) {
    StoredRun run{{json.at("mechanism"), json.at("topology"), json.at("seed")}};
    // The varied keys stand between the seed and the first figure.
    auto column = std::next(json.find("seed"));
    for (; column != json.end() && column.key() != "bidders"; ++column) {
        run.label.varied.emplace_back(column.key(), column->is_number()
                                                        ? to_decimal(column->get<double>())
                                                        : column->get<std::string>());
    }
    for (; column != json.end(); ++column) {
        if (column->is_number()) run.figures[column.key()] = *column;
    }
    run.claims = {Dimensions::named_in(text_at(json, "truthful_in")), run["proved"],
                  remarks_in(json), text_at(json, "plugin_fingerprint")};
    run.refusal = text_at(json, "refused");
    add_quotient(run, "accepted", "winners", "bidders");
    add_quotient(run, "share_of_bound", "net_welfare", "hindsight_bound");
    run.version = json.at("version");
    if (run.version != BIDWIDTH_VERSION) {
        run.claims.remarks.push_back(
            {"version " + run.version, Subject::none,
             "Stored by version " + run.version + ", and kept as it was."});
    }
    run.unknown = json.value("unknown", std::vector<std::string>{});
    if (std::ranges::count(run.unknown, "net_welfare") +
            std::ranges::count(run.unknown, "hindsight_bound") >
        0)
        run.unknown.emplace_back("share_of_bound");
    return run;
}

} // namespace

std::optional<double> StoredRun::operator[](std::string_view figure) const {
    const auto found = figures.find(figure);
    return found == figures.end() ? std::nullopt : std::optional{found->second};
}

StoredRun read_stored_run(const std::string& json) {
    try {
        return stored_run(Json::parse(json));
    } catch (const Json::exception& error) {
        throw std::invalid_argument{error.what()};
    }
}

Notes read_summary_json(const std::filesystem::path& file, const Scenario& scenario,
                        const std::function<void(StoredRun)>& use) {
    const auto keep = [&](int depth, Json::parse_event_t event, const Json& value) -> bool {
        const bool is_a_run = depth == 2 && event == Json::parse_event_t::object_end;
        if (is_a_run) use(read_stored_run(upgraded_run_json(value.dump(), scenario)));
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
                     "this is not a summary of bidwidth's; was it edited?"};
}

} // namespace bidwidth
