#include "support/checks.hpp"
#include "support/program.hpp"

using namespace test;

namespace {

const std::string network =
    "topology:\n  links:\n    - {from: Seattle, to: Denver, capacity: 100}\n";
const std::string good =
    network + "bidders:\n  - {id: a, terminals: [Seattle, Denver], demand: 10, value: 5}\n";

std::string changed(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

std::string generated(const std::string& settings) {
    return network + "bidders: {generate: {" + settings + "}}\n";
}

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("bad input is refused with its place, its cause and a way out") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {changed(good, "[Seattle", "[Seatle"),
         R"(s.yaml:5:25: unknown node "Seatle" in bidder "a"; did you mean "Seattle"?)"},
        {good + "max_demnad: 5",
         R"(s.yaml:6:1: unknown key "max_demnad"; did you mean "max_demand"?)"},
        {good + "seed: 1\nseed: 2", R"(s.yaml:7:1: duplicate key "seed", first given on line 6)"},
        {good + "  - {id: a, terminals: [Seattle, Denver], demand: 1, value: 1}",
         R"(s.yaml:6:10: duplicate bidder id "a", first used on line 5)"},
        {changed(good, "value: 5", "value: -5"),
         R"(s.yaml:5:62: value of bidder "a" must be 0 or more, not "-5")"},
        {changed(good, "value: 5", "value: .nan"), "must be a finite number"},
        {changed(good, "value: 5", "value: 1e999"), "must be a finite number"},
        {changed(good, "value: 5", "value: 1,500"), "a comma ends a value"},
        {changed(good, "value: 5", "value:5"), "space after the colon"},
        {changed(good, ", value: 5", ""), R"(s.yaml:5:5: `value` is missing from bidder "a")"},
        {changed(good, "demand: 10", "demand: 0"), "must be positive"},
        {changed(good, "[Seattle, Denver]", "[Denver, Denver]"),
         R"(names the terminal "Denver" twice)"},
        {changed(good, "[Seattle, Denver]", "[Denver]"), "two terminals"},
        {changed(good, "capacity: 100", "capacity: 10 GB/s"),
         "s.yaml:3:45: capacity of a link must be in bits"},
        {changed(good, "to: Denver", "to: Seattle"),
         "s.yaml:3:7: this link joins a node to itself"},
        {changed(good, "  links", "\tlinks"), "s.yaml:2:"},
        {good + "mechanisms: [greedy1-fil]", R"(did you mean "greedy1-fill"?)"},
        {good + "mechanisms: [cspf, cspf]", "named twice"},
        {good + "mechanisms: []", "at least one"},
        {good + "events: [{time: 1, fail: north}]", R"(unknown link "north")"},
        {good + "events: [{time: 1}]", "one of fail, repair"},
        {good + "rounds: 2.5", "whole number"},
        {good + "B: 1e30", "change B or max_demand"},
        {good + "format: 2", "a later bidwidth"},
        {good + "---\nseed: 2", "s.yaml:7:1: text follows the end"},
        {good + "rounds: 99\nfailures: {mttf: 1e-9, mttr: 1e-9}", "raise mttf"},
        {changed(good, "value: 5", "value: 5, arrival: 1700000000"), "count time from 0"},
        {generated("rate: 5, demand: 1"), "set `rounds`"},
        {generated("rate: 5, count: 3, demand: 1"), "exclude each other"},
        {generated("count: 3, demand: {exponential: 1}"), "set `max_demand`"},
        {generated("count: 3, demand: {uniform: [5, 1]}"), "swap the two"},
        {generated("count: 3, demand: {gauss: [5, 1]}"), "expected one of constant, uniform"},
        {generated("count: 1e12, demand: 1"), "whole number from 0 to"},
        {generated("load: 1, demand: 1, duration: {pareto: [1, 1]}"), "finite, positive mean"},
        {"topology: nowhere.yaml\nbidders: []", "s.yaml:1:11: cannot read"},
        {"links: []", "this is a topology"},
        {"", "must be a YAML map"},
        {std::string{"PK\3\4\0\0", 6}, "this is an archive"},
        {"a: &a [*a]", "the value that contains it"},
        {"a: " + std::string(5000, '[') + std::string(5000, ']'), "nested deeper"},
    };
    for (const auto& bad : cases) CHECK_CONTAINS(refusal(bad.first), bad.second);
}

