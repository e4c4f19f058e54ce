#include "sim/model/packed_bidders.hpp"

#include <algorithm>
#include <numeric>

namespace bidwidth {

void PackedBidders::Packer::add(Bidder& bidder) {
    Request& request = bidder.request;
    store_.names += bidder.name;
    bidder.name.clear();
    Row& row = store_.rows.emplace_back(Row{store_.names.size(),
                                            {request.terminals.front(), request.terminals.back()},
                                            std::exchange(request.demand, {}),
                                            std::exchange(request.value, {}),
                                            std::exchange(bidder.arrival, {}),
                                            std::exchange(bidder.duration, {}),
                                            std::exchange(bidder.earliest, {}),
                                            std::exchange(bidder.deadline, {}),
                                            std::exchange(bidder.service_class, {}),
                                            std::exchange(bidder.customer, {}),
                                            store_.rests.size()});
    request.terminals.front() = request.terminals.back() = {};
    constexpr std::size_t most_compared = 16;
    for (std::size_t age = 1; age <= std::min(most_compared, row.rest); ++age) {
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
    bidder_.earliest = row.earliest;
    bidder_.deadline = row.deadline;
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

} // namespace bidwidth
