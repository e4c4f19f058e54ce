#include "support/checks.hpp"
#include "support/networks.hpp"

using namespace test;

namespace {

std::string busy_link(const std::string& background, const std::string& more = "") {
    return "topology: {links: [{id: x, from: a, to: b, capacity: 100" + background +
           "}]}\nmax_demand: 10\nrounds: 4\nbidders: {generate: {count: 40}}\n" + more;
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("background traffic is sold by no mechanism, is in no bound, and counts as load") {
    const auto run = Run::of_text(busy_link(", background: 30"),
                                  {"-m", "cspf,greedy1-fill,calendar-price,vcg", "--bound"});
    for (const std::size_t mechanism : {0U, 1U, 3U}) {
        CHECK(run.figure("winners", mechanism) == 7);
        CHECK(run.figure("time_utilization", mechanism) == 1);
        CHECK(run.figure("mean_utilization", mechanism) == 1);
    }
    CHECK(run.figure("winners", 2) <= 7);
    CHECK(run.figure("hindsight_bound") == near(70, 1e-6));
    const auto link = run.links().at(0);
    CHECK(Strings{link.at("capacity"), link.at("load"), link.at("background")} ==
          Strings{"100", "100", "30"});
    CHECK(read_csv(run.path("upgrades.csv")).at(0).at("capacity") == "100");
    CHECK_CONTAINS(run.exit().out, "B = 7 after background");
    CHECK(Run::of_file(run.path("scenario.yaml")).all_csv() == run.all_csv());
}

TEST_CASE("a link that is down carries no background") {
    const auto run = Run::of_text(busy_link(", background: 30", "events: [{time: 1, fail: x}]"),
                                  {"-m", "cspf", "--set", "bidders.generate.count=2"});
    CHECK(column(run.links(), "load") == Strings{"50", "0", "0", "0"});
    CHECK(run.figure("time_utilization") == near(0.5 / 4));
}

TEST_CASE("B scales the background, `capacities` does not, and the scenario's goes first") {
    const auto winners = [](const std::string& own, const std::string& more) {
        return Run::of_text(busy_link(own, more), {"-m", "cspf"}).figure("winners");
    };
    CHECK(winners(", background: 30", "B: 20") == 14);
    CHECK(winners(", background: 30 %", "B: 20") == 14);
    CHECK(winners(", background: 30%", "capacities: {x: 200}") == 17);
    CHECK(winners(", background: 30", "background: 50%") == 5);
    CHECK(winners(", background: 30", "background: {x: 0}") == 10);
    CHECK(winners("", "background: 20\ndirection: one-way\nuniform_capacity: 50") == 3);
}

TEST_CASE("`load` is a share of what is for sale") {
    const auto run = Run::of_text(busy_link(", background: 30"),
                                  {"-m", "cspf", "--set", "bidders={generate: {load: 2}}"});
    CHECK(run.figure("bidders") == 14);
}

TEST_CASE("a background that fills its link, or has two readings, is refused") {
    CHECK_SAYS(refusal(busy_link(", background: 100")), "[full_link] link x");
    CHECK_SAYS(refusal(busy_link(", background: 30", "capacities: {x: 30}")), "[full_link]");
    CHECK_SAYS(refusal(busy_link("", "background: 100%")), "[bad_value] background … 100%");
    CHECK_SAYS(refusal(busy_link("", "background: 0.3")), "[ambiguous_share] 30% … 0.3");
    CHECK_SAYS(refusal("topology: {links: [{from: a, to: b}]}\nB: 5\nbackground: 3\nbidders: []"),
               "[no_capacity]");
}

TEST_CASE("a link's metric and background survive every conversion") {
    const Folder folder;
    const std::string file = folder.write(
        "net.yaml", "links: [{from: a, to: b, capacity: 9, metric: 2.5, background: 500 kbps}, "
                    "{from: b, to: c, capacity: 9, background: 35%}]");
    for (const std::string format : {"yaml", "graphml", "dot"}) {
        const std::string yaml = network_in(program({"topology", file, "--to", format}).out).yaml;
        CHECK_CONTAINS(yaml, "metric: 2.5, background: 0.5 Mbps");
        CHECK_CONTAINS(yaml, "35%");
    }
    CHECK_CONTAINS(network_in("from,to,capacity,IGP metric\na,b,9,20\n").yaml, "metric: 20");
}

TEST_CASE("B on very uneven links is remarked on, and uniform_capacity evens them out") {
    const std::string uneven =
        "topology: {links: [{from: a, to: b, capacity: 2}, {from: b, to: c, capacity: 198}, {from: "
        "a, to: c, capacity: 0}]}\nB: 3\nmax_demand: 1\nmechanisms: cspf\nbidders: []\n";
    CHECK_SAYS(Run::of_text(uneven).exit().err, "[uneven_links] 50");
    CHECK_SAYS(Run::of_text(uneven).exit().err, "[uneven_links] `uniform_capacity`");
    const auto even = Run::of_text(uneven + "uniform_capacity: 10G");
    CHECK(column(even.links(), "capacity") == Strings{"3", "3", "3"});
    CHECK_FALSE(says(even.exit().err, "[uneven_links]"));
}
