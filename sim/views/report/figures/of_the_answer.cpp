#include "sim/formats/text/scalars.hpp"
#include "sim/views/figure_text.hpp"
#include "sim/views/report/draw/svg.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <array>

namespace bidwidth {
namespace {

/// What bids.csv says of one bidder.
struct BidRow {
    bool won = false;
    double amount = 0;
    std::optional<Money> payment;
    std::optional<double> start;
    double finish = 0;
    std::vector<std::string> parts{};
};
using BidRows = IdVector<BidderId, BidRow>;

std::map<std::string, BidRows> read_bid_rows(const ReportData& results) {
    TableRows rows = results.rows_of(ResultTable::bids);
    std::map<std::string, BidRows> bids;
    const IdVector<BidderId, std::string>& names = results.scenario().one_shot()->bidder_names;
    rows.while_true([&]() -> bool {
        const std::size_t place = bids[rows.mechanism()].size();
        if (place == names.size() ||
            !rows.resembles("bidder", names[static_cast<BidderId>(place)])) {
            bids.clear();
            return false;
        }
        bids[rows.mechanism()].add({rows.number("won") == 1, rows.number("demand").value_or(0),
                                    rows.number("payment"), rows.number("start"),
                                    rows.number("finish").value_or(0),
                                    names_in(rows.text("route"))});
        return true;
    });
    return bids;
}

/// Draws one mechanism's answer, for each kind of problem.
class AnswerDrawer {
public:
    AnswerDrawer(const OneShotMarket& market, const std::string& mechanism, const BidRows& bids)
        : market_{&market}, mechanism_{&mechanism}, bids_{&bids} {}

    ReportFigure operator()(const MultiUnit& problem) const {
        return figure("How {} allocates the supply", "The black line is the supply.",
                      Bars{PlotAxis{"quantity"}, {stack("supply", problem.supply, std::nullopt)}});
    }
    ReportFigure operator()(const Procurement& problem) const {
        return figure("What {} buys", "The black line is the quantity needed.",
                      Bars{PlotAxis{"quantity"}, {stack("bought", problem.need, std::nullopt)}});
    }
    ReportFigure operator()(const Scheduling& problem) const {
        return schedule(problem.jobs,
                        "A black line is a job's deadline. Jobs that lost are left out.");
    }
    ReportFigure operator()(const Tardiness& problem) const {
        return schedule(problem.jobs,
                        "A black line is a job's deadline. The orange jobs are paid to be late.");
    }
    ReportFigure operator()(const ConstrainedPath& problem) const {
        return edges(problem.edges, problem.direction, problem.max_length, "The path that {} buys");
    }
    ReportFigure operator()(const ConstrainedTree& problem) const {
        return edges(problem.edges, Direction::undirected, problem.max_length,
                     "The tree that {} buys");
    }
    ReportFigure operator()(const Assignment& problem) const {
        return places(
            "What {} puts into each bin", "size", "its capacity",
            [&](std::size_t bin) -> Amount { return problem.capacities[static_cast<BinId>(bin)]; });
    }
    ReportFigure operator()(const BundleAuction& auction) const {
        return places("Who gets each good under {}", "units", "its supply",
                      [&](std::size_t good) -> Amount {
                          return auction.supplies[static_cast<GoodId>(good)].bps();
                      });
    }

private:
    static constexpr std::size_t most_rows = 40;

    double number_of(Amount amount) const {
        return static_cast<double>(amount * market_->unit) / static_cast<double>(billion);
    }

    template <class Drawing>
    ReportFigure figure(std::string_view title, std::string caption, Drawing drawing) const {
        return {"answer-" + *mechanism_, fmt::format(fmt::runtime(title), *mechanism_),
                std::move(caption), std::move(drawing)};
    }

    /// How much of a bin or a good the bid has.
    double amount_in(const BidRow& bid, const std::string& place) const {
        for (const std::string& part : bid.parts) {
            if (part == place) return market_->market == Market::assignment ? bid.amount : 1;
            if (market_->market == Market::combinatorial && part.starts_with(place + ':'))
                return parse_number(part.substr(place.size() + 1)).value_or(0);
        }
        return 0;
    }

    Bars::Row stack(const std::string& name, Amount limit,
                    const std::optional<std::string>& place) const {
        constexpr std::array<Colour, 8> pale{"#77AADD", "#EE8866", "#EEDD88", "#FFAABB",
                                             "#99DDFF", "#44BB99", "#BBCC33", "#DDDDDD"};
        constexpr std::size_t most_blocks = 100;
        Bars::Row row{name, {}, "", number_of(limit)};
        std::size_t winners = 0;
        for (const BidderId bidder : bids_->ids()) {
            const BidRow& bid = (*bids_)[bidder];
            if (!bid.won) continue;
            // Where there are colours enough, a bidder keeps its own under every mechanism.
            const Colour colour =
                pale.at(bids_->size() <= pale.size() ? index_of(bidder) : winners++ % pale.size());
            const double amount = place ? amount_in(bid, *place) : bid.amount;
            const double from = row.blocks.empty() ? 0 : row.blocks.back().to;
            if (amount > 0 && row.blocks.size() == most_blocks) {
                row.blocks.back().name = "others";
                row.blocks.back().to += amount;
            } else if (amount > 0) {
                row.blocks.push_back(
                    {market_->bidder_names[bidder], colour, from, from + amount, 0, true});
            }
        }
        return row;
    }

