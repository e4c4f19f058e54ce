#include "sim/accounts/records.hpp"

#include <boost/pending/disjoint_sets.hpp>

namespace bidwidth {
namespace {

void require_that(bool holds, const char* otherwise) {
    if (!holds) throw Infeasible{otherwise};
}

class StatementBuilder {
public:
    StatementBuilder(const OneShotMarket& market, const Sale& sale, Payments payments)
        : market_{&market}, sale_{&sale} {
        for (const BidderId bidder : market.values.ids()) {
            BidRecord& bid = statement_.bids[statement_.bids.add({})];
            bid.round = 1;
            bid.bidder = market.bidder_names[bidder];
            bid.value = market.values[bidder];
            bid.payment = sale.payments_withheld ? std::nullopt : payments.of(bidder, 0);
            const bool too_dear = bid.value > market.max_cost.value_or(bid.value);
            bid.reason = sale.feasible ? Reason::outbid : Reason::infeasible;
            if (too_dear) bid.reason = Reason::above_max_cost;
        }
        for (const Award& award : sale.allocation) {
            BidRecord& bid = statement_.bids[award.bidder];
            bid.won = true;
            bid.payment = award.payment;
            bid.option = award.option;
            bid.reason =
                std::isinf(award.payment.value_or(0)) ? Reason::indispensable : Reason::none;
        }
    }

    Statement finish() {
        if (capacity_ > 0) statement_.mean_utilization = load_ / capacity_;
        return std::move(statement_);
    }

    void operator()(const MultiUnit& problem) {
        for (const BidderId bidder : problem.quantities.ids()) {
            if (problem.quantities[bidder] > problem.supply)
                bid(bidder).reason = Reason::no_capacity;
        }
        add_resource("supply", problem.supply, total_won(problem.quantities));
    }

    void operator()(const Procurement& problem) {
        require_that(total_won(problem.quantities) >= problem.need || !sale_->feasible,
                     "too little was bought");
    }

    void operator()(const Scheduling& problem) {
        Amount last_deadline = 0;
        for (const BidderId bidder : problem.jobs.ids()) {
            const Job& job = problem.jobs[bidder];
            last_deadline = std::max(last_deadline, job.deadline);
            if (job.time > job.deadline) bid(bidder).reason = Reason::no_capacity;
            // A job is released at its deadline. If it were released sooner, declaring a later
            // deadline could pay.
            if (bid(bidder).won) bid(bidder).release = market_->in_its_unit(job.deadline);
        }
        add_resource("time", last_deadline, schedule(problem.jobs, true, 0, true));
    }

    void operator()(const Tardiness& problem) {
        for (const BidderId bidder : problem.jobs.ids())
            bid(bidder).demand = market_->in_its_unit(problem.jobs[bidder].time);
        if (sale_->feasible)
            schedule(problem.jobs, true, schedule(problem.jobs, false, 0, true), false);
    }

    void operator()(const ConstrainedPath& problem) {
        describe_edges(problem.edges, problem.max_length);
        IdVector<NodeId, bool> reached(problem.node_count);
        reached[problem.source] = true;
        for (std::size_t pass = 0; pass < sale_->allocation.size(); ++pass) {
            for (const Award& award : sale_->allocation) {
                const Edge& edge = problem.edges[award.bidder];
                if (reached[edge.from]) reached[edge.to] = true;
                if (reached[edge.to] && problem.direction == Direction::undirected)
                    reached[edge.from] = true;
            }
        }
        require_that(reached[problem.target] || !sale_->feasible,
                     "the edges bought do not form a path");
    }

    void operator()(const ConstrainedTree& problem) {
        describe_edges(problem.edges, problem.max_length);
        boost::disjoint_sets_with_storage<> pieces{problem.node_count};
        for (const Award& award : sale_->allocation) {
            const std::size_t from = pieces.find_set(index_of(problem.edges[award.bidder].from));
            const std::size_t to = pieces.find_set(index_of(problem.edges[award.bidder].to));
            require_that(from != to, "the edges bought contain a cycle");
            pieces.link(from, to);
        }
        require_that(sale_->allocation.size() + 1 == problem.node_count || !sale_->feasible,
                     "the edges bought do not span the nodes");
    }

