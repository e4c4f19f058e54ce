#pragma once

#include "sim/model/records.hpp"
#include "sim/results/means.hpp"

namespace bidwidth {

// Figures for people to read. One that is missing is a dash.

std::string money_text(std::optional<Money> amount);
std::string percent_text(std::optional<Fraction> share);
/// A percentage that keeps two digits however small it is.
std::string probability_text(std::optional<Fraction> share);
/// An index from 0 to 1, such as fairness.
std::string index_text(std::optional<double> index);
std::string duration_text(Seconds time);
/// The worst case as a share of the optimum, rounded towards the weaker claim.
std::string guarantee_text(std::optional<double> guarantee, bool is_reverse);
/// "186,300 ± 8,300": the margin to two digits, and the mean to as many places, or to four digits.
std::string interval_text(Money mean, Money margin);
/// A scenario's setting: 4.472135955 is 4.47, and whatever a user would type stays as it is.
std::string setting_value_text(const std::string& value);
/// With commas between the thousands.
std::string grouped(double number, int decimals = 0);
std::string counted(Count count, std::string_view noun);

/// With its interval if it has one.
std::string money_with_margin(const MetricSamples& row, Metric metric);

/// As in "64.0% ± 2.1%". With `is_a_gain`, it has a sign, and a small one keeps a digit.
std::string percent_with_margin(const Sample& share, bool is_a_gain = false);
/// As percent_with_margin of the gain, but a lopsided interval is given by its ends.
std::string gain_text(const PairedSample& pairs);
/// The mean of one of the study_metrics, with its margin.
std::string mean_with_margin(const MetricSamples& row, Metric metric);
/// As in "revenue", or "payments" in a reverse auction.
std::string noun_for(Metric metric, bool is_reverse);
/// As in "gain over" or "extra revenue over".
std::string gain_heading(Metric metric, bool is_reverse);

/// As in "Means over 5 seeds, with 95% intervals.", or over topologies in a pooled row. Empty for
/// a single observation.
std::string intervals_text(const Means& row);

/// As in "Means over 5 seeds, with 95% intervals." Empty for a single observation.
std::string intervals_text(Count observations, std::string_view plural = "seeds");
/// What to say instead where the seed changed nothing, as with a replayed log.
std::string same_on_all_seeds_text(Count seeds);
inline constexpr const char* one_seed_text =
    "These figures are one draw; --repeat gives intervals over seeds.";

/// A date if the market has dates, and otherwise a number.
std::string moment_text(const NetworkMarket& market, Time time);
/// As in "from 8 to 12", or "from 8 on".
std::string period_text(const NetworkMarket& market, Time start, Time finish);
std::string period_text(const NetworkMarket& market, Interval time);
/// As in "for a time of 4, with pauses, in the window from 6 to 14".
std::string window_text(const NetworkMarket& market, const Bidder& bidder);
/// As in "a → b from 6 to 8 and from 12 to 14". It lists only the first few.
std::string stretches_text(const NetworkMarket& market, const Schedule& stretches,
                           std::span<const NodeId> terminals);

} // namespace bidwidth
