// What the page does with its data is tested in a browser, by tests/system/report.py.
#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

nlohmann::json data_in(const std::string& page) {
    const std::string opening = R"(id="data">)";
    const auto start = page.find(opening) + opening.size();
    return nlohmann::json::parse(page.substr(start, page.find("</script>", start) - start));
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("the report holds the numbers of the CSV files, and is the same when written again") {
    const auto run = Run::of_file(project_file("scenarios/link-failures.yaml"), {"-m", "greedy1"});
    const std::string page = run.text("report.html");
    const auto data = data_in(page);
    CHECK(data["rounds"]["series"][0]["welfare"][42] == std::stod(run.rounds()[42].at("welfare")));
    CHECK(data["bids"]["greedy1"]["reasons"]["won"] == sum(run.rounds(), "winners"));
    CHECK(data["map"]["frames"]["greedy1"][42][1][5] == -1);

    std::filesystem::remove(run.path("report.html"));
    CHECK(program({"report", run.path("")}).status == 0);
    CHECK(run.text("report.html") == page);
    CHECK_CONTAINS(program({"report", project_file("docs")}).err, "no summary.json");
}

TEST_CASE("a name cannot end the report's data, and nodes without coordinates get places apart") {
    const auto run = Run::of_text(R"(
topology: {links: [{from: "</script><b>x", to: b, capacity: 5}, {from: b, to: c, capacity: 5}]}
bidders: [{id: "two\nlines, \"quoted\"", terminals: [b, c], demand: 1, value: 1}]
)");
    const auto nodes = data_in(run.text("report.html"))["map"]["nodes"];
    CHECK(nodes[0]["name"] == "</script><b>x");
    const auto apart = [&](int a, int b) {
        return std::hypot(nodes[a]["x"].get<double>() - nodes[b]["x"].get<double>(),
                          nodes[a]["y"].get<double>() - nodes[b]["y"].get<double>());
    };
    CHECK(apart(0, 1) > 0);
    CHECK(apart(0, 2) > 1.5 * apart(0, 1));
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
    const auto data = data_in(run.text("report.html"));
    CHECK(run.figure("welfare", 0) > run.figure("welfare", 1));
    CHECK(data["headline"]["title"] == "greedy1-fill did best: 25.0% more welfare than cspf");
    CHECK(data["table"]["columns"][1]["cells"].dump() == R"([["4.00",""],["5.00","[1]"]])");
}