    void operator()(const Assignment& problem) {
        IdVector<BinId, Amount> loads(problem.capacities.size());
        for (const Award& award : sale_->allocation) {
            const auto bin = static_cast<BinId>(award.option);
            const std::optional<Amount> size = problem.sizes[award.bidder][bin];
            require_that(size.has_value(), "an object is in a bin that it has no size for");
            loads[bin] += *size;
            bid(award.bidder).demand = market_->in_its_unit(*size);
            bid(award.bidder).route = {market_->place_names[award.option]};
        }
        for (const BinId bin : loads.ids())
            add_resource(market_->place_names[index_of(bin)], problem.capacities[bin], loads[bin]);
    }

    void operator()(const BundleAuction& auction) {
        for (const BidderId bidder : auction.bids.ids()) {
            const std::vector<Offer>& offers = auction.bids[bidder].offers;
            if (std::ranges::none_of(offers, [&](const Offer& offer) -> bool {
                    return auction.within_cap(offer);
                })) {
                bid(bidder).reason = Reason::above_max_quantity;
            }
        }
        Supplies sold(auction.supplies.size());
        for (const Award& award : sale_->allocation) {
            BidRecord& winner = bid(award.bidder);
            winner.value = auction.offer_of(award).value;
            Units units;
            for (const Part& part : auction.offer_of(award).bundle) {
                sold[part.good] += part.quantity;
                units += part.quantity;
                const std::string& name = market_->place_names[index_of(part.good)];
                winner.route.push_back(part.quantity.bps() == 1
                                           ? name
                                           : name + ':' + std::to_string(part.quantity.bps()));
            }
            winner.demand = MarketAmount{units.bps() * billion};
        }
        for (const GoodId good : sold.ids()) {
            add_resource(market_->place_names[index_of(good)], auction.supplies[good].bps(),
                         sold[good].bps());
        }
    }

private:
    BidRecord& bid(BidderId bidder) { return statement_.bids[bidder]; }

    Amount total_won(const Amounts& demands) {
        Amount total = 0;
        for (const BidderId bidder : demands.ids()) {
            bid(bidder).demand = market_->in_its_unit(demands[bidder]);
            if (bid(bidder).won) total += demands[bidder];
        }
        return total;
    }

    /// Gives slots to the winners, or to the others, from `clock` on. Returns when they end.
    Amount schedule(const Jobs& jobs, bool winners, Amount clock, bool in_time) {
        for (const BidderId bidder : earliest_deadline_first(jobs)) {
            BidRecord& job = bid(bidder);
            job.demand = market_->in_its_unit(jobs[bidder].time);
            if (job.won != winners) continue;
            job.start = market_->in_its_unit(clock);
            clock += jobs[bidder].time;
            job.finish = market_->in_its_unit(clock);
            require_that(!in_time || clock <= jobs[bidder].deadline, "a job misses its deadline");
        }
        return clock;
    }

    void describe_edges(const Edges& edges, Amount max_length) {
        Amounts lengths;
        for (const Edge& edge : edges) {
            BidRecord& record = bid(lengths.add(edge.length));
            record.terminals = {market_->place_names[index_of(edge.from)],
                                market_->place_names[index_of(edge.to)]};
            if (record.won) record.route = {record.bidder};
        }
        add_resource("length", max_length, total_won(lengths));
    }

    void add_resource(const std::string& name, Amount capacity, Amount load) {
        require_that(load <= capacity, "more was sold than there is");
        const Fraction utilization =
            load > 0 ? static_cast<double>(load) / static_cast<double>(capacity) : 0;
        statement_.resources.push_back({1, name, "", "", market_->in_its_unit(capacity),
                                        market_->in_its_unit(load), utilization, true});
        statement_.max_utilization = std::max(statement_.max_utilization.value_or(0), utilization);
        load_ += static_cast<double>(load);
        capacity_ += static_cast<double>(capacity);
    }

    const OneShotMarket* market_;
    const Sale* sale_;
    Statement statement_;
    double load_ = 0;
    double capacity_ = 0;
};

} // namespace

Statement statement_of(const OneShotMarket& market, const Sale& sale, Payments payments) {
    StatementBuilder builder{market, sale, payments};
    std::visit(builder, market.problem);
    return builder.finish();
}

} // namespace bidwidth
