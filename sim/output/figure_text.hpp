#pragma once

#include "sim/model/records.hpp"

namespace bidwidth {

// Figures for people to read. One that is missing is a dash.

std::string money_text(std::optional<Money> amount);
std::string percent_text(std::optional<Fraction> share);
std::string duration_text(Seconds time);
/// The worst case as a share of the optimum.
std::string guarantee_text(std::optional<double> guarantee, bool is_reverse);
std::string counted(Count count, std::string_view noun);

} // namespace bidwidth
