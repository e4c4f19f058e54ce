#include "sim/model/random.hpp"

#include <boost/random/exponential_distribution.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/seed_seq.hpp>
#include <boost/random/uniform_01.hpp>
#include <boost/random/uniform_int_distribution.hpp>

#include <array>

namespace bidwidth {

struct Random::Engine {
    boost::random::mt19937_64 bits;
};

Random::Random(Seed seed, Stream stream, std::uint32_t branch) {
    const std::array<std::uint32_t, 3> words{static_cast<std::uint32_t>(seed),
                                             static_cast<std::uint32_t>(seed >> 32U),
                                             static_cast<std::uint32_t>(stream) | (branch << 8U)};
    boost::random::seed_seq sequence(words.begin(), words.end());
    engine_ = std::make_unique<Engine>(Engine{boost::random::mt19937_64{sequence}});
}

Random::Random(Random&&) noexcept = default;
Random& Random::operator=(Random&&) noexcept = default;
Random::Random(const Random& other) : engine_{std::make_unique<Engine>(*other.engine_)} {}

Random& Random::operator=(const Random& other) {
    return *this = Random{other};
}

Random::~Random() = default;

double Random::uniform() {
    return boost::random::uniform_01<double>{}(engine_->bits);
}

std::uint64_t Random::below(std::uint64_t count) {
    return boost::random::uniform_int_distribution<std::uint64_t>{0, count - 1}(engine_->bits);
}

double Random::exponential() {
    return boost::random::exponential_distribution<double>{}(engine_->bits);
}

double Random::normal() {
    return boost::random::normal_distribution<double>{}(engine_->bits);
}

} // namespace bidwidth
