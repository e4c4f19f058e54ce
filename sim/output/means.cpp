#include "sim/output/means.hpp"

#include <algorithm>
#include <utility>

namespace bidwidth {
namespace {

void weaken(Means& means, const Claims& claims) {
    Claims& all = means.claims;
    const bool is_first = means.runs == 0;
    if (is_first || claims.truthful_in.empty()) all.truthful_in = claims.truthful_in;
    all.proved = claims.proved && (is_first || all.proved) ? std::max(all.proved, claims.proved)
                                                           : std::nullopt;
    for (const Remark& remark : claims.remarks) {
        if (!means.has_remark(remark.kind)) all.remarks.push_back(remark);
    }
}

void add_run(Means& means, const StoredRun& run, const StoredRun* baseline) {
    if (!run.refusal.empty()) {
        means.refusal = run.refusal;
        return;
    }
    for (const auto& [name, figure] : run.figures) means.figures[name].add(figure);
    if (baseline != nullptr && baseline != &run && run["welfare"] && (*baseline)["welfare"])
        means.figures["difference"].add(*run["welfare"] - *(*baseline)["welfare"]);
    weaken(means, run.claims);
    ++means.runs;
}

} // namespace

Sample Means::operator[](std::string_view figure) const {
    const auto found = figures.find(figure);
    return found == figures.end() ? Sample{} : found->second;
}

bool Means::has_remark(std::string_view kind) const {
    return std::ranges::count(claims.remarks, kind, &Remark::kind) > 0;
}

void SettingMeans::add(const std::vector<StoredRun>& runs) {
    const StoredRun* baseline = nullptr;
    for (const StoredRun& run : runs) {
        if (run.label.mechanism == baseline_) baseline = &run;
    }
    for (const StoredRun& run : runs) {
        auto own = std::ranges::find_if(means_, [&](const Means& means) -> bool {
            return means.label.mechanism == run.label.mechanism;
        });
        if (own == means_.end()) own = means_.insert(own, {run.label});
        add_run(*own, run, baseline);
    }
}

std::vector<Means> SettingMeans::take() {
    return std::exchange(means_, {});
}

} // namespace bidwidth
