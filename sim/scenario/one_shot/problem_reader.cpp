#include "sim/formats/names.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"
#include "sim/scenario/one_shot/one_shot_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

class ProblemReader {
public:
    ProblemReader(const Fields& scenario, const std::vector<NamedBidder>& bidders,
                  AmountReader& amounts, OneShotMarket& market)
        : scenario_{&scenario}, bidders_{&bidders}, amounts_{&amounts}, market_{&market},
          places_{market.market == Market::assignment ? "bin" : "good"} {
        market.place_names = read_place_names(scenario, market.market);
        for (const std::string& name : market.place_names)
            places_.add(name, scenario.resolved().where());
    }

    OneShotProblem read() {
        switch (market_->market) {
        case Market::multi_unit: return MultiUnit{quantities(), amount("supply")};
        case Market::procurement: return Procurement{quantities(), amount("need")};
        case Market::scheduling: return Scheduling{jobs()};
        case Market::tardiness: return Tardiness{jobs()};
        case Market::constrained_path: return path();
        case Market::constrained_tree: return tree();
        case Market::assignment: return assignment();
        default: return bundles();
        }
    }

private:
    /// Refuses a unit, since 30m and 5k would otherwise be read as bandwidths.
    static Field without_unit(Field field) {
        read_non_negative(field);
        return field;
    }

    Amount max_length() { return amounts_->read(without_unit(scenario_->require("max_length"))); }
    Amount amount(std::string_view key) { return amounts_->read(scenario_->require(key)); }

    Amounts quantities() {
        Amounts quantities;
        for (const NamedBidder& bidder : *bidders_)
            quantities.add(amounts_->read_positive(bidder.fields.require("quantity")));
        return quantities;
    }

    Jobs jobs() {
        Jobs jobs;
        for (const auto& [id, fields] : *bidders_)
            jobs.add({amounts_->read_positive(without_unit(fields.require("time"))),
                      amounts_->read(without_unit(fields.require("deadline")))});
        return jobs;
    }

    Edges edges() {
        places_ = Names{"node"};
        const auto node = [&](const Field& end) -> NodeId {
            if (!places_.find(read_name(end)))
                places_.add(market_->place_names.emplace_back(end.value.text()), {});
            return static_cast<NodeId>(places_.look_up(end.value, ""));
        };
        Edges edges;
        for (const auto& [id, fields] : *bidders_) {
            const Edge edge{node(fields.require("from")), node(fields.require("to")),
                            amounts_->read(without_unit(fields.require("length")))};
            if (edge.from == edge.to)
                fields.reject("self_loop",
                              "this edge joins a node to itself; change one of its ends");
            edges.add(edge);
        }
        if (edges.empty())
            scenario_->require("bidders").value.reject(
                "no_links", "there are no edges to choose from; list some");
        return edges;
    }

    ConstrainedPath path() {
        ConstrainedPath problem{0, edges(), max_length()};
        problem.node_count = places_.size();
        problem.source =
            static_cast<NodeId>(places_.look_up(scenario_->require("source").value, "source"));
        problem.target =
            static_cast<NodeId>(places_.look_up(scenario_->require("target").value, "target"));
        if (problem.source == problem.target)
            scenario_->require("target").expected("a node other than the source");
        if (read_flag(scenario_->require("directed"))) problem.direction = Direction::directed;
        return problem;
    }

    ConstrainedTree tree() {
        ConstrainedTree problem{0, edges(), max_length()};
        problem.node_count = places_.size();
        return problem;
    }

    Assignment assignment() {
        Assignment problem;
        if (places_.size() > most_bins)
            scenario_->require("bins").expected(fmt::format("at most {} bins", most_bins));
        for (const auto& [name, capacity] : named_amounts(scenario_->require("bins")))
            problem.capacities.add(amounts_->read({capacity, "the capacity of a bin"}));
        for (const auto& [id, fields] : *bidders_) {
            IdVector<BinId, std::optional<Amount>> sizes(places_.size());
            const std::string user = "bidder " + in_quotes(id);
            for (const auto& [name, size] : named_amounts(fields.require("sizes")))
                sizes[static_cast<BinId>(places_.look_up(name, user))] =
                    amounts_->read_positive({size, "a size of " + user});
            problem.sizes.add(std::move(sizes));
        }
        return problem;
    }

