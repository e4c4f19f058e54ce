#include "algorithms/schemes/assignment.hpp"

#include "algorithms/core/cancellation.hpp"

#include <map>

namespace bidwidth {
namespace {

using Rooms = IdVector<BinId, Amount>;

struct Partial {
    Score score = 0;
    Placement placement;

    bool beats(const Partial& other) const {
        if (score != other.score) return score > other.score;
        const auto is_placed = [](std::optional<BinId> bin) -> bool { return bin.has_value(); };
        return std::ranges::lexicographical_compare(other.placement, placement, {}, is_placed,
                                                    is_placed);
    }
};

class Packer {
public:
    Packer(const Assignment& problem, const Scores& scores, Bytes memory)
        : problem_{&problem}, scores_{&scores}, best_{0, Placement(scores.size())},
          most_states_{memory / (2 * bytes_per_assignment_state(problem))} {
        for (const BidderId bidder : scores.ids()) {
            if (scores[bidder]) order_.push_back(bidder);
        }
        // The most valuable first, so that hopeless states show early.
        std::ranges::sort(order_, {}, [&](BidderId bidder) -> std::pair<Score, BidderId> {
            return {-*scores[bidder], bidder};
        });
    }

    Placement run(std::optional<std::size_t> depth) {
        Partial start = best_;
        Rooms rooms = problem_->capacities;
        depth ? enumerate(start, rooms, 0, *depth) : complete(start, rooms, false);
        return best_.placement;
    }

private:
    struct Object {
        BidderId bidder;
        IdVector<BinId, std::optional<Amount>> sizes;
        double least_share = 1; ///< of the room of a bin that it fits in
    };

    void enumerate(Partial& partial, Rooms& rooms, std::size_t first, std::size_t depth) {
        complete(partial, rooms, true);
        for (std::size_t next = first; depth > 0 && next < order_.size(); ++next) {
            throw_if_cancelled();
            const BidderId bidder = order_[next];
            for (const BinId bin : rooms.ids()) {
                const std::optional<Amount> size = problem_->sizes[bidder][bin];
                if (!size || *size > rooms[bin]) continue;
                rooms[bin] -= *size;
                partial.placement[bidder] = bin;
                partial.score += *(*scores_)[bidder];
                enumerate(partial, rooms, next + 1, depth - 1);
                partial.score -= *(*scores_)[bidder];
                partial.placement[bidder].reset();
                rooms[bin] += *size;
            }
        }
    }

    Amount steps_per_bin() const { return static_cast<Amount>(scores_->size() * scores_->size()); }

    std::vector<Object> objects_left(const Partial& partial, const Rooms& rooms,
                                     bool rounded) const {
        std::vector<Object> objects;
        for (const BidderId bidder : order_) {
            if (partial.placement[bidder]) continue;
            Object object{bidder, IdVector<BinId, std::optional<Amount>>(rooms.size())};
            bool fits = false;
            for (const BinId bin : rooms.ids()) {
                const std::optional<Amount> size = problem_->sizes[bidder][bin];
                if (!size || *size > rooms[bin]) continue;
                fits = true;
                object.sizes[bin] =
                    rounded ? static_cast<Amount>(
                                  ((Score{*size} * steps_per_bin()) + rooms[bin] - 1) / rooms[bin])
                            : *size;
                object.least_share =
                    std::min(object.least_share,
                             static_cast<double>(*size) / static_cast<double>(rooms[bin]));
            }
            if (fits) objects.push_back(std::move(object));
        }
        return objects;
    }

    /// Whether the objects could lift the state to the best so far, if bins were one and objects
    /// could be split. `by_density` has the most score for its share first.
    bool is_promising(const Partial& state, double share_left,
                      const std::vector<const Object*>& by_density) const {
        auto bound = static_cast<double>(state.score);
        for (const Object* const object : by_density) {
            if (share_left <= 0) break;
            bound += static_cast<double>(*(*scores_)[object->bidder]) *
                     std::min(1.0, share_left / object->least_share);
            share_left -= object->least_share;
        }
        return bound * (1 + 1e-9) >= static_cast<double>(best_.score);
    }

