#include "support/networks.hpp"

#include <doctest/doctest.h>

using namespace test;

TEST_SUITE_BEGIN("sim");

TEST_CASE("yEd's drawings give names, positions, speeds and directions") {
    for (const std::string name : {"drawn.graphml", "drawn.gml"}) {
        const auto drawn = sample_network(name);
        CHECK(drawn.links == "West-East 10000");
        CHECK_CONTAINS(drawn.yaml, "{id: East, lon: 90, lat: 0}");
        CHECK_FALSE(contains(drawn.yaml, "Core"));
    }
    const auto arrows = [](const std::string& ends, const std::string& heads) {
        return "<edge " + ends + "><data key='g'><y:Arrows " + heads + "/></data></edge>";
    };
    const auto mixed = network_in(
        "<graphml><graph edgedefault='directed'><node id='a'/>"
        "<node id='g'><graph><node id='b'/><node id='c'/></graph></node>" +
        arrows("source='a' target='b'", "source='none' target='none'") +
        arrows("source='b' target='c'", "source='standard' target='none'") + "</graph></graphml>");
    CHECK(mixed.links == "a>b ?, c>b ?, b>a ?");
    CHECK_CONTAINS(mixed.yaml, "nodes: [a, b, c]");
}

TEST_CASE("an edge's own direction overrides its graph's") {
    CHECK(sample_network("edges-override-default.graphml").links == "A-B 100");
}

TEST_CASE("node-link JSON may hold tuples, NaN and positions") {
    CHECK(sample_network("tuple-ids.json").links == "(0, 0)-(0, 1) 10");
    CHECK(sample_network("unused-nan.json").links == "a-b 10");
    const std::string nodes = R"({"nodes": [{"id": "NaN"}, {"id": "b", "far": -Infinity}], )";
    CHECK(network_in(nodes + R"("links": [{"source": 1, "target": 0, "capacity": NaN}]})").links ==
          "b-NaN ?");
    CHECK_SAYS(
        network_refusal(nodes + R"("links": [{"source": 1, "target": 0, "capacity": Infinity}]})"),
        "[bad_value] capacity");
}

TEST_CASE("DOT is read in the order of its file, with defaults and subgraphs") {
    const auto dot = sample_network("quirks.dot");
    CHECK(dot.links == "Z\"ed 1-b 40, Z\"ed 1-a 40, a-b 7, b-Ten 1000");
    CHECK_CONTAINS(dot.yaml, "lon: 1, lat: 2");
    CHECK(network_in("digraph { a -> b [label=\"STM-1\"]; b -> c [dir=back] }").links ==
          "a>b 155.52, c>b ?");
    CHECK_SAYS(network_refusal("graph {\n a -> b }"), "[syntax] net:2:4: … --");
    CHECK_SAYS(network_refusal("graph { a -- b"), "[cut_short]");
    CHECK_SAYS(network_refusal("graph " + std::string(500, '{')), "[too_deep]");
}

TEST_CASE("the DOT that we write is read back") {
    const Folder folder;
    const std::string own = R"(
name: 'a "b"'
directed: true
nodes: [{id: z, lon: -1.5, lat: 1e-7}, "</a> &amp; \"b\"\nc\\N", y]
links:
  - {from: z, to: y, capacity: 1 bps, id: "x: y"}
  - {from: y, to: z, id: E1}
  - {from: y, to: z, capacity: 0}
  - {from: y, to: z}
)";
    CHECK(network_in(program({"topology", folder.write("n", own), "--to", "dot"}).out).yaml ==
          network_in(own).yaml);
}

TEST_CASE("BRITE's files are read") {
    CHECK(sample_network("pair.brite").links == "0-1 10");
    const std::string nodes = "Topology: ( 2 Nodes, 1 Edges )\nNodes: (2)\n4 1 1\n7 2 2\n";
    CHECK(network_in(nodes + "Edges: (1):\n0 7 4 1 1 -1.0 -1 -1 E_AS D\n").links == "7>4 ?");
    CHECK_SAYS(network_refusal(nodes + "Edges: (2)\n0 7 4 1 1 5\n"), "[cut_short] net:5:9: … 1");
}

TEST_CASE("Net2Plan's default layer is read, with its units and demands") {
    CHECK(sample_network("pair.n2p").links == "A>B 100");
    const auto layers = sample_network("quirks.n2p");
    CHECK(layers.links == "Oslo>Bergen 40000, Bergen>Oslo 10000");
    CHECK_CONTAINS(layers.yaml, "{from: Bergen, to: Oslo, demand: 2500}");
    CHECK_SAYS(layers.notes, "[other_layers] 2");
    CHECK(network_in("<network><physicalTopology><node name='a'/><node name='b'/><link "
                     "originNodeId='1' destinationNodeId='0' linkCapacityInErlangs='5'/>"
                     "</physicalTopology></network>")
              .links == "b>a 5");
}

TEST_CASE("Rocketfuel's maps and TNTP's networks are read") {
    CHECK(sample_network("quirks.cch").links == "1-2 ?, 1-3 ?");
    CHECK(network_in("1:Oslo, Norway -> 1:New York, NY 12\n").links ==
          "1:Oslo, Norway>1:New York, NY ?");
    CHECK(sample_network("quirks.tntp").links == "1>2 250.5, 2>3 40");
    CHECK_CONTAINS(
        network_in("<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n 1 : 0.0; 2 : 7.5;\n").yaml,
        "{from: 1, to: 2, demand: 7.5}");
}

TEST_CASE("an unknown format is called that, and no network is empty") {
    for (const std::string text :
         {"", "hello world", "These are my notes.\nThey go from here to there.\n", "<gexf/>",
          "<network><nodes/></network>", R"({"type": "FeatureCollection"})", "[[1, 2], [2, 3]]",
          "*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2\n", "title: notes\n", "0 1 2 3\n1 2\n2\n"}) {
        CAPTURE(text);
        CHECK_SAYS(network_refusal(text), "[unknown_format]");
    }
    CHECK_SAYS(network_refusal("p sp 2 1\na 1 2 5\n"), "[unnamed_column]");
    CHECK_SAYS(network_refusal("graph [ ]"), "[no_links]");
    CHECK_SAYS(network_refusal("nodes: []\nlinkz: []"), "[unknown_key] \"links\"");
}
