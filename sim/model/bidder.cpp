#include "sim/model/bidder.hpp"

#include "sim/model/decimal.hpp"
#include "sim/model/overloaded.hpp"

#include <mutex>
#include <numeric>
#include <set>

namespace bidwidth {

Label::Label(std::string_view text) {
    if (text.empty()) return;
    static std::mutex mutex;
    static std::set<std::string, std::less<>> texts;
    const std::scoped_lock lock{mutex};
    const auto known = texts.find(text);
    text_ = known != texts.end() ? &*known : &*texts.emplace(text).first;
}

void PackedBidders::Packer::add(Bidder& bidder) {
    const auto take_ticks = [](std::optional<Time>& time) -> std::int64_t {
        return time ? std::exchange(time, {})->ticks() : -1;
    };
    Request& request = bidder.request;
    store_.names += bidder.name;
    bidder.name.clear();
    Row& row = store_.rows.emplace_back(Row{static_cast<std::uint32_t>(store_.names.size()),
                                            static_cast<std::uint32_t>(store_.rests.size()),
                                            {request.terminals.front(), request.terminals.back()},
                                            std::exchange(request.demand, {}),
                                            std::exchange(request.value, {}),
                                            std::exchange(bidder.arrival, {}),
                                            std::exchange(bidder.duration, {}),
                                            take_ticks(bidder.earliest),
                                            take_ticks(bidder.deadline),
                                            std::exchange(bidder.service_class, {}),
                                            std::exchange(bidder.customer, {})});
    request.terminals.front() = request.terminals.back() = {};
    constexpr std::uint32_t most_compared = 16;
    for (std::uint32_t age = 1; age <= std::min(most_compared, row.rest); ++age) {
        if (store_.rests[row.rest - age] != bidder) continue;
        row.rest -= age;
        return;
    }
    store_.rests.push_back(bidder);
}

PackedBidders PackedBidders::Packer::finish() {
    store_.by_arrival.resize(store_.rows.size());
    std::iota(store_.by_arrival.begin(), store_.by_arrival.end(), 0U);
    if (!std::ranges::is_sorted(store_.rows, {}, &Row::arrival))
        std::ranges::stable_sort(store_.by_arrival, {}, [&](std::uint32_t row) -> Time {
            return store_.rows[row].arrival;
        });
    PackedBidders packed;
    packed.store_ = std::make_shared<const Store>(std::exchange(store_, {}));
    return packed;
}

const Bidder& PackedBidders::Iterator::operator*() const {
    const std::size_t place = store_->by_arrival[position_];
    const Row& row = store_->rows[place];
    const std::size_t name_start = place == 0 ? 0 : store_->rows[place - 1].name_end;
    if (std::exchange(rest_, row.rest) != row.rest) bidder_ = store_->rests[row.rest];
    bidder_.name.assign(store_->names, name_start, row.name_end - name_start);
    bidder_.request.terminals.front() = row.ends[0];
    bidder_.request.terminals.back() = row.ends[1];
    bidder_.request.demand = row.demand;
    bidder_.request.value = row.value;
    bidder_.arrival = row.arrival;
    bidder_.duration = row.duration;
    bidder_.earliest =
        row.earliest < 0 ? std::nullopt : std::optional{Time::from_ticks(row.earliest)};
    bidder_.deadline =
        row.deadline < 0 ? std::nullopt : std::optional{Time::from_ticks(row.deadline)};
    bidder_.service_class = row.service_class;
    bidder_.customer = row.customer;
    return bidder_;
}

PackedBidders::PackedBidders(ListedBidders bidders) {
    Packer packer;
    for (Bidder& bidder : bidders) packer.add(bidder);
    *this = packer.finish();
}

Time PackedBidders::last_arrival() const {
    return empty() ? Time{} : store_->rows[store_->by_arrival.back()].arrival;
}

ListedBidders PackedBidders::unpacked() const {
    ListedBidders bidders;
    bidders.reserve(size());
    for (const Bidder& bidder : *this) bidders.push_back(bidder);
    return bidders;
}

Attributes attributes_of(const Bidder& bidder) {
    const auto if_given = [](std::optional<Time> time) -> AttributeValue {
        return time ? AttributeValue{*time} : AttributeValue{};
    };
    return {{{"arrival", bidder.arrival},
             {"duration", bidder.duration},
             {"patience", bidder.patience},
             {"max_delay", bidder.request.service.max_delay},
             {"protected", bidder.request.service.is_protected},
             {"earliest", if_given(bidder.earliest)},
             {"deadline", if_given(bidder.deadline)},
             {"pausable", bidder.is_pausable},
             {"class", bidder.service_class},
             {"customer", bidder.customer}}};
}

std::vector<Attributes::value_type> attributes_for_plugins(const Bidder& bidder) {
    static const Attributes defaults = attributes_of({});
    std::vector<Attributes::value_type> shown;
    const auto* usual = defaults.data();
    for (const auto& own : attributes_of(bidder)) {
        if ((own.second != (usual++)->second || own.first == "duration") && own.first != "arrival")
            shown.push_back(own);
    }
    return shown;
}

std::string scenario_text(const AttributeValue& value) {
    return std::visit(
        Overloaded{[](std::monostate) -> std::string { return ""; },
                   [](bool holds) -> std::string { return holds ? "true" : "false"; },
                   [](std::uint64_t count) -> std::string { return std::to_string(count); },
                   [](Time time) -> std::string {
                       return time == Time::never() ? "inf" : to_decimal(time);
                   },
                   [](Label label) -> std::string { return std::string{label.text()}; },
                   [](Delay delay) -> std::string {
                       return delay == Delay::unlimited() ? "inf" : to_decimal(delay);
                   }},
        value);
}

} // namespace bidwidth
