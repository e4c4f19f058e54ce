#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/read_anything.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

std::string sample(const std::string& extension) {
    return project_file("tests/samples/quirks." + extension);
}

Exit as_yaml(const std::string& file) {
    return program({"topology", file, "--to", "yaml"});
}

std::string refusal_of_file(const std::string& text) {
    const Folder folder;
    const auto exit = program({"topology", folder.write("net", text)});
    CHECK(exit.status == 2);
    return exit.err;
}

std::string spoiled(const std::string& extension, const std::string& from, const std::string& to) {
    std::string text = read_file(sample(extension));
    return refusal_of_file(text.replace(text.find(from), from.size(), to));
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("GML and GraphML are read with the quirks of the Topology Zoo") {
    for (const std::string extension : {"gml", "graphml"}) {
        const auto run = Run::of_text("bidders: []\nmechanisms: cspf\ndefault_capacity: median",
                                      {"--topology", sample(extension)});
        CHECK(column(run.links(), "from") ==
              Strings{"Zürich & Co", "Zürich & Co", "None#4", "None#7"});
        CHECK(column(run.links(), "to") == Strings{"None#4", "None#4", "None#7", "9"});
        // Only the GML labels its last link, which otherwise takes the median.
        CHECK(column(run.links(), "capacity") ==
              Strings{"10000", "155", "2500", extension == "gml" ? "2488.32" : "2500"});
        CHECK_SAYS(run.exit().err,
                   extension == "gml" ? "[label_speed] OC-48" : "[assumed_capacity] 2500");
        CHECK_SAYS(run.exit().err, "[self_loops]");
    }
    CHECK_SAYS(refusal("bidders: [{terminals: [None, 9], demand: 1, value: 1}]",
                       {"--topology", sample("gml")}),
               "[ambiguous_name] None#4, None#7");
}

TEST_CASE("SNDlib's two syntaxes give the same network, in the file's unit") {
    for (const std::string extension : {"sndlib", "xml"}) {
        const auto exit = as_yaml(sample(extension));
        CHECK_CONTAINS(
            exit.out,
            "  - {id: Bergen, lon: 5.3, lat: 60.4}\n  - Bodo\nlinks:\n"
            "  - {from: Oslo, to: Bergen, capacity: 2500, id: west}\n"
            "  - {from: Bergen, to: Oslo, capacity: 10000, id: back}\n"
            "  - {from: Bergen, to: Bodo, id: north}\ndemands:\n"
            "  - {from: Oslo, to: Bodo, demand: 250}\n  - {from: Oslo, to: Bodo, demand: 750}\n");
        CHECK_SAYS(exit.err, "[largest_module]");
    }
    const Folder folder;
    const auto bare = as_yaml(folder.write(
        "n", "NODES (\r\n a\r\n b\r\n)\r\nLINKS (\r\n x ( a b )\r\n y ( b a )\r\n)\r\n"));
    CHECK_SAYS(bare.err, "[assumed_unit]");
    CHECK_SAYS(bare.err, "[both_ways]");
    const auto chosen = Run::of_text("direction: one-way\ndefault_capacity: 5\nbidders: []",
                                     {"--topology", folder / "n"});
    CHECK(chosen.exit().err.find("both directions") == std::string::npos);
}

TEST_CASE("REPETITA has arcs in kb/s, and demands between positions") {
    const auto run = Run::of_text("mechanisms: cspf\nbidders: {replay: {matrix_file: '" +
                                      sample("demands") + "'}}",
                                  {"--topology", sample("graph")});
    CHECK(column(run.links(), "capacity") == Strings{"2500", "1000", "9.6", "9.6"});
    CHECK(column(run.bids(), "terminals") == Strings{"Oslo,+East None#2", "None#1 Oslo,+East"});
    CHECK(column(run.bids(), "route") == Strings{"0 2", "1"});
    CHECK(column(run.bids(), "demand") == Strings{"1.5", "0.064"});
    CHECK_SAYS(run.exit().err, "[empty_demands] 2");
    CHECK_FALSE(contains(run.text("scenario.yaml"), " lon:"));
    CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());
}

