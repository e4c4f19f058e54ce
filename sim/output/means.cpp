#include "sim/output/means.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace bidwidth {
namespace {

void weaken(Means& means, const StoredRun& run) {
    const bool is_first = means.runs == 0;
    const auto weakest = [&](std::optional<double> so_far,
                             std::optional<double> ratio) -> std::optional<double> {
        return ratio && (is_first || so_far) ? std::max(so_far, ratio) : std::nullopt;
    };
    Claims& all = means.claims;
    all.truthful_in = run.claims.truthful_in & (is_first ? Dimensions::all() : all.truthful_in);
    all.proved = weakest(all.proved, run.claims.proved);
    means.guarantee = weakest(means.guarantee, run["guarantee"]);
    for (const Remark& remark : all.remarks) {
        if (std::ranges::count(run.claims.remarks, remark.text, &Remark::text) == 0)
            means.varying_remarks.insert(remark.kind);
    }
    for (const Remark& remark : run.claims.remarks) {
        if (means.has_remark(remark.kind)) continue;
        all.remarks.push_back(remark);
        if (!is_first) means.varying_remarks.insert(remark.kind);
    }
    if (!run.claims.plugin_fingerprint.empty())
        means.plugin_fingerprints.insert(run.claims.plugin_fingerprint);
}

/// A mean over only some of the seeds is not the one that its row promises.
void account_for_missing_figures(Means& means) {
    for (const std::string& figure : means.unknown) means.figures.erase(figure);
    if (means["net_difference"].size() < means["difference"].size())
        means.figures.erase("net_difference");
    for (const auto& [figure, subject] : {std::pair{"net_welfare", Subject::welfare},
                                          {"share_of_bound", Subject::bound},
                                          {"net_revenue", Subject::revenue}}) {
        const Count known = means[figure].size();
        if (known == 0 || known == means.runs) continue;
        means.claims.remarks.push_back(
            {std::string{"partial_"} + figure, subject,
             fmt::format("The mean of {} is over the {} of {} runs that have one.", figure, known,
                         means.runs)});
    }
}

void add_run(Means& means, const StoredRun& run, const StoredRun* baseline) {
    if (!run.refusal.empty()) {
        means.refusal = run.refusal;
        return;
    }
    for (const auto& [name, figure] : run.figures) means.figures[name].add(figure);
    means.unknown.insert(run.unknown.begin(), run.unknown.end());
    for (const auto& [difference, welfare] :
         {std::pair{"difference", "welfare"}, {"net_difference", "net_welfare"}}) {
        if (baseline != nullptr && baseline != &run && run[welfare] && (*baseline)[welfare])
            means.figures[difference].add(*run[welfare] - *(*baseline)[welfare]);
    }
    weaken(means, run);
    ++means.runs;
}

} // namespace

Sample Means::operator[](std::string_view figure) const {
    const auto found = figures.find(figure);
    return found == figures.end() ? Sample{} : found->second;
}

std::optional<double> Means::margin_of(std::string_view figure) const {
    const Sample sample = (*this)[figure];
    const Sample sampling = (*this)[std::string{figure} + "_margin"];
    if (!sampling.mean() || !sample.mean()) return sample.margin();
    // The spread over the seeds has the sampling error in it, unless all samples missed the same
    // payments.
    const double of_samples = *sampling.mean() * std::sqrt(static_cast<double>(sampling.size())) /
                              static_cast<double>(sample.size());
    return std::max(sample.margin().value_or(0), of_samples);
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
    for (Means& means : means_) account_for_missing_figures(means);
    return std::exchange(means_, {});
}

void mark_changed_plugins(std::vector<Means>& rows) {
    std::map<std::string, std::set<std::string>> fingerprints;
    for (const Means& row : rows)
        fingerprints[row.label.mechanism].insert(row.plugin_fingerprints.begin(),
                                                 row.plugin_fingerprints.end());
    for (Means& row : rows) {
        if (fingerprints[row.label.mechanism].size() > 1)
            row.claims.remarks.push_back(
                {changed_plugin, Subject::welfare,
                 "The plug-in's command or file changed during the study, so its figures may mix "
                 "two rules. --force runs it afresh."});
    }
}

} // namespace bidwidth
