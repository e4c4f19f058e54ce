#include "sim/mechanisms/payments.hpp"
#include "sim/model/printable.hpp"
#include "sim/plugin/protocol.hpp"
#include "sim/plugin/rule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace bidwidth {
namespace {

bool has_all_payments(const Allocation& allocation) {
    return std::ranges::all_of(
        allocation, [](const Award& award) -> bool { return award.payment.has_value(); });
}

class PluginRun {
public:
    PluginRun(std::string name, std::unique_ptr<Rule> rule, Seed seed)
        : name_{std::move(name)}, rule_{std::move(rule)}, seed_{seed} {}

    Sale sell(const Round& round, const SaleContext& context) {
        try {
            Sale sale = charged(round, context.options);
            sale.payments_are_its_own = charges_itself_;
            return sale;
        } catch (const PluginFault& fault) {
            fail(fmt::format("in round {}{}", round.number,
                             is_in_a_trial_ ? " (a trial auction)" : ""),
                 fault);
        }
    }

    void finish() {
        try {
            rule_->finish();
        } catch (const PluginFault& fault) {
            fail("at the end", fault);
        }
    }

private:
    [[noreturn]] void fail(const std::string& when, const PluginFault& fault) {
        throw failure_of(name_, when, topology_name_, seed_, fault, rule_->evidence());
    }

    Sale charged(const Round& round, SaleOptions options) {
        // Only an answer shows whether the plug-in names payments, and trials must come first.
        const bool may_need_trials = !options.payments.skipped() && !charges_itself_;
        if (may_need_trials) options.report(0);
        Sale sale = ask(round, round.is_trial || may_need_trials);
        Allocation& allocation = sale.allocation;
        if (may_need_trials) {
            const std::map<BidderId, Money> found = critical_values(round, allocation, options);
            options.report(1);
            if (!round.is_trial) sale = real_auction_matching(round, allocation);
            for (Award& award : allocation) {
                if (!award.payment && found.contains(award.bidder))
                    award.payment = found.at(award.bidder);
            }
        }
        for (Award& award : allocation) {
            if (!award.payment && options.payments.cover(award.bidder))
                throw PluginFault{
                    "mixed_payments",
                    "the winner {} has no payment, although earlier ones had; name all "
                    "payments or none",
                    in_quotes(round.bidders[index_of(award.bidder)].name)};
            const Request& request = round.auction.requests[award.bidder];
            const Money floor = std::min(request.value, reserve_price(round.auction, request));
            award.payment =
                options.payments.of(award.bidder, std::max(floor, award.payment.value_or(0)));
        }
        return sale;
    }

    Sale ask(const Round& round, bool is_trial) {
        if (!has_bids_for_plugins(round)) return {};
        if (topology_name_.empty()) topology_name_ = round.topology->name;
        is_in_a_trial_ = is_trial;
        Sale sale = rule_->answer(round, is_trial);
        if (!sale.allocation.empty() && !std::exchange(has_had_winners_, true))
            charges_itself_ = has_all_payments(sale.allocation);
        return sale;
    }

    /// Holds the real auction, and checks that it has the winners of the trial.
    Sale real_auction_matching(const Round& round, const Allocation& trial) {
        Sale real = ask(round, false);
        const auto winners_of = [&](const Allocation& allocation) -> IdVector<BidderId, bool> {
            IdVector<BidderId, bool> has_won(round.bidders.size());
            for (const Award& award : allocation) has_won[award.bidder] = true;
            return has_won;
        };
        if (!has_all_payments(real.allocation) &&
            winners_of(real.allocation) != winners_of(trial)) {
            throw PluginFault{
                "not_repeatable",
                "it chose other winners than in a trial with the same bids, so it "
                "has no critical values; a trial must not change the plug-in's state, and random "
                "numbers must depend only on the seed and the round"};
        }
        return real;
    }

    std::map<BidderId, Money> critical_values(const Round& round, const Allocation& allocation,
                                              SaleOptions options) {
        std::vector<BidderId> unpriced;
        for (const Award& award : allocation) {
            if (!award.payment && options.payments.cover(award.bidder))
                unpriced.push_back(award.bidder);
        }
        std::map<BidderId, Money> found;
        for (const BidderId winner : unpriced) {
            found[winner] = bisect(round, winner);
            options.report(static_cast<double>(found.size()) /
                           static_cast<double>(unpriced.size()));
        }
        return found;
    }

    Money bisect(const Round& round, BidderId winner) {
        Auction auction = round.auction;
        const Round changed{auction,        round.bidders, round.loads,    round.time,
                            round.length,   round.number,  round.topology, true,
                            round.calendar, round.windows};
        Request& request = auction.requests[winner];
        const auto wins_with = [&](Money value) -> bool {
            request.value = value;
            return award_of(ask(changed, true).allocation, winner) != nullptr;
        };
        return bisect_critical_value(wins_with, request.value, reserve_price(auction, request));
    }

    std::string name_;
    std::unique_ptr<Rule> rule_;
    Seed seed_;
    std::string topology_name_;
    bool has_had_winners_ = false;
    bool charges_itself_ = false; ///< as its first winners showed
    bool is_in_a_trial_ = false;
};

} // namespace

PluginFault failure_of(std::string_view plugin, std::string_view when, std::string_view topology,
                       Seed seed, const PluginFault& fault, std::string_view evidence) {
    return {fault.kind(), fmt::format("the plug-in {} failed {} of {}, seed {}: {}{}", plugin, when,
                                      printable(topology), seed, fault.what(), evidence)};
}

Seller plugin_seller(const std::string& name, const RuleMaker& make_rule, const Settings& settings,
                     const Parameters& parameters) {
    const auto run =
        std::make_shared<PluginRun>(name, make_rule(settings, parameters), settings.seed);
    return {std::bind_front(&PluginRun::sell, run), settings, &parameters,
            std::bind_front(&PluginRun::finish, run)};
}

} // namespace bidwidth