TEST_CASE("node-link JSON and edge lists are read") {
    const auto json = as_yaml(sample("json")).out;
    CHECK_CONTAINS(json, R"({from: "Relay#8", to: 11})");
    CHECK_CONTAINS(json, R"({from: "Tromsø", to: 11, demand: 40.5})");
    const auto csv = as_yaml(sample("csv")).out;
    CHECK_CONTAINS(csv, R"({from: "Oslo, East", to: New Bergen, capacity: 2500})");
    CHECK_CONTAINS(csv, "capacity: 622}");
    const Folder folder;
    CHECK_CONTAINS(
        as_yaml(folder.write("own.json",
                             R"({"links": [{"from": "a", "to": "b", "capacity": "1 Gbps"}]})"))
            .out,
        "capacity: 1000");
}

TEST_CASE("topology describes a network") {
    const auto about = nlohmann::json::parse(program({"topology", sample("json"), "--json"}).out);
    CHECK(std::vector<int>{about["nodes"], about["links"], about["demands"], about["components"],
                           about["links_with_capacity"]} == std::vector{4, 3, 2, 1, 0});
    CHECK(about["directed"] == false);
    CHECK_CONTAINS(program({"topology", sample("gml")}).out,
                   "4 known, from 155 to 10000 Mb/s, median 2488.32");
    CHECK_CONTAINS(program({"topology", "abilene"}).out, "14, undirected");
}

TEST_CASE("converting and reading back loses nothing, and names stay text") {
    const Folder folder;
    Strings files{folder.write("odd.yaml", R"(
directed: true
nodes: [{id: "=1+1", weight: 2}, "</a> & \"b\"\nc\\", "null"]
links: [{from: "=1+1", to: "</a> & \"b\"\nc\\", capacity: 1 bps, id: "x y"}, {from: "null", to: "=1+1"}]
demands: [{from: "null", to: "=1+1", demand: 0.5}]
)")};
    for (const std::string extension : {"gml", "sndlib", "graph", "json", "csv"})
        files.push_back(sample(extension));
    for (const auto& file : files) {
        for (const std::string format : {"yaml", "graphml"}) {
            CHECK(
                as_yaml(folder.write("converted", program({"topology", file, "--to", format}).out))
                    .out == as_yaml(file).out);
        }
    }
    CHECK_CONTAINS(program({"topology", files[0], "--to", "dot"}).out,
                   R"(n1 [label="</a> &amp; \"b\"\nc\\"];)");
}

TEST_CASE("a broken file is refused with its line") {
    CHECK_SAYS(refusal_of_file("graph [\n node [ id 0 ]\n"), "[cut_short] net:1:7:");
    CHECK_SAYS(refusal_of_file("graph [\n label \"x ]"), "[open_quote] net:2:8:");
    CHECK_SAYS(spoiled("gml", "id 7", "id 4"), "[duplicate_id] net:6:13:");
    CHECK_SAYS(spoiled("graphml", "target=\"9\"", "target=\"8\""),
               "[unknown_name] net:19:5: … \"8\"");
    CHECK_SAYS(spoiled("graphml", "</graph>", ""), "[bad_xml]");
    CHECK_SAYS(spoiled("sndlib", "d1 ( Oslo", "d1 ( Olso"),
               R"([unknown_name] net:20:8: … "Olso" … "Oslo")");
    CHECK_SAYS(spoiled("xml", "<source>Bodo", "<source>Bod"), "[unknown_name] net:22:19:");
    CHECK_SAYS(spoiled("graph", "EDGES 4", "EDGES 5"), "[cut_short] net:7:7: … 4 … 5");
    CHECK_SAYS(spoiled("json", "\"links\"", "\"arcs\""), "[missing_key] `edges` … `links`");
    CHECK_SAYS(spoiled("json", "\"target\": 11", "\"target\": 12"), "[unknown_name] net:5:");
    CHECK_SAYS(spoiled("csv", "Gbps", "GB/s"), "[bad_value] capital B");
    CHECK_SAYS(refusal_of_file("a,b,c\nb,c,d\n"), "[unknown_format] from,to,capacity");
    CHECK_SAYS(refusal_of_file(read_file(sample("demands"))), "[only_demands] matrix_file");
    for (const std::string opening : {"<a>", "{\"a\":", "graph [ "}) {
        std::string deep;
        for (int level = 0; level < 500; ++level) deep += opening;
        for (int level = 0; opening == "<a>" && level < 500; ++level) deep += "</a>";
        CHECK_SAYS(refusal_of_file(deep), "[too_deep]");
    }
    CHECK_SAYS(refusal_of_file("links: " + std::string(3'000'000, '[')), "[limit]");
}

TEST_CASE("a matrix drives the terminals in proportion to its volumes") {
    const auto bids = Run::of_text("B: 2\nmechanisms: cspf\nbidders: {generate: {count: 3000, "
                                   "demand: 1, terminals: matrix}}",
                                   {"--topology", sample("json")})
                          .bids();
    const auto first = rows_where(bids, "terminals", "Tromsø 11").size();
    CHECK(first == near(3000 * 40.5 / 49.5, 0.03));
    CHECK(first + rows_where(bids, "terminals", "Relay#5 Tromsø").size() == 3000);
    CHECK_SAYS(
        refusal("topology: abilene\nbidders: {generate: {count: 1, demand: 1, terminals: matrix}}"),
        "[no_demands] `matrix_file`");
}

TEST_CASE("a series of matrices replays as rounds") {
    const std::string empty =
        "<network><networkStructure><nodes/><links/></networkStructure><demands/></network>";
    const std::string scenario =
        "topology: single-link\nmechanisms: cspf\nmax_demand: 50\nbidders: {replay: {matrix_file: "
        "day, scale: 2, value_per_mbps: 3}}";
    const auto run = Run::of_text(scenario, {},
                                  {{"day/00.csv", "from,to,demand\na,b,4\nb,a,1\n"},
                                   {"day/01.xml", empty},
                                   {"day/02.csv", "from,to,demand\na,b,20\n"},
                                   {"day/03.xml", empty}});
    CHECK(column(run.rounds(), "welfare") == Strings{"30", "0", "120", "0"});
    CHECK(column(run.links(), "load") == Strings{"10", "0", "40", "0"});
    CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());
    CHECK_SAYS(refusal(scenario, {}, {{"day/00.csv", "from,to,demand\na,c,4\n"}}),
               "[unknown_name] 00.csv:2: … \"c\"");
}

