#pragma once

#include "algorithms/core/ids.hpp"
#include "algorithms/core/quantities.hpp"

#include <functional>
#include <optional>

namespace bidwidth {

/// Called with the progress of one auction's payments: 0 at the start, and 1 at the end if other
/// work follows.
using ProgressListener = std::function<void(double share_done)>;

struct Story;

/// Whose payments to compute. They often cost far more than the allocation.
class Payments {
public:
    static const Payments skip;
    static const Payments compute;
    static constexpr Payments only(BidderId bidder) { return {false, bidder}; }

    /// Restricts these payments to the marked bidders. The marks must outlive the result.
    constexpr Payments among(const IdVector<BidderId, bool>& chosen) const {
        Payments copy = *this;
        copy.chosen_ = &chosen;
        return copy;
    }

    constexpr bool cover(BidderId bidder) const {
        return (all_ || bidder == only_) && (chosen_ == nullptr || (*chosen_)[bidder]);
    }
    constexpr bool cover_all() const { return all_ && chosen_ == nullptr; }
    /// The amount, if this bidder's payment is wanted.
    constexpr std::optional<Money> of(BidderId bidder, Money amount) const {
        return cover(bidder) ? std::optional{amount} : std::nullopt;
    }
    constexpr bool skipped() const { return !all_ && only_ == nobody; }

private:
    constexpr Payments(bool all, BidderId only) : all_{all}, only_{only} {}

    bool all_;
    BidderId only_;
    const IdVector<BidderId, bool>* chosen_ = nullptr;
};

inline constexpr Payments Payments::skip{false, nobody};
inline constexpr Payments Payments::compute{true, nobody};

/// What a caller wants of a sale besides its winners. What it points to must outlive the sale.
struct SaleOptions {
    constexpr SaleOptions(Payments wanted = Payments::compute, Story* trace = nullptr)
        : payments{wanted}, story{trace} {}

    Payments payments;
    Story* story; ///< is filled in with the steps, for `bidwidth explain`
    const ProgressListener* progress = nullptr; ///< is called from one thread at a time

    SaleOptions with(Payments other) const {
        SaleOptions copy = *this;
        copy.payments = other;
        return copy;
    }
    void report(double share_done) const {
        if (progress != nullptr) (*progress)(share_done);
    }
};

} // namespace bidwidth