TEST_CASE("aliases that multiply are refused at once") {
    std::string bomb = "k0: &k0 [x, x]\n";
    for (int level = 1; level < 40; ++level) {
        const std::string previous = "*k" + std::to_string(level - 1);
        const std::string name = "k" + std::to_string(level);
        bomb.append(name)
            .append(": &")
            .append(name)
            .append(" [")
            .append(previous)
            .append(", ")
            .append(previous)
            .append("]\n");
    }
    CHECK_CONTAINS(refusal(bomb), "with aliases expanded");
}

TEST_CASE("merge keys fill in what a map does not say itself") {
    const auto run = Run::of_text(network + R"(
bidders:
  - &first {id: a, terminals: [Seattle, Denver], demand: 10, value: 5}
  - {value: 7, <<: *first, id: b}
)",
                                  {"-m", "cspf"});
    CHECK(column(run.bids(), "value") == Strings{"5", "7"});
    CHECK(column(run.bids(), "demand") == Strings{"10", "10"});
}

TEST_CASE("a scenario means the same in any encoding") {
    const std::string expected = Run::of_text(changed(good, "id: a", "id: é")).all_csv();
    const std::string latin = changed(good, "id: a", "id: \xE9");
    std::string little = "\xFF\xFE";
    std::string big;
    std::string windows;
    for (const char letter : latin) {
        little += {letter, '\0'};
        big += {'\0', letter};
        windows += letter == '\n' ? "\r\n" : std::string{letter};
    }
    for (const auto& text :
         {little, big, windows, "\xEF\xBB\xBF" + changed(good, "id: a", "id: é")}) {
        CHECK(Run::of_text(text).all_csv() == expected);
    }
}

TEST_CASE("max_demand comes from the generator's limit, or from the bids with a warning") {
    const auto drawn = Run::of_text(generated("count: 3, demand: {choice: [5, 0.02 Gbps]}"));
    CHECK_CONTAINS(drawn.text("scenario.yaml"), "max_demand: 20\n");
    CHECK_FALSE(contains(drawn.exit().err, "max_demand"));

    const auto listed = Run::of_text(good);
    CHECK_CONTAINS(listed.exit().err, "requires a cap that is fixed before the bids");
    CHECK_CONTAINS(listed.exit().out, "Truthful in demand only if");
}

TEST_CASE("B scales all capacities alike") {
    const auto run = Run::of_text(
        "topology: {links: [{from: a, to: b, capacity: 3}, {from: b, to: c, capacity: 12}]}\n"
        "bidders: []\nmax_demand: 100 Gbps\nB: 1000000\nmechanisms: cspf");
    CHECK(column(run.links(), "capacity") == Strings{"100000000000", "400000000000"});
}

TEST_CASE("--set reaches inner keys, and its errors name the option") {
    const auto run =
        Run::of_text(generated("rate: 5, demand: 1"),
                     {"--set", "bidders.generate.rate=null", "--set", "bidders.generate.count=2",
                      "--set", "bidders.generate.demand={choice: [3]}", "-m", "cspf"});
    CHECK(column(run.bids(), "demand") == Strings{"3", "3"});
    CHECK_CONTAINS(refusal(good, {"--set", "resrve=1"}), R"(--set resrve=1: unknown key "resrve")");
    CHECK_CONTAINS(refusal(good, {"--set", "reserve"}), "expected KEY=VALUE");
    CHECK_CONTAINS(refusal(good, {"--set", "bidders.4.value=1"}), "from 0 to 0");
}
