#include "sim/results/means.hpp"

#include "sim/formats/text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace bidwidth {
namespace {

void keep_weakest_claims(Means& means, const RunFigures& run) {
    const bool is_first = means.runs == 0;
    for (const Metric metric : metric_table) {
        if (metric->in_means != InMeans::largest) continue;
        std::optional<double>& so_far = means.largest[metric];
        so_far = run[metric] && (is_first || so_far) ? std::max(so_far, run[metric]) : std::nullopt;
    }
    Claims& all = means.claims;
    all.truthful_in = run.claims.truthful_in & (is_first ? Dimensions::all() : all.truthful_in);
    all.proved = means.largest["proved"];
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

/// Drops a mean that covers only some of the seeds, or adds a remark that says so.
void account_for_missing_figures(Means& means) {
    for (const Metric metric : means.unknown) means.figures.erase(metric);
    if (means.unknown.contains("blocking")) means.classes.clear();
    for (auto& [name, one] : means.classes) one.fill_up_to(means.runs);
    if (means["net_difference"].size() < means["difference"].size())
        means.figures.erase("net_difference");
    if (means["relative_difference"].size() != means["net_difference"].size())
        means.figures.erase("relative_difference");
    std::erase_if(means.gains_over, [&](const std::pair<const std::string, Sample>& gain) -> bool {
        return gain.second.size() < means["net_welfare"].size();
    });
    for (const auto& [metric, subject] : {std::pair{Metric{"net_welfare"}, Subject::welfare},
                                          {Metric{"share_of_bound"}, Subject::bound},
                                          {Metric{"share_of_optimum"}, Subject::proved},
                                          {Metric{"net_revenue"}, Subject::revenue}}) {
        const Count known = means[metric].size();
        if (known == 0 || known == means.runs) continue;
        means.claims.remarks.push_back(
            {fmt::format("partial_{}", metric->name), subject,
             fmt::format("The mean of {} is over the {} of {} runs that have one.", metric->name,
                         known, means.runs)});
    }
}

void add_run(Means& means, const RunFigures& run, const RunFigures* baseline) {
    if (!run.refusal.empty()) {
        means.refusal = run.refusal;
        return;
    }
    means.observe(run);
    for (const Metric gain : metric_table) {
        if (gain->gain_in.empty() || baseline == nullptr || baseline == &run) continue;
        const Metric metric = Metric::named(gain->gain_in).value();
        const std::optional<double> base = (*baseline)[metric];
        if (run[metric] && base && (!gain->is_relative || *base != 0))
            means.figures[gain].add((*run[metric] - *base) / (gain->is_relative ? *base : 1));
    }
}

} // namespace

void MetricSamples::add(const std::map<Metric, double>& of_a_run) {
    for (const auto& [metric, figure] : of_a_run) figures[metric].add(figure);
}

void MetricSamples::fill_up_to(Count runs) {
    for (Count present = (*this)["bidders"].size(); present < runs; ++present) {
        for (const Metric sum :
             {Metric{"bidders"}, {"winners"}, {"net_welfare"}, {"net_revenue"}}) {
            if (figures.contains(sum)) figures[sum].add(0);
        }
    }
}

Sample MetricSamples::operator[](Metric metric) const {
    const auto found = figures.find(metric);
    return found == figures.end() ? Sample{} : found->second;
}

std::optional<double> MetricSamples::margin_of(Metric metric) const {
    const Sample sample = (*this)[metric];
    const std::optional<Metric> margin = Metric::named(metric->sampling_margin);
    const Sample sampling = margin ? (*this)[*margin] : Sample{};
    if (!sampling.mean() || !sample.mean()) return sample.margin();
    // The spread over the seeds includes the sampling error, unless all samples missed the same
    // payments. So the sampling error alone is a lower limit.
    const double of_samples = *sampling.mean() * std::sqrt(static_cast<double>(sampling.size())) /
                              static_cast<double>(sample.size());
    return std::max(sample.margin().value_or(0), of_samples);
}

void Means::observe(const RunFigures& run) {
    add(run.figures);
    for (const auto& [name, of_the_class] : run.classes) classes[name].add(of_the_class);
    unknown.insert(run.unknown.begin(), run.unknown.end());
    keep_weakest_claims(*this, run);
    ++runs;
}

bool Means::has_remark(std::string_view kind) const {
    return std::ranges::count(claims.remarks, kind, &Remark::kind) > 0;
}

Columns columns_of(const Means& means) {
    Columns columns = columns_of(means.label);
    std::erase_if(columns, [](const Column& column) -> bool { return column.name == "seed"; });
    columns.push_back({"runs", means.pooled_runs.value_or(means.runs)});
    if (means.pooled_runs) columns.push_back({"topologies", means.runs});
    Words remarks;
    for (const Remark& remark : means.claims.remarks) remarks.push_back(remark.text);
    for (const Metric metric : metric_table) {
        if (metric == first_after_the_text)
            columns.insert(columns.end(), {{"truthful_in", means.claims.truthful_in.text()},
                                           {"refused", means.refusal},
                                           {"remarks", joined(remarks, " | ")}});
        if (metric->in_means == InMeans::largest) {
            columns.push_back(
                {metric->name, means.runs > 0 ? if_known(means.largest.at(metric)) : Figure{}});
        } else if (metric->in_means == InMeans::mean) {
            const Sample sample = means[metric];
            columns.push_back({metric->name, if_known(sample.mean())});
            columns.push_back({metric->name,
                               if_known(sample.size() > 1 ? means.margin_of(metric) : std::nullopt),
                               "_margin"});
        }
    }
    return columns;
}

void SettingMeans::add(const std::vector<RunFigures>& runs) {
    const RunFigures* baseline = nullptr;
    for (const RunFigures& run : runs) {
        if (run.label.mechanism == baseline_) baseline = &run;
    }
    for (const RunFigures& run : runs) {
        auto own = std::ranges::find_if(means_, [&](const Means& means) -> bool {
            return means.label.mechanism == run.label.mechanism;
        });
        if (own == means_.end()) own = means_.emplace(own, run.label);
        add_run(*own, run, baseline);
        for (const RunFigures& rival : runs) {
            if (&rival != &run && run["net_welfare"] && rival["net_welfare"] > 0)
                own->gains_over[rival.label.mechanism].add(
                    (*run["net_welfare"] / *rival["net_welfare"]) - 1);
        }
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
                 "two versions. --force reruns the study."});
    }
}

} // namespace bidwidth
