#pragma once

#include "algorithms/calendar/calendar.hpp"
#include "algorithms/core/price_curve.hpp"
#include "sim/mechanisms/sale.hpp"
#include "sim/model/message.hpp"
#include "sim/model/scenario.hpp"

#include <span>
#include <string_view>

namespace bidwidth {

class Flows;

/// A view of an auction on a network, and of its place in the run.
struct Round {
    const Auction& auction; // NOLINT(*-avoid-const-or-ref-data-members): a view is never assigned
    std::span<const Bidder> bidders{}; ///< one for each request, with the patience that it has left
    std::span<const Bandwidth> loads{}; ///< by link
    Time time{};
    Time length{}; ///< zero if there is an auction at each arrival
    RoundNumber number = 1;
    const Topology* topology = nullptr;
    bool is_trial = false;              ///< a what-if auction, whose winners will not be admitted
    const Calendar* calendar = nullptr; ///< null in a market without bookings
    const Windows* windows = nullptr;   ///< with a calendar, one for each request
    const Flows* flows = nullptr;       ///< null outside a run
    /// For the market's rules and forecast. A mechanism must not read its bidders or failures,
    /// which would reveal the future.
    const NetworkMarket* market = nullptr;

    const Window& window_of(BidderId bidder) const { return (*windows)[bidder]; }
    Time period() const { return length.is_zero() ? Time::from_units(1) : length; }
    /// What a winner holds, whether it is a flow or a booking.
    Schedule holds_of(const Award& award) const {
        if (!award.schedule.empty()) return award.schedule;
        return {{time_of_a_flow(bidders[index_of(award.bidder)], time), award.route}};
    }
};

/// All that a mechanism is given besides the bids.
struct SaleContext {
    // NOLINTBEGIN(*-avoid-const-or-ref-data-members): a view is never assigned
    const Settings& settings;
    const Parameters& parameters;
    const RandomSource& random; ///< the seed's stream for mechanisms
    // NOLINTEND(*-avoid-const-or-ref-data-members)
    SaleOptions options;
};

// A mechanism that learns from round to round is an object with this call, which each run copies.
using SellRound = Sale(const Round& round, const SaleContext& context);
using SellOnce = Sale(const OneShotMarket& market, const SaleContext& context);

/// One mechanism in one run on a network. A copy continues independently.
struct Seller {
    std::function<SellRound> sell;
    Settings settings;
    const Parameters* parameters;
    /// Called after the last auction. Throws for a plug-in's fault that shows only then.
    std::function<void()> finish = []() -> void {};
    RandomSource random = mechanism_randomness(settings);

    static RandomSource mechanism_randomness(const Settings& settings);
    Sale operator()(const Round& round, SaleOptions options) const {
        return sell(round, {settings, *parameters, random, options});
    }
};

/// A proved bound on optimum over welfare, or on cost over optimum.
using Guarantee = std::optional<double>;
using GuaranteeOnce = Guarantee(const OneShotMarket& market, const Parameters& parameters);

/// A tunable setting of a mechanism.
struct Parameter {
    enum class Kind : std::uint8_t { number, word, list_of_classes, share_by_class };

