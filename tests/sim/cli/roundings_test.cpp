#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

using namespace test;

TEST_SUITE_BEGIN("sim");

TEST_CASE("explain shows each scale of the FPTAS as Figure 1 rounds it, and the one that wins") {
    const std::vector values{100.0, 20.0, 20.0, 79.0, 69.0};
    const auto told =
        nlohmann::json::parse(program({"explain", "textbook-fptas", "-m", "fptas", "--json"}).out);
    REQUIRE(told["roundings"].size() > 2);
    for (const auto& rounding : told["roundings"]) {
        const double power = std::pow(2, rounding["scale"].get<int>());
        CHECK(rounding["step"].get<double>() == near(0.5 * power / 5));
        for (std::size_t bidder = 0; bidder < values.size(); ++bidder)
            CHECK(rounding["rounded"][bidder]["steps"] ==
                  std::floor(std::min(values[bidder], 2 * power) * 10 / power));
        CHECK(rounding["chosen"] == (rounding["scale"] == 6));
    }
    CHECK(told["roundings"][0]["selection"] == Strings{"half", "other-half"});
}

TEST_CASE("explain shows the higher bid with which a winner of the textbook's FPTAS loses") {
    const std::string text = program({"explain", "textbook-fptas", "-m", "textbook-fptas"}).out;
    CHECK_CONTAINS(text, "large wins with 100 but loses with 101");
    const auto raised =
        Run::of_file("textbook-fptas", {"-m", "textbook-fptas", "--set", "bidders.0.value=101"});
    CHECK(column(raised.bids(), "won") == Strings{"0", "0", "0", "1", "1"});
}

TEST_SUITE_END();
