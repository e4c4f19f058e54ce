// Topaloglu's benchmark for admission on a network: a star with one-way links, and in each period
// one request for one unit and for ever.
#pragma once

#include "sim/engine/simulation.hpp"
#include "support/auctions.hpp"
#include "support/scenarios.hpp"

#include <fmt/format.h>

#include <fstream>
#include <numeric>
#include <sstream>

namespace test {

struct Star {
    struct Product {
        int from;
        int to;
        double fare;
    };

    std::vector<std::array<int, 3>> links; ///< from, to and capacity; node 0 is the hub
    std::vector<Product> products;
    std::vector<std::vector<double>> probabilities; ///< by period and product

    static Star from_file(const std::string& path) {
        std::stringstream numbers;
        std::ifstream file{path};
        for (std::string line; std::getline(file, line);) {
            std::erase_if(line, [](char letter) { return letter == '[' || letter == ']'; });
            if (!line.starts_with('#')) numbers << line << '\n';
        }
        const auto next = [&] {
            double number = 0;
            numbers >> number;
            return number;
        };
        const auto whole = [&] { return static_cast<int>(next()); };
        Star star;
        star.probabilities.resize(whole());
        star.links.resize(whole());
        for (auto& link : star.links) link = {whole(), whole(), whole()};
        star.products.resize(whole());
        for (auto& product : star.products) {
            product = {whole(), whole(), next()};
            product.fare = next(); // the number before it was its class
        }
        for (auto& period : star.probabilities) {
            next();
            for (std::size_t product = 0; product < star.products.size(); ++product)
                period.push_back(std::array{next(), next(), next(), next()}.back());
        }
        return star;
    }

    ListedBidders draw(const Topology& topology, std::uint64_t seed) const {
        const auto node = [&](int number) {
            return static_cast<NodeId>(
                std::ranges::find(topology.nodes, std::to_string(number), &Node::name) -
                topology.nodes.begin());
        };
        Dice dice{seed};
        ListedBidders bidders;
        for (std::size_t period = 0; period < probabilities.size(); ++period) {
            double left = dice.real(0, 1);
            for (std::size_t place = 0; place < products.size() && left >= 0; ++place) {
                left -= probabilities[period][place];
                if (left >= 0) continue;
                const Product& product = products[place];
                bidders.push_back({fmt::format("b{}", period),
                                   {{node(product.from), node(product.to)},
                                    Bandwidth::from_mbps(1),
                                    product.fare},
                                   Time::from_units(period)});
            }
        }
        return bidders;
    }

    /// With a forecast of so many draws, and no bidders.
    Scenario scenario(std::size_t draws, std::uint64_t first_seed = 1'000'000) const {
        std::string text = fmt::format(
            "max_demand: 1\nrounds: {}\nbidders: []\ntopology:\n  directed: true\n  links:\n",
            probabilities.size());
        for (const auto& [from, to, capacity] : links)
            text += fmt::format("    - {{from: {}, to: {}, capacity: {}}}\n", from, to, capacity);
        Scenario made = scenario_of_text(text);
        auto& market = std::get<NetworkMarket>(made.market);
        DemandForecast forecast{.draws = draws};
        for (std::size_t one = 0; one < draws; ++one)
            forecast.logs.push_back(draw(market.topology, first_seed + one));
        market.forecast = std::make_shared<const DemandForecast>(std::move(forecast));
        return made;
    }

    /// The welfare of each of so many runs, none of which is among the forecast's draws.
    std::vector<double> welfare_of_runs(Scenario scenario, const std::string& mechanism,
                                        int runs) const {
        auto& market = std::get<NetworkMarket>(scenario.market);
        std::vector<double> welfare;
        RunLog log;
        for (int run = 1; run <= runs; ++run) {
            market.bidders = draw(market.topology, run);
            welfare.push_back(
                simulate(scenario, mechanism_named(mechanism), log).totals.net_welfare.total());
        }
        return welfare;
    }
};

} // namespace test
