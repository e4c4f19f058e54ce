#pragma once

#include "algorithms/schemes/problems.hpp"
#include "sim/model/decimal.hpp"
#include "sim/formats/text/fields.hpp"

namespace bidwidth {

/// 0 or more, to nine decimals. With a unit it is a bandwidth, in Mb/s.
Billionths read_billionths(const Field& field);

/// Converts decimal amounts to multiples of their greatest common divisor. A market is therefore
/// read twice: once to find that unit, and once to use it.
class AmountReader {
public:
    Amount read(const Field& field);
    Amount read_positive(const Field& field);
    /// Ends the first reading, and returns the unit.
    Billionths settle(const Location& market);

private:
    Billionths unit_ = 0;
    Billionths total_ = 0;
    bool settled_ = false;
};

} // namespace bidwidth