    static Units units(const Field& field, std::uint64_t least) {
        return Units::from_bps(static_cast<std::int64_t>(read_whole(field, least, limits::units)));
    }

    Offer offer(const Fields& fields, const std::string& user) {
        Offer offer{{}, read_money(fields.require("value"))};
        const Field bundle = fields.require("bundle");
        for (const auto& [name, quantity] : named_amounts(bundle))
            offer.bundle.push_back({static_cast<GoodId>(places_.look_up(name, user)),
                                    units({quantity, "a quantity of " + user}, 1)});
        std::ranges::sort(offer.bundle, {}, &Part::good);
        if (std::ranges::adjacent_find(offer.bundle, {}, &Part::good) != offer.bundle.end()) {
            bundle.value.reject(
                "given_twice", "this bundle names a good twice; give its quantity, as in {{a: 2}}");
        }
        return offer;
    }

    BundleAuction bundles() {
        BundleAuction auction{{}, {}, units(scenario_->require("max_quantity"), 1)};
        const std::optional<Field> supply = scenario_->find("supply");
        for (const auto& [name, given] : named_amounts(scenario_->require("goods")))
            auction.supplies.add(units(supply.value_or(Field{given, "the units of a good"}), 0));
        for (const auto& [id, fields] : *bidders_) {
            const std::string user = "bidder " + in_quotes(id);
            std::vector<Offer>& offers = auction.bids[auction.bids.add({})].offers;
            if (fields.one_of({"bundle", "xor"}) == "bundle") {
                offers.push_back(offer(fields, user));
                continue;
            }
            fields.one_of({"xor", "value"});
            for (const Field& item : items_of(fields.require("xor"), "an offer of " + user))
                offers.push_back(offer(Fields{item, {"bundle", "value"}}, user));
            if (offers.empty()) fields.require("xor").expected("a list of at least one offer");
        }
        return auction;
    }

    const Fields* scenario_;
    const std::vector<NamedBidder>* bidders_;
    AmountReader* amounts_;
    OneShotMarket* market_;
    Names places_;
};

} // namespace

std::vector<Value::Entry> named_amounts(const Field& field) {
    const Location& where = field.value.where();
    std::vector<Value::Entry> entries{field.value.entries().begin(), field.value.entries().end()};
    for (const Value& name : field.value.items())
        entries.push_back({name, Value::text("1", name.where())});
    for (const std::string_view word : split(field.value.text(), ' ')) {
        if (word.empty()) continue;
        const std::size_t colon = word.rfind(':');
        entries.push_back(
            {Value::text(std::string{word.substr(0, colon)}, where),
             Value::text(colon == std::string_view::npos ? "1"
                                                         : std::string{word.substr(colon + 1)},
                         where)});
    }
    if (entries.empty()) field.expected("a map from names to amounts, with at least one");
    return entries;
}

std::vector<std::string> read_place_names(const Fields& scenario, Market market) {
    std::vector<std::string> names;
    if (market != Market::assignment && market != Market::combinatorial) return names;
    const Field places = scenario.require(market == Market::assignment ? "bins" : "goods");
    if (market == Market::assignment && !places.value.is_map())
        places.expected("a map from names to capacities");
    for (const Value::Entry& place : named_amounts(places))
        names.push_back(read_name({place.key, "a name in " + places.name}));
    return names;
}

void read_problem(const Fields& scenario, const std::vector<NamedBidder>& bidders,
                  AmountReader& amounts, OneShotMarket& market) {
    market.problem = ProblemReader{scenario, bidders, amounts, market}.read();
    market.bidder_names = {};
    market.values = {};
    const auto* const auction = std::get_if<BundleAuction>(&market.problem);
    for (const auto& [id, fields] : bidders) {
        const BidderId bidder = market.bidder_names.add(id);
        market.values.add(
            auction != nullptr
                ? std::ranges::max(auction->bids[bidder].offers, {}, &Offer::value).value
                : read_money(
                      fields.require(facts_of(market.market).is_reverse ? "cost" : "value")));
    }
}

} // namespace bidwidth
