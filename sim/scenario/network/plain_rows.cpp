#include "sim/scenario/network/plain_rows.hpp"

#include "sim/formats/text/scalars.hpp"

namespace bidwidth {

PlainRows::PlainRows(std::span<const ColumnName> columns, const Names& nodes,
                     const TimeReader& times)
    : nodes_{&nodes}, times_{&times} {
    const bool has_delays = std::ranges::count(columns, "max_delay", &ColumnName::name) > 0;
    for (const ColumnName& name : columns) {
        const bool may_clash = has_delays && name.name == "max_stretch";
        columns_.push_back(may_clash ? Column{} : column_for(name));
    }
}

PlainRows::Column PlainRows::column_for(const ColumnName& name) {
    if (name.name.empty() || name.name == "id") return {Use::none};
    if (!name.label.empty() && is_a_time_column(name.name)) return {};
    if (name.name == "terminals") return {Use::terminals};
    if (name.name == "source") return {Use::source};
    if (name.name == "target") return {Use::target};
    if (name.name == "demand") return {Use::demand};
    if (name.name == "value") return {Use::value};
    const auto found = std::ranges::find(bidder_attributes(), name.name, &BidderAttribute::key);
    return found != bidder_attributes().end() && !is_among(name.name, {"earliest", "deadline"})
               ? Column{Use::attribute, &*found}
               : Column{};
}

Bidder* PlainRows::read(const Row& row) try {
    static const Bidder blank{.name = "", .request = {{{}, {}}, {}}, .arrival = {}};
    bidder_ = blank;
    const auto mark_of = [](Use use) -> unsigned { return 1U << static_cast<unsigned>(use); };
    const unsigned optional = mark_of(Use::none) | mark_of(Use::attribute);
    unsigned seen = optional;
    for (std::size_t place = 0; place < std::min(row.size(), columns_.size()); ++place) {
        if (row[place].text.empty()) continue;
        if (!read_cell(columns_[place], row[place].text)) return nullptr;
        seen |= mark_of(columns_[place].use);
    }
    const unsigned without_terminals = optional | mark_of(Use::demand) | mark_of(Use::value);
    const bool is_whole = seen == (without_terminals | mark_of(Use::terminals)) ||
                          seen == (without_terminals | mark_of(Use::source) | mark_of(Use::target));
    const std::vector<NodeId>& ends = bidder_.request.terminals;
    return is_whole && ends.front() != ends.back() && !bidder_.is_a_booking() ? &bidder_ : nullptr;
} catch (const InputError&) {
    return nullptr;
}

bool PlainRows::read_cell(const Column& column, const std::string& text) {
    Request& request = bidder_.request;
    const auto field = [&]() -> Field { return {Value::text(text), {}}; };
    switch (column.use) {
    case Use::terminals: {
        const std::optional<std::array<std::size_t, 2>> pair = plain_pair_in(text, *nodes_);
        if (!pair) return false;
        request.terminals.front() = static_cast<NodeId>(pair->front());
        request.terminals.back() = static_cast<NodeId>(pair->back());
        break;
    }
    case Use::source:
    case Use::target: {
        const std::optional<std::size_t> node = nodes_->find(text);
        if (!node) return false;
        request.terminals[column.use == Use::source ? 0 : 1] = static_cast<NodeId>(*node);
        break;
    }
    case Use::demand: request.demand = read_bandwidth(field()); break;
    case Use::value: request.value = read_money(field()); break;
    case Use::attribute: column.attribute->read(field(), *times_, bidder_); break;
    case Use::none: break;
    case Use::other: return false;
    }
    return true;
}

} // namespace bidwidth
