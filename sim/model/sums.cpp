#include "sim/model/sums.hpp"

#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>

namespace bidwidth {

double margin_of(double variance, double degrees_of_freedom, double comparisons) {
    return boost::math::quantile(boost::math::students_t{degrees_of_freedom},
                                 1 - (0.025 / comparisons)) *
           std::sqrt(variance);
}

void SamplingError::add(double variance, double at_stake, bool is_blind) {
    ++parts_;
    blind_parts_ += is_blind ? 1 : 0;
    at_stake_ += at_stake;
    add_variance(variance);
}

void SamplingError::add_variance(double variance) {
    variance_ += variance;
    root_of_squares_ = std::hypot(root_of_squares_, variance);
}

void SamplingError::add(const SamplingError& other) {
    parts_ += other.parts_;
    blind_parts_ += other.blind_parts_;
    at_stake_ += other.at_stake_;
    variance_ += other.variance_;
    root_of_squares_ = std::hypot(root_of_squares_, other.root_of_squares_);
}

void SamplingError::revise(double before, double after) {
    variance_ = std::max(0.0, variance_ - before);
    root_of_squares_ =
        std::sqrt(std::max(0.0, root_of_squares_ - before)) * std::sqrt(root_of_squares_ + before);
    add_variance(after);
}

std::optional<double> SamplingError::margin() const {
    if (parts_ == 0) return std::nullopt;
    const double spread = root_of_squares_ > 0 ? variance_ / root_of_squares_ : 1;
    const double seen = margin_of(variance_, std::clamp(spread * spread, 1.0, 1e9));
    // Where most payments are 0, a sample often misses the few that make up the revenue. So the
    // interval also allows for a part with such a payment, as Agresti and Coull's does for a rare
    // event. Payments are far below the bids in such a market, hence the small weight, which was
    // chosen on generated networks.
    constexpr double unseen_parts = 0.03;
    constexpr double normal_quantile = 1.96;
    const double unseen = unseen_parts * (blind_parts_ / parts_) * (at_stake_ / parts_);
    return std::hypot(seen, normal_quantile * std::sqrt(unseen));
}

} // namespace bidwidth
