#include "support/checks.hpp"
#include "support/networks.hpp"

#include <numbers>

using namespace test;

namespace {

/// One bidder from a to b, with a bound that anything meets.
Run bounded_run_on(const std::string& network, const std::string& more = "") {
    return Run::of_text("topology: net\nB: 2\nmechanisms: [cspf]\nbidders: [{terminals: [a, b], "
                        "demand: 1, value: 1, max_delay: 900}]\n" +
                            more,
                        {}, {{"net", network}});
}

std::string delay_on(const std::string& network) {
    return bounded_run_on(network).bids().at(0).at("delay");
}

const std::string on_the_equator =
    "nodes: [{id: a, lon: 0, lat: 0}, {id: b, lon: 90, lat: 0}]\nlinks: [{from: a, to: b}]\n";

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a link's delay is read from every format that has one") {
    for (
        const std::string& network :
        {"links: [{from: a, to: b, delay: 4.5}]", "links: [{from: a, to: b, delay: 0.0045 s}]",
         "from,to,delay\na,b,4.5\n", "from;to;Latency (us)\na;b;4500\n",
         "from;to;delay_ms\na;b;4,5\n", "from to delay\na b 4.5ms\n",
         R"(graph [ node [ id 0 label "a" ] node [ id 1 label "b" ] edge [ source 0 target 1 delay "4.5ms" ] ])",
         R"({"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "latency": 4.5}]})",
         "graph { a -- b [delay_us=4500] }",
         R"(NODES 2
label x y
a 1 2
b 3 4
EDGES 1
label src dest weight bw delay
e 0 1 1 1000 4500)",
         R"(<network><node id="1" name="a" xCoord="0" yCoord="0"/><node id="2" name="b" xCoord="1" yCoord="0"/><layer>
             <link originNodeId="1" destinationNodeId="2" capacity="9" lengthInKm="900" propagationSpeedInKmPerSecond="200000"/></layer></network>)"}) {
        CAPTURE(network);
        CHECK(delay_on(network) == "4.5");
    }
    CHECK_CONTAINS(sample_network("pair.brite").yaml, "delay: 0.1");
}

TEST_CASE("without one, a link's delay is 5 microseconds for each km of the great circle") {
    const auto run = bounded_run_on(on_the_equator);
    CHECK(std::stod(run.bids().at(0).at("delay")) ==
          near(0.005 * 6371 * std::numbers::pi / 2, 1e-4));
    CHECK_SAYS(run.exit().err, "[delay_by_length] 1 … 1");
    // London to New York is 5,570 km.
    CHECK(std::stod(delay_on("nodes: [{id: a, lon: -0.128, lat: 51.507}, {id: b, lon: -74.006, "
                             "lat: 40.713}]\nlinks: [{from: a, to: b}]")) == near(27.85, 1e-3));
}

TEST_CASE("positions in a drawing give no delays, also when the run is repeated") {
    const std::string bounded =
        "B: 2\nbidders: {generate: {count: 3, demand: 1, max_stretch: 2}}\ntopology: ";
    for (const std::string topology : {"{generate: ring, nodes: 4}", "dumbbell", "fat-tree"})
        CHECK_SAYS(refusal(bounded + topology), "[no_delays]");
    for (
        const std::string& network :
        {std::string{"geographic: false\n"} + on_the_equator,
         std::string{"graph { a [pos=\"1,2\"]; b [pos=\"9,2\"]; a -- b }"},
         std::string{
             R"({"nodes": [{"id": "a", "x": 3, "y": 4}, {"id": "b", "x": 5, "y": 4}], "links": [{"source": "a", "target": "b"}]})"},
         std::string{"nodes: [{id: a, lon: 0, lat: 0}, {id: b, lon: 90, lat: 300}]\nlinks: [{from: "
                     "a, to: b}]\n"}})
        CHECK_SAYS(refusal(bounded + "net", {}, {{"net", network}}), "[no_delays]");
    const auto ring = Run::of_text(
        "B: 2\nbidders: {generate: {count: 1, demand: 1}}\ntopology: {generate: ring, nodes: 4}",
        {"-m", "cspf"});
    CHECK(column(Run::of_file(ring.path("scenario.yaml")).bids(), "delay") == Strings{""});
}

