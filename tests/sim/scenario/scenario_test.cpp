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
         R"([unknown_name] s.yaml:5:25: … "Seatle" … "a" … "Seattle")"},
        {good + "max_demnad: 5", R"([unknown_key] s.yaml:6:1: … "max_demnad" … "max_demand")"},
        {good + "seed: 1\nseed: 2", "[duplicate_key] s.yaml:7:1: … \"seed\" … 6"},
        {good + "  - {id: a, terminals: [Seattle, Denver], demand: 1, value: 1}",
         "[duplicate_id] s.yaml:6:10: … \"a\" … 5"},
        {changed(good, "value: 5", "value: -5"),
         R"([bad_value] s.yaml:5:62: … value … "a" … 0 … "-5")"},
        {changed(good, "value: 5", "value: .nan"), "[bad_value] value"},
        {changed(good, "value: 5", "value: 1e999"), "[bad_value] value"},
        {changed(good, "value: 5", "value: 1,500"), "[unknown_key] comma"},
        {changed(good, "value: 5", "value:5"), "[unknown_key] colon"},
        {changed(good, ", value: 5", ""), "[missing_key] s.yaml:5:5: `value` … \"a\""},
        {changed(good, "demand: 10", "demand: 0"), "[bad_value] demand"},
        {changed(good, "[Seattle, Denver]", "[Denver, Denver]"), "[terminal_twice] \"Denver\""},
        {changed(good, "[Seattle, Denver]", "[Denver]"), "[one_terminal]"},
        {changed(good, "capacity: 100", "capacity: 10 GB/s"),
         "[bad_value] s.yaml:3:45: … capacity"},
        {changed(good, "to: Denver", "to: Seattle"), "[self_loop] s.yaml:3:7:"},
        {changed(good, "  links", "\tlinks"), "[bad_yaml] s.yaml:2:"},
        {good + "mechanisms: [greedy1-fil]", "[unknown_choice] \"greedy1-fill\""},
        {good + "mechanisms: [cspf, cspf]", "[given_twice]"},
        {good + "mechanisms: []", "[bad_value] mechanisms"},
        {good + "events: [{time: 1, fail: north}]", "[unknown_name] \"north\""},
        {good + "events: [{time: 1}]", "[missing_key] fail, repair"},
        {good + "rounds: 2.5", "[bad_value] rounds"},
        {good + "B: 1e30", "[bad_value] B … max_demand"},
        {good + "format: 3", "[bad_value] format … later"},
        {good + "---\nseed: 2", "[trailing_text] s.yaml:7:1:"},
        {good + "rounds: 99\nfailures: {mttf: 1e-9, mttr: 1e-9}", "[limit] mttf"},
        {changed(good, "value: 5", "value: 5, arrival: 1700000000"), "[limit] 0"},
        {generated("rate: 5, demand: 1"), "[endless_arrivals] `rounds`"},
        {generated("rate: 5, count: 3, demand: 1"), "[key_conflict]"},
        {generated("count: 3, demand: {exponential: 1}"), "[unbounded_demand] `max_demand`"},
        {generated("count: 3, demand: {uniform: [5, 1]}"), "[bad_value] high"},
        {generated("count: 3, demand: {gauss: [5, 1]}"), "[unknown_key] constant, uniform"},
        {generated("count: 1e12, demand: 1"), "[bad_value] count … 0"},
        {generated("load: 1, demand: 1, duration: {pareto: [1, 1]}"), "[no_mean]"},
        {"topology: nowhere.yaml\nbidders: []", "[unreadable] s.yaml:1:11:"},
        {"links: []", "[not_a_scenario]"},
        {"", "[bad_value] scenario"},
        {std::string{"PK\3\4\0\0", 6}, "[archive]"},
        {"a: &a [*a]", "[alias_loop]"},
        {"a: " + std::string(5000, '[') + std::string(5000, ']'), "[too_deep]"},
    };
    for (const auto& bad : cases) CHECK_SAYS(refusal(bad.first), bad.second);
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
    CHECK_SAYS(refusal(bomb), "[limit]");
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

TEST_CASE("a scenario means the same in any encoding that a byte-order mark names") {
    const std::string expected = Run::of_text(changed(good, "id: a", "id: é")).all_csv();
    const std::string latin = changed(good, "id: a", "id: \xE9");
    std::string little = "\xFF\xFE";
    std::string big = "\xFE\xFF";
    std::string windows;
    for (const char letter : latin) {
        little += {letter, '\0'};
        big += {'\0', letter};
        windows += letter == '\n' ? "\r\n" : std::string{letter};
    }
    for (const auto& text : {little, big, "\xEF\xBB\xBF" + changed(good, "id: a", "id: é")}) {
        CHECK(Run::of_text(text).all_csv() == expected);
    }
    CHECK_SAYS(refusal(windows), "[wrong_encoding]");
}

TEST_CASE("max_demand comes from the generator's limit, or from the bids with a warning") {
    const auto drawn = Run::of_text(generated("count: 3, demand: {choice: [5, 0.02 Gbps]}"));
    CHECK_CONTAINS(drawn.text("scenario.yaml"), "max_demand: 20\n");
    CHECK_FALSE(contains(drawn.exit().err, "max_demand"));

    const auto listed = Run::of_text(good);
    CHECK_SAYS(listed.exit().err, "[max_demand_from_bids]");
    CHECK_SAYS(listed.exit().out, "[public_parts] max_demand");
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
    CHECK_SAYS(refusal(good, {"--set", "resrve=1"}), "[unknown_key] --set resrve=1 … \"resrve\"");
    CHECK_SAYS(refusal(good, {"--set", "reserve"}), "[usage] KEY=VALUE");
    CHECK_SAYS(refusal(good, {"--set", "bidders.4.value=1"}),
               "[bad_value] a position in the list … 0 … 0");
}
