// Random networks, written in every format and its common variations. Each must be read correctly
// or refused.
#include "support/checks.hpp"
#include "support/networks.hpp"

#include <fmt/format.h>

#include <set>

using namespace test;

namespace {

constexpr int table_seeds = 400;

struct Cable {
    int from;
    int to;
    int gbps;
    int km;
};

struct SeededNetwork {
    Dice dice;
    int nodes = dice.between(3, 7);
    int naming = dice.between(0, 2); ///< from 0, from 1, or by words
    std::vector<Cable> cables;

    explicit SeededNetwork(int seed) : dice(seed) {
        std::set<std::pair<int, int>> pairs;
        for (int node = 1; node < nodes; ++node) pairs.emplace(dice.between(0, node - 1), node);
        for (int extra = dice.between(0, 4); extra > 0; --extra) {
            const int to = dice.between(1, nodes - 1);
            pairs.emplace(dice.between(0, to - 1), to);
        }
        const int longest = sometimes() ? 6 : 900;
        for (const auto& [from, to] : pairs)
            cables.push_back({from, to, std::array{2, 4, 10, 100}.at(dice.between(0, 3)),
                              dice.between(1, longest)});
    }

    bool sometimes() { return dice.between(0, 2) == 0; }
    std::string pick(const Strings& options) {
        return options.at(dice.between(0, static_cast<int>(options.size()) - 1));
    }
    std::string name(int node) const {
        return naming < 2 ? std::to_string(node + naming)
                          : std::array{"Ada", "Bel", "Cor", "Dun", "Eli", "Fay", "Gus"}.at(node);
    }

