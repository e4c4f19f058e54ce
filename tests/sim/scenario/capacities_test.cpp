#include "sim/formats/topology/link_attributes.hpp"
#include "support/networks.hpp"

#include <doctest/doctest.h>

using namespace test;

namespace {

std::string gml_link_with(const std::string& attributes) {
    return "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 " + attributes + " ] ]";
}

/// One link from 0 to 1 with that attribute, in each format that has free attributes.
Strings in_every_format(const std::string& key, const std::string& value) {
    return {gml_link_with(key + ' ' + value),
            "<graphml><key id='k' for='edge' attr.name='" + key +
                "'/><graph><node id='0'/><node id='1'/><edge source='0' target='1'><data key='k'>" +
                value + "</data></edge></graph></graphml>",
            R"({"nodes": [{"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1, ")" + key +
                "\": " + value + "}]}",
            "graph { 0 -- 1 [" + key + '=' + value + "] }",
            "from,to," + key + "\n0,1," + value,
            "from to " + key + "\n0 1 " + value,
            "0 1 {'" + key + "': " + value + '}',
            "links: [{from: 0, to: 1, " + key + ": " + value + "}]"};
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a label's speed is read as maps spell it") {
    const std::vector<std::pair<std::string, double>> exact{{"45 Mbps DS-3", 45},
                                                            {"OC192/STM64", 9953.28},
                                                            {"STM-64x2", 19906.56},
                                                            {"OC-192c", 9953.28},
                                                            {"POS OC-48", 2488.32},
                                                            {"T1", 1.544},
                                                            {"E3", 34.368},
                                                            {"GigE", 1000},
                                                            {"8*GbE", 8000},
                                                            {"2x10Gb/s", 20000},
                                                            {"3 x 622Mbps", 1866},
                                                            {"4x1 Gbps + 2x STM-1", 4311.04},
                                                            {"9600 bit/s", 0.0096},
                                                            {"10GE", 10000},
                                                            {"10 Gigabit Ethernet", 10000},
                                                            {"Fast Ethernet", 100},
                                                            {"2,5 Gbit/s", 2500},
                                                            {"1,000 Mbps", 1000},
                                                            {"2\u00D7155M", 310},
                                                            {"10Gx2", 20000},
                                                            {"100BaseTX", 100},
                                                            {"dark fibre 1 Gb/s", 1000},
                                                            {"OC-3c x 2", 311.04},
                                                            {"STM-1 (155 Mbps)", 155}};
    const std::vector<std::pair<std::string, double>> ranges{
        {"1-20Gbps", 20000},  {"300M-1Gb/s", 1000},
        {"<= 10 Mbps", 10},   {"OC3 and below/STM1", 155.52},
        {"10/100 Mbps", 100}, {"T1/E1", 2.048}};
    for (const bool is_range : {false, true}) {
        for (const auto& one : is_range ? ranges : exact) {
            CAPTURE(one.first);
            const auto found = bidwidth::speed_in_label(one.first);
            REQUIRE(found);
            CHECK(found->speed.mbps() == one.second);
            CHECK(found->is_range == is_range);
        }
    }
    for (const std::string label :
         {"SeaMeWe-3", "TAT-14", "Completion 2007-2008", "1Q 2003", "72 Lambda ROADM Network",
          "Ethernet", "", "100", "12 km", "300 m", "e1", "AC-1", "2 based", "R2G", "1e9 bps"}) {
        CAPTURE(label);
        CHECK_FALSE(bidwidth::speed_in_label(label));
    }
}

TEST_CASE("a link without a capacity takes the speed in its label, with a note") {
    const auto zoo = sample_network("speed-in-label.gml");
    CHECK(zoo.links == "A-B 10000, B-C 155.52, C-D 34");
    CHECK_SAYS(zoo.notes, "[label_speed]");
    CHECK(network_in(gml_link_with("LinkLabel \"1-20Gbps\"")).links == "0-1 20000");
    CHECK(network_in(gml_link_with("LinkLabel \"1 GB/s\"")).links == "0-1 1000");
    CHECK(network_in(gml_link_with("LinkSpeed \"2.5\" LinkSpeedUnits \"G\"")).links == "0-1 2500");
    const auto stated = network_in(gml_link_with("LinkLabel \"OC-3\" LinkSpeedRaw 1e6"));
    CHECK(stated.links == "0-1 1");
    CHECK(network_in("from,to,label\na,b,E1\nb,c,E2\n").links == "a-b ?, b-c ?");
    for (const std::string& elsewhere :
         {gml_link_with("label \"10G\""), std::string{"graph { a -- b [label=\"1 GB/s\"] }"},
          std::string{"graph { a -- b [label=E1] }"}})
        CHECK_SAYS(network_refusal(elsewhere), "[unread_column] `columns: {capacity: label}`");
}

TEST_CASE("the usual names for a capacity count in every format") {
    CHECK(sample_network("bandwidth-key.gml").links == "A-B 40, B-C 10");
    for (const auto& [key, value] : {std::pair{"capacity", "2000"},
                                     {"bandwidth", "2000"},
                                     {"bw", "2000"},
                                     {"Cap", "2000"},
                                     {"speed", "2000"},
                                     {"capacity_gbps", "2"},
                                     {"linkBandwidthKbps", "2000000"}}) {
        for (const auto& text : in_every_format(key, value)) {
            CAPTURE(text);
            CHECK(network_in(text).links == "0-1 2000");
        }
    }
    CHECK(network_in(gml_link_with("speed 5 capacity \"OC-3\"")).links == "0-1 155.52");
    CHECK(network_in("from,to,speed,capacity\na,b,5,7\n").links == "a-b 7");
    CHECK(network_in(gml_link_with("speed \"fast\"")).links == "0-1 ?");
    CHECK_SAYS(network_refusal(gml_link_with("bw 1e9")),
               "[huge_capacity] `columns: {capacity: bw (b/s)}`");
    CHECK_SAYS(network_refusal(gml_link_with("bw \"4 GB/s\"")), "[bad_value] capital B");
    CHECK_SAYS(network_refusal(gml_link_with("bw \"-4 Mbps\"")), "[bad_value] net:1: … bw");
}

TEST_CASE("`columns` names a graph's attributes and their units, and a near miss needs it") {
    const Folder folder;
    const auto yaml = [&](const std::string& attributes, const std::string& columns) {
        return program({"topology", folder.write("n", gml_link_with(attributes)), "--columns",
                        columns, "--to", "yaml"})
            .out;
    };
    CHECK_CONTAINS(yaml("bw 1e9", "capacity=bw (b/s)"), "capacity: 1000}");
    CHECK_CONTAINS(yaml("weight 4 capacity 3", "delay=weight (us)"), "capacity: 3, delay: 0.004}");
    CHECK_SAYS(network_refusal(gml_link_with("capcity 4")),
               "[unread_column] `columns: {capacity: capcity}`");
}

TEST_CASE("nothing crosses a link of capacity 0, and the others keep their ids") {
    CHECK(sample_network("zero-capacity.json").links == "A>B 100, B>A 0");
    const auto run = Run::of_text("topology: n.csv\ndefault_capacity: median\nmechanisms: "
                                  "cspf\nbidders: [{terminals: [a, b], demand: 1, value: 1}]",
                                  {}, {{"n.csv", "from,to,capacity\na,b,0 Mbps\na,c,8\nc,b,\n"}});
    CHECK(column(run.bids(), "route") == Strings{"1 2"});
    CHECK(column(run.links(), "capacity") == Strings{"8", "8"});
    CHECK_SAYS(run.exit().err, "[closed_links] 0");
    CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());
    const auto undimensioned = network_in(gml_link_with("capacity 0"));
    CHECK(undimensioned.links == "0-1 ?");
}

TEST_CASE("SNDlib's units are read in both spellings") {
    CHECK(sample_network("bits-per-second.xml").links == "A-B 40");
}
