#pragma once

#include "algorithms/graph/trees/steiner.hpp"
#include "support/auctions.hpp"
#include "support/files.hpp"

#include <sstream>

namespace test {

struct SteinerFile {
    Instance instance;
    LinkCosts<double> costs;
    std::vector<NodeId> terminals;
    double optimum;

    TreeProblem<double> problem() const { return {instance.network, &costs, terminals}; }
};

/// The instances of PACE 2018, with their published optima.
inline std::vector<SteinerFile> steiner_files() {
    std::vector<SteinerFile> files;
    for (const auto& row : read_csv(shared_file("data/steiner/optima.csv"))) {
        SteinerFile file{{}, {}, {}, std::stod(row.at("optimum"))};
        std::vector<std::tuple<int, int, double>> links;
        std::istringstream words{read_file(shared_file("data/steiner/" + row.at("file")))};
        int from = 0;
        int to = 0;
        double cost = 0;
        for (std::string word; words >> word;) {
            if (word == "T" && words >> from)
                file.terminals.push_back(static_cast<NodeId>(from - 1));
            if (word == "E" && words >> from >> to >> cost) {
                links.emplace_back(from - 1, to - 1, 1);
                file.costs.add(cost);
            }
        }
        file.instance = make_instance(links, 1);
        files.push_back(file);
    }
    return files;
}

} // namespace test
