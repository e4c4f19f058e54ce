#pragma once

#include "sim/model/records.hpp"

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

} // namespace bidwidth
