#pragma once

#include "algorithms/core/allocation.hpp"
#include "algorithms/core/wide_float.hpp"

namespace bidwidth {

/// The trace of one auction, for `bidwidth explain`. The greedy mechanisms, the FPTAS and the clock
/// fill one in if their SaleOptions carry it. Prices are the paper's y, except the clock's, which
/// are in money per unit.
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
        WideFloat price_sum{}; ///< of capacity x price, after the step
        bool stops = false;
        std::vector<Leaver> leavers{};
        std::vector<Rival> rivals{}; ///< the next best, in order
    };
    /// What the subject would have to bid to win at one step.
    struct Threshold {
        enum class Cause : std::uint8_t { rival, no_rival_left, reserve, price };

        Cause cause = Cause::reserve;
        std::size_t step = 0; ///< if greedy, a step of the auction without the subject
        BidderId rival = nobody;
        WideFloat rival_ratio{};
        WideFloat route_price{}; ///< the subject's
        WideFloat value{};       ///< the value needed; only in a greedy auction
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
    BidderId subject = nobody; ///< whose payment is traced; Payments must cover this bidder
    std::size_t most_rivals = 0;

    std::vector<Step> steps{}; ///< the first `most_steps`, and the last
    std::size_t step_count = 0;
    std::optional<WideFloat> limit{};             ///< of price_sum; empty without a stop test
    std::optional<Threshold> threshold{};         ///< the one that sets the subject's payment
    std::vector<Threshold> without_the_subject{}; ///< from the subject's winning step on

    /// A link that is left out has no price. The list is empty if there are very many links.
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
