#include "algorithms/core/wide_float.hpp"
#include "support/checks.hpp"

#include <cmath>

using namespace test;

TEST_SUITE_BEGIN("algorithms");

TEST_CASE("wide floats round exactly as doubles do") {
    Dice dice{1};
    for (int trial = 0; trial < 20000; ++trial) {
        const int scale = dice.between(-440, 440);
        const double a = std::ldexp(dice.real(1, 2), scale);
        const double b = std::ldexp(dice.real(1, 2), trial % 2 == 0 ? scale + dice.between(-60, 60)
                                                                    : dice.between(-440, 440));
        const WideFloat x{a};
        const WideFloat y{b};
        REQUIRE(static_cast<double>(x + y) == a + b);
        REQUIRE(static_cast<double>(std::max(x, y) - std::min(x, y)) == std::abs(a - b));
        REQUIRE(static_cast<double>(x * y) == a * b);
        REQUIRE(static_cast<double>(x / y) == a / b);
        REQUIRE((x < y) == (a < b));
    }
}

TEST_CASE("exponentials far beyond a double keep their ratios") {
    for (const double power : {0.0, 177.0, 700.0, 1e5, 1e6}) {
        const WideFloat ratio = WideFloat::exp(power + Extended{3.5}) / WideFloat::exp(power);
        CHECK(static_cast<double>(ratio) == near(std::exp(3.5), 1e-12));
    }
    CHECK(static_cast<double>(WideFloat::exp(700)) == near(std::exp(700.0), 1e-13));
    CHECK(WideFloat::exp(1e19) < WideFloat::infinity());
}

TEST_CASE("zero and infinity bound all other wide floats") {
    const WideFloat huge = WideFloat::exp(1e6);
    const WideFloat tiny = WideFloat{1} / huge;
    CHECK(WideFloat{} < tiny);
    CHECK(WideFloat{} + tiny == tiny);
    CHECK(WideFloat{} / huge == WideFloat{});
    CHECK(huge + WideFloat::infinity() == WideFloat::infinity());
    CHECK(WideFloat{INFINITY} == WideFloat::infinity());
    CHECK(std::isinf(static_cast<double>(huge)));
    CHECK(static_cast<double>(tiny) == 0);
}
