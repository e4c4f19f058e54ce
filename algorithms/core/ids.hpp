#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace bidwidth {

// Ids are positions, counted from 0.
enum class NodeId : std::uint32_t {};
enum class LinkId : std::uint32_t {};
enum class BidderId : std::uint32_t {};

inline constexpr BidderId nobody{~std::uint32_t{0}};

template <class Id>
constexpr std::size_t index_of(Id id) {
    return static_cast<std::size_t>(id);
}

/// The ids 0 to count - 1, for a range-based loop.
template <class Id>
class IdRange {
public:
    /// No wider than an id: a possible overflow would keep the compiler from vectorizing loops.
    using Index = std::conditional_t<sizeof(Id) == 4, std::uint32_t, std::size_t>;

    struct Iterator {
        Index index;
        Id operator*() const { return static_cast<Id>(index); }
        void operator++() { ++index; }
        bool operator==(const Iterator&) const = default;
    };

    explicit IdRange(std::size_t count) : count_{static_cast<Index>(count)} {}
    Iterator begin() const { return {0}; }
    Iterator end() const { return {count_}; }

private:
    Index count_;
};

/// A vector that only one kind of id can index.
template <class Id, class Value>
class IdVector {
public:
    using Values = std::vector<Value>;

    IdVector() = default;
    IdVector(std::initializer_list<Value> values) : values_(values) {}
    explicit IdVector(std::size_t count, const Value& value = {}) : values_(count, value) {}

    typename Values::reference operator[](Id id) { return values_[index_of(id)]; }
    typename Values::const_reference operator[](Id id) const { return values_[index_of(id)]; }

    Id add(Value value) {
        values_.push_back(std::move(value));
        return static_cast<Id>(values_.size() - 1);
    }
    void assign(std::size_t count, const Value& value) { values_.assign(count, value); }
    void resize(std::size_t count) { values_.resize(count); }
    const Value* data() const { return values_.data(); }

    std::size_t size() const { return values_.size(); }
    bool empty() const { return values_.empty(); }
    IdRange<Id> ids() const { return IdRange<Id>{size()}; }

    typename Values::iterator begin() { return values_.begin(); }
    typename Values::iterator end() { return values_.end(); }
    typename Values::const_iterator begin() const { return values_.begin(); }
    typename Values::const_iterator end() const { return values_.end(); }

    bool operator==(const IdVector&) const = default;

private:
    Values values_;
};

/// A view of no more than `most` items.
template <class Items>
auto first_of(Items& items, std::size_t most) {
    return std::span{items}.first(std::min(most, std::size(items)));
}

/// The base of a class that others point into, or that owns something of the system.
struct Pinned {
    Pinned() = default;
    Pinned(const Pinned&) = delete;
    Pinned& operator=(const Pinned&) = delete;
    Pinned(Pinned&&) = delete;
    Pinned& operator=(Pinned&&) = delete;
    ~Pinned() = default;
};

} // namespace bidwidth
