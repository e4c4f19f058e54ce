#include "sim/scenario/scenario_reader.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"

#include <nlohmann/json.hpp>

#include <set>

using namespace test;

namespace {

using NameSet = std::set<std::string>;

nlohmann::json schema(const std::string& name) {
    return nlohmann::json::parse(read_file(project_file("docs/schema/" + name + ".json")));
}

NameSet keys_in(const nlohmann::json& definition) {
    NameSet keys;
    for (const auto& property : definition.at("properties").items()) keys.insert(property.key());
    return keys;
}

/// What the reader offers in the place of a word that it has never heard of.
NameSet offered_for(const std::string& yaml) {
    const std::string message = refusal(yaml);
    const std::string lead = "expected one of ";
    REQUIRE_MESSAGE(contains(message, lead), message);
    NameSet names;
    for (const auto name :
         split(std::string_view{message}.substr(message.find(lead) + lead.size()), ','))
        names.emplace(trimmed(name));
    return names;
}

const std::string odd = "qqqqqqqqqq";
const std::string odd_map = "{" + odd + ": 1}";

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("the schema has the reader's keys in every market") {
    const auto definitions = schema("scenario").at("definitions");
    for (const auto& facts : all_markets) {
        const std::string name{facts.name};
        CAPTURE(name);
        const auto keys = scenario_keys(facts.market);
        CHECK(keys_in(definitions.at(name)) == NameSet(keys.begin(), keys.end()));
        std::string start = "market: " + name + "\n";
        if (facts.market == Market::network) start += "topology: abilene\n";
        if (facts.market == Market::assignment) start += "bins: {a: 1}\n";
        if (facts.market == Market::combinatorial) start += "goods: {a: 1}\n";
        CHECK(keys_in(definitions.at(name + "-bidder")) ==
              offered_for(std::string{start}.append("bidders: [").append(odd_map).append("]")));
        CHECK(keys_in(definitions.at(name + "-generator")) ==
              offered_for(start.append("bidders: {generate: ").append(odd_map).append("}")));
    }
}

TEST_CASE("the schema has the reader's inner keys and keywords") {
    const auto scenario = schema("scenario");
    const auto& inner = scenario.at("definitions");
    const std::string abilene = "topology: abilene\n";
    const std::string empty = abilene + "bidders: []\n";
    CHECK(keys_in(inner.at("event")) == offered_for(empty + "events: [" + odd_map + "]"));
    CHECK(keys_in(inner.at("failures")) == offered_for(empty + "failures: " + odd_map));
    CHECK(keys_in(inner.at("replay")) ==
          offered_for(abilene + "bidders: {replay: " + odd_map + "}"));
    CHECK(keys_in(inner.at("distribution")) ==
          offered_for(abilene + "bidders: {generate: {demand: " + odd_map + "}}"));
    CHECK(inner.at("mechanism").at("enum").get<NameSet>() ==
          offered_for(empty + "mechanisms: " + odd));
    CHECK(inner["network"]["properties"]["steiner"].at("enum").get<NameSet>() ==
          offered_for(empty + "steiner: " + odd));
    CHECK(scenario["properties"]["market"].at("enum").get<NameSet>() ==
          offered_for("market: " + odd));

    const auto topology = schema("topology").at("definitions");
    CHECK(keys_in(topology.at("listed")) == offered_for("topology: " + odd_map));
    CHECK(keys_in(topology.at("node")) == offered_for("topology: {nodes: [" + odd_map + "]}"));
    CHECK(keys_in(topology.at("link")) == offered_for("topology: {links: [" + odd_map + "]}"));
    CHECK(keys_in(topology.at("demand")) ==
          offered_for("topology: {links: [], demands: [" + odd_map + "]}"));
    for (const auto& shape : offered_for("topology: {generate: " + odd + "}")) {
        CHECK(
            keys_in(topology.at(shape)) ==
            offered_for(
                std::string{"topology: {generate: "}.append(shape).append(", ").append(odd).append(
                    ": 1}")));
    }
}
