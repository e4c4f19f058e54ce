#include "sim/formats/names.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/network/market_reader.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace bidwidth {
namespace {

/// Links, nodes or risk groups. The parts of one kind have consecutive ids.
struct PartKind {
    std::string_view one_key;
    std::string_view many_key;
    Stream stream;
    Names names;
    std::size_t first_part = 0;

    PartId part(std::size_t position) const { return static_cast<PartId>(first_part + position); }
};

class FailureReader {
public:
    explicit FailureReader(const Topology& topology) {
        NamedLinks links{topology};
        kinds_[0].names = std::move(links.names);
        for (std::vector<LinkId>& arcs : links.arcs) failures_.parts.add(std::move(arcs));
        add_nodes(topology, kinds_[1]);
        add_risk_groups(topology, kinds_[2]);
    }

    void read_events(const Field& list, const TimeReader& times) {
        Changes open_ended;
        for (const Field& item : items_of(list, "an event")) {
            const Fields fields{item, {"time", "fail", "repair", "duration", "announced"}};
            const std::string_view action = fields.one_of({"fail", "repair"});
            ScheduledChange change{times.moment(fields.require("time")),
                                   {},
                                   action == "fail" ? PartState::down : PartState::up};
            const std::optional<Time> end = read_known_end(fields, times, change);
            for (const Value& subject : one_or_many(fields.require(action).value)) {
                for (const PartId part : parts_named_by(subject)) {
                    change.part = part;
                    failures_.scheduled.push_back(change);
                    if (!end) open_ended.emplace_back(change, subject);
                    if (end) add_the_end(change, *end);
                }
            }
        }
        check_the_repairs(std::move(open_ended));
        std::ranges::stable_sort(failures_.scheduled, {}, &ScheduledChange::time);
        std::ranges::stable_sort(failures_.known, {}, &KnownOutage::announced);
    }

    void read_random_failures(const Field& settings, Time end) {
        for (const Value& one : one_or_many(settings.value))
            read_process({{one, settings.name}, {"mttf", "mttr", "links", "nodes", "risk_groups"}});
        double expected = 0;
        for (const RandomFailure& failure : failures_.random)
            expected += end.units() / (failure.mean_time_to_failure + failure.mean_time_to_repair);
        if (expected > limits::random_failures)
            settings.value.reject(
                "limit", "this makes about {:.3g} failures, beyond the limit of {}; raise mttf",
                expected, limits::random_failures);
    }

    Failures finish() && { return std::move(failures_); }

private:
    /// Each with what the scenario calls its part.
    using Changes = std::vector<std::pair<ScheduledChange, Value>>;

    /// Also sets `announced`. Empty for an event without a duration.
    static std::optional<Time> read_known_end(const Fields& fields, const TimeReader& times,
                                              ScheduledChange& change) {
        const std::optional<Field> duration = fields.find("duration");
        const std::optional<Field> announced = fields.find("announced");
        if (change.state == PartState::up && (duration || announced))
            fields.reject("bad_event", "a repair has no `duration` and is not `announced`; give "
                                       "those to the failure, and remove its repair");
        if (announced && !duration)
            announced->value.reject("bad_event", "an outage that is announced needs a `duration`");
        if (!duration) return std::nullopt;
        const Time length = times.duration(*duration);
        if (length.is_zero()) duration->expected("positive");
        change.announced = announced ? times.any_moment(*announced).time : change.time;
        if (announced && change.announced > change.time)
            announced->expected("no later than the outage's `time`");
        return Time::from_ticks(times.rounding().snapped((change.time + length).ticks()));
    }

    void add_the_end(const ScheduledChange& failure, Time end) {
        failures_.known.push_back(
            {failure.announced.value(), failure.part, {failure.time.ticks(), end.ticks()}});
        failures_.scheduled.push_back({end, failure.part, PartState::up, failure.announced});
    }

    /// Each repair ends one failure of its part, so outages may overlap.
    void check_the_repairs(Changes changes) const {
        std::ranges::stable_sort(changes, {},
                                 [](const Changes::value_type& one) -> std::pair<Time, PartState> {
                                     return {one.first.time, one.first.state};
                                 });
        IdVector<PartId, int> open(failures_.parts.size());
        for (const auto& [change, subject] : changes) {
            open[change.part] += change.state == PartState::down ? 1 : -1;
            if (open[change.part] < 0)
                subject.reject("stray_repair",
                               "this is repaired at time {}, but no failure of it is open then; a "
                               "repair names what an earlier `fail` without a `duration` named",
                               to_decimal(change.time));
        }
    }

