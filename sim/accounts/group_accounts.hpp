#pragma once

#include "algorithms/graph/reachability.hpp"
#include "algorithms/routing/auction.hpp"
#include "sim/mechanisms/sale.hpp"

#include <unordered_map>

namespace bidwidth {

/// How often each pair of terminals asked and was served. A group is one pair for each receiver.
/// Only in a directed network does the order of a pair matter.
class PairAccounts {
public:
    /// The network must outlive this object.
    explicit PairAccounts(const Network& network)
        : network_{&network}, hops_from_(network.node_count()) {}

    /// Counts the request, and returns its `hops_of`.
    std::optional<HopCount> add(const Request& request, bool is_new, bool has_won);
    /// The fewest links to the farthest receiver in an empty network. Empty without a route.
    std::optional<HopCount> hops_of(const Request& request) { return add(request, false, false); }

    /// The links of a shortest path to each receiver, added up. The request has a route.
    HopCount hops_to_each_receiver(const Request& request);

    /// Jain's index of the shares that the pairs were served. Empty if none was.
    std::optional<double> fairness() const;

private:
    /// Enough for any hop count, given the limit on nodes.
    using ShortCount = std::uint16_t;
    static constexpr ShortCount unreachable = 0xFFFF;

    struct Pair {
        std::uint64_t asked = 0;
        std::uint64_t served = 0;
        ShortCount hops = 0;
    };

    ShortCount hops_between(NodeId source, NodeId target);

    const Network* network_;
    std::unordered_map<std::uint64_t, Pair> pairs_;
    IdVector<NodeId, IdVector<NodeId, ShortCount>> hops_from_; ///< empty until it is needed
    std::size_t hops_kept_ = 0;
};

/// Adds up who was served and who paid, by class, customer, hops, size and notice. It keeps no bid.
class GroupAccounts {
public:
    /// The market must outlive this object.
    explicit GroupAccounts(const NetworkMarket& market)
        : has_bookings_{market.has_bookings}, pairs_{market.topology.network} {}

    /// The last `new_bidders` of the auction's bidders have not been counted yet.
    void add_sale(const Sale& sale, std::span<const Bidder> bidders, Count new_bidders);
    void add_loss(const Bidder& bidder, const DisruptionRecord& hit);

    const Admissions& admissions() const { return admissions_; }
    std::optional<double> fairness() const { return pairs_.fairness(); }
    /// The share of capacity that the multicast winners' trees saved over a shortest path to each
    /// receiver. Empty without such a winner.
    std::optional<Fraction> tree_saving() const {
        return on_separate_paths_ > 0 ? std::optional{1 - (on_trees_ / on_separate_paths_)}
                                      : std::nullopt;
    }
    /// The groups that have bidders. A grouping is left out if it does not apply: class or customer
    /// if no bidder has one, and notice without bookings.
    std::vector<GroupRecord> records(bool with_revenue) const;

private:
    struct Tally {
        Admissions admissions;
        MoneySum net_welfare;
        MoneySum revenue;
        MoneySum lost_payment;
        SamplingError revenue_error;
    };
    /// Numbers the labels in the order of their first use. The empty one has 0.
    struct LabelPositions {
        std::vector<Label> labels{Label{}};
        std::unordered_map<Label, std::size_t> positions;

        std::size_t of(Label label);
    };
    /// A bidder's group in each grouping. It is valid until a group is added.
    using Membership = std::array<Tally*, grouping_names.size()>;

    Membership groups_of(const Bidder& bidder, std::optional<HopCount> hops);
    void add_sampling_errors(const Sale& sale, std::span<const Bidder> bidders);
    std::string name_of(Grouping by, std::size_t position) const;

    bool has_bookings_;
    Admissions admissions_;
    PairAccounts pairs_;
    // Both in Mb/s times links.
    double on_trees_ = 0;
    double on_separate_paths_ = 0;
    LabelPositions classes_;
    LabelPositions customers_;
    std::array<std::vector<Tally>, grouping_names.size()> tallies_; ///< by grouping and position
    std::vector<const Award*> awards_; ///< by bidder; a member only to reuse its memory
};

} // namespace bidwidth
