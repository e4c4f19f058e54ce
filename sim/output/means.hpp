#pragma once

#include "sim/output/sample.hpp"
#include "sim/output/stored_run.hpp"

#include <set>

namespace bidwidth {

/// One mechanism in one setting, over the seeds. A single run is the means of one seed.
struct Means {
    RunLabel label;
    /// By column. "difference" is welfare less the baseline's, and "net_difference" the same net.
    std::map<std::string, Sample, std::less<>> figures{};
    Count runs = 0;
    /// The weakest claims of the runs, with the first remark of each kind.
    Claims claims{};
    std::set<std::string> varying_remarks{}; ///< the kinds that not all runs have in the same words
    std::set<std::string> plugin_fingerprints{};
    std::optional<double> guarantee{}; ///< the weakest; empty if any run has none
    std::string refusal{};
    std::set<std::string> unknown{}; ///< figures that some run's version could not give

    Sample operator[](std::string_view figure) const;
    /// Half the width of the 95% interval of a figure's mean, over the seeds or of a sample of
    /// payments.
    std::optional<double> margin_of(std::string_view figure) const;
    bool has_remark(std::string_view kind) const;
    /// The bound is known to be too high, so its share says only "at least".
    bool share_is_a_floor() const {
        return has_remark(bound_cut_short) || has_remark(carried_over_the_warmup);
    }
};

/// The means of all mechanisms in one setting.
class SettingMeans {
public:
    explicit SettingMeans(std::string baseline) : baseline_{std::move(baseline)} {}

    /// The runs of one seed, which are paired.
    void add(const std::vector<StoredRun>& runs);
    /// In the order in which the mechanisms first came. It starts afresh.
    std::vector<Means> take();

private:
    std::string baseline_;
    std::vector<Means> means_;
};

/// Mending a plug-in must not cost a study its finished runs, but must not go unseen either.
void mark_changed_plugins(std::vector<Means>& rows);

} // namespace bidwidth