    void add_nodes(const Topology& topology, PartKind& kind) {
        kind.first_part = failures_.parts.size();
        for (const Node& node : topology.nodes) {
            kind.names.add(node.name, {});
            failures_.parts.add({});
        }
        const Links& links = topology.network.links();
        for (const LinkId link : links.ids()) {
            for (const NodeId end : {links[link].from, links[link].to})
                failures_.parts[kind.part(index_of(end))].push_back(link);
        }
    }

    void add_risk_groups(const Topology& topology, PartKind& kind) {
        kind.first_part = failures_.parts.size();
        for (const LinkId link : topology.link_facts.ids()) {
            for (const std::string& name : topology.link_facts[link].risk_groups) {
                if (!kind.names.find(name)) {
                    kind.names.add(name, {});
                    failures_.parts.add({});
                }
                failures_.parts[kind.part(*kind.names.find(name))].push_back(link);
            }
        }
    }

    static void require_any(const PartKind& kind, const Value& user) {
        if (kind.names.size() == 0)
            user.reject("no_risk_groups",
                        "the topology has no risk groups; give its links `risk_groups`");
    }

    /// A link's id, or a map such as {node: B}.
    std::vector<PartId> parts_named_by(const Value& subject) const {
        if (!subject.is_map())
            return {kinds_[0].part(kinds_[0].names.look_up(subject, "an event"))};
        const Words keys{"link", "node", "risk_group"};
        const Fields fields{{subject, "an event"}, keys};
        const PartKind& kind = *std::ranges::find(kinds_, fields.one_of(keys), &PartKind::one_key);
        require_any(kind, subject);
        std::vector<PartId> parts;
        for (const Value& name : one_or_many(fields.require(kind.one_key).value))
            parts.push_back(kind.part(kind.names.look_up(name, "an event")));
        return parts;
    }

    /// The chosen parts, sorted so that the order in which they are listed changes no random draw.
    static std::vector<std::size_t> chosen_by(const std::optional<Field>& list,
                                              const Names& names) {
        std::vector<std::size_t> positions(names.size());
        std::iota(positions.begin(), positions.end(), std::size_t{0});
        if (!list ||
            (is_among(list->value.text(), {"all", "true"}) && !names.find(list->value.text())))
            return positions;
        positions = read_name_list(*list, names, "failures");
        std::ranges::sort(positions);
        positions.erase(std::ranges::unique(positions).begin(), positions.end());
        return positions;
    }

    void read_process(const Fields& fields) {
        const double to_failure = read_positive(fields.require("mttf"));
        const double to_repair = read_positive(fields.require("mttr"));
        const bool names_no_other = !fields.has("nodes") && !fields.has("risk_groups");
        for (const PartKind& kind : kinds_) {
            const std::optional<Field> list = fields.find(kind.many_key);
            if (!list && !(kind.many_key == "links" && names_no_other)) continue;
            if (list) require_any(kind, list->value);
            for (const std::size_t position : chosen_by(list, kind.names))
                failures_.random.push_back(
                    {kind.part(position), to_failure, to_repair, kind.stream});
        }
    }

    std::array<PartKind, 3> kinds_{
        {{"link", "links", Stream::failures, Names{"link"}},
         {"node", "nodes", Stream::node_failures, Names{"node"}},
         {"risk_group", "risk_groups", Stream::risk_group_failures, Names{"risk group"}}}};
    Failures failures_;
};

} // namespace

void read_failures(const Fields& scenario, const TimeReader& times, Time end,
                   NetworkMarket& market) {
    if (!scenario.has("events") && !scenario.has("failures")) return;
    FailureReader reader{market.topology};
    if (const std::optional<Field> events = scenario.find("events"))
        reader.read_events(*events, times);
    if (const std::optional<Field> random = scenario.find("failures"))
        reader.read_random_failures(*random, end);
    market.failures = std::move(reader).finish();
}

} // namespace bidwidth
