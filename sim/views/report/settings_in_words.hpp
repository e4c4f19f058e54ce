#pragma once

#include "sim/views/setting_names.hpp"
#include "sim/views/report/ranking.hpp"

namespace bidwidth {

/// Says where in a sweep something holds. Its clauses begin with no capital and have no full stop.
class SettingsInWords {
public:
    /// Needs at least two rankings. If only one numeric key varies, they are sorted by it.
    SettingsInWords(std::vector<Ranking> rankings, const std::vector<Means>& rows);

    const std::vector<Ranking>& rankings() const { return rankings_; }
    /// As in "B = 2".
    std::string name_of(const Means& row) const { return names_.text(row.label); }
    /// As in "at every B", "at B = 2 to 10 and 50", or "in 7 of 12 settings".
    std::string where(const std::function<bool(const Ranking&)>& holds) const;

    /// As in "greedy1 passes cspf between B = 3 and 5", for the first changes of order along a
    /// numeric key that do not involve `mechanism`. May be empty.
    std::string overtakings_without(const std::string& mechanism) const;
    /// As in "from 18.0% ± 1.0% of the bound at B = 2 to 99.0% ± 0.1% at B = 200". Empty if the
    /// mechanism lacks the metric somewhere.
    std::string range_of(const std::string& mechanism, Metric share,
                         std::string_view of_what) const;
    /// Whether all varied keys are parameters of a mechanism. For a key that sizes the market, such
    /// as B, the best value is not worth reporting.
    bool only_tunes() const;
    /// As in "under fptas, welfare is highest at epsilon = 0.01, and revenue at epsilon = 0.5", for
    /// the best mechanism that the settings affect. May be empty.
    std::string best_settings(bool is_reverse) const;

private:
    std::vector<const Means*> rows_of(const std::string& mechanism) const;
    std::string value_in(const Ranking& ranking) const {
        return names_.value(ranking.best().label, key_);
    }

    std::vector<Ranking> rankings_;
    SettingNames names_;
    std::vector<std::size_t> changing_keys_;
    std::size_t key_ = 0;
    bool is_along_one_number_ = false;
};

} // namespace bidwidth
