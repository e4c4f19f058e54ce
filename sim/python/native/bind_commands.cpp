#include "sim/views/explain/explain.hpp"
#include "sim/views/run_table.hpp"
#include "sim/python/native/bindings.hpp"
#include "sim/python/native/call.hpp"
#include "sim/audit/findings.hpp"
#include "sim/study/collect.hpp"
#include "sim/study/frozen_study.hpp"
#include "sim/study/runner.hpp"
#include "sim/study/single_run.hpp"
#include "sim/views/study_text.hpp"

#include <nlohmann/json.hpp>

namespace bidwidth::python {
namespace {

py::tuple run_scenario(const py::object& order) {
    Call call{order};
    FilesInMemory files;
    std::string text;
    call.perform([&]() -> void {
        const LoadedScenario loaded = load_runnable_scenario(call.order());
        call.console().note(loaded.reading.all_notes(true));
        WinnerList winners{loaded.scenario, has_few_bidders(loaded.scenario)};
        const std::vector<RunSummary> runs =
            simulate_into(files, loaded, call.order().catalogue, winners, call.console());
        text = run_table(loaded.scenario, runs) + winners.text();
    });
    return result_of(files, text, *call.order().reading.files);
}

/// Copies the journal into the results, so that a saved folder can be resumed and merged.
void add_the_journal(const StudyPlan& plan, const Journal& journal, ResultFiles& files) {
    OutputFile& copy = files.create(Journal::file_name);
    copy.write(Journal::header_for({}));
    copy.write(Journal::line_of(extent_of(plan)));
    for (const RunId run : IdRange<RunId>{plan.run_count()})
        copy.write(Journal::line_of(journal.read(run)));
}

py::tuple sweep_scenario(const py::object& order, const py::object& axes,
                         const py::object& settings) {
    Call call{order};
    const StudyOrder study{.axes = overrides_of(axes), .settings = overrides_of(settings)};
    FilesInMemory files;
    std::string text;
    call.perform([&]() -> void {
        const StudyPlan plan = plan_of(call.order(), study);
        call.console().note(plan.notes());
        Journal journal;
        run_study(plan, runs_left(plan, journal), call.order().catalogue, journal,
                  call.console().progress());
        FrozenStudy{plan}.add_to(files);
        add_the_journal(plan, journal, files);
        text = study_text(plan, collect(plan, journal, &files, nullptr), {}, true);
    });
    return result_of(files, text, *call.order().reading.files);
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
    return py::make_tuple(found.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace),
                          to_str(text), list_of(*call.order().reading.files));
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
