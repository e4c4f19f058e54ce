#pragma once

#include "algorithms/routing/auction.hpp"

namespace bidwidth {

/// A feasible allocation that is being edited. The edits since the last keep() can be undone, and
/// the best state that was ever kept is remembered, both in time proportional to the changes.
class Draft {
public:
    struct Edit {
        BidderId bidder{};
        Route before; ///< empty if it was a loser
    };

    /// The auction must outlive it.
    Draft(const Auction& auction, const Allocation& start);

    bool serves(BidderId bidder) const { return !routes_[bidder].empty(); }
    Bandwidth room(LinkId link) const { return room_[link]; }
    std::span<const BidderId> users(LinkId link) const { return users_[link]; }

    /// The bidder is not served, and the route has room for it.
    void add(BidderId bidder, const Route& route);
    void remove(BidderId bidder);

    /// One for each bidder that was touched since the last keep() or undo().
    std::span<const Edit> edits() const { return {edits_.data(), edit_count_}; }
    /// What those edits add to the welfare.
    Money gain() const;
    void keep();
    void undo();

    /// The best allocation that was ever kept, in the bidders' order.
    Allocation best() const;

private:
    void note(BidderId bidder);
    void reroute(BidderId bidder, const Route& route);

    const Auction* auction_;
    IdVector<BidderId, Route> routes_;
    LinkBandwidths room_;
    IdVector<LinkId, std::vector<BidderId>> users_;

    std::vector<Edit> edits_; ///< never shrinks, so that its routes keep their memory
    std::size_t edit_count_ = 0;
    IdVector<BidderId, bool> is_edited_;

    IdVector<BidderId, Route> best_routes_;
    Money behind_best_ = 0;
    std::vector<BidderId>
        changed_since_best_; ///< those whose route may differ from that in the best state
    IdVector<BidderId, bool> has_changed_since_best_;
};

} // namespace bidwidth
