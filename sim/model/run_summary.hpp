#pragma once

#include "sim/model/claims.hpp"
#include "sim/model/random.hpp"
#include "sim/model/records.hpp"

#include <array>

namespace bidwidth {

/// Identifies a run in the rows of result files.
struct RunLabel {
    std::string mechanism;
    std::string topology;
    Seed seed = 0;
    /// The keys of a sweep, with their values.
    std::vector<std::pair<std::string, std::string>> varied{};

    bool has_the_setting_of(const RunLabel& other) const {
        return topology == other.topology && varied == other.varied;
    }
    bool operator==(const RunLabel&) const = default;
};

/// The rounds of one run, added up.
struct RunTotals {
    Count rounds = 0;
    Count bidders = 0; ///< each once, however often it bid
    Count winners = 0;
    MoneySum welfare;
    MoneySum protected_welfare;
    MoneySum net_welfare; ///< welfare less the value lost to failures
    /// That of the warm-up's winners whose bids outlast it. Only with a warm-up and the bound.
    std::optional<Money> carried_welfare;
    std::optional<Money> revenue;
    SamplingError revenue_error;
    SamplingError net_revenue_error;
    std::optional<Fraction> utilization_sum;
    std::optional<Fraction> max_utilization;
    std::optional<Fraction> time_utilization;
    std::optional<Money> upper_bound;
    std::optional<double> guarantee; ///< the weakest of the rounds that had bidders
    Count rounds_without_guarantee = 0;
    Count most_narrow_links = 0;
    std::optional<double> oracle_factor; ///< the largest
    std::optional<double> gap;           ///< the largest
    Count rounds_withheld = 0;
    Count sales_cut_short = 0;
    Count bounds_cut_short = 0;
    bool feasible = true;
    Damage damage; ///< to the flows of the counted rounds
    SaleTime time_in_mechanism{};
    Admissions admissions; ///< empty in a reverse auction; has Mb/s only on a network
    std::optional<double> fairness;
    std::optional<Fraction> tree_saving;
    std::vector<GroupRecord> classes;

    void add(const RoundRecord& round);
    /// Call it only for a flow that won after the warm-up.
    void add(const DisruptionRecord& hit);
    std::optional<Fraction> mean_utilization() const;
    std::optional<Money> net_revenue() const;
    std::optional<Fraction> blocking() const { return admissions.blocking(); }
    std::optional<Fraction> bandwidth_blocking() const { return admissions.bandwidth_blocking(); }
};

/// Lemma 4 bounds how far a bidder's critical value under an FPTAS is from that under VCG.
struct Lemma4Test {
    Count tested = 0;
    Count outside = 0;
    double largest_share = 0; ///< of the distance that the lemma allows
};

/// Total payment over that of VCG, and the least and the most that the paper allows.
struct Frugality {
    std::optional<double> ratio{}; ///< empty if VCG charges nothing, or a total is only an estimate
    std::optional<std::array<double, 2>> theorem_2{};
    std::optional<std::array<double, 2>> corollary_1{};
    std::optional<Lemma4Test> lemma_4{};
};

struct RunSummary {
    RunLabel label;
    RunTotals totals{};
    Claims claims{};
    std::optional<Money> hindsight_bound{};
    std::optional<Money> optimum{}; ///< the best net welfare, or the least cost, if it proved that
    std::optional<Frugality> frugality{};
    std::string refusal{}; ///< in a study, why the mechanism did not run
};

} // namespace bidwidth
