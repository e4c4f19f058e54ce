#pragma once

#include "algorithms/core/quantities.hpp"

namespace bidwidth {

/// A compensated sum (Knuth's two-sum), so that the same finite amounts give the same total in any
/// order. That holds while the total is within a factor of about 1e15 of each amount.
class MoneySum {
public:
    void add(Money amount) {
        const Money sum = rounded_ + amount;
        const Money taken = sum - rounded_;
        rest_ += (rounded_ - (sum - taken)) + (amount - taken);
        rounded_ = sum;
    }
    void add(const MoneySum& other) {
        add(other.rounded_);
        rest_ += other.rest_;
    }
    Money total() const { return rounded_ + rest_; }

private:
    Money rounded_ = 0;
    Money rest_ = 0;
};

/// Revenue less losses. The two are summed in different orders, so a total loss may leave a
/// rounding error, which is returned as 0.
inline Money net_of(Money revenue, Money lost) {
    return revenue - lost < 1e-12 * revenue ? 0 : revenue - lost;
}

} // namespace bidwidth
