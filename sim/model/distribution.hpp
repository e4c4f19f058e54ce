#pragma once

#include "sim/model/random.hpp"

#include <optional>
#include <variant>
#include <vector>

namespace bidwidth {

// Each distribution draws a number that is not negative, and knows its mean and its upper limit.
// Either may be missing: Pareto's mean for a shape up to 1, the limit for any long tail.

struct Constant {
    double value = 0;
};
struct Uniform {
    double low = 0;
    double high = 0;
};
/// Both ends included.
struct UniformWhole {
    std::uint64_t low = 0;
    std::uint64_t high = 0;
};
struct Exponential {
    double mean = 0;
};
/// The parameters are those of the logarithm.
struct Lognormal {
    double mu = 0;
    double sigma = 0;
};
struct Pareto {
    double minimum = 0;
    double shape = 0;
};
struct WeightedChoice {
    struct Option {
        double value = 0;
        double weight = 0; ///< positive
    };
    std::vector<Option> options;
};

using Distribution =
    std::variant<Constant, Uniform, UniformWhole, Exponential, Lognormal, Pareto, WeightedChoice>;

double draw(const Distribution& distribution, Random& random);
/// A drawn number, rounded and cut off at `most`.
std::uint64_t nearest_whole(double drawn, std::uint64_t most);
std::optional<double> mean_of(const Distribution& distribution);
/// The mean of the draws, with those above `cap` counted as 0.
double mean_up_to(double cap, const Distribution& distribution);
std::optional<double> upper_limit_of(const Distribution& distribution);

} // namespace bidwidth
