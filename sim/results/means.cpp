#include "sim/results/means.hpp"

#include "sim/formats/text/words.hpp"

namespace bidwidth {
namespace {

void keep_weakest_claims(Means& means, const RunResult& run) {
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
    if (means["net_difference"].size() > 0)
        means.figures["relative_difference"] = means.welfare_and_baseline.gain();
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

void add_run(Means& means, const RunResult& run, const RunResult* baseline) {
    if (!run.refusal.empty()) {
        means.refusal = run.refusal;
        return;
    }
    means.observe(run);
    for (const Metric gain : metric_table) {
        if (gain->gain_in.empty() || baseline == nullptr || baseline == &run) continue;
        const Metric metric = Metric::named(gain->gain_in).value();
        const std::optional<double> base = (*baseline)[metric];
        if (!run[metric] || !base) continue;
        means.figures[gain].add(*run[metric] - *base);
        if (metric == "net_welfare") means.welfare_and_baseline.add(*run[metric], *base);
    }
}

void add_seed(const SeedRuns& runs, const Outline& outline, std::span<Means> rows) {
    const RunResult* baseline = nullptr;
    for (const RunResult& run : runs) {
        if (run.label.mechanism == outline.baseline) baseline = &run;
    }
    for (std::size_t place = 0; place < runs.size(); ++place) {
        const RunResult& run = runs[place];
        add_run(rows[place], run, baseline);
        for (const RunResult& rival : runs) {
            if (&rival != &run && run[outline.metric] && rival[outline.metric])
                rows[place].paired_with[rival.label.mechanism].add(*run[outline.metric],
                                                                   *rival[outline.metric]);
        }
    }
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
                 "two versions; --force reruns it."});
    }
}

} // namespace

void MetricSamples::add(const std::map<Metric, double>& of_a_run) {
    for (const auto& [metric, figure] : of_a_run) {
        if (std::isfinite(figure)) figures[metric].add(figure);
    }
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

void Means::observe(const RunResult& run) {
    add(run.figures);
    for (const auto& [name, of_the_class] : run.classes) classes[name].add(of_the_class);
    unknown.insert(run.unknown.begin(), run.unknown.end());
    keep_weakest_claims(*this, run);
    ++runs;
}

bool Means::has_remark(std::string_view kind) const {
    return std::ranges::count(claims.remarks, kind, &Remark::kind) > 0;
}

void add_cells(const Means& means, RowBuilder& row) {
    add_cells(means.label, row, false);
    row.add("runs", means.pooled_runs.value_or(means.runs));
    if (means.pooled_runs) row.add("topologies", means.runs);
    Words remarks;
    for (const Remark& remark : means.claims.remarks) remarks.push_back(remark.text);
    const std::map<Metric, std::string> texts{
        {Metric{"truthful_in"}, means.claims.truthful_in.text()},
        {Metric{"refused"}, means.refusal},
        {Metric{"remarks"}, joined(remarks, " | ")}};
    for (const Metric metric : metric_table) {
        if (metric->in_means == InMeans::text) row.add_text(metric->name, texts.at(metric));
        if (metric->in_means == InMeans::largest)
            row.add(metric->name, means.runs > 0 ? means.largest.at(metric) : std::nullopt);
        if (metric->in_means != InMeans::mean) continue;
        const Sample sample = means[metric];
        row.add(metric->name, sample.mean());
        row.add(std::string{metric->name} + "_margin",
                sample.size() > 1 ? means.margin_of(metric) : std::nullopt);
    }
}

std::vector<Means> means_of(const RunSource& runs, const Outline& outline) {
    std::vector<Means> rows;
    runs([&](const SeedRuns& seed) -> void {
        if (seed.size() != outline.mechanisms.size()) return;
        const RunLabel& label = seed.front().label;
        if (rows.empty() || !rows.back().label.has_the_setting_of(label) ||
            (outline.varies("seed") && rows.back().label.seed != label.seed)) {
            for (const RunResult& run : seed) rows.emplace_back(run.label);
        }
        add_seed(seed, outline, std::span{rows}.last(seed.size()));
    });
    for (Means& means : rows) account_for_missing_figures(means);
    mark_changed_plugins(rows);
    return rows;
}

} // namespace bidwidth
