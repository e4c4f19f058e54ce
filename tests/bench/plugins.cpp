#include "bench/measure.hpp"
#include "sim/engine/venue.hpp"
#include "sim/plugin/catalogue.hpp"
#include "support/files.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>

namespace test {

void measure_plugins() {
    // The Perl plug-in reads its input in blocks and answers each line at once, so nearly all the
    // time is ours.
    constexpr int rounds = 2000;
    std::string bidders;
    std::string answer;
    for (int bid = 0; bid < 200; ++bid) {
        bidders += fmt::format(
            "  - {{id: b{}, terminals: [Seattle, Atlanta], demand: {}.25, value: {}.0625}}\n", bid,
            10 + (bid % 40), bid);
        if (bid % 2 == 0)
            answer += fmt::format(R"({}{{"id": "b{}", "route": [0, 1, 2, 3], "payment": 1.5}})",
                                  bid == 0 ? "" : ", ", bid);
    }
    const Folder folder;
    const std::string line = "topology: {links: [{from: Seattle, to: a}, {from: a, to: b}, {from: "
                             "b, to: c}, {from: c, to: Atlanta}]}\n";
    const auto scenario =
        load_scenario(folder.write("s.yaml", line + "B: 200\nbidders:\n" + bidders), {}).scenario;
    const Catalogue catalogue{
        {{"mine",
          "exec perl -e '$| = 1; <STDIN>; print $ARGV[0], \"\\n\" while <STDIN>' '{\"winners\": [" +
              answer + "]}'"}}};
    const Seller seller = catalogue.mechanism_for({"mine", "mine"})
                              .seller_for(*scenario.network(), scenario.settings);
    Venue venue{*scenario.network(), 1};
    venue.advance();
    const Round round = venue.round();
    seller(round, Payments::compute);
    const Cost cost = measure(
        [&] {
            for (int turn = 0; turn < rounds; ++turn) seller(round, Payments::compute);
        },
        3);
    fmt::print("a round of 200 bids and 100 winners through a plug-in: {:.3f} ms\n",
               1000 * cost.seconds / rounds);
}

} // namespace test
