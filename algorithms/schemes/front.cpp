#include "algorithms/schemes/front.hpp"

#include "algorithms/core/cancellation.hpp"

namespace bidwidth {

Front::Front(std::size_t bidders, Bytes memory)
    : words_{(bidders + word_bits - 1) / word_bits}, memory_{memory} {}

Bytes Front::bytes_per_point(std::size_t bidders) {
    const std::size_t words = (bidders + word_bits - 1) / word_bits;
    return static_cast<Bytes>(sizeof(Point) + (words * sizeof(Word)));
}

Front Front::start() const {
    Front front{words_ * word_bits, memory_};
    front.points_.push_back({0, 0});
    front.members_.resize(words_);
    return front;
}

Front Front::extended(BidderId bidder, Amount weight, Score gain, Amount limit) const {
    std::vector<Word> bidders(words_);
    if (bidder != nobody) {
        bidders[index_of(bidder) / word_bits] = Word{1}
                                                << (word_bits - 1 - (index_of(bidder) % word_bits));
    }
    return extended(bidders, {weight, gain}, limit);
}

Front Front::extended(std::span<const Word> bidders, Point step, Amount limit) const {
    Front front{words_ * word_bits, memory_};
    const auto end = std::ranges::upper_bound(points_, limit - step.weight, {}, &Point::weight);
    front.points_.assign(points_.begin(), end);
    front.members_.assign(members_.data(), members_.data() + (front.points_.size() * words_));
    Word* row = front.members_.data();
    for (Point& point : front.points_) {
        point = {point.weight + step.weight, point.gain + step.gain};
        for (const Word word : bidders) *row++ |= word;
    }
    return front;
}

bool Front::merge(const Front& other) {
    if (other.empty()) return false;
    if (2 * (bytes() + other.bytes()) > memory_) throw TooLarge{};
    const auto comes_first = [&](std::size_t theirs, std::size_t mine) -> bool {
        if (mine == points_.size() || theirs == other.points_.size()) return mine == points_.size();
        const Point& a = other.points_[theirs];
        const Point& b = points_[mine];
        if (a.weight != b.weight) return a.weight < b.weight;
        if (a.gain != b.gain) return a.gain > b.gain;
        return std::ranges::lexicographical_compare(members(mine), other.members(theirs));
    };
    Front merged{words_ * word_bits, memory_};
    merged.points_.reserve(points_.size() + other.points_.size());
    merged.members_.reserve(members_.size() + other.members_.size());
    bool kept_any = false;
    throw_if_cancelled();
    for (std::size_t mine = 0, theirs = 0;
         mine < points_.size() || theirs < other.points_.size();) {
        const bool is_theirs = comes_first(theirs, mine);
        const Front& from = is_theirs ? other : *this;
        const std::size_t point = is_theirs ? theirs++ : mine++;
        if (!merged.empty() && from.points_[point].gain <= merged.points_.back().gain) continue;
        merged.points_.push_back(from.points_[point]);
        for (const Word word : from.members(point)) merged.members_.push_back(word);
        kept_any = kept_any || is_theirs;
    }
    *this = std::move(merged);
    return kept_any;
}

void Front::merge_unions(const Front& first, const Front& second, Amount limit) {
    const bool first_is_shorter = first.points_.size() < second.points_.size();
    const Front& shorter = first_is_shorter ? first : second;
    const Front& longer = first_is_shorter ? second : first;
    for (std::size_t point = 0; point < shorter.points_.size(); ++point) {
        merge(longer.extended(shorter.members(point), shorter.points_[point], limit));
    }
}

std::optional<Selection> Front::best() const {
    if (empty()) return std::nullopt;
    const std::span<const Word> row = members(points_.size() - 1);
    Selection selection;
    for (std::size_t bit = 0; bit < words_ * word_bits; ++bit) {
        if ((row[bit / word_bits] >> (word_bits - 1 - (bit % word_bits)) & 1U) != 0) {
            selection.push_back(static_cast<BidderId>(bit));
        }
    }
    return selection;
}

} // namespace bidwidth
