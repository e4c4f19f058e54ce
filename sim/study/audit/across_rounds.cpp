#include "sim/study/audit/across_rounds.hpp"

#include "sim/engine/network/window_payments.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"
#include "sim/model/random.hpp"
#include "sim/study/audit/lies.hpp"
#include "sim/study/audit/timing_lies.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>

#include <set>

namespace bidwidth {
namespace {

/// Those that come by some round, or the first so many.
ListedBidders first_bidders(const Scenario& scenario, RoundNumber last, std::size_t enough) {
    ListedBidders bidders;
    Venue venue{*scenario.network(), scenario.settings.seed};
    while (bidders.size() < enough && venue.round_number() <= last && venue.expects_bidders() &&
           venue.advance()) {
        std::ranges::copy(std::span{venue.waiting()}.last(venue.new_bidders()),
                          std::back_inserter(bidders));
        venue.dismiss({});
    }
    return bidders;
}

Value entry_of(const Bidder& bidder, const NetworkMarket& market) {
    std::vector<Value> terminals;
    terminals.reserve(bidder.request.terminals.size());
    for (const NodeId node : bidder.request.terminals)
        terminals.push_back(Value::text(market.topology.nodes[node].name));
    const Value plain =
        Value::map({entry("id", bidder.name), entry("terminals", Value::list(std::move(terminals))),
                    entry("demand", to_decimal(bidder.request.demand)),
                    entry("value", to_decimal(bidder.request.value)),
                    entry("arrival", to_decimal(bidder.arrival)),
                    entry("duration", duration_or_inf(bidder.duration)),
                    entry("patience", std::to_string(bidder.patience))});
    const Service service = bidder.request.service;
    return with_service(plain, market, service.is_bounded() ? to_decimal(service.max_delay) : "",
                        service.is_protected);
}

/// A run, just before an auction.
struct Moment {
    Venue venue;
    Seller seller;
};

class RunAudit {
public:
    RunAudit(const LoadedScenario& loaded, const Mechanism& mechanism)
        : loaded_{&loaded}, market_{loaded.scenario.network()}, mechanism_{&mechanism} {}

    AuditReport of(std::set<std::string> liars) && {
        const Settings& settings = loaded_->scenario.settings;
        Moment now{{*market_, settings.seed}, mechanism_->network.make_seller(settings)};
        while (!liars.empty() && now.venue.advance()) {
            for (const BidderId bidder : now.venue.waiting().ids()) {
                if (liars.erase(now.venue.waiting()[bidder].name) > 0) try_lies(now, bidder);
            }
            now.venue.settle(sell(now, Payments::skip).allocation);
        }
        if (report_.best_lie) report_.best_lie->replay = replay();
        return std::move(report_);
    }

private:
    Sale sell(Moment& moment, Payments payments) const {
        if (moment.venue.waiting().empty() && !mechanism_->network.prices_time) return {};
        return charges_over_windows(*market_, mechanism_->network)
                   ? sell_with_window_payments(moment.venue, moment.seller, payments)
                   : moment.seller(moment.venue.round(), payments);
    }

    /// Empty if a payment was withheld.
    std::optional<Money> utility_of(const TimingLie& lie, Moment moment, BidderId bidder) const {
        Venue& venue = moment.venue;
        const Money value = venue.waiting()[bidder].request.value;
        if (lie.delay == 0) {
            venue.replace(bidder, lie.declared);
        } else {
            venue.withdraw(bidder);
            for (RoundCount waited = 0; waited < lie.delay; ++waited) {
                venue.settle(sell(moment, Payments::skip).allocation);
                if (!venue.advance()) return 0;
            }
            bidder = venue.add(lie.declared);
        }
        for (RoundCount left = lie.declared.patience;; --left) {
            const Sale sale = sell(moment, Payments::only(bidder));
            if (sale.payments_withheld) return std::nullopt;
            const auto award = std::ranges::find(sale.allocation, bidder, &Award::bidder);
            if (award != sale.allocation.end()) return value - award->payment.value_or(0);
            venue.settle(sale.allocation);
            if (left == 0 || !venue.advance()) return 0;
            bidder = static_cast<BidderId>(
                std::ranges::find(venue.waiting(), lie.declared.name, &Bidder::name) -
                venue.waiting().begin());
        }
    }

