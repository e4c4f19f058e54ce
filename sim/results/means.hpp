#pragma once

#include "sim/results/run_result.hpp"
#include "sim/results/samples.hpp"

#include <set>

namespace bidwidth {

/// The figures of all bidders or of one group, over the seeds.
struct MetricSamples {
    std::map<Metric, Sample> figures{};

    void add(const std::map<Metric, double>& of_a_run);
    /// Pads the sums with zeros to `runs` observations, for runs in which the group had no bidders.
    void fill_up_to(Count runs);

    Sample operator[](Metric metric) const;
    /// Half the width of the 95% interval of a figure's mean, over the seeds or of a sample of
    /// payments.
    std::optional<double> margin_of(Metric metric) const;
    std::optional<double> shown_margin_of(Metric metric) const {
        return (*this)[metric].size() == 2 ? std::nullopt : margin_of(metric);
    }
};

/// One mechanism in one setting, over the seeds. A single run counts as one seed.
struct Means : MetricSamples {
    explicit Means(RunLabel its_label = {}) : label{std::move(its_label)} {}

    RunLabel label;
    std::map<std::string, MetricSamples> classes;
    /// The study's metric, paired with that of each other mechanism. A pooled row pairs each
    /// topology's ratio of means with 1.
    std::map<std::string, PairedSample> paired_with;
    PairedSample welfare_and_baseline;
    std::map<Metric, std::optional<double>> largest; ///< empty if any run lacks the figure
    Count runs = 0;                   ///< In a pooled row, each topology counts as one.
    std::optional<Count> pooled_runs; ///< only in a pooled row: the runs on all its topologies
    /// The weakest claims of the runs, with the first remark of each kind.
    Claims claims;
    std::set<std::string> varying_remarks; ///< kinds that differ or are missing in some runs
    std::set<std::string> plugin_fingerprints;
    std::string refusal;
    std::set<Metric> unknown; ///< figures that some run was stored without

    void observe(const RunResult& run);
    /// Empty for its own mechanism.
    PairedSample against(const std::string& rival) const {
        return paired_with.contains(rival) ? paired_with.at(rival) : PairedSample{};
    }
    bool has_remark(std::string_view kind) const;
    /// Whether its share of the bound is less than it is guaranteed of the optimum.
    bool is_below_its_guarantee() const {
        const std::optional<double> share = (*this)["share_of_bound"].mean();
        return share && claims.proved && *share * *claims.proved < 1 - 1e-9;
    }
    /// The bound is known to be too high, so the share of it is only a lower limit.
    bool share_is_a_floor() const {
        return has_remark(bound_cut_short) || has_remark(carried_over_the_warmup);
    }
};

/// A row of means.csv, or of pooled.csv.
void add_cells(const Means& means, RowBuilder& row);

/// A row for each setting and mechanism. A seed that lacks some mechanism is left out, so
/// that all of them face the same bidders.
std::vector<Means> means_of(const RunSource& runs, const Outline& outline);

/// A pooled row with no observations yet, for the label's mechanism and setting.
Means empty_pool(RunLabel label);

/// A row for each mechanism and setting, in which each topology's mean is one observation. So all
/// topologies weigh the same, and intervals are over them. A topology on which some mechanism could
/// not run is left out for all, or they would be compared on different networks.
std::vector<Means> pool_topologies(const std::vector<Means>& rows);

} // namespace bidwidth
