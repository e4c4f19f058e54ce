#pragma once

#include "sim/model/bidder.hpp"

#include <array>
#include <deque>
#include <memory>

namespace bidwidth {

/// A market's listed bidders, ordered by arrival, and otherwise as they were listed. A log may have
/// millions, so each keeps only what usually differs between them. Copies share their memory.
class PackedBidders {
    struct Row {
        std::size_t name_end; ///< in `names`
        std::array<NodeId, 2> ends;
        Bandwidth demand;
        Money value;
        Time arrival;
        Time duration;
        std::optional<Time> earliest;
        std::optional<Time> deadline;
        Label service_class;
        Label customer;
        std::size_t rest; ///< a position in `rests`
    };
    struct Store {
        std::deque<Row> rows;
        std::string names;
        std::deque<Bidder> rests; ///< all that a row does not hold, shared by the rows that agree
        std::vector<std::uint32_t> by_arrival;
    };

public:
    /// Takes bidders in any order.
    class Packer {
    public:
        /// Leaves `bidder` in an unspecified state.
        void add(Bidder& bidder);
        PackedBidders finish();

    private:
        Store store_;
    };

    /// Unpacks each row into one reused Bidder, so a reference is valid only until the iterator
    /// advances.
    class Iterator {
    public:
        using value_type = Bidder;              // NOLINT(readability-identifier-naming)
        using difference_type = std::ptrdiff_t; // NOLINT(readability-identifier-naming)

        explicit Iterator(const Store& store) : store_{&store} {}

        const Bidder& operator*() const;
        Iterator& operator++() {
            ++position_;
            return *this;
        }
        void operator++(int) { ++position_; }
        bool operator==(std::default_sentinel_t /*end*/) const {
            return position_ == store_->rows.size();
        }

    private:
        const Store* store_;
        std::size_t position_ = 0;
        mutable Bidder bidder_{};
        mutable std::size_t rest_ = SIZE_MAX; ///< the entry of `rests` that is in `bidder_`
    };

    PackedBidders() = default;
    PackedBidders(ListedBidders bidders);

    Iterator begin() const { return Iterator{*store_}; }
    static std::default_sentinel_t end() { return {}; }
    std::size_t size() const { return store_->rows.size(); }
    bool empty() const { return store_->rows.empty(); }
    /// Zero if there is no bidder.
    Time last_arrival() const;
    ListedBidders unpacked() const;

private:
    std::shared_ptr<const Store> store_ = std::make_shared<const Store>();
};

} // namespace bidwidth
