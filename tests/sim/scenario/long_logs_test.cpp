// A reader samples a log's first rows, reuses one record for all, and stores only 20,000 inline.
// Each row here is therefore read twice: at the top of a log, and below 20,001 other rows.
#include "sim/formats/text/dates.hpp"
#include "sim/formats/text/scalars.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>

using namespace test;

namespace {

constexpr std::size_t rows_above = 20'001;

struct LongLog {
    std::string keys;
    std::string header;
    std::string filler; ///< arrives first

    /// The bidders of these rows, or the error without its line.
    std::variant<ListedBidders, std::string> read(const std::string& rows, std::size_t above) const
        try {
        const Folder folder;
        std::string text = header + '\n';
        for (std::size_t row = 0; row < above; ++row) text += filler + '\n';
        folder.write("log.csv", text + rows);
        const auto loaded = load_scenario(
            folder.write(
                "s.yaml",
                "topology: {links: [{from: a, to: b}, {from: b, to: c}, {from: c, "
                "to: a b}]}\ndefault_capacity: 1G\ndefault_delay: 1\nbidders: {file: log.csv}\n" +
                    keys),
            {});
        auto bidders = std::get<PackedBidders>(loaded.scenario.network()->bidders).unpacked();
        bidders.erase(bidders.begin(), bidders.begin() + static_cast<std::ptrdiff_t>(above));
        return bidders;
    } catch (const InputError& error) {
        const std::string message = error.what();
        return tag_of(error.kind().name) + message.substr(message.find(": "));
    }

    void check_that_it_reads(const std::string& rows) const {
        const auto at_the_top = read(rows, 1);
        if (at_the_top.index() != 0) FAIL(std::get<std::string>(at_the_top));
        CHECK((read(rows, rows_above) == at_the_top));
    }

    void check_that_it_refuses(const std::string& row) const {
        INFO(row);
        CHECK(std::get<std::string>(read(row, rows_above)) == std::get<std::string>(read(row, 1)));
    }
};

const LongLog numbered{"",
                       "id,terminals,source,target,demand,value,arrival,duration,patience,"
                       "max_delay,protected,customer,remark",
                       ",a c,,,1,1,0"};

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("the rows of a long log are read as those of a short one") {
    numbered.check_that_it_reads("r1,a c,,,620,10865.84,9.011,19\n"
                                 "r2,,c,a,0.5 Gbps,1e3,2.50,inf,3,4.5 ms,yes,Ada,any text\n"
                                 "r3,\"b c a\",,,7,0,2.5,0.0001,,none,0,Bel\n"
                                 "r4,,a b,c,7,2,1,null\n"
                                 "r5, c b ,,,7,2,1\n");
    LongLog{"time_unit: minute", "id;from;to;Bandwidth (Gbps);value;Submitted;duration;start;size",
            ";a;b;1;1;2031-05-04 00:00:00"}
        .check_that_it_reads("r1;a;c;0,25;3,5;2031-05-04T08:00:30;90 min\n"
                             "r2;c;b;1;3;2031-05-04 07:00:00;01:30:00;2031-05-05\n"
                             "r3;c;b;1;3;2031-05-04 09:00:00;;;2 TB\n");
}

TEST_CASE("a wrong row of a long log is refused in the same words" * unless_sanitized()) {
    for (const char* row :
         {"r,a x,,,1,1,1", "r,a a,,,1,1,1", "r,,a,,1,1,1", "r,a c,a,c,1,1,1", "r,a c,,,0,1,1",
          "r,a c,,,1,,1", "r,a c,,,1,1,-1", "r,a b,,,1,1,1", "r,a c,,,1,1,1,1,0.5"})
        numbered.check_that_it_refuses(row);
    CHECK_SAYS(std::get<std::string>(numbered.read("b7,a c,,,1,1,1", rows_above)),
               "[duplicate_id] \"b7\" … 9");
}

TEST_CASE("short decimals and ISO dates come to what their other spellings do") {
    Dice dice(1);
    for (int trial = 0; trial < 3000; ++trial) {
        const std::string number =
            fmt::format("{}.{:0{}}{}", dice.between(0, 1 << dice.between(0, 30)),
                        dice.between(0, 1 << dice.between(0, 20)), dice.between(1, 8),
                        std::string(dice.between(0, 2), '0'));
        const std::string with_an_exponent = number + "e0";
        std::string_view one = number;
        std::string_view other = with_an_exponent;
        CHECK_MESSAGE(take_precise_number(one) == take_precise_number(other), number);

        std::string date = fmt::format(
            "{}-{:02}-{:02} {:02}:{:02}:{:02}", dice.between(1890, 2200), dice.between(0, 13),
            dice.between(0, 32), dice.between(0, 24), dice.between(0, 60), dice.between(0, 60));
        const auto with_dashes = parse_date(date, DateOrder::day_first);
        std::ranges::replace(date, '-', '/');
        const auto with_slashes = parse_date(date, DateOrder::day_first);
        REQUIRE(with_dashes.has_value() == with_slashes.has_value());
        if (with_dashes) CHECK((with_dashes->wall_clock == with_slashes->wall_clock));
    }
}
