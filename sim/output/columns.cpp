#include "sim/output/columns.hpp"

#include "sim/input/network/bidder_attributes.hpp"
#include "sim/output/metrics.hpp"
#include "sim/text/dates.hpp"
#include "sim/text/scalars.hpp"

#include <iomanip>
#include <sstream>

namespace bidwidth {
namespace {

Count flag(bool holds) {
    return holds ? 1 : 0;
}

template <class Exact>
Figure exactly(const std::optional<Exact>& amount) {
    return amount ? Figure{Decimal{to_decimal(*amount)}} : Figure{};
}

Figure figure_of(const AttributeValue& value) {
    if (const bool* const holds = std::get_if<bool>(&value)) return flag(*holds);
    if (std::holds_alternative<Label>(value)) return scenario_text(value);
    const bool is_open = value == AttributeValue{} || value == AttributeValue{Delay::unlimited()};
    return is_open ? Figure{} : Decimal{scenario_text(value)};
}

Figure figure_of(Time time) {
    return figure_of(AttributeValue{time});
}

Figure date_of(Time time, const Dating* dating) {
    return dating != nullptr ? Figure{date_text(time, *dating)} : Figure{};
}

/// Separated by spaces; a name with a space or a quote is itself in quotes.
std::string name_list(const std::vector<std::string>& names) {
    std::string text;
    for (const std::string& name : names) {
        if (!text.empty()) text += ' ';
        const bool is_plain = name.find_first_of(" \t\r\n\"") == std::string::npos;
        text += is_plain ? name : (std::ostringstream{} << std::quoted(name)).str();
    }
    return text;
}

} // namespace

Columns columns_of(const RunLabel& label) {
    Columns columns{
        {"mechanism", label.mechanism}, {"topology", label.topology}, {"seed", label.seed}};
    for (const auto& [key, value] : label.varied) {
        const std::optional<double> number = parse_number(value);
        columns.push_back({key, number ? Figure{Decimal{value}} : Figure{value}});
    }
    return columns;
}

Columns columns_of(const RoundRecord& round, const Dating* dating) {
    const Damage& damage = round.damage;
    return {{"round", round.round},
            {"time", Decimal{to_decimal(round.time)}},
            {"bidders", round.bidders},
            {"winners", round.winners},
            {"welfare", round.feasible ? Figure{round.welfare.total()} : Figure{}},
            {"revenue", if_known(round.revenue)},
            {"mean_utilization", if_known(round.mean_utilization)},
            {"max_utilization", if_known(round.max_utilization)},
            {"upper_bound", if_known(round.upper_bound)},
            {"guarantee", if_known(round.guarantee)},
            {"oracle_factor", if_known(round.oracle_factor)},
            {"gap", if_known(round.gap)},
            {"narrow_links", if_known(round.narrow_links)},
            {"rerouted", damage.rerouted},
            {"dropped", damage.dropped},
            {"lost_value", damage.lost_value},
            {"lost_payment", if_known(damage.lost_payment)},
            {"revenue_margin", if_known(round.revenue_error.margin())},
            {"protected_welfare", round.protected_welfare.total()},
            {"survived", damage.survived},
            {"lost_value_protected", damage.lost_value_protected},
            {"lost_value_unprotected", damage.lost_value_unprotected},
            {"date", date_of(round.time, dating)}};
}

Columns columns_of(const BidRecord& bid, const Dating* dating) {
    const bool is_booked = !bid.stretches.empty();
    const Time start = is_booked ? bid.stretches.front().start : Time::never();
    const Time finish = is_booked ? bid.stretches.back().finish : Time::never();
    Columns columns{{"round", bid.round},
                    {"bidder", bid.bidder},
                    {"won", flag(bid.won)},
                    {"demand", exactly(bid.demand)},
                    {"value", bid.value},
                    {"payment", if_known(bid.payment)},
                    {"route", name_list(bid.route)},
                    {"reason", std::string{name_of(bid.reason)}},
                    {"terminals", name_list(bid.terminals)},
                    {"start", is_booked ? figure_of(start) : exactly(bid.start)},
                    {"finish", is_booked ? figure_of(finish) : exactly(bid.finish)},
                    {"release", exactly(bid.release)}};
    for (const BidderAttribute& attribute : bidder_attributes()) {
        if (attribute.key == "max_delay") // where these two were released
            columns.insert(columns.end(), {{"delay", exactly(bid.delay)},
                                           {"backup_route", name_list(bid.backup_route)}});
        if (attribute.get != nullptr)
            columns.push_back(
                {attribute.key, bid.declared ? figure_of(attribute.get(*bid.declared)) : Figure{}});
        if (attribute.key == "pausable") // likewise
            columns.insert(columns.end(),
                           {{"arrival_date",
                             date_of(bid.declared ? bid.declared->arrival : Time::never(), dating)},
                            {"start_date", date_of(start, dating)},
                            {"finish_date", date_of(finish, dating)},
                            {"payment_weight", if_known(bid.payment_weight)}});
    }
    return columns;
}

Columns columns_of(const HoldRecord& hold, const Dating* dating) {
    return {{"bidder", hold.bidder},
            {"start", figure_of(hold.start)},
            {"finish", figure_of(hold.finish)},
            {"route", name_list(hold.route)},
            {"backup_route", name_list(hold.backup_route)},
            {"demand", Decimal{to_decimal(hold.demand)}},
            {"start_date", date_of(hold.start, dating)},
            {"finish_date", date_of(hold.finish, dating)}};
}

Columns columns_of(const PriceRecord& price, const Dating* dating) {
    return {{"round", price.round},
            {"link", price.link},
            {"price", price.price},
            {"from", price.from},
            {"to", price.to},
            {"time", figure_of(price.time)},
            {"date", date_of(price.time, dating)}};
}

Columns columns_of(const LinkRecord& link) {
    return {{"round", link.round},
            {"link", link.link},
            {"from", link.from},
            {"to", link.to},
            {"capacity", Decimal{to_decimal(link.capacity)}},
            {"load", Decimal{to_decimal(link.load)}},
            {"utilization", link.utilization},
            {"up", flag(link.up)},
            {"background", exactly(link.background)}};
}

Columns columns_of(const DisruptionRecord& disruption, const Dating* dating) {
    constexpr std::array fates{"dropped", "rerouted", "survived", "new backup"};
    return {{"round", disruption.round},
            {"time", Decimal{to_decimal(disruption.time)}},
            {"bidder", disruption.bidder},
            {"link", disruption.link},
            {"outcome", std::string{fates.at(static_cast<std::size_t>(disruption.fate))}},
            {"route", name_list(disruption.new_route)},
            {"lost_value", disruption.lost_value},
            {"lost_payment", if_known(disruption.lost_payment)},
            {"delay", exactly(disruption.delay)},
            {"backup_route", name_list(disruption.backup_route)},
            {"protected", flag(disruption.is_protected)},
            {"date", date_of(disruption.time, dating)}};
}

Columns columns_of(const UpgradeRecord& link) {
    return {{"link", link.link},
            {"from", link.from},
            {"to", link.to},
            {"capacity", Decimal{to_decimal(link.capacity)}},
            {"shadow_price", if_known(link.shadow_price)}};
}

Columns columns_of(const StepRecord& step) {
    return {{"link", step.links.size() == 1 ? step.links.front() : name_list(step.links)},
            {"from", step.from},
            {"to", step.to},
            {"step", Decimal{to_decimal(step.step)}},
            {"welfare_gain", step.welfare_gain},
            {"bound_gain", if_known(step.bound_gain)},
            {"links", Count{step.links.size()}}};
}

Columns columns_of(const GroupRecord& group) {
    return {{"by", std::string{grouping_names.at(static_cast<std::size_t>(group.by))}},
            {"group", group.group},
            {"bidders", group.admissions.bidders},
            {"winners", group.admissions.winners},
            {"blocking", if_known(group.admissions.blocking())},
            {"bandwidth_blocking", if_known(group.admissions.bandwidth_blocking())},
            {"net_welfare", group.net_welfare},
            {"net_revenue", if_known(group.net_revenue)},
            {"net_revenue_margin", if_known(group.net_revenue_margin)}};
}

Columns columns_of(const RunSummary& run) {
    Columns columns = columns_of(run.label);
    for (const Metric metric : metric_table) {
        if (metric == first_after_the_text)
            columns.push_back({"refused", run.refusal.empty() ? Figure{} : Figure{run.refusal}});
        if (metric->of != nullptr && !metric->is_a_timing)
            columns.push_back({metric->name, metric.in(run)});
    }
    return columns;
}

} // namespace bidwidth
