#include "algorithms/calendar/calendar_mechanisms.hpp"
#include "algorithms/core/choice.hpp"
#include "sim/mechanisms/sellers.hpp"
#include "sim/model/limits.hpp"

#include <algorithm>
#include <cmath>

namespace bidwidth {
namespace {

enum class MetricSource : std::uint8_t { hops, links, delay, inverse_capacity };

// Each in the order of its enum.
constexpr std::array<std::string_view, 4> metric_names{"hops", "links", "delay",
                                                       "inverse-capacity"};
constexpr std::array<std::string_view, 3> tie_names{"first", "least-fill", "most-fill"};
constexpr std::array<std::string_view, 2> route_names{"shortest", "widest"};

/// The first word is the default.
template <class Enum>
Enum chosen(const Parameters& parameters, std::string_view name,
            std::span<const std::string_view> words) {
    const auto word = std::ranges::find(words, parameters.word(name));
    return static_cast<Enum>(word != words.end() ? word - words.begin() : 0);
}

IdVector<LinkId, LinkMetric> metrics_on(const Topology& topology, MetricSource source) {
    constexpr double parts_of_one = 1000;
    IdVector<LinkId, LinkMetric> metrics;
    const LinkBandwidths capacities = topology.capacities();
    const Bandwidth widest = std::ranges::max(capacities);
    for (const LinkId link : capacities.ids()) {
        const double metric = source == MetricSource::links
                                  ? topology.link_facts[link].metric.value_or(1)
                                  : std::min(widest / capacities[link], limits::metric);
        metrics.add(source == MetricSource::delay ? topology.network.delay(link).ns()
                                                  : std::llround(parts_of_one * metric));
    }
    return metrics;
}

class Cspf {
public:
    explicit Cspf(const Parameters& parameters)
        : admission_{{},
                     {.takes_the_widest = parameters.word("route") == "widest",
                      .ties = chosen<Ties>(parameters, "ties", tie_names)}},
          metric_{chosen<MetricSource>(parameters, "metric", metric_names)},
          order_{parameters.of_classes("class_order")},
          keep_free_{parameters.of_classes("keep_free")},
          price_per_volume_{parameters.find("price_per_volume").value_or(0)} {
        if (const std::optional<double> hops = parameters.find("max_detour"))
            admission_.routing.max_detour = static_cast<HopCount>(*hops);
    }

    Sale operator()(const Round& round, Payments payments) {
        RoutingRules& routing = admission_.routing;
        if (metric_ != MetricSource::hops && routing.metrics.empty())
            routing.metrics = metrics_on(*round.topology, metric_);
        if (round.topology != nullptr && !round.topology->background.empty() &&
            routing.capacities.empty())
            routing.capacities = round.topology->capacities();
        admission_.give_turns_in_order(round.auction);
        treat_by_class(round, admission_.turns);
        Sale sale;
        if (price_per_volume_ > 0) sale.own_reasons = quote_prices(round, admission_.turns);
        sale.allocation = round.calendar != nullptr ? admit(round.auction, *round.calendar,
                                                            *round.windows, admission_, payments)
                                                    : admit(round.auction, admission_, payments);
        return sale;
    }

private:
    void treat_by_class(const Round& round, std::vector<AdmissionTurn>& turns) const {
        const auto class_of = [&](const AdmissionTurn& turn) -> Label {
            return round.bidders[index_of(turn.bidder)].service_class;
        };
        if (!order_.empty())
            std::ranges::stable_sort(turns, {}, [&](const AdmissionTurn& turn) -> double {
                return order_.of(class_of(turn)).value_or(HUGE_VAL);
            });
        if (keep_free_.empty()) return;
        for (AdmissionTurn& turn : turns)
            turn.keep_free = keep_free_.of(class_of(turn)).value_or(0);
    }

    /// Sets each turn's price, and removes the bidders whose value is below it.
    IdVector<BidderId, Reason> quote_prices(const Round& round,
                                            std::vector<AdmissionTurn>& turns) const {
        IdVector<BidderId, Reason> reasons(round.bidders.size());
        for (AdmissionTurn& turn : turns) {
            const Request& request = round.auction.requests[turn.bidder];
            const Money price =
                price_of_volume(price_per_volume_, round.bidders[index_of(turn.bidder)]);
            if (!covers(request.value, price)) reasons[turn.bidder] = Reason::below_the_price;
            turn.price = std::min(price, request.value);
        }
        std::erase_if(turns, [&](const AdmissionTurn& turn) -> bool {
            return reasons[turn.bidder] != Reason::none;
        });
        return reasons;
    }

    Admission admission_; ///< Its link metrics and capacities are filled in at the first sale.
    MetricSource metric_;
    NumbersByClass order_;
    NumbersByClass keep_free_;
    Money price_per_volume_;
};

} // namespace

std::vector<Parameter> cspf_parameters() {
    using enum Parameter::Kind;
    return {
        {.name = "metric",
         .meaning = "how a route's length is measured: hops, links (the sum of each link's "
                    "`metric`), delay, or "
                    "inverse-capacity",
         .default_text = "hops",
         .kind = word,
         .words = metric_names},
        {.name = "ties",
         .meaning = "among equally short routes, least-fill takes the one with the lowest peak "
                    "utilization, and most-fill the one with the highest",
         .default_text = "first",
         .kind = word,
         .words = tie_names},
        {.name = "route",
         .meaning = "shortest, or widest: the shortest of the routes with the most residual "
                    "capacity at their bottleneck",
         .default_text = "shortest",
         .kind = word,
         .words = route_names},
        {.name = "max_detour",
         .meaning = "the most hops that a route may have beyond the fewest in an empty network",
         .default_text = "",
         .most = limits::nodes,
         .is_whole = true,
         // Asking for more raises the fewest hops, and with them the limit.
         .voids_truthfulness_in = {Dimension::max_delay, Dimension::protection}},
        {.name = "class_order",
         .meaning = "the classes that are served first in each round, as in [gold, silver]",
         .default_text = "",
         .kind = list_of_classes},
        {.name = "keep_free",
         .meaning = "trunk reservation: the share of a link that each class must leave free, as in "
                    "{best-effort: 0.2}",
         .default_text = "",
         .kind = share_by_class},
        {.name = "price_per_volume",
         .meaning = "a fixed price for each Mb/s and time unit, which makes cspf truthful",
         .default_text = "",
         // Nothing that a bidder states lowers the price, and it is served whenever it fits.
         .makes_truthful_in = Dimensions::all() - timing_dimensions},
    };
}

std::function<SellRound> cspf_seller() {
    return [cspf = std::optional<Cspf>{}](const Round& round,
                                          const SaleContext& context) mutable -> Sale {
        return (cspf ? *cspf : cspf.emplace(context.parameters))(round, context.options.payments);
    };
}

} // namespace bidwidth
