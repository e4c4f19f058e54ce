#include "algorithms/core/extended.hpp"
#include "support/checks.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

using namespace test;

namespace {

using Exact = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<100>>;

/// Its 64 digits fit in two doubles.
Exact in_boost(Extended number) {
    const auto high = static_cast<double>(number);
    return Exact{high} + Exact{static_cast<double>(number - high)};
}

/// To so many binary digits, with ties to the even neighbour.
bool is_rounded(const Exact& result, const Exact& exact, int digits = 64) {
    int exponent = 0;
    frexp(exact, &exponent);
    const Exact steps = ldexp(result, digits - exponent);
    const Exact error = abs(steps - ldexp(exact, digits - exponent));
    return steps == trunc(steps) &&
           (error < 0.5 || (error == 0.5 && steps / 2 == trunc(steps / 2)));
}

} // namespace

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("extended numbers round as 80-bit floats do") {
    Dice dice(1);
    const auto draw = [&] {
        const double size = std::ldexp(1, dice.between(-35, 35));
        const Extended number = Extended{dice.between(-3, 3)} * size;
        const double fraction = dice.between(0, 1) == 0 ? dice.real(-1, 1) : dice.between(-2, 2);
        return number + (fraction * std::ldexp(size, -dice.between(0, 66)));
    };
    int wrong = 0;
    for (int trial = 0; trial < 2000; ++trial) {
        const Extended a = draw();
        const Extended b = draw();
        const Exact x = in_boost(a);
        const Exact y = in_boost(b);
        const bool agrees =
            is_rounded(in_boost(a + b), x + y) && is_rounded(in_boost(a - b), x - y) &&
            is_rounded(in_boost(a * b), x * y) && (b == 0 || is_rounded(in_boost(a / b), x / y)) &&
            (a < b) == (x < y) && is_rounded(static_cast<double>(a), x, 53);
        wrong += agrees ? 0 : 1;
    }
    CHECK(wrong == 0);
    CHECK(static_cast<int>(Extended{2.5}.nearest()) == 3);
    CHECK(static_cast<int>(Extended{2.49}.nearest()) == 2);
}

TEST_CASE("an extended logarithm is rounded to the nearest") {
    for (const std::uint64_t number : {1, 2, 3, 14, 21, 88, 1023, 150'000, 2'000'000'000}) {
        CHECK(is_rounded(in_boost(Extended::log(number)), log(Exact{number})));
    }
}
