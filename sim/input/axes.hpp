#pragma once

#include "sim/text/fields.hpp"

namespace bidwidth {

/// A scenario key, and the values that a study gives it.
struct Axis {
    std::string key;
    std::vector<Value> values;
};

/// `values` is a list or one item. An item may be a range: FIRST:LAST, FIRST:LAST:STEP,
/// FIRST:LAST:xFACTOR, or FIRST:LAST:logCOUNT for COUNT points evenly spaced on a log axis.
Axis read_axis(const std::string& key, const Value& values);

} // namespace bidwidth
