#include "support/checks.hpp"
#include "support/networks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

#include <set>
#include <sstream>

using namespace test;

namespace {

nlohmann::json described(const std::string& file) {
    return nlohmann::json::parse(program({"topology", file, "--json"}).out);
}

/// The two files of a network list its links in different orders.
std::multiset<std::string> sorted_lines(const std::string& file) {
    std::istringstream text{program({"topology", file, "--to", "yaml"}).out};
    std::multiset<std::string> lines;
    for (std::string line; std::getline(text, line);) lines.insert(line);
    return lines;
}

int occurrences(const std::string& text, const std::string& part) {
    int count = 0;
    for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
    return count;
}

} // namespace

TEST_SUITE_BEGIN("shared");

TEST_CASE("every network of the public data loads, runs an auction, and survives conversion" *
          doctest::test_suite("shared-slow")) {
    Strings files{shared_file("data/sndlib/sample.txt"), shared_file("data/sndlib/sample.xml"),
                  shared_file("data/repetita/sample.graph")};
    for (const auto& [folder, extension] : {std::pair{"zoo", "ml"}, {"node-link", ".json"}}) {
        std::ranges::copy(files_in(shared_file(std::string{"data/"} + folder), extension),
                          std::back_inserter(files));
    }
    REQUIRE(files.size() >= 34);
    const Folder folder;
    for (const auto& file : files) {
        CAPTURE(file);
        CHECK(sum(Run::of_text(
                      "B: 3\ndefault_capacity: median\nbidders: {generate: {count: 20, demand: 1}}",
                      {"--topology", file})
                      .rounds(),
                  "winners") > 0);
        const std::string yaml = program({"topology", file, "--to", "yaml"}).out;
        for (const std::string format : {"yaml", "graphml"}) {
            CHECK(
                program({"topology",
                         folder.write("converted", program({"topology", file, "--to", format}).out),
                         "--to", "yaml"})
                    .out == yaml);
        }
    }
}

TEST_CASE("the GML and GraphML of a Zoo network are the same network") {
    for (const auto& gml : files_in(shared_file("data/zoo"), ".gml")) {
        CAPTURE(gml);
        CHECK(described(gml).at("nodes") == occurrences(read_file(gml), "  node ["));
        const std::string graphml = gml.substr(0, gml.size() - 3) + "graphml";
        CHECK(sorted_lines(gml) == sorted_lines(graphml));
    }
}

TEST_CASE("the Zoo's labels give the speeds that the Zoo worked out from them") {
    for (const std::string name : {"Amres", "Arnes", "Geant2012"}) {
        std::string text = read_file(shared_file("data/zoo/" + name + ".gml"));
        const std::string stated = network_in(text).links;
        for (auto at = text.find("LinkSpeed"); at != std::string::npos; at = text.find("LinkSpeed"))
            text[at] = 'X';
        CHECK(network_in(text).links == stated);
    }
}

TEST_CASE("the samples have the sizes that their source states") {
    for (const std::string name : {"sample.txt", "sample.xml"}) {
        const auto sndlib = described(shared_file("data/sndlib/" + name));
        CHECK(std::vector<int>{sndlib["nodes"], sndlib["links"], sndlib["demands"]} ==
              std::vector{4, 5, 3});
    }
    const auto replay = Run::of_text("topology: '" + shared_file("data/repetita/sample.graph") +
                                         "'\nbidders: {replay: {matrix_file: '" +
                                         shared_file("data/repetita/sample.demands") + "'}}",
                                     {"-m", "cspf"});
    CHECK(replay.links().size() == 7);
    CHECK(column(replay.bids(), "demand") == Strings{"84", "15.5", "0.31"});
}
