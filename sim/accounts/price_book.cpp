#include "sim/accounts/price_book.hpp"

#include "sim/engine/schedules.hpp"

namespace bidwidth {
namespace {

/// What lasts for ever is paid for until the run's end. Where that is not known, or rounds have no
/// length, the first round stands for all.
Rounds rounds_paid_for(Rounds held, const Round& round) {
    const auto now = static_cast<RoundIndex>(round.number) - 1;
    if (round.length.is_zero()) return {now, now + 1};
    if (!held.is_endless()) return held;
    return {held.from,
            std::max(held.from + 1, static_cast<RoundIndex>(round.market->rounds.value_or(0)))};
}

Rounds rounds_paid_for(Time start, Time finish, const Round& round) {
    return rounds_paid_for(
        round.length.is_zero()
            ? Rounds{}
            : rounds_of(start, std::max(finish, start + Time::from_ticks(1)), {}, round.length)
                  .rounds,
        round);
}

} // namespace

void PriceBook::add(const Round& round, const Sale& sale) {
    IdVector<BidderId, MoneyPerMbps> quoted(round.bidders.size());
    for (const Charge& charge : sale.charges) quoted[charge.bidder] += charge.price;
    IdVector<BidderId, Money> paid(round.bidders.size());
    for (const Award& award : sale.allocation) {
        const Bidder& bidder = round.bidders[index_of(award.bidder)];
        paid[award.bidder] = award.payment.value();
        Schedule held =
            round.goods != nullptr
                ? sale.schedules[award.bidder]
                : Schedule{{rounds_paid_for(round.time, round.time + bidder.duration, round),
                            award.route}};
        double pairs = 0;
        for (Stretch& stretch : held) {
            stretch.rounds = rounds_paid_for(stretch.rounds, round);
            pairs += static_cast<double>(stretch.rounds.size()) *
                     static_cast<double>(stretch.route.size());
        }
        // A winner that was quoted 0 pays only its reserve, which is spread evenly.
        const Money flat = quoted[award.bidder] > 0 ? 0 : paid[award.bidder] / pairs;
        for (const Stretch& stretch : held) {
            for (const LinkId link : stretch.route)
                enter(link, stretch.rounds, {flat, bidder.request.demand.mbps()});
        }
    }
    for (const Charge& charge : sale.charges) {
        if (charge.price <= 0) continue;
        const Rounds rounds = rounds_paid_for(charge.start, charge.finish, round);
        enter(charge.link, rounds,
              {paid[charge.bidder] * (charge.price / quoted[charge.bidder]) /
                   static_cast<double>(rounds.size()),
               0});
    }
}

std::vector<PriceRecord> PriceBook::close(const Round& round) {
    rows_.erase(rows_.begin(),
                std::prev(rows_.upper_bound(static_cast<RoundIndex>(round.number) - 1)));
    const Topology& topology = *round.topology;
    std::vector<PriceRecord> records;
    for (const auto& [link, takings] : rows_.begin()->second) {
        const Link& ends = topology.network.links()[link];
        if (takings.mbps > 0)
            records.push_back({round.number, round.time, topology.link_names[link],
                               topology.nodes[ends.from].name, topology.nodes[ends.to].name,
                               takings.paid / takings.mbps});
    }
    return records;
}

void PriceBook::enter(LinkId link, Rounds rounds, Takings takings) {
    const auto split_at = [&](RoundIndex round) -> Rows::iterator {
        return rows_.try_emplace(round, std::prev(rows_.upper_bound(round))->second).first;
    };
    const auto end = split_at(rounds.until);
    for (auto row = split_at(rounds.from); row != end; ++row) {
        row->second[link].paid += takings.paid;
        row->second[link].mbps += takings.mbps;
    }
}

} // namespace bidwidth