    void try_lies(const Moment& now, BidderId bidder) {
        const Bidder& truth = now.venue.waiting()[bidder];
        const std::optional<Money> honest = utility_of({truth}, now, bidder);
        if (!honest) return;
        std::vector<TimingLie> lies = timing_lies_of(truth, *honest, now.venue.now(), *market_);
        std::erase_if(lies, [&](const TimingLie& lie) -> bool {
            const Request& declared = lie.declared.request;
            return (mechanism_->truthful_in == Dimensions{Dimension::value} &&
                    declared.demand != truth.request.demand) ||
                   (mechanism_->is_truthful() &&
                    !mechanism_->truthful_in.has(Dimension::protection) &&
                    declared.service != truth.request.service);
        });
        std::vector<std::optional<Money>> utilities(lies.size());
        tbb::parallel_for(std::size_t{0}, lies.size(), [&](std::size_t lie) -> void {
            utilities[lie] = utility_of(lies[lie], now, bidder);
        });
        ++report_.bidders;
        report_.tries += lies.size();
        report_.undecided +=
            static_cast<Count>(std::ranges::count(utilities, std::optional<Money>{}));

        const auto best = std::ranges::max_element(utilities);
        const Money gain = best->value_or(*honest) - *honest;
        if (gain <= std::max(payment_noise * truth.request.value,
                             report_.best_lie ? report_.best_lie->gain : 0))
            return;
        liar_ = lies[static_cast<std::size_t>(best - utilities.begin())];
        last_round_ = std::min(now.venue.round_number() + truth.patience,
                               market_->rounds.value_or(limits::rounds));

        report_.best_lie = Finding{
            fmt::format("Due in round {}, bidder {} declares {}, and gains {:.6g}: its "
                        "utility goes from {:.6g} to {:.6g}.",
                        now.venue.round_number(), in_quotes(truth.name),
                        changes_in(entry_of(liar_.declared, *market_), entry_of(truth, *market_)),
                        gain, *honest, *honest + gain),
            gain,
            {},
            true};
    }

    /// The run until the end of the liar's window, with its bidders listed.
    Value replay() const {
        ListedBidders bidders = first_bidders(loaded_->scenario, last_round_, limits::bidders);
        const auto place = std::ranges::find(bidders, liar_.declared.name, &Bidder::name);
        *place = liar_.declared;
        if (liar_.delay > 0) std::rotate(place, place + 1, bidders.end());
        std::vector<Value> entries;
        for (const Bidder& bidder : bidders) entries.push_back(entry_of(bidder, *market_));
        Value document = loaded_->resolved.with("bidders", Value::list(std::move(entries)))
                             .with("max_demand", Value::text(to_decimal(market_->max_demand)))
                             .with("rounds", Value::text(std::to_string(last_round_)))
                             .with("mechanisms", Value::text(std::string{mechanism_->name}));
        for (const std::string_view key : {"warmup", "split_groups", "bound", "payments"})
            document = document.with(key, {});
        return document;
    }

    const LoadedScenario* loaded_;
    const NetworkMarket* market_;
    const Mechanism* mechanism_;
    AuditReport report_;
    TimingLie liar_;
    RoundNumber last_round_ = 0;
};

} // namespace

AuditReport audit_across_rounds(const LoadedScenario& loaded, const Mechanism& mechanism,
                                std::size_t bidders) {
    constexpr std::size_t most_listed_in_a_replay = 20'000;
    ListedBidders candidates =
        first_bidders(loaded.scenario, limits::rounds, most_listed_in_a_replay);
    std::erase_if(candidates, [&](const Bidder& bidder) -> bool {
        return bidder.patience == 0 && !mechanism.network.prices_time;
    });
    Random random{loaded.scenario.settings.seed, Stream::audit};
    std::set<std::string> liars;
    for (; liars.size() < bidders && !candidates.empty(); candidates.pop_back()) {
        std::swap(candidates.back(), candidates[random.below(candidates.size())]);
        liars.insert(candidates.back().name);
    }
    return RunAudit{loaded, mechanism}.of(std::move(liars));
}

} // namespace bidwidth