    std::string_view name;
    std::string_view meaning;
    std::string_view default_text; ///< as a scenario would give it; empty if it has none
    double least = 0;
    double most = max_value;
    bool is_whole = false;
    std::string_view range{};           ///< in words, where `least` and `most` would read badly
    std::string_view not_below{};       ///< the name of a parameter that bounds this one
    bool voids_the_guarantee = false;   ///< at any value but its default
    Dimensions makes_truthful_in{};     ///< if it is given, since the mechanism then posts a price
    Dimensions voids_truthfulness_in{}; ///< if it is given
    Kind kind = Kind::number;
    std::span<const std::string_view> words{}; ///< the allowed values of a word
};

struct NetworkRules {
    std::function<SellRound> sell = nullptr;
    Guarantee (*guarantee)(const Auction&) = nullptr;
    std::string_view without_guarantee{}; ///< completes "No guarantee in 9 of 10 rounds, ..."
    bool has_fixed_routes = false;
    bool applies_reserve = false;
    std::optional<Span> leaves_out_narrow{}; ///< It ignores links too narrow for this span.
    bool uses_oracle = false;                ///< Its guarantee depends on the tree oracle's factor.
    bool sees_empty_rounds = false;          ///< it learns from the time that passes
    /// It itemizes its prices by link and time. Those of permanent flows depend on `rounds`.
    bool has_a_tariff = false;
    bool needs_a_forecast = false;
};

/// How a mechanism serves a market with bookings. Its NetworkRules hold there too, but each
/// sale brings its own guarantee.
struct CalendarRules {
    std::function<SellRound> sell = nullptr;
    Dimensions truthful_in{};
};

struct OneShotRules {
    std::span<const Market> markets{};
    SellOnce* sell = nullptr;
    GuaranteeOnce* guarantee = nullptr;
};

/// The steps that `explain` can show of a mechanism.
enum class TraceKind : std::uint8_t { nothing, iterations, iterations_at_learned_prices, ticks };

/// Runs `work` on a thread that the host chooses, and waits for it.
using Host = std::function<void(const std::function<void()>& work)>;

/// A mechanism with its parameters. The built-in ones are the rows of a table that the help text,
/// scenarios, runs, the audit and the tests all read.
struct Mechanism {
    std::string name;
    std::string_view summary;  ///< what it does
    std::string_view origin{}; ///< where in the paper, if it is from there
    std::string_view guarantee;
    /// The dimensions in which no lie pays. Arrival and patience need window payments, which only a
    /// mechanism that ignores its losers can charge.
    Dimensions truthful_in{};
    /// Asking for less of these never turns a winner into a loser. But a winner may get more than
    /// it asked for, and so gain by asking for less than it needs.
    Dimensions only_monotone_in{};
    std::vector<Parameter> takes{};
    NetworkRules network{};
    CalendarRules calendar{};
    OneShotRules one_shot{};
    /// It only allocates, so its payments and revenue are empty. Those of cspf, which is free, are
    /// 0.
    bool lacks_a_payment_rule = false;
    bool charges_as_it_goes = false; ///< Its payments are a by-product of the allocation.
    TraceKind trace = TraceKind::nothing;
    Parameters parameters{};
    /// Starts a plug-in, whose state all copies of the seller then share.
    std::function<Seller(const Settings&, const Parameters&)> start_plugin = nullptr;
    std::function<std::string()> plugin_fingerprint = nullptr;
    Host host = nullptr; ///< for a Python function, which runs on the thread that passed it in

    /// Runs `work` on a thread that is allowed to call this mechanism.
    void hosted(const std::function<void()>& work) const { host ? host(work) : work(); }
    bool runs_in(Market market) const;
    /// The parameters that are not at their defaults, as a scenario gives them. May be empty.
    std::string tuning_text() const;
    bool is_a_plugin() const { return plugin_fingerprint != nullptr; }
    bool is_truthful() const { return !truthful_in.empty(); }
    /// Those of the wanted payments that it can give.
    Payments payments_among(Payments wanted) const {
        return lacks_a_payment_rule ? Payments::skip : wanted;
    }
    /// Whether `sample_payments` would save it any work.
    bool gains_by_sampling() const {
        return (is_truthful() || is_a_plugin()) && !charges_as_it_goes;
    }
    bool serves_bookings() const { return calendar.sell != nullptr || is_a_plugin(); }
    Dimensions truthful_on(const NetworkMarket& market) const {
        return market.has_bookings ? calendar.truthful_in : truthful_in;
    }
    /// The mechanism must outlive the seller. Throws Refusal for bookings that it does not serve.
    Seller seller_for(const NetworkMarket& market, const Settings& settings) const;
    Sale sell(const OneShotMarket& market, const Settings& settings, SaleOptions options) const {
        return one_shot.sell(market, {settings, parameters, Seller::mechanism_randomness(settings),
                                      options.with(payments_among(options.payments))});
    }
};

/// The built-in ones, each with its default parameters.
const std::vector<Mechanism>& all_mechanisms();
std::vector<std::string_view> mechanism_names();
/// Null for a name that is not built in.
const Mechanism* find_mechanism(std::string_view name);
/// Both throw std::out_of_range for one that is not built in.
const Mechanism& mechanism_named(std::string_view name);
Mechanism built_in_mechanism(const MechanismChoice& choice);

/// Says why the mechanism cannot run in a market with bookings, and which ones can.
std::string why_it_serves_no_bookings();

/// Whether any of the scenario's built-in mechanisms has that flag set.
bool any_mechanism_has(bool NetworkRules::* flag, const Scenario& scenario);

/// A mechanism cannot run on this input. The message suggests an alternative.
class Refusal : public Error {
public:
    using Error::Error;
};

} // namespace bidwidth
