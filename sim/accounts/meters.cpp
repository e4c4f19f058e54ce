#include "sim/accounts/meters.hpp"

#include "sim/engine/bookings.hpp"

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

UtilizationMeter::UtilizationMeter(const Topology& topology) : topology_{&topology} {
    for (const Bandwidth capacity : topology.capacities()) {
        const auto bps = static_cast<double>(capacity.bps());
        capacities_.add(bps);
        total_capacity_ += bps;
        are_links_alike_ = are_links_alike_ && bps == capacities_[LinkId{0}];
    }
}

double UtilizationMeter::total_background(const LinkHealth& health) const {
    double total = 0;
    for (const LinkId link : topology_->background.ids()) {
        if (health.is_up(link)) total += static_cast<double>(topology_->background[link].bps());
    }
    return total;
}

void UtilizationMeter::measure(const LinkBandwidths& sold, const LinkHealth& health,
                               RoundRecord& round) const {
    LinkBandwidths with_background = topology_->background;
    for (const LinkId link : with_background.ids())
        with_background[link] =
            sold[link] + (health.is_up(link) ? with_background[link] : Bandwidth{});
    measure_loads(with_background.empty() ? sold : with_background, round);
}

void UtilizationMeter::measure_loads(const LinkBandwidths& loads, RoundRecord& round) const {
    constexpr double exact_in_doubles = 0x1p53;
    double total = 0;
    Fraction fullest = 0;
    if (are_links_alike_ && total_capacity_ < exact_in_doubles) {
        // Whole numbers give the same bits here, with one division in place of one for each link.
        Bandwidth sum;
        Bandwidth most;
        for (const Bandwidth load : loads) {
            sum += load;
            most = std::max(most, load);
        }
        total = static_cast<double>(sum.bps());
        fullest = static_cast<double>(most.bps()) / capacities_[LinkId{0}];
    } else {
        for (const LinkId link : loads.ids()) {
            const auto load = static_cast<double>(loads[link].bps());
            total += load;
            fullest = std::max(fullest, load / capacities_[link]);
        }
    }
    round.mean_utilization = total / total_capacity_;
    round.max_utilization = fullest;
}

void SampledFlows::admit(const std::vector<Stratum>& strata, const Round& round) {
    if (strata.empty()) return;
    std::erase_if(flows_, [&](const std::pair<const std::string, Drawn>& flow) -> bool {
        return flow.second.end <= round.time;
    });
    for (const Stratum& stratum : strata) {
        if (stratum.winners <= 2) continue;
        for (const std::size_t side : {0U, 1U}) {
            const Bidder& bidder = round.bidders[index_of(stratum.drawn.at(side))];
            const Bidder& partner = round.bidders[index_of(stratum.drawn.at(1 - side))];
            const Time start = std::max(round.time, bidder.earliest.value_or(Time{}));
            flows_.insert(
                {bidder.name,
                 {stratum, partner.name, side, bidder.deadline.value_or(start + bidder.duration)}});
        }
    }
}

void SampledFlows::account_for(DisruptionRecord& hit, SamplingError* net_error) {
    const auto flow = flows_.find(hit.bidder);
    if (flow == flows_.end()) return;
    Stratum& stratum = flow->second.stratum;
    hit.stands_for = stratum.weight();
    const double before = stratum.variance();
    stratum.payments.at(flow->second.side) -= hit.lost_payment.value_or(0);
    if (const auto partner = flows_.find(flow->second.partner); partner != flows_.end())
        partner->second.stratum = stratum;
    if (net_error != nullptr) net_error->revise(before, stratum.variance());
}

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
