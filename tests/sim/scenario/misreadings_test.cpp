// Each file under samples/faults is of a kind that is easily misread as another network.
#include "support/checks.hpp"
#include "support/networks.hpp"

using namespace test;
using namespace std::string_literals;

namespace {

std::string fault_file(const std::string& name) {
    return project_file("tests/samples/faults/" + name);
}

ReadNetwork fault_network(const std::string& name) {
    return sample_network("faults/" + name);
}

std::string links_as_told(const std::string& text, const Strings& options) {
    const Folder folder;
    Strings arguments{"topology", folder.write("net", text), "--to", "yaml"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    const Exit exit = program(arguments);
    return exit.status == 0 ? network_in(exit.out).links : exit.err;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("files that were misread give their right networks") {
    const std::string in_gbps = "Ada-Bel 10000, Ada-Cor 40000, Bel-Cor 100000";
    const std::string in_mbps = "Ada-Bel 10, Ada-Cor 40, Bel-Cor 100";
    for (const auto& [name, links] : std::map<std::string, std::string>{
             {"corner-gbps.csv", in_gbps},
             {"corner-gb-s.csv", in_gbps},
             {"corner-capacity.csv", in_mbps},
             {"corner-demand.csv", in_mbps},
             {"circuit-list.csv", "Ada-Bel 10000, Bel-Cor 100000, Ada-Cor 10000"},
             {"link-a-b.csv", "1-2 ?, 1-3 ?, 3-4 ?, 2-4 ?"},
             {"port-labels.dot",
              "a-b 10000, b-c 10000, c-d 10000, d-e 1000, e-f ?, f-g 1000, g-h ?, "
              "h-i 10000, i-j 100000"},
             {"brite-cpp.brite", "0-1 120.5, 1-2 640.25"},
             {"inet.txt", "0-1 ?, 0-2 ?, 2-3 ?"},
             {"anycast.n2p", "Ada>Bel 40, Bel>Ada 40"},
             {"src-dst.json", "0-1 ?, 1-0 ?"},
             {"thousands.csv", "Ada-Bel 10000, Bel-Cor 2500"},
             {"reopened.dot", "a-b 100, c-d 1, b-c 100"},
             {"members.dot", "x-a 5, x-b 5, x-c 5"},
             {"same-key.dot", "Zürich-core b 20"}}) {
        INFO(std::string{name});
        CHECK(fault_network(name).links == links);
    }
}

TEST_CASE("what a file leaves open refuses a run") {
    CHECK_SAYS(fault_network("tntp-zones.tntp").needs, "[zones]");
    CHECK_SAYS(fault_network("src-dst.json").needs, "[both_ways]");
    CHECK_CONTAINS(fault_network("delay-column.txt").yaml, "capacity: 25000, delay: 2");
    CHECK_SAYS(network_refusal("4 3\n0 1\n1 2\n2 3\n"), "[possible_counts]");
    CHECK(links_as_told(read_file(fault_file("counts-on-two-lines.txt")),
                        {"--columns", "from=1,to=2"}) == "1-2 ?, 2-3 ?");
}

TEST_CASE("a file that a guess cannot account for is refused") {
    CHECK_SAYS(network_refusal(read_file(fault_file("three-tables.csv"))), "[second_table]");
    CHECK_SAYS(links_as_told(read_file(fault_file("three-tables-long.csv")),
                             {"--columns", "from=node_object_name,to=remote_node_object_name"}),
               "[second_table]");
    CHECK_SAYS(network_refusal("from,to\na,b\n\nname,lon,lat\na,1,2\n"), "[second_table] :4:");
    CHECK_SAYS(network_refusal(read_file(fault_file("flat-matrices.txt"))),
               "[ambiguous_ends] `matrix_file`");
    CHECK_SAYS(network_refusal("4 5\n1 2 70\n2 3 80\n2 4 90\n"), "[wrong_count] 3 … 4");
    CHECK(network_in("Nodes: 3\tEdges: 2\nfrom\tto\na\tb\nb\tc\n").links == "a-b ?, b-c ?");
    const std::string inet = read_file(fault_file("inet.txt"));
    CHECK_SAYS(network_refusal(inet.substr(0, inet.rfind("2\t3"))), "[wrong_count]");
    CHECK_SAYS(network_refusal("0,5,7,9\n5,0,1,2\n7,1,0,3\n"), "[ambiguous_ends]");
    CHECK_SAYS(network_refusal("Gbps,a,b,c\na,0,#REF!,4\nb,1,0,9\nc,4,9,0\n"),
               "[bad_value] net:2:5: … an entry");
    CHECK(network_in("Gbps,c,a,b\na,4,0,1\nb,9,1,0\nc,0,4,9\n").links ==
          "c-a 4000, c-b 9000, a-b 1000");
}

TEST_CASE("a matrix may have totals and names in another case, but no column without a row") {
    const std::string rows = "Ada,0,1,4\nBel,1,0,9\nCor,4,9,0\n";
    CHECK(network_in("Gbps,ADA,BEL,COR\n" + rows).links ==
          "ADA-BEL 1000, ADA-COR 4000, BEL-COR 9000");
    CHECK(network_in("Gbps,Ada,Bel,Cor\n" + rows + "Total,5,10,13\n").links ==
          "Ada-Bel 1000, Ada-Cor 4000, Bel-Cor 9000");
    CHECK(network_in(",a,b,Total\na,0,3,3\nb,3,0,3\nTotal,3,3,6\n").links == "a-b 3");
    CHECK_SAYS(network_refusal("Gbps,Ada,Bel,Cor,Note\n" + rows), "[cut_short] \"Note\"");
}

TEST_CASE("a list of circuits that lacks one end is not read with its ids as nodes") {
    CHECK_SAYS(network_refusal("Circuit,Z End,Capacity\nC1,Bel,10G\nC2,Cor,10G\nC3,Cor,1G\n"),
               "[missing_column] \"from\"");
}

TEST_CASE("a matrix past the limit is refused as one" * unless_sanitized()) {
    std::string row;
    for (int column = 0; column < 1415; ++column) row += column == 0 ? "0" : ",1";
    std::string text;
    for (int line = 0; line < 1415; ++line) text += row + '\n';
    CHECK_SAYS(network_refusal(text), "[limit] 2000000");
}

TEST_CASE("of two readings both are named, and `columns` or `format` chooses") {
    const std::string named = "No,P,Q,Capacity\n0,1,2,5\n1,2,3,6\n";
    CHECK_SAYS(network_refusal(named), "[unknown_format] `columns: {from: HEADING, to: HEADING}`");
    CHECK(links_as_told(named, {"--columns", "from=P,to=q"}) == "1-2 5, 2-3 6");
    CHECK_SAYS(links_as_told(named, {"--columns", "from=P,to=R"}), "[unknown_column] \"R\"");

    const std::string bare = "2\n0 1 2 60\n1 2 3 40\n";
    CHECK_SAYS(network_refusal(bare), "[ambiguous_ends] `columns");
    CHECK(links_as_told(bare, {"--columns", "from=2,to=3,capacity=4"}) == "1-2 60, 2-3 40");

    const std::string square = "1 2 0 0 0\n2 3 0 0 0\n0 3 7 0 0\n0 1 0 0 0\n0 2 0 0 0\n";
    CHECK_SAYS(network_refusal(square), "[ambiguous_ends] `format: matrix`");
    CHECK(links_as_told(square, {"--format", "edge-list"}) == "1-2 ?, 2-3 ?, 0-3 ?, 0-1 ?, 0-2 ?");
    CHECK(links_as_told(square, {"--format", "matrix"}) == "0>1 2, 1>0 2, 2>1 3, 3>1 1, 4>1 2");

    CHECK(links_as_told("from,to,via,Size (Gbps),capacity\na,b,c,2,9\n",
                        {"--columns", "to=via,capacity=Size"}) == "a-c 2000");
}

TEST_CASE("a study keeps a topology's columns, and a copy of its file") {
    const Folder folder;
    folder.write("net.txt", "0 1 2 60\n1 2 3 40\n");
    const std::string file = folder.write(
        "s.yaml", "topology: {file: net.txt, columns: {from: 2, to: 3, capacity: 4}}\nmechanisms: "
                  "cspf\nbidders: [{terminals: [1, 3], demand: 40, value: 7}]");
    REQUIRE(program({"sweep", file, "--out", folder / "one"}).status == 0);
    std::filesystem::remove(folder / "net.txt");
    REQUIRE(program({"sweep", folder / "one/scenario.yaml", "--out", folder / "two"}).status == 0);
    CHECK(read_csv(folder / "two/sweep.csv").at(0).at("welfare") == "7");
}

TEST_CASE("a length gives a delay, after a delay of its own and before coordinates") {
    CHECK(Run::of_file(fault_file("length.yaml")).figure("winners") == 0);
    CHECK(Run::of_file(fault_file("length-km.yaml")).bids().at(0).at("delay") == "6");
    const auto scenario = [](const std::string& link) {
        return "topology: {nodes: [{id: a, lon: 0, lat: 0}, {id: b, lon: 9, lat: 0}], links: "
               "[{from: "
               "a, to: b, capacity: 1, " +
               link +
               "}]}\nmechanisms: cspf\nbidders: [{terminals: [a, b], demand: 1, value: 1, "
               "max_delay: 99}]";
    };
    for (const auto& [link, delay] :
         std::map<std::string, std::string>{{"length: 1600", "8"},
                                            {"length: 1000 mi", "8.047"},
                                            {"length: 1600, delay: 3", "3"}}) {
        const Run run = Run::of_text(scenario(link));
        CHECK(run.bids().at(0).at("delay") == delay);
        CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());
    }
    CHECK_SAYS(refusal(scenario("length: 1600000")), "[doubtful_delays]");
    CHECK_CONTAINS(network_in("from;to;Distance (m)\na;b;1500,5\n").yaml, "length: 1.5005");
    CHECK_CONTAINS(network_in("km,a,b,c\na,0,5,7\nb,5,0,0\nc,7,0,0\n").yaml, "to: c, length: 7");
}

TEST_CASE("a file with a matrix on each line is a series") {
    const Csv bids = Run::of_file(fault_file("flat-matrices.yaml")).bids();
    CHECK(bids.size() == 12);
    CHECK(column(rows_where(bids, "terminals", "0 1"), "demand") == Strings{"11.5", "21.5"});
    CHECK(column(rows_where(bids, "terminals", "2 1"), "round") == Strings{"1", "2"});
    CHECK_SAYS(refusal("topology: {generate: ring, nodes: 3, capacity: 9}\nbidders: {replay: "
                       "{matrix_file: m}}",
                       {}, {{"m", "0 1 1 1 0 1 1 1 0\n0 1 1\n"}}),
               "[uneven_rows] m:2: … 3");
}

TEST_CASE("gzip and rare encodings are read, and other containers are named") {
    // "from,to\na,b\n" and then "b,c\n", each packed by gzip.
    const std::string packed =
        "\37\213\10\0\0\0\0\0\2\3\113\53\312\317\325\51\311\347\112\324\111\342\2\0\155\64\13\227\14\0\0\0"s +
        "\37\213\10\0\0\0\0\0\2\3\113\322\111\346\2\0\152\216\71\57\4\0\0\0"s;
    CHECK(network_in(packed).links == "a-b ?, b-c ?");
    CHECK_SAYS(network_refusal(packed.substr(0, packed.size() - 3)), "[cut_short]");
    CHECK_SAYS(network_refusal("PK\3\4 xl/workbook.xml"), "[workbook] CSV");
    CHECK_SAYS(network_refusal("PK\3\4 net.gml"), "[archive]");
    for (const bool is_big_endian : {false, true}) {
        std::string wide = is_big_endian ? "\0\0\xFE\xFF"s : "\xFF\xFE\0\0"s;
        for (const char letter : "from,to\na,b\n"s)
            wide += is_big_endian ? "\0\0\0"s + letter : letter + "\0\0\0"s;
        CHECK(network_in(wide).links == "a-b ?");
    }
}

TEST_CASE("thousands are read where the file shows its decimal mark") {
    CHECK(network_in("from;to;capacity\na;b;1.500\nb;c;2,5\n").links == "a-b 1500, b-c 2.5");
    CHECK(network_in("from;to;capacity\na;b;1,500,000\nb;c;1.234,5\n").links ==
          "a-b 1500000, b-c 1234.5");
    CHECK_CONTAINS(network_refusal("from;to;capacity\na;b;1,500\n"), "ambiguous");
}