TEST_CASE("a missing or unreadable delay is refused, but only where bounds need it") {
    const std::string bounded =
        "topology: net\nB: 2\nbidders: [{terminals: [a, b], demand: 1, value: 1, max_delay: 9}]";
    const std::string gap = "from,to,delay\na,b,\nc,d,2\nd,e,3\ne,f,70\n";
    const std::string network = "from,to,delay\na,b,soon\nc,d,2\n";
    CHECK_SAYS(refusal(bounded, {}, {{"net", gap}}),
               "[no_delays] 1 of 4 … `default_delay: median`");
    CHECK_SAYS(refusal(bounded, {}, {{"net", network}}), "[bad_value] \"soon\"");
    CHECK(bounded_run_on(gap, "default_delay: median").bids().at(0).at("delay") == "3");
    CHECK(bounded_run_on(gap, "default_delay: 8").bids().at(0).at("delay") == "8");

    const std::string repetita = "NODES 2\nlabel x y\na 0 0\nb 0 0\nEDGES 1\nlabel src dest weight "
                                 "bw delay\ne 0 1 1 1000 4.5";
    CHECK_SAYS(refusal(bounded, {}, {{"net", repetita}}),
               "[delay_unit] `columns: {delay: delay (ms)}`");
    CHECK(Run::of_text("topology: {file: net, columns: {delay: delay (ms)}}" +
                           bounded.substr(bounded.find('\n')),
                       {"-m", "cspf"}, {{"net", repetita}})
              .bids()
              .at(0)
              .at("delay") == "4.5");

    const auto plain =
        Run::of_text("topology: net\nB: 2\nbidders: [{terminals: [a, b], demand: 1, value: 1}]",
                     {"-m", "cspf"}, {{"net", network}});
    CHECK(plain.bids().at(0).at("delay").empty());
    CHECK_FALSE(contains(plain.exit().err, "delay"));
}

TEST_CASE("delays and risk groups are read from columns, and survive every conversion") {
    const Folder folder;
    const auto file = folder.write(
        "net.csv", "from,to,capacity,delay,SRLG\na,b,5,0.25,\"duct 3; bridge\"\nb,c,5,1,7 8\n");
    const std::string yaml = program({"topology", file, "--to", "yaml"}).out;
    CHECK_CONTAINS(yaml, "delay: 0.25");
    CHECK_CONTAINS(yaml, "duct 3");
    CHECK_CONTAINS(yaml, "[7, 8]");
    for (const std::string format : {"graphml", "dot"}) {
        const auto converted =
            folder.write("net." + format, program({"topology", file, "--to", format}).out);
        CHECK(program({"topology", converted, "--to", "yaml"}).out == yaml);
    }
}

TEST_CASE("a bidders file may have columns for the delay bound and for protection") {
    for (const std::string csv :
         {"source,target,demand,value,max_delay,protected\na,b,1,1,20,true\na,b,1,1,,\n",
          "source;target;demand;value;Max Delay (us);Protected "
          "(y/n)\na;b;1;1;20000;Y\na;b;1;1;;n\n",
          "source,target,demand,value,max_delay_s,protected\na,b,1,1,0.02,1\na,b,1,1,inf,0\n"}) {
        const auto bids = Run::of_text("topology: {links: [{from: a, to: b, capacity: 5, delay: "
                                       "1}]}\nbidders: {file: b.csv}",
                                       {"-m", "cspf"}, {{"b.csv", csv}})
                              .bids();
        CHECK(column(bids, "max_delay") == Strings{"20", ""});
        CHECK(column(bids, "protected") == Strings{"1", "0"});
    }
}
