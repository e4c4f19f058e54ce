#include "support/checks.hpp"
#include "support/steiner_files.hpp"

using namespace test;

TEST_SUITE_BEGIN("shared");

TEST_CASE("each oracle is within its factor of the published optima") {
    const auto files = steiner_files();
    REQUIRE(files.size() >= 12);
    for (const TreeRules rules : {TreeRules{TreeOracle::exact},
                                  {TreeOracle::mehlhorn},
                                  {TreeOracle::robins_zelikovsky, 3},
                                  {TreeOracle::robins_zelikovsky, 4}}) {
        double excess = 0;
        for (const auto& file : files) {
            if (rules.oracle == TreeOracle::exact && file.terminals.size() > 12) continue;
            const Network& network = *file.instance.network;
            const Route tree = steiner_tree(rules, file.problem()).value();
            const double ratio = cost_of(tree, file.costs) / file.optimum;
            CHECK(is_tree_for(network, tree, file.terminals));
            CHECK(ratio >= 1);
            CHECK(ratio <= oracle_factor(rules, network, file.terminals.size()));
            excess += (ratio - 1) / static_cast<double>(files.size());
        }
        if (rules.oracle == TreeOracle::robins_zelikovsky) CHECK(excess <= 0.03);
    }
}
