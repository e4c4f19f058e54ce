#include "sim/accounts/group_accounts.hpp"

#include "sim/model/limits.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

/// 0, 1, 2, 5, 10, 20, 50 and so on. They are the same in every run, so that runs can be compared.
constexpr auto bin_ends = []() -> std::array<std::int64_t, 58> {
    std::array<std::int64_t, 58> ends{0, 1, 2, 5};
    for (std::size_t bin = 4; bin < ends.size(); ++bin) ends.at(bin) = 10 * ends.at(bin - 3);
    return ends;
}();

std::size_t bin_of(std::int64_t amount) {
    // 2^10 is about 10^3, or nine bins, so the search starts just below the bin.
    std::size_t bin =
        9 * static_cast<std::size_t>(std::bit_width(static_cast<std::uint64_t>(amount) >> 1U)) / 10;
    while (bin_ends.at(bin) < amount) ++bin;
    return bin;
}

template <class Quantity>
std::string bin_text(std::size_t bin, Quantity (*from_whole)(std::int64_t)) {
    if (bin == 0) return "0";
    return fmt::format("{} to {}", to_decimal(from_whole(bin_ends.at(bin - 1))),
                       to_decimal(from_whole(bin_ends.at(bin))));
}

Time notice_of(const Bidder& bidder) {
    return bidder.earliest > bidder.arrival ? bidder.earliest.value_or(Time{}) - bidder.arrival
                                            : Time{};
}

/// The winners of a stratum that belong to one group.
struct StratumPart {
    double winners = 0;
    std::array<Money, 2> payments{}; ///< 0 for a drawn winner of another group
};

/// The two draws often both miss a small group, which would give it a variance of 0. So the
/// variance is at least what it would be if the group's winners paid as the drawn ones do.
void add_error_of(const StratumPart& part, const Stratum& stratum, SamplingError& error) {
    const double share = part.winners / static_cast<double>(stratum.winners);
    const double scale = stratum.weight() * (stratum.weight() - 1);
    const auto [one, other] = stratum.payments;
    const double seen = part.payments[0] - part.payments[1];
    const double expected =
        (share * (one - other) * (one - other)) + (2 * share * (1 - share) * one * other);
    error.add(scale * std::max(seen * seen, expected), scale * stratum.mean_square_stake,
              stratum.is_blind);
}

} // namespace

std::optional<double> PairAccounts::fairness() const {
    // These sums do not depend on the order of the hash table.
    MoneySum shares;
    MoneySum squares;
    for (const auto& [ends, pair] : pairs_) {
        const double share = static_cast<double>(pair.served) / static_cast<double>(pair.asked);
        shares.add(share);
        squares.add(share * share);
    }
    if (squares.total() == 0) return std::nullopt;
    return std::min(1.0, shares.total() * shares.total() /
                             (static_cast<double>(pairs_.size()) * squares.total()));
}

std::optional<HopCount> PairAccounts::add(const Request& request, bool is_new, bool has_won) {
    ShortCount farthest = 0;
    for (NodeId target : std::span{request.terminals}.subspan(1)) {
        NodeId source = request.terminals.front();
        if (!network_->directed() && target < source) std::swap(source, target);
        const auto [place, is_first] =
            pairs_.try_emplace((index_of(source) * network_->node_count()) + index_of(target));
        Pair& pair = place->second;
        if (is_first) pair.hops = hops_between(source, target);
        pair.asked += is_new ? 1 : 0;
        pair.served += has_won ? 1 : 0;
        farthest = std::max(farthest, pair.hops);
    }
    return farthest == unreachable ? std::nullopt : std::optional<HopCount>{farthest};
}

HopCount PairAccounts::hops_to_each_receiver(const Request& request) {
    HopCount hops = 0;
    for (const NodeId target : std::span{request.terminals}.subspan(1))
        hops += hops_between(request.terminals.front(), target);
    return hops;
}

PairAccounts::ShortCount PairAccounts::hops_between(NodeId source, NodeId target) {
    static_assert(limits::nodes < unreachable);
    constexpr std::size_t most_kept = 8'000'000;
    if (!hops_from_[source].empty()) return hops_from_[source][target];
    IdVector<NodeId, ShortCount> row;
    for (const std::optional<HopCount> hops : hop_counts(*network_, source))
        row.add(static_cast<ShortCount>(hops.value_or(unreachable)));
    const ShortCount hops = row[target];
    hops_kept_ += row.size();
    if (hops_kept_ <= most_kept) hops_from_[source] = std::move(row);
    return hops;
}

