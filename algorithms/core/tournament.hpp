#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace bidwidth {

/// The greatest of a fixed number of entries, any of which can change in logarithmic time.
/// Unlike Boost's mutable heaps it is one flat array, so a copy is cheap.
template <class Entry>
class Tournament {
public:
    Tournament(std::size_t count, const Entry& least)
        : count_{std::max<std::size_t>(count, 1)}, tree_(2 * count_, least) {}

    const Entry& greatest() const { return tree_[1]; }

    void set(std::size_t position, const Entry& entry) {
        std::size_t node = count_ + position;
        tree_[node] = entry;
        for (node /= 2; node > 0; node /= 2) {
            tree_[node] = std::max(tree_[2 * node], tree_[(2 * node) + 1]);
        }
    }

private:
    std::size_t count_;
    std::vector<Entry> tree_;
};

} // namespace bidwidth
