#pragma once

#include "sim/model/run_summary.hpp"

#include <variant>

namespace bidwidth {

/// Text that spells a number, and so needs no guarding against spreadsheets.
struct Decimal {
    std::string text;
};

/// One cell of a result. The monostate is a figure that was not computed.
using Figure = std::variant<std::monostate, Count, double, Decimal, std::string>;

template <class Number>
Figure if_known(std::optional<Number> number) {
    return number ? Figure{*number} : Figure{};
}

struct Column {
    std::string_view name;
    Figure figure;
    std::string_view name_suffix{};
};

/// The names and the order of these are a promise to users' scripts: only ever append.
using Columns = std::vector<Column>;

/// Separated by spaces; a name with a space or a quote is itself in quotes.
std::string name_list(const std::vector<std::string>& names);

Columns columns_of(const RunLabel& label);
Columns columns_of(const UpgradeRecord& link);
Columns columns_of(const StepRecord& step);
Columns columns_of(const GroupRecord& group);
/// A row of sweep.csv. The figures of a run that was refused are empty.
Columns columns_of(const RunSummary& run);

} // namespace bidwidth
