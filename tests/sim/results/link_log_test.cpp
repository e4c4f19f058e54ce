#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/scenarios.hpp"

using namespace test;

namespace {

const std::string backbone =
    "topology: nsfnet\ndirection: duplex\nB: 3\nbackground: 10%\nwarmup: 3\n"
    "mechanisms: [cspf, greedy1-fill]\nfailures: {mttf: 90, mttr: 3}\n";
const std::string lasting = "demand: {uniform: [100, 1000]}, duration: {exponential: 4}";
const Strings link_log_scenarios{
    backbone + "rounds: 150\nround_length: 0\nbidders: {generate: {load: 1, patience: 2, " +
        lasting + "}}",
    backbone + "rounds: 25\nbidders: {generate: {load: 0.1, lead: 3, slack: 2, " + lasting + "}}",
    // Nothing changes in its last rounds.
    "topology: single-link\nrounds: 9\nbidders: {generate: {count: 5, demand: 1, lead: 2}}"};

/// The names and the bytes of a folder's exported figures, but for those of the run time.
std::map<std::string, std::string> figures_in(const std::string& results) {
    const Folder folder;
    REQUIRE(program({"report", results, "--figures", folder / "f"}).status == 0);
    std::map<std::string, std::string> figures;
    for (const auto& file : std::filesystem::directory_iterator{folder / "f"}) {
        if (file.path().extension() == ".svg" &&
            !file.path().stem().string().starts_with("run_time"))
            figures[file.path().stem()] = read_file(file.path());
    }
    return figures;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE(
    "link_log: changes has the rows that differ from the round before, and the same figures") {
    for (const auto& scenario : link_log_scenarios) {
        INFO(scenario);
        const auto all = Run::of_text(scenario);
        const auto changes = Run::of_text(scenario, {"--set", "link_log=changes"});
        std::map<std::string, std::string> last;
        Csv expected;
        for (const auto& row : all.links()) {
            const std::string state = row.at("load") + ' ' + row.at("up");
            if (std::exchange(last[row.at("mechanism") + row.at("link") + row.at("from")], state) !=
                state)
                expected.push_back(row);
        }
        CHECK(expected.size() < all.links().size() / 2);
        CHECK((changes.links() == expected));
        CHECK(changes.text("rounds.csv") + changes.text("bids.csv") ==
              all.text("rounds.csv") + all.text("bids.csv"));
        const auto figures = figures_in(all.path(""));
        CHECK(figures.contains("map"));
        CHECK((figures_in(changes.path("")) == figures));
    }
}

TEST_CASE("link_log: none leaves out the rows and the figures of links") {
    const auto run = Run::of_text(link_log_scenarios[1], {"--set", "link_log=none"});
    CHECK(run.links().empty());
    const auto figures = figures_in(run.path(""));
    CHECK(!figures.contains("map"));
    CHECK(figures.contains("welfare-over-rounds"));
    CHECK_SAYS(refusal(link_log_scenarios[0] + "\nlink_log: change"),
               "[unknown_choice] \"changes\"");
}

TEST_CASE("a study's report draws the same links from either form") {
    const Folder folder;
    const std::string file =
        folder.write("s.yaml", link_log_scenarios[1] + "\nstudy: {repeat: 2, details: true}");
    for (const std::string form : {"rounds", "changes"})
        REQUIRE(
            program({"sweep", file, "--set", "link_log=" + form, "--out", folder / form}).status ==
            0);
    const auto figures = figures_in(folder / "rounds");
    CHECK(figures.contains("calendar-cspf"));
    CHECK((figures_in(folder / "changes") == figures));
}

TEST_CASE("where a study varies link_log, each row is read in its own setting's form") {
    const Folder folder;
    const std::string file =
        folder.write("s.yaml", link_log_scenarios[2] + "\nstudy: {details: true}");
    for (const std::string form : {"rounds", "changes"}) {
        REQUIRE(program({"sweep", file, "--vary", "link_log=none," + form, "--out", folder / form})
                    .status == 0);
        const std::string report = read_file(folder / (form + "/report.html"));
        CHECK(contains(report, "after round 9"));
    }
}
