#include "algorithms/routing/improve/searches.hpp"

namespace bidwidth {

Draft::Draft(const Auction& auction, const Allocation& start)
    : auction_{&auction}, routes_(auction.requests.size()), room_{auction.available},
      users_(room_.size()), is_edited_(routes_.size()), has_changed_since_best_(routes_.size()) {
    for (const Award& award : start) reroute(award.bidder, award.route);
    best_routes_ = routes_;
}

void Draft::add(BidderId bidder, const Route& route) {
    note(bidder);
    reroute(bidder, route);
}

void Draft::remove(BidderId bidder) {
    note(bidder);
    reroute(bidder, {});
}

Money Draft::gain() const {
    // A bidder that only moved is left out, or a large value would round the small ones away.
    Money gain = 0;
    for (const auto& [bidder, before] : edits()) {
        const Money value = auction_->requests[bidder].value;
        if (serves(bidder) == before.empty()) gain += before.empty() ? value : -value;
    }
    return gain;
}

void Draft::keep() {
    behind_best_ -= gain();
    for (const Edit& edit : edits()) {
        is_edited_[edit.bidder] = false;
        if (!has_changed_since_best_[edit.bidder]) changed_since_best_.push_back(edit.bidder);
        has_changed_since_best_[edit.bidder] = true;
    }
    edit_count_ = 0;
    if (behind_best_ > 0) return;
    behind_best_ = 0;
    for (const BidderId bidder : changed_since_best_) {
        best_routes_[bidder] = routes_[bidder];
        has_changed_since_best_[bidder] = false;
    }
    changed_since_best_.clear();
}

void Draft::undo() {
    for (const auto& [bidder, before] : edits()) {
        if (routes_[bidder] != before) reroute(bidder, before);
        is_edited_[bidder] = false;
    }
    edit_count_ = 0;
}

Allocation Draft::best() const {
    Allocation allocation;
    for (const BidderId bidder : best_routes_.ids()) {
        if (!best_routes_[bidder].empty())
            allocation.push_back({bidder, best_routes_[bidder], std::nullopt});
    }
    return allocation;
}

void Draft::note(BidderId bidder) {
    if (is_edited_[bidder]) return;
    is_edited_[bidder] = true;
    if (edit_count_ == edits_.size()) edits_.emplace_back();
    Edit& edit = edits_[edit_count_++];
    edit.bidder = bidder;
    edit.before = routes_[bidder];
}

void Draft::reroute(BidderId bidder, const Route& route) {
    const Bandwidth demand = auction_->requests[bidder].demand;
    for (const LinkId link : routes_[bidder]) {
        room_[link] += demand;
        // From the back, where the bidders that come and go gather.
        std::vector<BidderId>& users = users_[link];
        users.erase(std::find(users.rbegin(), users.rend(), bidder).base() - 1);
    }
    routes_[bidder] = route;
    for (const LinkId link : route) {
        room_[link] -= demand;
        users_[link].push_back(bidder);
    }
}

} // namespace bidwidth
