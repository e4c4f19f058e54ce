#include "sim/scenario/mechanism_choices.hpp"

#include <set>

namespace bidwidth {
namespace {

Words classes_in(const Fields& fields, const NetworkMarket& market) {
    std::set<std::string_view> names;
    for (const Value::Entry& one : fields.resolved()["classes"].entries())
        names.insert(one.key.text());
    if (const auto* const listed = std::get_if<PackedBidders>(&market.bidders)) {
        for (const Bidder& bidder : *listed) names.insert(bidder.service_class.text());
    }
    names.erase("");
    return {names.begin(), names.end()};
}

void check_classes(const MechanismChoice& choice, const Value& own, const Fields& fields,
                   const NetworkMarket& market, Notes& notes) {
    for (const auto& [parameter, numbers] : choice.parameters.by_class) {
        const Words known = classes_in(fields, market);
        for (const auto& [name, number] : numbers.entries) {
            if (name.text() == "default" || is_among(name.text(), known)) continue;
            const std::string cause = fmt::format(
                "`{}` of {} names the class {}, which no bidder has{}", parameter, choice.name,
                in_quotes(name.text()), known.empty() ? "" : suggestion(name.text(), known));
            // Listed bidders may lack a class by chance, so they get only a note.
            if (std::holds_alternative<BidderGenerator>(market.bidders))
                own[parameter].reject("unknown_class", "{}", cause);
            add_note(notes, "unknown_class", "{}", cause);
        }
    }
}

void check_metric(const MechanismChoice& choice, const Value& own, const Topology& topology,
                  Notes& notes) {
    const std::string_view metric = choice.parameters.word("metric");
    if (metric == "delay" && !topology.network.has_delays())
        own["metric"].reject(
            "no_delays",
            "some links have no delay; give them one, or coordinates, or set `default_delay`");
    if (metric != "links") return;
    const auto missing = static_cast<std::size_t>(
        std::ranges::count(topology.link_facts, std::optional<double>{}, &LinkFacts::metric));
    if (missing == topology.link_facts.size())
        own["metric"].reject(
            "no_metric",
            "no link has a `metric`; give the links one, or use inverse-capacity or delay");
    if (missing > 0)
        add_note(notes, "assumed_metric", "{} uses a metric of 1 for links that have no `metric`",
                 choice.name);
}

} // namespace

void check_cspf_parameters(const Fields& fields, const Scenario& scenario, Notes& notes) {
    const NetworkMarket& market = *scenario.network();
    bool runs_cspf = false;
    bool chooses_a_metric = false;
    for (const MechanismChoice& choice : scenario.mechanisms) {
        if (choice.of != "cspf") continue;
        runs_cspf = true;
        const Value& own = fields.resolved()["parameters"][choice.name];
        chooses_a_metric |= own.find("metric") != nullptr;
        check_classes(choice, own, fields, market, notes);
        check_metric(choice, own, market.topology, notes);
    }
    const IdVector<LinkId, LinkFacts>& links = market.topology.link_facts;
    if (runs_cspf && !chooses_a_metric &&
        std::ranges::adjacent_find(links, std::not_equal_to{}, &LinkFacts::metric) != links.end())
        add_note(notes, "counts_hops",
                 "cspf counts hops; `parameters: {{cspf: {{metric: links}}}}` makes it route by "
                 "the links' `metric`");
}

} // namespace bidwidth
