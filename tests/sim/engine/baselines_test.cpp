#include "support/checks.hpp"
#include "support/program.hpp"

#include <fmt/format.h>

using namespace test;

namespace {

/// From a to b: the link `direct`, and two ways of two hops, of which `north` is half taken.
std::string a_to_b(const std::string& parameters, const std::string& bidders, bool is_booked) {
    return fmt::format(R"(
topology:
  links:
    - {{id: direct, from: a, to: b, capacity: 10, metric: 50, delay: 9}}
    - {{id: n1, from: a, to: n, capacity: 100, background: 50, metric: 1, delay: 3}}
    - {{id: n2, from: n, to: b, capacity: 100, metric: 1, delay: 3}}
    - {{id: s1, from: a, to: s, capacity: 40, metric: 2, delay: 1}}
    - {{id: s2, from: s, to: b, capacity: 40, metric: 2, delay: 1}}
max_demand: 20
mechanisms: cspf
parameters: {{cspf: {{{}}}}}
classes: {{default: {{value: 100, duration: 2{}}}, gold: {{value: 100, duration: 2{}}}}}
bidders: [{}])",
                       parameters, is_booked ? ", lead: 5" : "", is_booked ? ", lead: 5" : "",
                       bidders);
}

/// Without bookings, and then with them, which have to agree.
Strings baseline_column(const std::string& name, const std::string& parameters,
                        const std::string& bidders) {
    const Strings now = column(Run::of_text(a_to_b(parameters, bidders, false)).bids(), name);
    CHECK(column(Run::of_text(a_to_b(parameters, bidders, true)).bids(), name) == now);
    return now;
}

std::string route_under(const std::string& parameters, int demand) {
    return baseline_column("route", parameters,
                           fmt::format("{{terminals: [a, b], demand: {}}}", demand))
        .at(0);
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("each routing parameter of cspf takes effect, with and without bookings") {
    CHECK(route_under("", 5) == "direct");
    CHECK(route_under("metric: links", 5) == "n1 n2");
    CHECK(route_under("metric: delay", 5) == "s1 s2");
    CHECK(route_under("metric: inverse-capacity", 5) == "n1 n2");
    CHECK(route_under("metric: links, max_detour: 0", 5) == "direct");
    CHECK(route_under("route: widest", 5) == "n1 n2");
    CHECK(route_under("ties: least-fill", 20) == "s1 s2");
    CHECK(route_under("ties: most-fill", 20) == "n1 n2");
    CHECK(route_under("max_detour: 0", 20) == "");
}

TEST_CASE("a class keeps its share of a link free, to the bit, and others need not") {
    const std::string bidders =
        "{terminals: [a, b], demand: 8}, {terminals: [a, b], demand: 1 bps}, "
        "{terminals: [a, b], demand: 2, class: gold}";
    CHECK(baseline_column("reason", "max_detour: 0, keep_free: {default: 20%, gold: 0}", bidders) ==
          Strings{"", "not chosen", ""});
    CHECK(baseline_column("won", "max_detour: 0, keep_free: {gold: 0.2}", bidders) ==
          Strings{"1", "1", "0"});
    // The share is of the whole link, background included.
    CHECK(route_under("ties: most-fill, keep_free: {default: 0.3}", 20) == "n1 n2");
    CHECK(route_under("ties: most-fill, keep_free: {default: 0.31}", 20) == "s1 s2");
}

TEST_CASE("class_order serves a round's classes in turn") {
    const std::string bidders =
        "{terminals: [a, b], demand: 6}, {terminals: [a, b], demand: 6, class: gold}";
    CHECK(baseline_column("won", "max_detour: 0", bidders) == Strings{"1", "0"});
    CHECK(baseline_column("won", "max_detour: 0, class_order: [gold]", bidders) ==
          Strings{"0", "1"});
}

TEST_CASE("a fixed price turns away those who bid less, and is what the others pay") {
    const std::string bidders = "{terminals: [a, b], demand: 3, value: 0.6}, {terminals: [a, b], "
                                "demand: 3, value: 0.59}, {terminals: [a, b], demand: 20}";
    CHECK(baseline_column("payment", "price_per_volume: 0.1", bidders) == Strings{"0.6", "0", "4"});
    CHECK(baseline_column("reason", "price_per_volume: 0.1", bidders).at(1) == "below the price");
    const auto run = Run::of_text(a_to_b("price_per_volume: 0.1", bidders, false));
    CHECK_CONTAINS(run.exit().out, "in demand, duration, value");
    CHECK_CONTAINS(run.text("summary.json"), R"(duration, value")");
}

TEST_CASE("a detour counts from the fewest hops that meet the bid, so its service is public") {
    const auto run = Run::of_text(
        a_to_b("max_detour: 0, price_per_volume: 1",
               "{terminals: [a, b], demand: 20}, {terminals: [a, b], demand: 20, max_delay: 3}, "
               "{terminals: [a, b], demand: 5, protected: true}",
               false));
    CHECK(column(run.bids(), "won") == Strings{"0", "1", "1"});
    CHECK_CONTAINS(run.exit().out, "in demand, duration, value");
    CHECK_SAYS(run.exit().out, "[public_parts] max_delay");
}

TEST_CASE("explain gives the rules of a tuned cspf, and says when one has refused a bid") {
    const Folder folder;
    const std::string file = folder.write(
        "s.yaml",
        a_to_b("max_detour: 0, keep_free: {default: 0.5}, class_order: [gold], price_per_volume: 1",
               "{terminals: [a, b], demand: 6}, {terminals: [a, b], demand: 1, duration: forever}",
               false));
    std::string text = program({"explain", file, "--bidder", "b0"}).out;
    std::ranges::replace(text, '\n', ' ');
    CHECK_CONTAINS(
        text,
        "max_detour: 0; class_order: [gold]; keep_free: {default: 0.5}; price_per_volume: 1.");
    CHECK_CONTAINS(text, "both `keep_free` and `max_detour`");
    CHECK_CONTAINS(program({"explain", file, "--bidder", "b1"}).out, "It lasts for ever");
}

TEST_CASE("a parameter of cspf that fits neither the links nor the bidders is pointed out") {
    const auto with = [](const std::string& parameters) {
        return "topology: dumbbell\nmechanisms: cspf\nbidders: {generate: {count: 2, demand: 1}}\n"
               "classes: {gold: {}}\nparameters: {cspf: {" +
               parameters + "}}";
    };
    CHECK_SAYS(refusal(with("keep_free: {glod: 0.1}")), "[unknown_class] \"gold\"");
    CHECK_SAYS(refusal(with("keep_free: 0.1")), "[bad_value] keep_free");
    CHECK_SAYS(refusal(with("keep_free: {gold: 20}")), "[bad_value] keep_free … 0 … 1");
    CHECK_SAYS(refusal(with("class_order: [gold, gold]")), "[given_twice]");
    CHECK_SAYS(refusal(with("ties: leastfill")), "[unknown_choice] \"least-fill\"");
    CHECK_SAYS(refusal(with("metric: links")), "[no_metric] `metric`");
    CHECK_SAYS(refusal(with("metric: delay")), "[no_delays]");
    CHECK_SAYS(Run::of_text(a_to_b("", "", false)).exit().err, "[counts_hops]");
    CHECK_SAYS(Run::of_text(a_to_b("class_order: [tin]", "", false)).exit().err, "[unknown_class]");
}
