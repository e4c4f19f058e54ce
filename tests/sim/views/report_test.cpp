// tests/system/report.py opens the pages in a browser, and checks their headlines.
#include "sim/views/report/draw/svg.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <fstream>
#include <pugixml.hpp>

using namespace test;

namespace {

const std::string odd_name = "</svg><b>R&D_5%";

struct Svg {
    pugi::xml_document document;

    explicit Svg(const std::string& path) { REQUIRE(document.load_file(path.c_str())); }
    Strings texts(const char* path) const {
        Strings found;
        for (const auto& node : document.select_nodes(path))
            found.emplace_back(node.node().text().get());
        return found;
    }
    Csv numbers() const {
        const Folder folder;
        return read_csv(folder.write("numbers.csv", texts("/svg/metadata").at(0)));
    }
};

void export_figures(const Run& run) {
    REQUIRE(program({"report", run.path(""), "--figures", run.path("figures")}).status == 0);
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE(
    "the figures hold the numbers of the CSV files, and the page is the same when written again") {
    const auto run = Run::of_file(project_file("scenarios/link-failures.yaml"), {"-m", "greedy1"});
    const std::string page = run.text("report.html");
    std::filesystem::remove(run.path("report.html"));
    export_figures(run);
    CHECK(run.text("report.html") == page);
    const Csv rounds = run.rounds();
    REQUIRE(rounds[0].at("bidders") == "0"); // so the series starts at round 2
    CHECK(column(Svg{run.path("figures/welfare-over-rounds.svg")}.numbers(), "y") ==
          column(Csv{rounds.begin() + 1, rounds.end()}, "welfare"));
    CHECK(sum(rows_where(Svg{run.path("figures/why-bidders-lost.svg")}.numbers(), "name", "won"),
              "to") == sum(run.rounds(), "winners"));
    CHECK_SAYS(program({"report", project_file("docs")}).err, "[no_results] summary.json");
}

TEST_CASE("each step is exported with its prices, its rivals, its stop test and its terminals") {
    // The figures are those that docs/concepts.md works out by hand.
    const auto run =
        Run::of_file(project_file("scenarios/by-hand.yaml"), {"-m", "greedy1-fill,greedy1"});
    export_figures(run);
    CHECK(Svg{run.path("figures/iterations.svg")}.texts("//text[@class='subtitle']") ==
          Strings{"greedy1, iteration 1 of 3"});
    const Svg second{run.path("figures/iterations-greedy1-step-02.svg")};
    CHECK(second.texts("//text[@class='label']") == Strings{"1.281", "0.3333"});
    const Strings rows = second.texts("//text[@class='row']");
    CHECK(Strings{rows.begin(), rows.begin() + 5} ==
          Strings{"cyd wins, with the ratio 15", "It bids 5 for 1 Mb/s, on a route of price 0.3333",
                  "ann has the ratio 7.432", "dan has the ratio 2.341",
                  "Then the stop test: 7.688 is below 14.78, so it goes on"});
    CHECK(second.texts("//circle[@stroke-width='7']/title") == Strings{"B", "C"});
    CHECK(Svg{run.path("figures/iterations-greedy1-end.svg")}.texts("//text[@class='label']") ==
          Strings{"4.926", "4.926"});
    CHECK_CONTAINS(run.text("report.html"),
                   "bob would have won here with a value of 5&quot;,&quot;That is the least");
    CHECK_CONTAINS(run.text("figures/iterations-without-a-winner-greedy1-winner-01-step-02.svg"),
                   "its critical value is 5<");
}

TEST_CASE("the map opens on the busiest round if the network has drained by the last") {
    const auto run = Run::of_text(R"(
topology: {links: [{from: a, to: b, capacity: 2}]}
max_demand: 1
rounds: 5
mechanisms: [cspf]
bidders: [{terminals: [a, b], demand: 1, value: 1, arrival: 1, duration: 1}]
)");
    export_figures(run);
    CHECK(Svg{run.path("figures/map.svg")}.texts("//text[@class='subtitle']") ==
          Strings{"cspf, after round 2"});
}

TEST_CASE("the first six mechanisms differ in grey") {
    const auto grey_of = [](Colour colour) {
        const auto part = [&](int at) {
            return std::pow(std::stoi(std::string{colour.substr(at, 2)}, nullptr, 16) / 255.0, 2.2);
        };
        return std::pow((0.2126 * part(1)) + (0.7152 * part(3)) + (0.0722 * part(5)), 1 / 2.2);
    };
    for (const Strings& mechanisms :
         {Strings{"cspf", "greedy1", "greedy1-fill", "fptas", "greedy2", "greedy3"},
          Strings{"clock", "gap-ptas", "a", "b", "calendar-price", "forecast-price"}}) {
        std::vector<double> greys;
        for (const Colour colour : colours_of(mechanisms)) greys.push_back(grey_of(colour));
        std::ranges::sort(greys);
        for (std::size_t one = 1; one < greys.size(); ++one)
            CHECK(greys[one] - greys[one - 1] > 0.05);
    }
}

TEST_CASE("a bar is as long as its number") {
    const auto run = Run::of_file(project_file("scenarios/who-pays-what.yaml"));
    export_figures(run);
    const Svg svg{run.path("figures/net_welfare.svg")};
    const auto bars = svg.document.select_nodes("/svg/rect[title]");
    REQUIRE(bars.size() == 3);
    const auto width = [&](int bar) { return bars[bar].node().attribute("width").as_double(); };
    CHECK(width(0) / width(2) == near(80.0 / 140, 1e-3));
    CHECK(width(1) / width(2) == near(90.0 / 140, 1e-3));
}

TEST_CASE(
    "names stay text in SVG, LaTeX and Markdown, and nodes without coordinates get places apart") {
    const Folder folder;
    const std::string scenario = folder.write("s.yaml", R"(
topology: {name: "</svg><b>R&D_5%", links: [{from: "</svg><b>R&D_5%", to: b, capacity: 5}, {from: b, to: c, capacity: 5}]}
bidders: [{id: "two\nlines, \"quoted\"", terminals: [b, c], demand: 1, value: 1}]
)");
    REQUIRE(program({"sweep", scenario, "--out", folder / "sweep"}).status == 0);
    REQUIRE(program({"report", folder / "sweep", "--figures", folder / "tables"}).status == 0);
    CHECK_CONTAINS(read_file(folder / "tables/table.tex"),
                   R"(\textless{}/svg\textgreater{}\textless{}b\textgreater{}R\&D\_5\% & cspf)");
    CHECK_CONTAINS(read_file(folder / "tables/table.md"),
                   R"(| &lt;/svg&gt;&lt;b&gt;R&amp;D\_5% | cspf)");

    const auto run = Run::of_file(scenario);
    export_figures(run);
    CHECK_FALSE(contains(run.text("report.html"), "<b>"));
    const Svg map{run.path("figures/map.svg")};
    CHECK(std::ranges::count(map.texts("//text"), odd_name) == 1);
    const auto nodes = map.document.select_nodes("//circle");
    const auto apart = [&](int a, int b) {
        const auto along = [&](const char* axis) {
            return nodes[a].node().attribute(axis).as_double() -
                   nodes[b].node().attribute(axis).as_double();
        };
        return std::hypot(along("cx"), along("cy"));
    };
    CHECK(apart(0, 1) > 0);
    CHECK(apart(0, 2) > 1.5 * apart(0, 1));
}

TEST_CASE("--figures replaces its own files, and no file of the user's") {
    const auto run = Run::of_file(project_file("scenarios/who-pays-what.yaml"));
    export_figures(run);
    export_figures(run);
    for (const std::string name : {"table.tex", "map.svg"}) {
        const Folder paper;
        paper.write(name, "mine");
        const auto exit = program({"report", run.path(""), "--figures", paper / ""});
        CHECK(exit.status == 2);
        CHECK_SAYS(exit.err, "[not_ours] " + name);
        CHECK(read_file(paper / name) == "mine");
    }
}

TEST_CASE("the report ranks by what was delivered, and its headline follows from its table") {
    // cspf admits more value, but the failure takes it.
    const auto run = Run::of_text(R"(
topology: {links: [{from: a, to: b, capacity: 1}]}
max_demand: 1
reserve: 10
rounds: 3
mechanisms: [cspf, greedy1-fill]
events: [{time: 1.5, fail: 0}]
bidders:
  - {terminals: [a, b], demand: 1, value: 4, duration: 1}
  - {terminals: [a, b], demand: 1, value: 9, arrival: 1}
  - {terminals: [a, b], demand: 1, value: 10, arrival: 1, duration: 1}
)");
    CHECK(run.figure("welfare", 0) > run.figure("welfare", 1));
    for (const std::string part : {"<h1>greedy1-fill did best: 25.0% more welfare than cspf</h1>",
                                   "cspf</td><td>4.00<", "greedy1-fill</td><td>5.00<"})
        CHECK_CONTAINS(run.text("report.html"), part);
}

TEST_CASE("the conditions of truthfulness stand with the table, and are not folded away") {
    const std::string page =
        Run::of_file(project_file("scenarios/order-book.yaml")).text("report.html");
    CHECK(comes_before(page, "data-kind=\"window\"", "<details"));
}

TEST_CASE("a sweep's headline claims no lead where the mechanisms only pay differently") {
    const Folder folder;
    REQUIRE(program({"sweep", "buy-transit", "--vary", "epsilon=0.01,0.5", "--out", folder / "out"})
                .status == 0);
    const Csv runs = read_csv(folder / "out/sweep.csv");
    const Strings paid = column(rows_where(runs, "mechanism", "fptas"), "revenue");
    REQUIRE(std::stod(paid[0]) < std::stod(paid[1]));
    const std::string page = read_file(folder / "out/report.html");
    // Both buy from the cheapest suppliers at either epsilon, so only the payments differ.
    CHECK_CONTAINS(page, "<h1>No mechanism is clearly ahead in any of the 2 settings</h1>");
}

TEST_CASE("the figures of bids leave the warm-up out, as the table does") {
    const auto run = Run::of_file(project_file("scenarios/link-failures.yaml"),
                                  {"-m", "cspf", "--set", "warmup=30"});
    export_figures(run);
    CHECK(sum(rows_where(Svg{run.path("figures/why-bidders-lost.svg")}.numbers(), "name", "won"),
              "to") == run.figure("winners"));
}

TEST_CASE("a one-shot market gets its report even if rounds.csv was given a second round") {
    const auto run = Run::of_file(project_file("scenarios/one-link.yaml"), {"-m", "fptas"});
    std::string rounds = run.text("rounds.csv");
    const std::size_t round = rounds.find("multi-unit,1,1,");
    REQUIRE(round != std::string::npos);
    std::ofstream{run.path("rounds.csv")} << rounds.replace(round, 15, "multi-unit,1,2,");
    REQUIRE(program({"report", run.path("")}).status == 0);
    CHECK_SAYS(run.text("report.html"), "[edited] rounds.csv");
}

TEST_CASE("a study's tables tell varied seeds and long settings apart") {
    const Folder folder;
    const auto seeds = program(
        {"sweep", "who-pays-what", "-m", "cspf", "--vary", "seed=4,7", "--out", folder / "out"});
    CHECK_CONTAINS(seeds.out, "   7  cspf");
    CHECK_CONTAINS(read_file(folder / "out/report.html"), "<td>7</td>");
    const std::string ending =
        ", mttr: 2.0000000000000000000000000000000000000001, links: all, nodes: all}";
    const auto alike = program({"sweep", "who-pays-what", "--vary",
                                "failures={mttf: 500" + ending + ",{mttf: 5" + ending});
    CHECK_SAYS(alike.out, "[long_setting] #2 … {mttf: 5");
}

TEST_CASE("a remark that every run shares is not put down to one of them") {
    const auto study =
        program({"sweep", "starter", "--set", "rounds=2", "-m", "greedy1", "--repeat", "2",
                 "--sample-payments", "3", "--set", "max_demand=900"});
    CHECK_CONTAINS(study.out, "[sampled_revenue] Revenue");
    CHECK_CONTAINS(study.out, "] In one run, for example: ");
}

TEST_CASE("a caption gives the true cause of a revenue of 0") {
    const std::string report =
        Run::of_file(project_file("scenarios/by-hand.yaml"), {"-m", "cspf,greedy1-fill"})
            .text("report.html");
    CHECK_CONTAINS(
        report,
        "cspf is not truthful, and charges nothing. Under greedy1-fill nobody was turned away");
}

TEST_CASE("bids that no route is wide enough for are named beside the ranking of upgrades") {
    const auto run = Run::of_text(R"(
topology: {links: [{id: thin, from: a, to: b, capacity: 90}, {from: b, to: c, capacity: 100}]}
max_demand: 100
bound: true
bidders: [{id: big, terminals: [a, b], demand: 100, value: 5000}, {terminals: [b, c], demand: 60, value: 9}, {terminals: [b, c], demand: 60, value: 9}]
)");
    const std::string report = run.text("report.html");
    const std::string figure = report.substr(report.find("<figure id=\"upgrades\""));
    CHECK_CONTAINS(figure.substr(0, figure.find("</figure>")),
                   "for 100 Mb/s; too narrow for it: thin (a – b).");
    CHECK_SAYS(run.exit().out, "[too_wide] 1 … 5000");
}

TEST_CASE("payments are timed as a part of the mechanism's time, where they take any") {
    for (const auto& [scenario, mechanisms] :
         {std::pair{"yardsticks", "cspf,greedy1,fptas,vcg"},
          {"one-link", "textbook-fptas,fptas,max-greedy,vcg"}}) {
        const std::string file = project_file(std::string{"scenarios/"} + scenario + ".yaml");
        const auto run = Run::of_file(file, {"-m", mechanisms});
        const auto unpaid = Run::of_file(file, {"-m", mechanisms, "--no-payments"});
        CHECK_SAYS(run.exit().out, "[column] payments");
        CHECK(run.figure("payment_seconds", 0) == 0);
        for (const std::size_t charging : {1, 2, 3}) {
            CHECK(run.figure("payment_seconds", charging) > 0);
            CHECK(run.figure("payment_seconds", charging) < run.figure("seconds", charging));
            CHECK(unpaid.figure("payment_seconds", charging) == 0);
        }
    }
}
