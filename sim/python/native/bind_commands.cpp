#include "sim/audit/audit.hpp"
#include "sim/model/printable.hpp"
#include "sim/python/native/call.hpp"
#include "sim/python/native/conversions.hpp"
#include "sim/study/study.hpp"
#include "sim/views/explain/explain.hpp"
#include "sim/views/report/report.hpp"
#include "sim/views/terminal.hpp"

#include <nlohmann/json.hpp>

namespace bidwidth::python {
namespace {

py::tuple run_scenario(const py::object& order) {
    Call call{order};
    Results results;
    call.perform([&]() -> void {
        const LoadedScenario loaded = load_runnable_scenario(call.order());
        call.console().note(loaded.reading.all_notes(true));
        results = run_mechanisms(loaded, call.order().catalogue, Records::all, call.console());
    });
    return py::make_tuple(std::move(results), list_of(*call.order().reading.files));
}

/// `out` is empty for a study that stays in memory.
py::tuple sweep_scenario(const py::object& order, const py::object& axes,
                         const py::object& settings, const py::str& out, const py::object& shard,
                         bool resumes, bool force) {
    Call call{order};
    const StudyOrder study{.axes = overrides_of(axes),
                           .settings = overrides_of(settings),
                           .shard = read_shard(field_of(shard, "shard"))};
    const std::filesystem::path path = bytes_of(out);
    Results results;
    call.perform([&]() -> void {
        StudyPlan plan = plan_of(call.order(), study);
        std::optional<ResultFolder> folder;
        if (!path.empty()) folder.emplace(path, overwrite_if(force, resumes), plan.files().paths());
        call.console().note(plan.outline().notes);
        const StoredInputs inputs = stored_inputs_of(plan);
        const std::shared_ptr<Journal> journal =
            folder ? open_study(plan, inputs, *folder, resumes, call.console())
                   : std::make_shared<Journal>(Journal::InMemory{Journal::line_of(plan.outline())});
        results = finish_study(plan, inputs, call.order().catalogue, journal,
                               folder ? &*folder : nullptr, call.console());
        if (!folder) return;
        results = in_memory(std::move(results));
        write_report(report_contents_of(results), path);
    });
    return py::make_tuple(std::move(results), list_of(*call.order().reading.files));
}

std::string_view kind_of(const Finding& finding, const AuditReport& report) {
    if (report.not_monotone && &finding == &*report.not_monotone) return "not monotone";
    return report.best_lie && &finding == &*report.best_lie ? "lie" : "lie outside the claim";
}

/// Adds the report's rows to `found`, and returns its text.
std::string add_report(const AuditReport& report, const Mechanism& mechanism,
                       nlohmann::ordered_json& found) {
    found["summary"].push_back({{"mechanism", mechanism.name},
                                {"claimed", report.claimed.text()},
                                {"not_tried", report.not_tried.text()},
                                {"tries", report.tries},
                                {"bidders", report.bidders},
                                {"undecided", report.undecided},
                                {"violated", report.found_a_violation()},
                                {"found_anything", report.found_anything()}});
    for (const std::string& fault : report.faults)
        found["findings"].push_back(
            {{"mechanism", mechanism.name}, {"kind", "fault"}, {"description", fault}});
    return audit_text(report, mechanism,
                      [&](const Finding& finding, const std::string& stem) -> std::string {
                          const std::string_view kind = kind_of(finding, report);
                          found["findings"].push_back({{"mechanism", mechanism.name},
                                                       {"kind", kind},
                                                       {"description", finding.description},
                                                       {"replay", stem}});
                          if (kind != "not monotone")
                              found["findings"].back()["gain"] = finding.gain;
                          found["replays"][stem] = replay_text(finding);
                          return "";
                      });
}

py::tuple audit_scenario(const py::object& order, const py::object& bidders,
                         const py::object& rounds) {
    Call call{order};
    const AuditScope scope =
        read_audit_scope(field_of(bidders, "sample"), field_of(rounds, "sample_rounds"),
                         [&](double share) -> void { call.console().progress().report(share); });
    nlohmann::ordered_json found;
    std::string text;
    call.perform([&]() -> void {
        const LoadedScenario loaded = load_runnable_scenario(call.order());
        call.console().note(loaded.reading.notes);
        for (const Mechanism& mechanism : call.order().catalogue.mechanisms_of(loaded.scenario)) {
            call.console().progress().begin("the audit of " + mechanism.name);
            text += add_report(audit(loaded, mechanism, scope), mechanism, found);
        }
    });
    if (!found.contains("findings")) text += no_lie_is_no_proof;
    return py::make_tuple(json_text(found), to_str(text), list_of(*call.order().reading.files));
}

py::tuple explain_scenario(const py::object& order, const py::object& round,
                           const py::object& bidder, const py::object& steps) {
    Call call{order};
    const Question question{field_of(round, "round"), field_of(bidder, "bidder"),
                            read_most_steps(field_of(steps, "steps"), true),
                            [&](double share) -> void { call.console().progress().report(share); }};
    std::string json;
    std::string text;
    call.perform([&]() -> void {
        const LoadedScenario loaded = load_runnable_scenario(call.order());
        const Mechanism mechanism = mechanism_to_explain(loaded.scenario, call.order().catalogue);
        call.console().note(loaded.reading.notes);
        call.console().progress().begin("the run of " + mechanism.name);
        const Explanation explanation = explain(loaded.scenario, mechanism, question);
        json = explanation_json(explanation);
        text = explanation_text(explanation);
    });
    return py::make_tuple(json, to_str(text));
}

} // namespace

void bind_commands(py::module_& module) {
    module.def("run", run_scenario);
    module.def("sweep", sweep_scenario);
    module.def("audit", audit_scenario);
    module.def("explain", explain_scenario);
}

} // namespace bidwidth::python