    /// {0} and {1} are a link's ends, {2} its Gb/s, {3} its km, {4} and {5} its number from 0 and
    /// from 1, and {6} and {7} the positions of its ends.
    std::string each_link(const std::string& form) const {
        std::string text;
        for (const Cable& one : cables) {
            const auto number = &one - cables.data();
            text += fmt::format(fmt::runtime(form), name(one.from), name(one.to), one.gbps, one.km,
                                number, number + 1, one.from, one.to);
        }
        return text;
    }
    /// {0} is a node's name, and {1} its position.
    std::string each_node(const std::string& form) const {
        std::string text;
        for (int node = 0; node < nodes; ++node)
            text += fmt::format(fmt::runtime(form), name(node), node);
        return text;
    }
};

struct Written {
    std::string text;
    std::string link = "{0}-{1} {2}000, "; ///< as `each_link` takes it
    bool must_be_read = true;
};

std::string with_separator(std::string text, const std::string& separator) {
    std::ranges::replace(text, '|', separator.front());
    return text;
}

Written as_a_table(SeededNetwork& made) {
    Written written;
    std::string header =
        made.pick({"from|to", "Source|Target", "node1|node2", "A_End|Z_End", "u|v", "Site|Peer"});
    written.must_be_read = header != "Site|Peer";
    std::string row = "{0}|{1}";
    const auto add = [&](const std::string& heading, const std::string& cell, bool in_front) {
        header = in_front ? heading + '|' + header : header + '|' + heading;
        row = in_front ? cell + '|' + row : row + '|' + cell;
    };
    if (made.sometimes())
        add(made.pick({"No", "Circuit", "id"}), made.pick({"{4}", "{5}", "C-{5}"}), true);
    if (made.sometimes()) add(made.pick({"cost", "km", "slots"}), "{3}", false);
    made.sometimes() ? add("Capacity", "{2}G", false) : add("Capacity_Gbps", "{2}", false);
    if (made.sometimes()) add("Owner", "us", false);
    written.text = header + '\n' + made.each_link(row + '\n');
    if (made.sometimes())
        written.text.insert(0, made.pick({"Backbone\n", "Backbone\n\n", "# v2\n"}));
    if (made.sometimes()) {
        const std::string other = made.sometimes()
                                      ? "source|dest|traffic\n" + made.each_link("{1}|{0}|{3}\n")
                                      : "name|lon|lat\n" + made.each_node("{0}|{1}|7\n");
        const std::string gap = made.pick({"\n", "\nMORE\n", ""});
        written.text = made.sometimes() ? other + gap + written.text : written.text + gap + other;
        written.must_be_read = false;
    }
    written.text = with_separator(written.text, made.pick({",", ";", "\t", " "}));
    return written;
}

Written as_bare_rows(SeededNetwork& made) {
    const std::string rest = made.pick({"", "|{3}", "|{2}Gbps", "|{2}Gbps|3ms", "|{3}|{2}"});
    const std::string id = made.sometimes() ? made.pick({"{4}|", "{5}|", "e{5}|"}) : "";
    const std::string counts = made.pick({"", "", "{0}|{1}\n", "{0}\n{1}\n"});
    return {
        with_separator((rest.empty() && id.empty() && counts == "{0}|{1}\n"
                            ? "" // such counts may look just like a link
                            : fmt::format(fmt::runtime(counts), made.nodes, made.cables.size())) +
                           made.each_link(id + "{0}|{1}" + rest + '\n'),
                       made.pick({",", " ", "\t"})),
        contains(rest, "Gbps") ? "{0}-{1} {2}000, " : "{0}-{1} ?, ",
        id.empty() && (contains(rest, "Gbps") || (made.naming == 2 && rest.empty()))};
}

Written as_a_matrix(SeededNetwork& made) {
    const std::string corner = made.pick({"", "Gbps", "Gb/s", "Capacity", "Capacity (Gbps)", "-"});
    if (corner == "-") made.naming = 0;
    std::string text = corner == "-" ? "" : corner + made.each_node("|{0}") + '\n';
    for (int from = 0; from < made.nodes; ++from) {
        std::string row = corner == "-" ? "" : made.name(from) + '|';
        for (int to = 0; to < made.nodes; ++to) {
            int gbps = 0;
            for (const Cable& one : made.cables)
                gbps += std::minmax(from, to) == std::minmax(one.from, one.to) ? one.gbps : 0;
            row += std::to_string(contains(corner, "Gb") ? gbps : 1000 * gbps) + '|';
        }
        text += row.substr(0, row.size() - 1) + '\n';
    }
    return {
        with_separator((made.sometimes() ? "Backbone\n" : "") + text, made.pick({",", ";", "\t"}))};
}

std::string without_the_last(std::string text) {
    text.pop_back();
    return text;
}

std::vector<Written> in_the_fixed_formats(const SeededNetwork& made) {
    const auto links = made.cables.size();
    const std::string arcs = "{0}>{1} {2}000, ";
    return {
        {"links:\n" + made.each_link("- {{from: {0}, to: {1}, capacity: {2}G, length: {3}}}\n")},
        {"graph [\n" + made.each_node("node [ id {1} label \"{0}\" ]\n") +
         made.each_link("edge [ source {6} target {7} weight {3} LinkLabel \"{2} Gbps\" ]\n") +
         "]"},
        {R"(<graphml><key id="c" for="edge" attr.name="bw_gbps"/><graph edgedefault="undirected">)" +
         made.each_node(R"(<node id="{0}"/>)") +
         made.each_link(
             R"(<edge id="{4}" source="{0}" target="{1}"><data key="c">{2}</data></edge>)") +
         "</graph></graphml>"},
        {"graph {\n" +
         made.each_link("{0} -- {1} [key={4}, len={3}, label=\"vlan {3}\\n{2}G\"]\n") + "}"},
        {R"({"nodes": [)" + without_the_last(made.each_node(R"({{"id": "{0}"}},)")) +
         R"(], "links": [)" +
         without_the_last(
             made.each_link(R"({{"id": {4}, "src": "{0}", "dst": "{1}", "capacity": {2}000}},)")) +
         "]}"},
        {"NODES (\n" + made.each_node("{0} ( {1} 7 )\n") + ")\nLINKS (\n" +
         made.each_link("L{4} ( {0} {1} ) {2}000 0 {3} 0 ( )\n") + ")\n"},
        {fmt::format("NODES {}\nlabel x y\n{}\nEDGES {}\nlabel src dest weight bw delay\n{}",
                     made.nodes, made.each_node("{0} {1} 7\n"), links,
                     made.each_link("e{4} {6} {7} {3} {2}000000 1\n")),
         arcs},
        {fmt::format(
            "Topology: ( {0} Nodes, {1} Edges )\n\nNodes: ( {0} )\n{2}\nEdges: ( {1} )\n{3}",
            made.nodes, links, made.each_node("{0} {1} 7 1 1 -1 RT_NODE\n"),
            made.each_link("{4} {0} {1} {3} 1 {2}000 -1 -1 E_RT U\n"))},
        {fmt::format("{} {}\n{}{}", made.nodes, links, made.each_node("{1}\t{1}0\t7\n"),
                     made.each_link("{6}\t{7}\t{3}\n")),
         "{6}-{7} ?, "},
        {"<network>" + made.each_node(R"(<node id="{1}" name="{0}" xCoord="{1}" yCoord="7"/>)") +
             R"(<layer linkCapacityUnitsName="Gbps">)" +
             made.each_link(
                 R"(<link originNodeId="{6}" destinationNodeId="{7}" capacity="{2}"/>)") +
             "</layer></network>",
         arcs},
        {made.each_link("{0} -> {1}\n"), "{0}>{1} ?, "},
        {fmt::format("<NUMBER OF NODES> {}\n<NUMBER OF LINKS> {}\n<END OF METADATA>\n{}",
                     made.nodes, links, made.each_link("\t{0}\t{1}\t{2}000\t{3}\t;\n")),
         arcs}};
}

/// Returns whether it was read.
bool check_is_not_misread(const SeededNetwork& made, const Written& written) {
    INFO(written.text);
    const std::string outcome = network_refusal(written.text);
    if (outcome != "accepted") {
        CHECK_MESSAGE(!written.must_be_read, outcome);
        return false;
    }
    CHECK(network_in(written.text).links + ", " == made.each_link(written.link));
    return true;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a seeded table is read as its network, or refused") {
    for (const auto write : {as_a_table, as_bare_rows, as_a_matrix}) {
        int read = 0;
        for (int seed = 0; seed < table_seeds; ++seed) {
            SeededNetwork made{seed};
            const Written written = write(made);
            read += check_is_not_misread(made, written) ? 1 : 0;
        }
        // Bare numbers after the ends need `columns`, and half of the bare lists have some.
        CHECK(read > table_seeds / (write == as_bare_rows ? 3 : 2));
    }
}

TEST_CASE("a seeded network is read back from every other format") {
    for (int seed = 0; seed < 20; ++seed) {
        const SeededNetwork made{seed};
        for (const Written& written : in_the_fixed_formats(made))
            check_is_not_misread(made, written);
    }
}
