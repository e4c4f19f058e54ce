#include "sim/audit/lies.hpp"
#include "sim/formats/text/documents.hpp"

#include <oneapi/tbb/parallel_for.h>

#include <numeric>

namespace bidwidth {
namespace {

/// As in "value 3 instead of 5".
std::string changes_in(const Value& lie, const Value& truth) {
    std::string changes;
    for (const auto& [key, value] : lie.entries()) {
        const Value* const true_value = truth.find(key.text());
        if (true_value == nullptr || yaml_line(value) == yaml_line(*true_value)) continue;
        changes += fmt::format("{}{} {} instead of {}", changes.empty() ? "" : " and ", key.text(),
                               yaml_line(value), yaml_line(*true_value));
    }
    return changes;
}

void compare(const AuditedBidder& bidder, const Lie& lie, const BidOutcome& outcome,
             AuditReport& report) {
    // Far above the rounding of payments, and far below any gain worth having.
    const Money noise = 1e-7 * std::max(bidder.bid, bidder.honest.payment);
    const Money before = bidder.honest.utility;
    const Money gain = outcome.utility - before;
    const auto finding = [&](const std::string& result) -> Finding {
        return {fmt::format("In round {}, bidder {} declares {}, and {}.", bidder.round,
                            bidder.entry.find("id")->describe(),
                            changes_in(lie.entry, bidder.entry), result),
                gain, lie.replay, bidder.spans_rounds};
    };
    const bool is_outside =
        !report.claimed.empty() && (bidder.spans_rounds || !report.claimed.includes(lie.misstated));
    std::optional<Finding>& best = is_outside ? report.best_lie_outside_the_claim : report.best_lie;
    if (gain > noise + (best ? best->gain : 0))
        best = finding(fmt::format(
            "gains {:.6g}: its utility goes from {:.6g} to {:.6g}{}", gain, before, outcome.utility,
            bidder.may_meet_failures ? ", unless a failure cuts its flow short" : ""));
    // A winner with no utility is exempt: an exact solver may break its tie either way.
    if (lie.is_stronger && !bidder.spans_rounds && !outcome.won && before > noise &&
        !report.not_monotone)
        report.not_monotone =
            finding("loses, although that is a stronger bid than the one that wins");
}

} // namespace

std::optional<BidOutcome> outcome_by(const OutcomeFinder& find, AuditReport& report) {
    try {
        if (std::optional<BidOutcome> outcome = find()) return outcome;
    } catch (const Infeasible& infeasible) {
        report.faults.emplace_back(infeasible.what());
    } catch (const Refusal&) {        // NOLINT(bugprone-empty-catch): counted below
    } catch (const SearchTooLarge&) { // NOLINT(bugprone-empty-catch): likewise
    } catch (const TooLarge&) {       // NOLINT(bugprone-empty-catch): likewise
    } catch (const InputError&) {     // NOLINT(bugprone-empty-catch): a lie beyond the limits
    }
    ++report.undecided;
    return std::nullopt;
}

void judge(const AuditedBidder& bidder, std::vector<Lie> lies, AuditReport& report) {
    std::erase_if(
        lies, [&](const Lie& lie) -> bool { return !(lie.misstated & report.not_tried).empty(); });
    std::vector<std::optional<BidOutcome>> outcomes(lies.size());
    std::vector<AuditReport> side_reports(lies.size());
    const auto try_out = [&](std::size_t lie) -> void {
        outcomes[lie] = outcome_by(lies[lie].outcome, side_reports[lie]);
    };
    if (bidder.is_thread_safe) {
        tbb::parallel_for(std::size_t{0}, lies.size(), try_out);
        throw_if_cancelled();
    } else {
        for (std::size_t lie = 0; lie < lies.size(); ++lie) try_out(lie);
    }
    for (std::size_t lie = 0; lie < lies.size(); ++lie) {
        ++report.tries;
        report.undecided += side_reports[lie].undecided;
        if (outcomes[lie]) compare(bidder, lies[lie], *outcomes[lie], report);
        if (!side_reports[lie].faults.empty() && report.faults.empty())
            report.faults.push_back(fmt::format("With {} the allocation is infeasible: {}.",
                                                yaml_line(lies[lie].entry),
                                                side_reports[lie].faults.front()));
    }
}

std::vector<Money> other_bids_than(Money bid, Money payment) {
    std::vector<Money> amounts{0, payment * 0.999, payment * 1.001, (payment + bid) / 2};
    for (const double factor : {0.25, 1 / stronger_bid_factor, 0.5, 0.8, 0.95, 1.01, 1.05, 1.1,
                                1.25, 1.5, 2.0, stronger_bid_factor, 4.0, 100.0})
        amounts.push_back(std::min(bid * factor, max_value));
    std::ranges::sort(amounts);
    amounts.erase(std::unique(amounts.begin(), amounts.end()), amounts.end());
    std::erase(amounts, bid);
    return amounts;
}

std::vector<std::size_t> sample_of(std::size_t count, std::size_t most, Random& random) {
    std::vector<std::size_t> positions(count);
    std::iota(positions.begin(), positions.end(), std::size_t{0});
    for (; positions.size() > most; positions.pop_back())
        std::swap(positions.back(), positions[random.below(positions.size())]);
    std::ranges::sort(positions);
    return positions;
}

} // namespace bidwidth
