#pragma once

#include "sim/formats/tables/table.hpp"
#include "sim/scenario/network/time_survey.hpp"

namespace bidwidth {

/// The keys of a network's listed bidders, and the headings that operators' logs have for them.
InputColumns request_columns(bool has_classes);

/// Makes the table's first pass, refuses its doubts, and settles the units of its times. Markets
/// without a survey have no unit of time.
void survey_times(TableReader& table, TimeSurvey* survey, Notes& notes);

void survey_times(const Value& list, const InputColumns& columns, TimeSurvey& survey);

} // namespace bidwidth
