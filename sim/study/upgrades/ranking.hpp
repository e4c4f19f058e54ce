#pragma once

#include "sim/study/upgrades/trials.hpp"

namespace bidwidth {

/// All that `bidwidth upgrades` found.
struct UpgradeStudy {
    const Scenario* scenario;
    Bandwidth step;
    std::vector<Candidate> candidates;
    std::vector<UpgradeTrials> seeds{};
};

/// By seed and mechanism, and then the largest gain first.
std::string steps_csv(const UpgradeStudy& study);

/// For the terminal: the best links, and the best routes.
std::string upgrade_ranking_text(const UpgradeStudy& study);

} // namespace bidwidth
