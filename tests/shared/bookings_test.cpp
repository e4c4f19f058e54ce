#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

using namespace test;

TEST_SUITE_BEGIN("shared");

TEST_CASE("on the benchmarks of bookings, cspf and the bound are those of the prototype" *
          unless_sanitized()) {
    const std::map<std::string, double> first_come{{"abilene-B20", 0.641},
                                                   {"abilene-B20-late", 0.463},
                                                   {"abilene-B10-daily", 0.624},
                                                   {"abilene-B10-mixed", 0.749},
                                                   {"germany50-B10-mixed", 0.601}};
    for (const auto& row : read_csv(shared_file("bench/bookings/bounds.csv"))) {
        const std::string& name = row.at("scenario");
        CAPTURE(name);
        const auto exit =
            program({"run", shared_file("bench/bookings/" + name + ".yaml"), "--json", "--set",
                     name.starts_with("abilene") ? "bound=true" : "bound=false"});
        const auto run = nlohmann::json::parse(exit.out)["runs"][0];
        const double bound = std::stod(row.at("bound"));
        CHECK(std::abs((run["net_welfare"].get<double>() / bound) - first_come.at(name)) < 0.01);
        if (name.starts_with("abilene"))
            CHECK(run["hindsight_bound"].get<double>() == near(bound, 0.005));
    }
}

TEST_CASE("logs with dates, epoch times and a month of bookings give the right values") {
    const std::string logs = shared_file("faults/logs/");
    CHECK(Run::of_file(logs + "trace.yaml").figure("welfare") == 15);
    CHECK(Run::of_file(logs + "trace.yaml", {"--set", "bidders.file=" + logs + "date-time.csv"})
              .figure("winners") == 2);
    // The first bid comes eight hours after midnight.
    CHECK(column(Run::of_file(logs + "trace.yaml", {"--set", "bidders.file=" + logs + "epoch.csv",
                                                    "--set", "round_length=3600"})
                     .bids(),
                 "round") == Strings{"9", "10"});
    const auto month = Run::of_file(logs + "month.yaml");
    CHECK(month.figure("welfare") == 800'000);
    CHECK(column(month.bids(), "won") == Strings{"1", "0", "1", "1"});
    const auto transfer = rows_where(read_csv(month.path("holds.csv")), "bidder", "r4");
    CHECK(column(transfer, "start_date") == Strings{"2031-05-05T06:00:00", "2031-05-05T12:00:00"});
    CHECK(column(transfer, "finish_date") == Strings{"2031-05-05T08:00:00", "2031-05-05T14:00:00"});
}

TEST_CASE("the faults of time are mended") {
    const std::string faults = shared_file("faults/time/");
    const auto run = [&](const std::string& name, const Strings& options = {}) {
        return Run::of_file(faults + name + ".yaml", options);
    };
    for (const char* log : {"origin.csv", "quarter.csv", "notice.csv"})
        CHECK(column(run("log", {"--set", "bidders.file=" + faults + log}).bids(), "won") ==
              Strings(8, "1"));
    const auto book = run("book", {"-m", "cspf", "--set", "link_log=none"});
    CHECK(book.figure("winners") / book.figure("bidders") == near(0.94, 0.01));
    CHECK(run("whole-days").figure("winners") == 2);
    CHECK(run("unix").rounds().size() == 6);
    CHECK(run("origin-honest").figure("revenue") == run("origin-lie").figure("revenue"));
    CHECK(run("pausable-group").figure("revenue") ==
          near(run("pausable-group", {"--set", "bidders.3.pausable=true"}).figure("revenue")));
    CHECK_SAYS(program({"run", faults + "short.yaml"}).err, "[short_flows]");
    CHECK(run("fail").figure("net_welfare") == near(5));
    CHECK(run("util").figure("time_utilization", 1) == near(10.0 / 105));
    CHECK(run("down").figure("net_welfare") == 100);
    CHECK(run("ten-minutes").figure("lost_value") == near(1.0 / 6, 1e-6));
    CHECK(run("overlapping-windows").figure("winners") == 0);
    CHECK_SAYS(program({"run", faults + "wrong-repair.yaml"}).err, "[stray_repair]");
    const auto permanent = run("prices-permanent");
    CHECK(sum(read_csv(permanent.path("prices.csv")), "paid") == near(permanent.figure("revenue")));
}
