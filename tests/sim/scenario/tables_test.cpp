#include "support/networks.hpp"
#include "support/scenarios.hpp"

#include <doctest/doctest.h>

using namespace test;

namespace {

Run replay_of(const std::string& matrix, const std::string& links = "A B\nB C\n") {
    return Run::of_text(
        "topology: net\nB: 2\nmechanisms: cspf\nbidders: {replay: {matrix_file: m}}", {},
        {{"net", links}, {"m", matrix}});
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("an edge list may be separated by blanks, and have its header in a comment") {
    CHECK(sample_network("spaces.txt").links == "1-2 100, 2-3 40");
    for (const std::string text :
         {"# links from one place to another\nsrc  dst\tbw (Gb/s)\na b 2 # main\n\nb c 40 Mbps\n",
          "% Format: from to capacity\na\tb\t2000\nb\tc\t40\n", "a b 2Gbps\nb c 40M\n",
          "Node A;Node B;Speed\n# old; unused\na;b;2000\nb;c;40,0\n",
          "u,v,capacity\na,b,2000\nb,c,40\n",
          "a b {'capacity': 2000, 'weight': 1}\nb c {'capacity': 40}\n"}) {
        CAPTURE(text);
        CHECK(network_in(text).links == "a-b 2000, b-c 40");
    }
    CHECK(network_in("# Directed graph (each pair once)\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n")
              .links == "0>1 ?, 1>2 ?");
    CHECK(network_in("from to\n\"New York\" Boston\n").links == "New York-Boston ?");
    CHECK(network_in("node1 node2\na b\n").links == "a-b ?");
    CHECK(network_in("node1 node2\nnode2 node3\n").links == "node1-node2 ?, node2-node3 ?");
    CHECK(network_in("a,b,1\nstart,end,2\n").links == "a-b ?, start-end ?");
    CHECK(network_in("from,to\n#1,#2\n").links == "#1-#2 ?");
    CHECK_SAYS(network_refusal("from,too,capacity\na,b,1\n"), "[missing_column] \"to\"");
}

TEST_CASE("an unnamed third column is not taken for a capacity") {
    CHECK(sample_network("no-header.txt").links == "A-B ?, B-C ?");
    const auto weights = network_in("Oslo,+NO1 Bodo,+NO2 2.5\nBodo,+NO2 Oslo,+NO1 2.5\n");
    CHECK(weights.links == "Oslo,+NO1-Bodo,+NO2 ?, Bodo,+NO2-Oslo,+NO1 ?");
    CHECK_SAYS(weights.needs, "[unnamed_column] `columns: {from: 1, to: 2, capacity: 3}`");
    for (const std::string text :
         {"1,2,10\n1,3,10\n", "3 2\n1 2 10\n1 3 10\n", "%%MatrixMarket\n3 3 2\n1 2 1\n1 3 1\n"}) {
        CAPTURE(text);
        CHECK(network_in(text).links == "1-2 ?, 1-3 ?");
    }
    CHECK(network_in("a,b,NaN\nb,c,1\n").links == "a-b ?, b-c ?");
    CHECK_SAYS(network_refusal("a,b,about 3\nb,c,1\n"), "[unknown_format]");
    CHECK(column(replay_of("A C 5\nB A 7\n").bids(), "demand") == Strings{"5", "7"});
}

TEST_CASE("Gephi's Type gives the direction, and links listed both ways need a `direction`") {
    CHECK(sample_network("type-column.csv").links == "A>B 100, B>A 10");
    CHECK(network_in("Source,Target,Type\na,b,fibre\n").links == "a-b ?");
    CHECK_SAYS(network_refusal("Source,Target,Type\na,b,Directd\nb,c,Directed\n"),
               "[bad_value] net:2:5: … directed");
    CHECK_SAYS(sample_network("both-ways.csv").needs, "[both_ways] `direction: one-way`");
    CHECK_SAYS(network_in("graph { a -- b -- a }").needs, "[both_ways] `direction: one-way`");
    CHECK_FALSE(says(sample_network("type-column.csv").needs, "[both_ways]"));
}

TEST_CASE("two spellings of a name are one node, unless a list of nodes has both") {
    CHECK_CONTAINS(sample_network("two-spellings.csv").yaml, "nodes: [Oslo, Bergen, Trondheim]");
    CHECK(network_in("links: [{from: Z\u00FCrich, to: a}, {from: A, to: ZU\u0308RICH, id: x}, "
                     "{from: a, to: b}, {from: b, to: c}]")
              .links == "Zürich-a ?, a-Zürich ?, a-b ?, b-c ?");
    CHECK_SAYS(network_refusal("from,to\na,A\n"), "[two_spellings]");
    CHECK(network_in("nodes: [a, A]\nlinks: [{from: a, to: A}]").links == "a-A ?");
}

TEST_CASE("a square matrix is a network") {
    CHECK(sample_network("square.csv").links == "A-B 10, A-C 5, B-C 7");
    for (const std::string text :
         {"A B C\nA 0 10 5\nB 10 0 7\nC 5 7 0\n", "from/to;A;B;C\nA;-;10,0;5\nB;;-;7\nC;;;-\n",
          "A,B,C\n0,10,5\n10,0,7\n5,7,0\n", "A 0 10 5\nB 10 0 7\nC 5 7 0\n",
          "Mb/s,,,\n,A,B,C,\nC,5,7,0,\nA,0,10,5,\nB,10,0,7,\n"}) {
        CAPTURE(text);
        CHECK(network_in(text).links == "A-B 10, A-C 5, B-C 7");
    }
    CHECK(network_in("0 1 0\n1 0 1\n0 1 0\n").links == "0-1 ?, 1-2 ?");
    CHECK(network_in(",A,B\nA,0,3\nB,4,0\n").links == "A>B 3, B>A 4");
    CHECK_SAYS(network_refusal(",A,B,C\nA,0,1,2\nB,1,0,2\n"), "[cut_short] net:1:6: \"C\"");
    CHECK(network_in(",,A,B\n,A,0,3\n,B,3,0\n").links == "A-B 3");
    CHECK_SAYS(network_refusal(",Oslo,Rana\nOslo,0,3\nRena,3,0\n"), "[unknown_name] \"Rana\"");
    CHECK_SAYS(network_refusal(",A,B\nA,0,3\nB,x,0\n"), "[bad_value] net:3:3: … an entry");
}

TEST_CASE("a square matrix is traffic, between nodes that are named or numbered") {
    CHECK(column(replay_of(read_file(project_file("tests/samples/square.csv"))).bids(), "demand") ==
          Strings{"10", "5", "10", "7", "5", "7"});
    const std::string numbered = "0 0 4\n0 0 0\n0 0 0\n";
    CHECK(column(replay_of(numbered).bids(), "terminals") == Strings{"A C"});
    CHECK(column(replay_of(numbered, "3 2\n2 1\n").bids(), "terminals") == Strings{"1 3"});
    CHECK(column(replay_of("<network><demandSet><demandEntry ingressNodeId='2' egressNodeId='0' "
                           "offeredTrafficInErlangs='3'/></demandSet></network>")
                     .bids(),
                 "terminals") == Strings{"C A"});
}

TEST_CASE("a folder's matrices come in the order of their numbers, and empty cells are no demand") {
    const std::string scenario =
        "topology: single-link\nmechanisms: cspf\nbidders: {replay: {matrix_file: hours/}}";
    const std::map<std::string, std::string> files{
        {"hours/h1.csv", "from,to,demand\na,b,1\n"},
        {"hours/h2.csv", "from,to,demand\na,b,2\n"},
        {"hours/h10.csv", "from,to,demand\nb,a,\na,b,10\n"}};
    const auto run = Run::of_text(scenario, {}, files);
    CHECK(column(run.bids(), "demand") == Strings{"1", "2", "10"});
}

TEST_CASE("a title's unit is read where only one column can take it") {
    const std::string table = "\nfrom,to,capacity\na,b,10\n";
    for (const char* title : {"Capacities in Gbps", "Unit: Gbps", "# capacities in Gb/s", ",,Gbps"})
        CHECK(network_in(title + table).links == "a-b 10000");
    for (const char* title : {"The 40 Gbps ring", "Links in US, as of week 3", "Lengths in m"})
        CHECK(network_in(title + table).links == "a-b 10");
    CHECK_SAYS(network_refusal("Links in Gbps, ports in Mbps" + table), "[unit_in_title]");
    CHECK_CONTAINS(network_in(",,Gbps,us\nfrom,to,capacity,delay\na,b,10,300\n").yaml,
                   "capacity: 10000, delay: 0.3}");
}

TEST_CASE("a matrix of delays is not taken for capacities") {
    const std::string entries = ",A,B,C\nA,0,10,3\nB,10,0,5\nC,3,5,0\n";
    CHECK_CONTAINS(network_in("Delay matrix (ms)\n" + entries).yaml, "{from: A, to: B, delay: 10}");
    CHECK_SAYS(network_refusal("RTT (ms)" + entries), "[unread_column] `delay (ms)`");
}

TEST_CASE("a link that may not count is refused") {
    CHECK_SAYS(network_refusal("from,to,capacity\nA,B,10\n#B,C,40\n"), "[possible_comment]");
    CHECK(network_in("from,to,capacity\nA,B,10\n\"#B\",C,40\n").links == "A-B 10, #B-C 40");
    CHECK_SAYS(network_refusal("from,to,capacity\nA,B,10\nAll in Gbps,,\n"), "[lone_cell]");
    CHECK_SAYS(network_refusal("from,to,capacity,Result\nA,B,1,ok\nB,C,1,Down\n"),
               "[unread_status]");
    CHECK_SAYS(network_refusal(R"({"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a",
                                   "target": "b", "capacity": 1, "status": "down"}]})"),
               "[unread_status]");
}
