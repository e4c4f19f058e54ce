#include "sim/input/network/failures.hpp"

#include "sim/input/name_list.hpp"
#include "sim/model/limits.hpp"
#include "sim/text/scalars.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

std::vector<LinkEvent> read_events(const Field& list, const Names& links) {
    std::vector<LinkEvent> events;
    for (const Field& item : items_of(list, "an event")) {
        const Fields fields{item, {"time", "fail", "repair"}};
        const Time time = read_time(fields.require("time"));
        const std::string_view action = fields.one_of({"fail", "repair"});
        const Value subject = fields.require(action).value;
        for (const Value& link : subject.is_list() ? subject.items() : std::span{&subject, 1}) {
            events.push_back({time, static_cast<LinkId>(links.look_up(link, "an event")),
                              action == "fail" ? LinkState::down : LinkState::up});
        }
    }
    std::ranges::stable_sort(events, {}, &LinkEvent::time);
    return events;
}

RandomFailures read_random_failures(const Field& settings, const Names& links, Time end) {
    const Fields fields{settings, {"mttf", "mttr", "links"}};
    RandomFailures failures{
        read_positive(fields.require("mttf")), read_positive(fields.require("mttr")), {}};
    std::vector<bool> may_fail(links.size(), !fields.has("links"));
    if (const std::optional<Field> listed = fields.find("links")) {
        for (const std::size_t link : read_name_list(*listed, links, "failures"))
            may_fail[link] = true;
    }
    for (const LinkId link : IdRange<LinkId>{links.size()}) {
        if (may_fail[index_of(link)]) failures.links.push_back(link);
    }
    const double cycle = failures.mean_time_to_failure + failures.mean_time_to_repair;
    const double expected =
        static_cast<double>(failures.links.size()) * (end / Time::from_units(1)) / cycle;
    if (expected > limits::random_failures) {
        fields.reject(
            fmt::format("this makes about {:.3g} failures, beyond the limit of {}; raise mttf",
                        expected, limits::random_failures));
    }
    return failures;
}

} // namespace

void read_failures(const Fields& scenario, Time end, NetworkMarket& market) {
    Names links{"link"};
    for (const std::string& name : market.topology.link_names) links.add(name, {});
    if (const std::optional<Field> events = scenario.find("events")) {
        market.events = read_events(*events, links);
    }
    if (const std::optional<Field> failures = scenario.find("failures")) {
        market.random_failures = read_random_failures(*failures, links, end);
    }
}

} // namespace bidwidth