    ReportFigure places(std::string_view title, const std::string& axis, std::string_view limit,
                        const std::function<Amount(std::size_t)>& limit_of) const {
        Bars bars{{.title = axis, .counts = market_->market == Market::combinatorial}};
        const std::vector<std::string>& names = market_->place_names;
        for (std::size_t place = 0; place < std::min(names.size(), most_rows); ++place)
            bars.rows.push_back(stack(names[place], limit_of(place), names[place]));
        return figure(title,
                      fmt::format("Each winner has one colour. A row's black line is {}.{}", limit,
                                  cut_off(names.size())),
                      std::move(bars));
    }

    static std::string cut_off(std::size_t rows) {
        return rows > most_rows ? fmt::format(" These are the first {} of {}.", most_rows, rows)
                                : "";
    }

    ReportFigure schedule(const Jobs& jobs, const std::string& caption) const {
        Bars bars{{"time"}};
        for (const BidderId bidder : jobs.ids()) {
            const BidRow& bid = (*bids_)[bidder];
            const std::string& name = market_->bidder_names[bidder];
            const Colour colour =
                market_->market == Market::tardiness && bid.won ? "#EE8866" : "#77AADD";
            if (bid.start)
                bars.rows.push_back({name,
                                     {{name, colour, *bid.start, bid.finish}},
                                     "",
                                     number_of(jobs[bidder].deadline)});
        }
        std::ranges::stable_sort(
            bars.rows, {}, [](const Bars::Row& row) -> double { return row.blocks.front().from; });
        const std::string rest = cut_off(bars.rows.size());
        bars.rows.resize(std::min(bars.rows.size(), most_rows));
        return figure("The schedule of {}", caption + rest, std::move(bars));
    }

    ReportFigure edges(const Edges& offered, Direction direction, Amount max_length,
                       std::string_view title) const {
        Nodes nodes;
        for (const std::string& name : market_->place_names) nodes.add({name, {}, {}});
        Links links;
        IdVector<LinkId, std::string> names;
        std::vector<const BidRow*> bids;
        for (const BidderId bidder : offered.ids()) {
            if (offered[bidder].from == offered[bidder].to) continue;
            links.add({offered[bidder].from, offered[bidder].to, Bandwidth::max()});
            names.add(market_->bidder_names[bidder]);
            bids.push_back(&(*bids_)[bidder]);
        }
        NetworkMap map = lay_out({"", nodes, names, {nodes.size(), links, direction}, {}});
        map.styles = {{0, "not bought", "#D5DAE0", 1.5}, {1, "bought", "#0072B2", 4}};
        NetworkMap::Frame& frame = map.frames.emplace_back();
        double length = 0;
        const bool has_room_for_payments = bids.size() <= 15;
        for (const BidRow* const bid : bids) {
            if (bid->won && has_room_for_payments && bid->payment)
                map.lines[frame.levels.size()].label = money_text(bid->payment);
            frame.levels.push_back(bid->won ? 1 : 0);
            length += bid->won ? bid->amount : 0;
        }
        frame.subtitle = fmt::format("Its length is {:.9g}, of at most {}.", length,
                                     to_decimal(market_->in_its_unit(max_length)));
        return figure(title,
                      std::string{has_room_for_payments
                                      ? "A number on an edge is what its supplier is paid. "
                                      : ""} +
                          "Node positions are arbitrary.",
                      std::move(map));
    }

    const OneShotMarket* market_;
    const std::string* mechanism_;
    const BidRows* bids_;
};

} // namespace

ReportFigures figures_of_the_answer(const ReportData& results) {
    constexpr std::size_t most_mapped_edges = 2000;
    const OneShotMarket* const market = results.scenario().one_shot();
    if (market == nullptr || results.is_study()) return {};
    const bool is_a_graph =
        market->market == Market::constrained_path || market->market == Market::constrained_tree;
    if (is_a_graph && market->values.size() > most_mapped_edges) return {};
    const std::map<std::string, BidRows> all = read_bid_rows(results);
    ReportFigures figures;
    for (const std::string& mechanism : results.outline().mechanisms) {
        const auto bids = all.find(mechanism);
        if (bids == all.end() || bids->second.size() != market->values.size()) continue;
        if (std::ranges::any_of(bids->second,
                                [](const BidRow& bid) -> bool { return bid.won || bid.start; }))
            figures.push_back(
                std::visit(AnswerDrawer{*market, mechanism, bids->second}, market->problem));
    }
    return figures;
}

} // namespace bidwidth
