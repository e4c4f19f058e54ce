#include "sim/results/record_cells.hpp"

#include "sim/scenario/network/bidder_attributes.hpp"
#include "sim/model/overloaded.hpp"
#include "sim/formats/text/dates.hpp"

namespace bidwidth {
namespace {

void add_time(std::string_view name, Time time, CsvLine& row) {
    time == Time::never() ? row.add_text(name, "inf") : row.add(name, time);
}

void add_date(std::string_view name, Time time, const Dating* dating, CsvLine& row) {
    dating != nullptr ? row.add_text(name, date_text(time, *dating)) : row.add_blank(name);
}

void add_names(std::string_view name, const std::vector<std::string>& names, CsvLine& row) {
    names.empty() ? row.add_blank(name) : row.add_text(name, name_list(names));
}

void add_attribute(std::string_view name, const AttributeValue& value, CsvLine& row) {
    std::visit(Overloaded{[&](std::monostate) -> void { row.add_blank(name); },
                          [&](bool holds) -> void { row.add_flag(name, holds); },
                          [&](std::uint64_t count) -> void { row.add(name, count); },
                          [&](Time time) -> void { add_time(name, time, row); },
                          [&](Label label) -> void { row.add_text(name, label.text()); },
                          [&](Delay delay) -> void {
                              delay == Delay::unlimited() ? row.add_blank(name)
                                                          : row.add(name, delay);
                          }},
               value);
}

} // namespace

void add_cells(const RoundRecord& round, const Dating* dating, CsvLine& row) {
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

void add_cells(const BidRecord& bid, const Dating* dating, CsvLine& row) {
    const bool is_booked = !bid.stretches.empty();
    const Time start = is_booked ? bid.stretches.front().start : Time::never();
    const Time finish = is_booked ? bid.stretches.back().finish : Time::never();
    row.add("round", bid.round);
    row.add_text("bidder", bid.bidder);
    row.add_flag("won", bid.won);
    row.add("demand", bid.demand);
    row.add("value", bid.value);
    row.add("payment", bid.payment);
    add_names("route", bid.route, row);
    row.add_text("reason", name_of(bid.reason));
    add_names("terminals", bid.terminals, row);
    is_booked ? add_time("start", start, row) : row.add("start", bid.start);
    is_booked ? add_time("finish", finish, row) : row.add("finish", bid.finish);
    row.add("release", bid.release);
    for (const BidderAttribute& attribute : bidder_attributes()) {
        if (attribute.key == "max_delay") { // keeps the column order of earlier versions
            row.add("delay", bid.delay);
            add_names("backup_route", bid.backup_route, row);
        }
        if (attribute.get != nullptr)
            add_attribute(attribute.key,
                          bid.declared ? attribute.get(*bid.declared) : AttributeValue{}, row);
        if (attribute.key != "pausable") continue; // likewise
        add_date("arrival_date", bid.declared ? bid.declared->arrival : Time::never(), dating, row);
        add_date("start_date", start, dating, row);
        add_date("finish_date", finish, dating, row);
        row.add("payment_weight", bid.payment_weight);
    }
}

void add_cells(const LinkRecord& link, const Dating* /*dating*/, CsvLine& row) {
    row.add("round", link.round);
    row.add_text("link", link.link);
    row.add_text("from", link.from);
    row.add_text("to", link.to);
    row.add("capacity", link.capacity);
    row.add("load", link.load);
    row.add("utilization", link.utilization);
    row.add_flag("up", link.up);
    row.add("background", link.background);
}

void add_cells(const DisruptionRecord& disruption, const Dating* dating, CsvLine& row) {
    constexpr std::array fates{"dropped", "rerouted", "survived", "new backup"};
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
    row.add_flag("protected", disruption.is_protected);
    add_date("date", disruption.time, dating, row);
}

void add_cells(const HoldRecord& hold, const Dating* dating, CsvLine& row) {
    row.add_text("bidder", hold.bidder);
    add_time("start", hold.start, row);
    add_time("finish", hold.finish, row);
    add_names("route", hold.route, row);
    add_names("backup_route", hold.backup_route, row);
    row.add("demand", hold.demand);
    add_date("start_date", hold.start, dating, row);
    add_date("finish_date", hold.finish, dating, row);
}

void add_cells(const PriceRecord& price, const Dating* dating, CsvLine& row) {
    row.add("round", price.round);
    row.add_text("link", price.link);
    row.add("price", price.price);
    row.add_text("from", price.from);
    row.add_text("to", price.to);
    add_time("time", price.time, row);
    add_date("date", price.time, dating, row);
}

} // namespace bidwidth
