#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

const std::string two_hops = R"(
topology: {links: [{from: a, to: b, capacity: 3}, {from: b, to: c, capacity: 3}]}
max_demand: 1
bidders:
  - {id: first, terminals: [a, b], demand: 1, value: 8}
  - {id: second, terminals: [a, b], demand: 1, value: 7}
  - {id: long, terminals: [a, c], demand: 1, value: 5}
  - {id: short, terminals: [a, b], demand: 1, value: 4}
)";

Strings winners_under(const Run& run, const std::string& mechanism) {
    return column(rows_where(rows_where(run.bids(), "mechanism", mechanism), "won", "1"), "bidder");
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("one run holds two settings of a mechanism, and only the paper's has a guarantee") {
    const auto run = Run::of_text(
        two_hops + "mechanisms: [greedy1-fill, flat, same]\nparameters: {flat: {of: greedy1-fill, "
                   "steepness: 0.25}, same: {of: greedy1-fill, steepness: 1}}");
    // With two on it, the first link costs y = exp(steepness x (2 + ln 2)) times the second. So
    // the long bid ranks first while 5 / (y + 1) > 4 / y, which is for y > 4.
    CHECK(winners_under(run, "greedy1-fill") == Strings{"first", "second", "long"});
    CHECK(winners_under(run, "flat") == Strings{"first", "second", "short"});
    const double y = std::exp(0.25 * (2 + std::log(2)));
    CHECK(std::stod(rows_where(run.bids(), "mechanism", "flat").back().at("payment")) ==
          near(5 * y / (y + 1)));
    const auto runs = nlohmann::json::parse(run.text("summary.json"))["runs"];
    CHECK(runs[1]["guarantee"].is_null());
    CHECK(runs[1]["truthful_in"] == "demand, value");
    CHECK(runs[2]["proved"] == runs[0]["proved"].get<double>());
    CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());
    CHECK_CONTAINS(
        program({"explain", run.path("scenario.yaml"), "-m", "flat", "--bidder", "long"}).out,
        "and loses");
    CHECK(program({"audit", run.path("scenario.yaml")}).status == 0);
}

TEST_CASE("a top-level key is the default, and a mechanism's own value comes before it") {
    const auto run = Run::of_file(project_file("scenarios/buy-transit.yaml"),
                                  {"-m", "fptas,plain,coarse,vcg", "--set",
                                   "parameters={fptas: {epsilon: 0.2}, plain: {of: fptas}, coarse: "
                                   "{of: fptas, epsilon: 0.5}}"});
    CHECK(run.figure("guarantee", 0) == near(1.2));
    CHECK(run.figure("guarantee", 1) == near(1.05));
    CHECK(run.figure("guarantee", 2) == near(1.5));
    const auto coarse = nlohmann::json::parse(run.text("summary.json"))["runs"][2];
    CHECK(coarse["frugality"]["ratio"].get<double>() ==
          near(run.figure("revenue", 2) / run.figure("revenue", 3)));
}

TEST_CASE("a sweep varies a parameter, draws its curve, and resumes") {
    const Folder folder;
    Strings sweep{
        "sweep",  folder.write("s.yaml", two_hops),           "-m",    "cspf,greedy1-fill",
        "--vary", "parameters.greedy1-fill.steepness=0.25,1", "--out", folder / "out"};
    REQUIRE(program(sweep).status == 0);
    const auto runs = rows_where(read_csv(folder / "out/sweep.csv"), "mechanism", "greedy1-fill");
    CHECK(column(runs, "parameters.greedy1-fill.steepness") == Strings{"0.25", "1"});
    CHECK(column(runs, "welfare") == Strings{"19", "20"});
    CHECK_CONTAINS(read_file(folder / "out/report.html"), "Welfare against greedy1-fill.steepness");
    sweep.emplace_back("--resume");
    CHECK_SAYS(program(sweep).err, "[runs_to_do] 0 … 4");
}

TEST_CASE("wrong parameters are refused where they stand, with the nearest name") {
    for (const auto& [parameters, message] : std::map<std::string, std::string>{
             {"{greedy1-fill: {stepness: 2}}",
              R"([unknown_parameter] s.yaml:9:29: greedy1-fill … "stepness" … "steepness")"},
             {"{greedy1: {steepness: 2}}", "[unknown_parameter]"},
             {"{greedy1-fil: {steepness: 2}}", "[unknown_mechanism] \"greedy1-fill\""},
             {"{flat: {of: greedy1-fil}}", "[unknown_choice] \"greedy1-fill\""},
             {"{flat: {steepness: 2}}\nmechanisms: flat", "[unknown_mechanism]"},
             {"{flat: {of: nothing-like-it}}\nmechanisms: flat", "[unknown_base] `of`"},
             {"{cspf: {of: greedy1}}", "[name_taken]"},
             {"{a/b: {of: cspf}}", "[bad_value] the name"},
             {"{greedy1-fill: {steepness: 101}}", "[bad_value] steepness … 0 … 100"},
             {"{posted-price: {price_when_empty: 3, price_when_full: 2}}",
              "[bad_value] price_when_full … price_when_empty"},
             {"{clock: 2}", "[bad_value] the parameters"}}) {
        const std::string said =
            refusal(std::string{two_hops}.append("parameters: ").append(parameters));
        CHECK_MESSAGE(says(said, message), said);
    }
    CHECK_SAYS(Run::of_text(two_hops + "parameters: {flat: {of: greedy1-fill}}").exit().err,
               "[idle_parameters] flat");
    CHECK_CONTAINS(program({"mechanisms"}).out, "steepness = 1: multiplies");
}
