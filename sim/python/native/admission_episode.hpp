#pragma once

#include "sim/plugin/answer.hpp"
#include "sim/python/native/stepped_run.hpp"

#include <map>

namespace bidwidth::python {

/// A cache of each request's fewest-hop routes in the empty network, which are the same in every
/// episode.
class CandidateRoutes {
public:
    explicit CandidateRoutes(std::size_t count) : count_{count} {}

    std::size_t count() const { return count_; }
    /// The result lasts until the next call.
    const std::vector<Route>& of(const Network& network, const Request& request);

private:
    std::size_t count_;
    std::map<std::pair<std::vector<NodeId>, Service>, std::vector<Route>> known_;
};

/// Presents the bids of a run one by one, each to be refused or admitted on one of its routes.
class AdmissionEpisode {
public:
    /// How many numbers of an observation describe the bid, and how many each route.
    static constexpr std::size_t bid_figures = 5;
    static constexpr std::size_t route_figures = 4;

    /// The arguments must outlive it. `between_rounds` may throw, to interrupt a run.
    AdmissionEpisode(SteppedRun& run, CandidateRoutes& candidates,
                     std::function<void()> between_rounds);

    bool is_over() const { return bidder_ == nobody; }
    BidderId bidder() const { return bidder_; }
    const std::vector<Route>& routes() const { return *routes_; }
    /// The observation of docs/python.md, in one row: bid, terminals, residual and routes.
    const std::vector<float>& observation() const { return observation_; }

    /// Admits the bid on that route, if the route exists and fits, and goes on to the next bid.
    /// Returns the change in net welfare since the last decision.
    Money decide(std::optional<std::size_t> route);

private:
    void present_the_next_bid();
    void observe(const Round& round);
    /// The earliest time at which the bid fits on the route. Empty if there is none.
    Schedule plan_on(const Round& round, const Route& route) const;

    SteppedRun* run_;
    CandidateRoutes* candidates_;
    std::function<void()> between_rounds_;
    std::optional<AnswerReader> winners_; ///< of the auction that is due
    BidderId bidder_ = nobody;
    const std::vector<Route>* routes_ = nullptr;
    std::vector<float> observation_;
};

} // namespace bidwidth::python