    void first_fit(Partial state, Rooms rooms, const std::vector<const Object*>& objects) {
        for (const Object* const object : objects) {
            for (const BinId bin : rooms.ids()) {
                if (state.placement[object->bidder] ||
                    object->sizes[bin].value_or(rooms[bin] + 1) > rooms[bin])
                    continue;
                rooms[bin] -= *object->sizes[bin];
                state.placement[object->bidder] = bin;
                state.score += *(*scores_)[object->bidder];
            }
        }
        if (state.beats(best_)) best_ = std::move(state);
    }

    using States = std::map<std::vector<Amount>, Partial>;

    void keep(States& states, const std::vector<Amount>& rooms, const Partial& state) {
        const auto [place, is_new] = states.try_emplace(rooms, state);
        if (!is_new && state.beats(place->second)) place->second = state;
        if (state.beats(best_)) best_ = state;
        if (static_cast<double>(states.size()) > most_states_) throw TooLarge{};
    }

    void branch(States& next, std::vector<Amount> rooms, Partial state, const Object& object) {
        keep(next, rooms, state);
        state.score += *(*scores_)[object.bidder];
        for (const BinId bin : object.sizes.ids()) {
            Amount& room = rooms[index_of(bin)];
            if (!object.sizes[bin] || *object.sizes[bin] > room) continue;
            room -= *object.sizes[bin];
            state.placement[object.bidder] = bin;
            keep(next, rooms, state);
            room += *object.sizes[bin];
        }
    }

    /// The dynamic program over the room left in each bin, with only the states that occur.
    void complete(const Partial& partial, const Rooms& true_rooms, bool rounded) {
        const std::vector<Object> objects = objects_left(partial, true_rooms, rounded);
        Rooms rooms = true_rooms;
        for (Amount& room : rooms) room = rounded && room > 0 ? steps_per_bin() : room;
        std::vector<const Object*> by_density;
        by_density.reserve(objects.size());
        for (const Object& object : objects) by_density.push_back(&object);
        std::ranges::sort(by_density, std::greater{}, [&](const Object* object) -> double {
            return static_cast<double>(*(*scores_)[object->bidder]) / object->least_share;
        });
        first_fit(partial, rooms, by_density);

        States states{{{rooms.begin(), rooms.end()}, partial}};
        for (const Object& object : objects) {
            throw_if_cancelled();
            States next;
            for (const auto& [left, state] : states) {
                double share_left = 0;
                for (const BinId bin : rooms.ids()) {
                    share_left += static_cast<double>(left[index_of(bin)]) /
                                  static_cast<double>(std::max<Amount>(rooms[bin], 1));
                }
                if (is_promising(state, share_left, by_density)) branch(next, left, state, object);
            }
            states = std::move(next);
            std::erase(by_density, &object);
        }
    }

    const Assignment* problem_;
    const Scores* scores_;
    std::vector<BidderId> order_;
    Partial best_;
    double most_states_;
};

} // namespace

Bytes bytes_per_assignment_state(const Assignment& problem) {
    constexpr std::size_t overhead = 160; // a map's node, and two allocations
    return static_cast<Bytes>(overhead + (problem.capacities.size() * sizeof(Amount)) +
                              (problem.sizes.size() * sizeof(std::optional<BinId>)));
}

Placement place(const Assignment& problem, std::optional<std::size_t> depth, const Scores& scores,
                Bytes memory) {
    return Packer{problem, scores, memory}.run(depth);
}

ExactProblem exact_problem(const Assignment& problem, std::optional<std::size_t> depth,
                           Bytes memory) {
    return {Goal::maximize,
            [problem = problem, depth, memory](const Scores& scores) -> std::optional<Selection> {
                const Placement placement = place(problem, depth, scores, memory);
                Selection selection;
                for (const BidderId bidder : placement.ids()) {
                    if (placement[bidder]) selection.push_back(bidder);
                }
                return selection;
            }};
}

} // namespace bidwidth
