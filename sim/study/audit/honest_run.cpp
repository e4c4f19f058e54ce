#include "sim/study/audit/honest_run.hpp"

#include "sim/engine/simulation.hpp"
#include "sim/input/topology/yaml_topology.hpp"
#include "sim/study/audit/lies.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

/// The links that have room, with that as their capacity.
Value what_is_left(const Topology& topology, const Auction& auction) {
    const Network& network = topology.network;
    const Value whole = to_value(topology);
    std::vector<Value> links;
    for (const LinkId link : auction.available.ids()) {
        if (auction.available[link].is_zero()) continue;
        // The directions of a duplex link have different room, and so become links of their own.
        const std::string_view way = network.opposite(link) < link ? " back" : " forth";
        links.push_back(whole.find("links")
                            ->items()[index_of(link)]
                            .with("capacity", Value::text(to_decimal(auction.available[link])))
                            .with("id", Value::text(fmt::format("{}{}", topology.link_names[link],
                                                                network.is_duplex() ? way : "")))
                            .with("delay", network.has_delays()
                                               ? Value::text(to_decimal(network.delay(link)))
                                               : Value{}));
    }
    return whole.with("demands", {}).with("links", Value::list(std::move(links)));
}

class Inspector final : public RunLog {
public:
    using RunLog::add;

    Inspector(const LoadedScenario& loaded, std::size_t rounds, AuditReport& report)
        : loaded_{&loaded}, wanted_{rounds}, report_{&report},
          random_{loaded.scenario.settings.seed, Stream::audit} {}

    std::vector<AuditedRound> take_rounds() { return std::move(rounds_); }
    bool wants_details() const override { return true; }

    /// Reservoir sampling, since the number of rounds is not known.
    void add(const Auction& auction) override {
        slot_.reset();
        if (auction.requests.empty() || std::ranges::max(auction.available).is_zero()) return;
        const std::size_t slot =
            rounds_.size() < wanted_ ? rounds_.size() : random_.below(candidates_ + 1);
        ++candidates_;
        if (slot >= wanted_) return;
        slot_ = slot;
        topology_ = what_is_left(loaded_->scenario.network()->topology, auction);
        bidders_.clear();
    }

    void add(const BidRecord& bid) override {
        const Money payment = bid.payment.value_or(bid.won ? bid.value : 0);
        const bool is_reverse = loaded_->scenario.facts().is_reverse;
        if (!bid.won && payment != 0) fault(bid, "loses, but its payment is");
        if (bid.won && (is_reverse ? payment < bid.value : payment > bid.value || payment < 0)) {
            fault(bid, fmt::format("wins with a bid of {}, but its payment is", bid.value));
        }
        if (!slot_) return;
        std::vector<Value> terminals;
        terminals.reserve(bid.terminals.size());
        for (const std::string& name : bid.terminals) terminals.push_back(Value::text(name));
        const Value bidder = Value::map(
            {entry("id", bid.bidder), entry("terminals", Value::list(std::move(terminals))),
             entry("demand", bid.demand), entry("value", to_decimal(bid.value)),
             entry("duration", bid.duration)});
        bidders_.push_back(with_service(bidder, *loaded_->scenario.network(), bid.max_delay,
                                        bid.is_protected == true));
    }

    void add(const RoundRecord& round) override {
        if (loaded_->scenario.one_shot() != nullptr) rounds_.push_back({1, loaded_->resolved});
        if (!slot_) return;
        Value document =
            loaded_->resolved.with("topology", topology_)
                .with("bidders", Value::list(bidders_))
                .with("max_demand",
                      Value::text(to_decimal(loaded_->scenario.network()->max_demand)));
        for (const std::string_view key : {"B", "rounds", "events", "failures", "warmup",
                                           "split_groups", "direction", "capacities"})
            document = document.with(key, {});
        rounds_.resize(std::max(rounds_.size(), *slot_ + 1));
        rounds_[*slot_] = {round.round, std::move(document)};
    }

private:
    void fault(const BidRecord& bid, const std::string& what) {
        constexpr std::size_t most_told = 10;
        if (report_->faults.size() == most_told) return;
        report_->faults.push_back(fmt::format("In round {}, {} {} {}.", bid.round,
                                              in_quotes(bid.bidder), what,
                                              bid.payment.value_or(0)));
    }

    const LoadedScenario* loaded_;
    std::size_t wanted_;
    AuditReport* report_;
    Random random_;
    std::vector<AuditedRound> rounds_;
    std::uint64_t candidates_ = 0;
    std::optional<std::size_t> slot_; ///< where the current round goes, if it is sampled
    Value topology_;
    std::vector<Value> bidders_;
};

} // namespace

std::vector<AuditedRound> run_honestly(const LoadedScenario& loaded, const Mechanism& mechanism,
                                       std::size_t rounds, AuditReport& report) {
    Inspector inspector{loaded, rounds, report};
    Scenario scenario = loaded.scenario;
    // A bisection cannot end above the bid, so finding all of them would check nothing more.
    if (mechanism.is_a_plugin()) scenario.settings.sample_payments = 2;
    try {
        simulate(scenario, mechanism, inspector);
    } catch (const Infeasible& infeasible) {
        report.faults.push_back(
            fmt::format("The allocation is infeasible: {}.", infeasible.what()));
    }
    return inspector.take_rounds();
}

} // namespace bidwidth
