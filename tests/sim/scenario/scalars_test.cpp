#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"
#include "support/checks.hpp"

using namespace test;

namespace {

Field field(const std::string& text) {
    return {Value::text(text), "x"};
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a bandwidth may be spelled in many ways") {
    for (const std::string text :
         {"2500", "2.5G", "2.5 Gbps", "2.5gbps", "2.5 Gb/s", "2.5 Gbit/s", "2.5e9 bps",
          "2500000 kbps", "0.0025 Tbps", "+2500 M", "2.5\u00a0Gbps", "02500"}) {
        CAPTURE(text);
        CHECK(read_bandwidth(field(text)).bps() == 2'500'000'000);
    }
}

TEST_CASE("a bandwidth that could be misread is refused") {
    for (const std::string text :
         {"10 GB/s", "10 MBps", "1,000", "1 000", "10 Gibps", "0x10", ".nan", "inf", "-1", "0",
          "0.1 bps", "1e99", "", "fast", "10 Gbps each"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(read_bandwidth(field(text)), InputError);
    }
}

TEST_CASE("bandwidths and times are written so that they read back exactly") {
    Dice dice{5};
    for (int trial = 0; trial < 5000; ++trial) {
        const std::int64_t count =
            (1'000'000'000LL * dice.between(0, trial % 2 == 0 ? 999'999'999 : 3)) +
            dice.between(1, 999'999'999);
        REQUIRE(read_bandwidth(field(to_decimal(Bandwidth::from_bps(count)))).bps() == count);
        REQUIRE(read_time(field(to_decimal(Time::from_ticks(count)))).ticks() == count);
    }
}

TEST_CASE("whole numbers are decimal, and keep all 64 bits") {
    CHECK(read_whole(field("010"), 0, 99) == 10);
    CHECK(read_whole(field("1e3"), 0, 9999) == 1000);
    CHECK(read_whole(field("18446744073709551615"), 0, ~0ULL) == ~0ULL);
    for (const std::string text : {"-1", "2.5", "18446744073709551616", "10G"}) {
        CHECK_THROWS_AS(read_whole(field(text), 0, ~0ULL), InputError);
    }
}