void GroupAccounts::add_sale(const Sale& sale, std::span<const Bidder> bidders, Count new_bidders) {
    awards_.assign(bidders.size(), nullptr);
    for (const Award& award : sale.allocation) awards_[index_of(award.bidder)] = &award;
    for (std::size_t turn = 0; turn < bidders.size(); ++turn) {
        const Request& request = bidders[turn].request;
        const bool is_new = turn + new_bidders >= bidders.size();
        const Award* const award = awards_[turn];
        if (!is_new && award == nullptr) continue;
        const Membership groups =
            groups_of(bidders[turn], pairs_.add(request, is_new, award != nullptr));
        if (is_new) {
            admissions_.add_bidder(request.demand);
            for (Tally* const group : groups) group->admissions.add_bidder(request.demand);
        }
        if (award == nullptr) continue;
        const Money revenue = sale.weight_of(*award).value_or(1) * award->payment.value_or(0);
        admissions_.add_winner(request.demand);
        if (request.terminals.size() > 2) {
            on_trees_ += request.demand.mbps() * static_cast<double>(award->route.size());
            on_separate_paths_ +=
                request.demand.mbps() * static_cast<double>(pairs_.hops_to_each_receiver(request));
        }
        for (Tally* const group : groups) {
            group->admissions.add_winner(request.demand);
            group->net_welfare.add(request.value);
            group->revenue.add(revenue);
        }
    }
    if (!sale.strata.empty()) add_sampling_errors(sale, bidders);
}

void GroupAccounts::add_loss(const Bidder& bidder, const DisruptionRecord& hit) {
    const Money lost = hit.lost_payment.value_or(0);
    for (Tally* const group : groups_of(bidder, pairs_.hops_of(bidder.request))) {
        group->net_welfare.add(-hit.lost_value);
        group->lost_payment.add(hit.stands_for * lost);
        if (hit.stands_for > 1)
            group->revenue_error.revise(0, hit.stands_for * (hit.stands_for - 1) * lost * lost);
    }
}

std::vector<GroupRecord> GroupAccounts::records(bool with_revenue) const {
    std::vector<GroupRecord> records;
    for (std::size_t grouping = 0; grouping < tallies_.size(); ++grouping) {
        const auto by = static_cast<Grouping>(grouping);
        const std::vector<Tally>& groups = tallies_.at(grouping);
        const bool has_names = by == Grouping::service_class || by == Grouping::customer;
        if ((has_names && groups.size() < 2) || (by == Grouping::notice && !has_bookings_))
            continue;
        const auto first = std::ssize(records);
        for (std::size_t position = 0; position < groups.size(); ++position) {
            const Tally& group = groups[position];
            if (group.admissions.bidders == 0) continue;
            records.push_back(
                {by, name_of(by, position), group.admissions, group.net_welfare.total()});
            if (!with_revenue) continue;
            records.back().net_revenue = net_of(group.revenue.total(), group.lost_payment.total());
            records.back().net_revenue_margin = group.revenue_error.margin();
        }
        if (has_names)
            std::ranges::sort(records.begin() + first, records.end(), {}, &GroupRecord::group);
    }
    return records;
}

std::size_t GroupAccounts::LabelPositions::of(Label label) {
    if (label.empty()) return 0;
    const auto [place, is_new] = positions.try_emplace(label, labels.size());
    if (is_new) labels.push_back(label);
    return place->second;
}

GroupAccounts::Membership GroupAccounts::groups_of(const Bidder& bidder,
                                                   std::optional<HopCount> hops) {
    const auto group = [&](Grouping by, std::size_t position) -> Tally* {
        std::vector<Tally>& groups = tallies_.at(static_cast<std::size_t>(by));
        if (position >= groups.size()) groups.resize(position + 1);
        return &groups[position];
    };
    return {group(Grouping::service_class, classes_.of(bidder.service_class)),
            group(Grouping::customer, customers_.of(bidder.customer)),
            group(Grouping::hops, hops.value_or(0)),
            group(Grouping::size, bin_of(bidder.request.demand.bps())),
            group(Grouping::notice, has_bookings_ ? bin_of(notice_of(bidder).ticks()) : 0)};
}

void GroupAccounts::add_sampling_errors(const Sale& sale, std::span<const Bidder> bidders) {
    // All these groups exist by now. Keyed by stratum first, so that the order in which a group's
    // errors are added does not depend on its address.
    std::map<std::pair<std::size_t, Tally*>, StratumPart> parts;
    for (const Award& award : sale.allocation) {
        const std::size_t position = sale.stratum_of[award.bidder];
        const Stratum& stratum = sale.strata[position];
        if (stratum.winners <= 2) continue;
        const Bidder& winner = bidders[index_of(award.bidder)];
        for (Tally* const group : groups_of(winner, pairs_.hops_of(winner.request))) {
            StratumPart& part = parts[{position, group}];
            ++part.winners;
            if (award.payment)
                part.payments.at(award.bidder == stratum.drawn[0] ? 0 : 1) = *award.payment;
        }
    }
    for (const auto& [place, part] : parts)
        add_error_of(part, sale.strata[place.first], place.second->revenue_error);
}

std::string GroupAccounts::name_of(Grouping by, std::size_t position) const {
    switch (by) {
    case Grouping::service_class: return std::string{classes_.labels[position].text()};
    case Grouping::customer: return std::string{customers_.labels[position].text()};
    case Grouping::hops: return position == 0 ? "no route" : std::to_string(position);
    case Grouping::size: return bin_text(position, Bandwidth::from_bps);
    case Grouping::notice: return bin_text(position, Time::from_ticks);
    }
    return "";
}

} // namespace bidwidth
