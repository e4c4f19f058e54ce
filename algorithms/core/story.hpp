#pragma once

#include "algorithms/core/allocation.hpp"
#include "algorithms/core/wide_float.hpp"

namespace bidwidth {

/// How one auction went, step by step. The greedy mechanisms, the FPTAS and the clock fill one in
/// if their Payments carry it. Prices are the paper's y, or on the clock money for a unit.
struct Story {
    struct PriceMove {
        LinkId link;
        WideFloat before;
        WideFloat after;
    };
    struct Leaver {
        BidderId bidder;
        Money quote;
    };
    struct Rival {
        BidderId bidder;
        WideFloat ratio;
    };
    /// An iteration, or a tick at which somebody left.
    struct Step {
        std::size_t number = 0; ///< from 1
        std::vector<PriceMove> moves{};
        std::optional<Award> award{};
        WideFloat route_price{};
        WideFloat ratio{};
        WideFloat price_sum{}; ///< of b y, afterwards
        bool stops = false;
        std::vector<Leaver> leavers{};
        std::vector<Rival> rivals{}; ///< the next best, in order
    };
    /// What the subject would have to bid to win at one step.
    struct Threshold {
        enum class Cause : std::uint8_t { rival, no_rival_left, reserve, price };

        Cause cause = Cause::reserve;
        std::size_t step = 0; ///< in a greedy auction, of the one without the subject
        BidderId rival = nobody;
        WideFloat rival_ratio{};
        WideFloat route_price{}; ///< the subject's
        WideFloat value{};       ///< in a greedy auction
    };

    /// The bids as an FPTAS rounds them, and the best selection of the rounded bids.
    struct Rounding {
        std::optional<int> scale; ///< k in Figure 1; empty for the textbook's one rounding
        Money step = 0;
        IdVector<BidderId, std::optional<double>> steps{}; ///< empty for a bid that takes no part
        std::vector<BidderId> selection{};
        bool is_chosen = false;
    };

    std::size_t most_steps = 0;
    BidderId subject = nobody; ///< its payment has to be asked for
    std::size_t most_rivals = 0;

    std::vector<Step> steps{}; ///< the first `most_steps`, and the last
    std::size_t step_count = 0;
    std::optional<WideFloat> limit{};             ///< of the sum; empty if there is no stop test
    std::optional<Threshold> threshold{};         ///< the one that is its critical value
    std::vector<Threshold> without_the_subject{}; ///< from the step that it won on

    /// Empty for a link that is left out, and altogether if there are very many.
    IdVector<LinkId, std::optional<WideFloat>> opening_prices{};
    std::vector<Rounding> roundings{}; ///< from the coarsest scale down

    void restart() { *this = {most_steps, subject, most_rivals}; }
    void add(const Threshold& at_a_step, bool is_the_least) {
        if (is_the_least) threshold = at_a_step;
        if (without_the_subject.size() < most_steps) without_the_subject.push_back(at_a_step);
    }
    void add(Step step) {
        if (step_count++ > most_steps) steps.pop_back();
        steps.push_back(std::move(step));
    }
};

} // namespace bidwidth
