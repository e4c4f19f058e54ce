// The table of metrics, and the means over seeds, without the program around them.

#include "sim/results/json.hpp"
#include "sim/results/means.hpp"
#include "sim/results/table.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

RunSummary run_worth(const std::string& mechanism, double welfare, double lost,
                     std::optional<double> guarantee) {
    RunSummary run{{mechanism, "net", 1}};
    RoundRecord round;
    round.bidders = round.new_bidders = 8;
    round.winners = 2;
    round.welfare.add(welfare);
    round.revenue = 3;
    round.guarantee = guarantee;
    run.totals.add(round);
    DisruptionRecord hit;
    hit.lost_value = lost;
    run.totals.add(hit);
    run.hindsight_bound = 20;
    return run;
}

std::string cell_of(const Means& means, const std::string& name) {
    Table table;
    RowBuilder row{&table.columns};
    add_cells(means, row);
    return text_in(row.row()[table.column(name)]);
}

RunResult figures_of(const RunSummary& run) {
    return completed({result_of(run)}).front();
}

/// Each inner list has the runs of one seed, and "a" is the baseline.
std::vector<Means> means_over(const std::vector<SeedRuns>& seeds) {
    Outline outline{.version = "", .baseline = "a"};
    for (const RunResult& run : seeds.front()) outline.mechanisms.push_back(run.label.mechanism);
    return means_of(runs_of(seeds), outline);
}

nlohmann::json without_timings(const std::string& text) {
    auto summary = nlohmann::json::parse(text);
    for (auto& run : summary.at("runs")) {
        run.erase("seconds");
        run.erase("payment_seconds");
    }
    return summary;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("each metric is measured or derived, and names only metrics that exist") {
    for (const Metric metric : metric_table) {
        CAPTURE(metric->name);
        CHECK((Metric::named(metric->name) == metric));
        CHECK((metric->of != nullptr) + !metric->ratio_of[0].empty() + !metric->gain_in.empty() +
                  (metric->in_means == InMeans::text) + (metric == "relative_difference") ==
              1);
        for (const std::string_view other :
             {metric->ratio_of[0], metric->ratio_of[1], metric->gain_in, metric->sampling_margin})
            CHECK((other.empty() || Metric::named(other)));
    }
}

TEST_CASE("a run has the same figures whether it was stored or has just finished") {
    RunSummary run = run_worth("a", 12, 2, 4);
    CHECK(figures_of(run)["net_welfare"] == 10);
    CHECK(figures_of(run)["share_of_bound"] == 0.5);
    CHECK(figures_of(run)["accepted"] == 0.25);
    CHECK((figures_of(run).figures == completed({run_in(json_of(result_of(run)))})[0].figures));
    run.totals.revenue = HUGE_VAL;
    CHECK((figures_of(run).figures == completed({run_in(json_of(result_of(run)))})[0].figures));
    run.refusal = "too large";
    CHECK_FALSE(figures_of(run)["welfare"]);
}

TEST_CASE("means pair each seed with the baseline, and keep the weakest guarantee") {
    const std::vector<Means> means =
        means_over({{figures_of(run_worth("a", 10, 0, 2)), figures_of(run_worth("b", 14, 2, 3))},
                    {figures_of(run_worth("a", 6, 0, 5)), figures_of(run_worth("b", 10, 0, {}))}});
    CHECK(cell_of(means[0], "guarantee") == "5");
    CHECK(cell_of(means[0], "difference") == "");
    CHECK(cell_of(means[1], "guarantee") == "");
    CHECK(cell_of(means[1], "welfare") == "12");
    CHECK(cell_of(means[1], "difference") == "4");
    CHECK(cell_of(means[1], "difference_margin") == "0");
    CHECK(cell_of(means[1], "net_difference") == "3");
    // Two gains of 2 and 4 have a standard error of 1, and Student's t with one degree is 12.706.
    CHECK(std::stod(cell_of(means[1], "net_difference_margin")) == near(12.706, 1e-4));
}

TEST_CASE("a mean is empty if one of its runs was stored before the metric existed") {
    auto older = json_of(result_of(run_worth("a", 10, 0, 2)));
    older.erase("hindsight_bound");
    const Means means =
        means_over({completed({run_in(older)}), {figures_of(run_worth("a", 6, 0, 2))}}).front();
    CHECK(cell_of(means, "welfare") == "8");
    CHECK(cell_of(means, "share_of_bound") == "");
}

TEST_CASE("--json prints summary.json in place of the table") {
    for (Strings command : {Strings{"run", "who-pays-what"},
                            {"compare", "who-pays-what"},
                            {"sweep", "who-pays-what", "--vary", "reserve=0,1"}}) {
        const Folder folder;
        command.emplace_back("--json");
        const auto alone = without_timings(program(command).out);
        command.insert(command.end(), {"--out", folder / "out"});
        const std::string printed = program(command).out;
        CHECK(printed == read_file(folder / "out/summary.json"));
        CHECK(alone.at("runs") == without_timings(printed).at("runs"));
        CHECK(alone.at("runs").at(0).at("welfare") > 0);
    }
}