TEST_CASE("a truncated or mutated file gives a result or a clear error") {
    Strings files = files_in(project_file("tests/samples"));
    std::erase(files, project_file("tests/samples/faults")); // a folder
    for (const std::string name :
         {"order-book.csv", "uplinks.yaml", "link-failures.yaml", "lease-a-path.yaml"})
        files.push_back(project_file("scenarios/" + name));
    Dice dice{8};
    int refused = 0;
    for (const auto& file : files) {
        const std::string whole = read_file(file);
        for (int trial = 0; trial < 120; ++trial) {
            std::string text = whole;
            const auto somewhere = [&] {
                return dice.between(0, static_cast<int>(whole.size()) - 1);
            };
            if (trial % 3 == 0) text.resize(somewhere());
            if (trial % 3 == 1) text[somewhere()] = static_cast<char>(dice.between(0, 255));
            if (trial % 3 == 2)
                text.replace(somewhere(), dice.between(0, 9),
                             whole.substr(somewhere(), dice.between(0, 30)));
            CAPTURE(text);
            for (const auto reader : {Reader::topology, Reader::matrix, Reader::bidders,
                                      Reader::cats, Reader::scenario}) {
                REQUIRE_NOTHROW(refused += read_anything(reader, text) ? 0 : 1);
            }
        }
    }
    CHECK(refused > 1000);
}
