#pragma once

#include "algorithms/schemes/problems.hpp"
#include "support/files.hpp"

#include <sstream>

namespace test {

struct KnapsackFile {
    std::string name;
    bidwidth::MultiUnit problem;
    bidwidth::Bids bids;
    double optimum;
};

/// With all quantities and the supply multiplied by `scale`.
inline std::vector<KnapsackFile> knapsack_files(bidwidth::Amount scale = 1) {
    std::vector<KnapsackFile> files;
    for (const auto& row : read_csv(shared_file("data/knapsack/optima.csv"))) {
        KnapsackFile file{row.at("file"), {}, {}, std::stod(row.at("optimum"))};
        std::istringstream numbers{read_file(shared_file("data/knapsack/" + file.name))};
        bidwidth::Amount quantity = 0;
        numbers >> quantity >> file.problem.supply;
        file.problem.supply *= scale;
        for (double value = 0; numbers >> value >> quantity;) {
            file.bids.add(value);
            file.problem.quantities.add(quantity * scale);
        }
        files.push_back(file);
    }
    return files;
}

} // namespace test
