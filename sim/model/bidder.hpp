#pragma once

#include "algorithms/routing/auction.hpp"
#include "sim/model/time.hpp"

#include <array>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <variant>

namespace bidwidth {

/// A name that many bidders share, such as that of a class or a customer. Each text is kept once,
/// for the life of the process, so a label is as cheap to copy and compare as a pointer.
class Label {
public:
    /// The empty label.
    Label() = default;
    /// Thread-safe.
    explicit Label(std::string_view text);

    bool empty() const { return text_ == nullptr; }
    std::string_view text() const { return empty() ? std::string_view{} : *text_; }
    bool operator==(const Label&) const = default;

private:
    friend struct std::hash<Label>;

    const std::string* text_ = nullptr;
};

using RoundCount = std::uint64_t;

struct Bidder {
    std::string name;
    Request request;
    Time arrival;
    Time duration = Time::never(); ///< counted from its start
    RoundCount patience = 0;       ///< further rounds in which it bids after losing
    /// A multiple of the least delay between its terminals. The workload converts it to a
    /// max_delay.
    std::optional<double> max_stretch{};

    std::optional<Time> earliest{}; ///< empty: the time of its auction
    std::optional<Time> deadline{}; ///< empty: its earliest start plus its duration
    bool is_pausable = false;
    /// How much longer its window is than its duration. The workload converts it to a deadline.
    std::optional<Time> slack{};

    // Both are public: a bidder cannot misstate them.
    Label service_class{};
    Label customer{};

    bool is_a_booking() const { return earliest || deadline || slack || is_pausable; }
    bool operator==(const Bidder&) const = default;
};

/// Ordered by arrival, and otherwise as they were listed.
using ListedBidders = std::vector<Bidder>;

/// A market's listed bidders, ordered by arrival, and otherwise as they were listed. A log may have
/// millions, so each keeps only what usually differs between them. Copies share their memory.
class PackedBidders {
    struct Row {
        std::uint32_t name_end; ///< in `names`
        std::uint32_t rest;     ///< a position in `rests`
        std::array<NodeId, 2> ends;
        Bandwidth demand;
        Money value;
        Time arrival;
        Time duration;
        std::int64_t earliest; ///< in ticks, or -1 for none
        std::int64_t deadline;
        Label service_class;
        Label customer;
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

/// std::monostate means that the bidder has not set the attribute.
using AttributeValue = std::variant<std::monostate, bool, std::uint64_t, Time, Delay, Label>;
using Attributes = std::array<std::pair<std::string_view, AttributeValue>, 10>;

/// All besides its name, terminals, demand and value, by a scenario's keys.
Attributes attributes_of(const Bidder& bidder);
/// Its duration, and the others that are not at their defaults, but never its arrival.
std::vector<Attributes::value_type> attributes_for_plugins(const Bidder& bidder);
/// The value as a scenario would spell it. Empty for std::monostate.
std::string scenario_text(const AttributeValue& value);

} // namespace bidwidth

template <>
struct std::hash<bidwidth::Label> {
    std::size_t operator()(bidwidth::Label label) const noexcept {
        return std::hash<const std::string*>{}(label.text_);
    }
};
