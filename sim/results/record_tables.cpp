#include "sim/results/record_tables.hpp"

#include "sim/formats/text/dates.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/results/means.hpp"

#include <iomanip>
#include <sstream>

namespace bidwidth {
namespace {

void add_time(std::string_view name, std::optional<Time> time, RowBuilder& row) {
    time == Time::never() ? row.add(name, HUGE_VAL) : row.add(name, time);
}

void add_flag(std::string_view name, std::optional<bool> holds, RowBuilder& row) {
    row.add(name, std::optional<Count>{holds});
}

void add_date(std::string_view name, Time time, const Dating* dating, RowBuilder& row) {
    row.add_text(name, dating != nullptr ? date_text(time, *dating) : "", ColumnType::date);
}

/// Separated by spaces; a name with a space or a quote is itself in quotes.
void add_names(std::string_view name, const std::vector<std::string>& names, RowBuilder& row) {
    std::string text;
    for (const std::string& one : names) {
        if (!text.empty()) text += ' ';
        const bool is_plain =
            std::ranges::all_of(one, [](char letter) -> bool { return letter > '"'; }) ||
            one.find_first_of(" \t\r\n\"") == std::string::npos;
        text += is_plain ? std::string_view{one} : (std::ostringstream{} << std::quoted(one)).str();
    }
    row.add_text(name, text);
}

} // namespace

std::vector<std::string> names_in(const std::string& cell) {
    std::vector<std::string> names;
    std::istringstream words{cell};
    for (std::string word; words >> std::quoted(word);) names.push_back(word);
    return names;
}

void add_cells(const RoundRecord& round, const Dating* dating, RowBuilder& row) {
    const Damage& damage = round.damage;
    row.add("round", round.round);
    row.add("time", round.time);
    row.add("bidders", round.bidders);
    row.add("winners", round.winners);
    row.add("welfare", round.feasible ? std::optional{round.welfare.total()} : std::nullopt);
    row.add("revenue", round.revenue);
    row.add("mean_utilization", round.mean_utilization);
    row.add("max_utilization", round.max_utilization);
    row.add("upper_bound", round.upper_bound);
    row.add("guarantee", round.guarantee);
    row.add("oracle_factor", round.oracle_factor);
    row.add("gap", round.gap);
    row.add("narrow_links", round.narrow_links);
    row.add("rerouted", damage.rerouted);
    row.add("dropped", damage.dropped);
    row.add("lost_value", damage.lost_value);
    row.add("lost_payment", damage.lost_payment);
    row.add("revenue_margin", round.revenue_error.margin());
    row.add("protected_welfare", round.protected_welfare.total());
    row.add("survived", damage.survived);
    row.add("lost_value_protected", damage.lost_value_protected);
    row.add("lost_value_unprotected", damage.lost_value_unprotected);
    add_date("date", round.time, dating, row);
}

void add_cells(const BidRecord& bid, const Dating* dating, RowBuilder& row) {
    static const Bidder outside_networks{};
    const Bidder& own = bid.declared ? *bid.declared : outside_networks;
    const auto declared = [&]<class Part>(Part part) -> std::optional<Part> {
        return bid.declared ? std::optional{part} : std::nullopt;
    };
    const Service& service = own.request.service;
    const bool is_booked = !bid.stretches.empty();
    const Time start =
        is_booked ? Time::from_ticks(bid.stretches.front().time.start) : Time::never();
    const Time finish =
        is_booked ? Time::from_ticks(bid.stretches.back().time.finish) : Time::never();
    row.add("round", bid.round);
    row.add_text("bidder", bid.bidder);
    add_flag("won", bid.won, row);
    row.add("demand", bid.demand);
    row.add("value", bid.value);
    row.add("payment", bid.payment);
    add_names("route", bid.route, row);
    row.add_text("reason", name_of(bid.reason));
    add_names("terminals", bid.terminals, row);
    is_booked ? add_time("start", start, row) : row.add("start", bid.start);
    is_booked ? add_time("finish", finish, row) : row.add("finish", bid.finish);
    row.add("release", bid.release);
    add_time("arrival", declared(own.arrival), row);
    add_time("duration", declared(own.duration), row);
    row.add("patience", declared(own.patience));
    row.add("delay", bid.delay);
    add_names("backup_route", bid.backup_route, row);
    row.add("max_delay", service.is_bounded() ? std::optional{service.max_delay} : std::nullopt);
    add_flag("protected", declared(service.is_protected), row);
    add_time("earliest", own.earliest, row);
    add_time("deadline", own.deadline, row);
    add_flag("pausable", declared(own.is_pausable), row);
    add_date("arrival_date", declared(own.arrival).value_or(Time::never()), dating, row);
    add_date("start_date", start, dating, row);
    add_date("finish_date", finish, dating, row);
    row.add("payment_weight", bid.payment_weight);
    row.add_text("class", own.service_class.text());
    row.add_text("customer", own.customer.text());
}

void add_cells(const LinkRecord& link, const Dating* /*dating*/, RowBuilder& row) {
    row.add("round", link.round);
    row.add_text("link", link.link);
    row.add_text("from", link.from);
    row.add_text("to", link.to);
    row.add("capacity", link.capacity);
    row.add("load", link.load);
    row.add("utilization", link.utilization);
    add_flag("up", link.up, row);
    row.add("background", link.background);
}

void add_cells(const DisruptionRecord& disruption, const Dating* dating, RowBuilder& row) {
    constexpr std::array fates{"dropped",    "rerouted", "survived",
                               "new backup", "paused",   "resumed"};
    row.add("round", disruption.round);
    row.add("time", disruption.time);
    row.add_text("bidder", disruption.bidder);
    row.add_text("link", disruption.link);
    row.add_text("outcome", fates.at(static_cast<std::size_t>(disruption.fate)));
    add_names("route", disruption.new_route, row);
    row.add("lost_value", disruption.lost_value);
    row.add("lost_payment", disruption.lost_payment);
    row.add("delay", disruption.delay);
    add_names("backup_route", disruption.backup_route, row);
    add_flag("protected", disruption.is_protected, row);
    add_date("date", disruption.time, dating, row);
}

void add_cells(const UpgradeRecord& link, const Dating* /*dating*/, RowBuilder& row) {
    row.add_text("link", link.link);
    row.add_text("from", link.from);
    row.add_text("to", link.to);
    row.add("capacity", link.capacity);
    row.add("shadow_price", link.shadow_price);
}

void add_cells(const HoldRecord& hold, const Dating* dating, RowBuilder& row) {
    row.add_text("bidder", hold.bidder);
    add_time("start", hold.start, row);
    add_time("finish", hold.finish, row);
    add_names("route", hold.route, row);
    add_names("backup_route", hold.backup_route, row);
    row.add("demand", hold.demand);
    add_date("start_date", hold.start, dating, row);
    add_date("finish_date", hold.finish, dating, row);
}

void add_cells(const PriceRecord& price, const Dating* dating, RowBuilder& row) {
    row.add("round", price.round);
    row.add_text("link", price.link);
    row.add("price", price.price);
    row.add_text("from", price.from);
    row.add_text("to", price.to);
    add_time("time", price.time, row);
    add_date("date", price.time, dating, row);
    row.add("paid", price.paid);
    row.add("periods", price.periods);
}

void add_cells(const GroupRecord& group, const Dating* /*dating*/, RowBuilder& row) {
    row.add_text("by", grouping_names.at(static_cast<std::size_t>(group.by)));
    row.add_text("group", group.group);
    for (const auto& [metric, figure] : figures_of(group))
        row.add(metric->name, metric.type(), figure);
}

void add_cells(const RunLabel& label, RowBuilder& row, bool with_seed) {
    row.add_text("mechanism", label.mechanism);
    row.add_text("topology", label.topology);
    if (with_seed) row.add("seed", label.seed);
    for (const auto& [key, value] : label.varied) row.add_text(key, value, ColumnType::count);
}

void add_cells(const StepRecord& step, RowBuilder& row) {
    step.links.size() == 1 ? row.add_text("link", step.links.front())
                           : add_names("link", step.links, row);
    row.add_text("from", step.from);
    row.add_text("to", step.to);
    row.add("step", step.step);
    row.add("welfare_gain", step.welfare_gain);
    row.add("bound_gain", step.bound_gain);
    row.add("links", Count{step.links.size()});
}

std::set<ResultTable> tables_of(const Scenario& scenario, bool with_details) {
    using enum ResultTable;
    std::set tables{rounds, bids, links, disruptions};
    if (scenario.has_shadow_prices()) tables.insert(upgrades);
    if (scenario.has_bookings()) tables.insert(holds);
    if (any_mechanism_has(&NetworkRules::has_a_tariff, scenario)) tables.insert(prices);
    if (scenario.network() != nullptr) tables.insert(groups);
    if (!with_details) std::erase_if(tables, is_a_detail);
    return tables;
}

Columns columns_of(ResultTable table, const RunLabel& label) {
    using enum ResultTable;
    Columns columns;
    RowBuilder row{&columns};
    if (table < sweep) add_cells(label, row);
    switch (table) {
    case rounds: add_cells(RoundRecord{}, nullptr, row); break;
    case bids: add_cells(BidRecord{}, nullptr, row); break;
    case links: add_cells(LinkRecord{}, nullptr, row); break;
    case disruptions: add_cells(DisruptionRecord{}, nullptr, row); break;
    case upgrades: add_cells(UpgradeRecord{}, nullptr, row); break;
    case holds: add_cells(HoldRecord{}, nullptr, row); break;
    case prices: add_cells(PriceRecord{}, nullptr, row); break;
    case groups: add_cells(GroupRecord{}, nullptr, row); break;
    case steps: add_cells(StepRecord{}, row); break;
    case sweep: add_cells(RunResult{label}, row); break;
    case means: add_cells(Means{label}, row); break;
    case pooled: add_cells(empty_pool(label), row); break;
    }
    return columns;
}

void Recorder::begin_run(const RunLabel& label) {
    row_.keep_first(0);
    add_cells(label, row_);
    label_cells_ = row_.row().size();
}

bool Recorder::add_unchanged_link(RoundNumber round, Count links) {
    if (sink_.unchanged_link) sink_.unchanged_link(round);
    if (sink_.row) return sink_.unchanged_link != nullptr;
    kept_[ResultTable::links].add(Unchanged{round, links, 1});
    return true;
}

} // namespace bidwidth
