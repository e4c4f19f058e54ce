#include "sim/results/record_tables.hpp"
#include "sim/views/figure_text.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <numeric>

namespace bidwidth {
namespace {

constexpr Ticks most_columns = 200;

/// The report's columns, each some periods long.
struct CalendarColumns {
    Ticks period;
    Ticks periods; ///< in all
    Ticks bucket = ((periods - 1) / most_columns) + 1;

    std::size_t count() const { return static_cast<std::size_t>(((periods - 1) / bucket) + 1); }
    /// Adds a share that is booked for that time to the means of the columns.
    void add(Interval time, Fraction share, std::vector<double>& means) const {
        const Ticks length = bucket * period;
        time = time.within({0, periods * period});
        for (Ticks start = time.start - (time.start % length); start < time.finish;
             start += length) {
            const Interval column{start, std::min(start + length, periods * period)};
            means[static_cast<std::size_t>(start / length)] +=
                share * ratio_of(time.within(column).length(), column.length());
        }
    }
};

/// One mechanism's booked shares, by link and then by column.
struct BookedShares {
    std::string mechanism;
    std::vector<HeatMap::Row> links{};
};

/// The runs of the first setting and seed. Empty if the rows are not in their order.
std::vector<BookedShares> shares_in_the_rounds(const ReportData& results,
                                               const CalendarColumns& columns,
                                               std::string& run_name) {
    std::vector<BookedShares> runs;
    const bool is_in_order = read_link_states(results, [&](const LinkStates& states) -> void {
        if (runs.empty() || runs.back().mechanism != states.mechanism) {
            run_name = states.run_name;
            runs.push_back({states.mechanism});
            for (const LinkStates::Link& link : states.links)
                runs.back().links.push_back({results.link_ends_text(link.from, link.to),
                                             std::vector<double>(columns.count())});
        }
        const auto end_of = [&](RoundNumber round) -> Ticks {
            return static_cast<Ticks>(std::min(round, static_cast<RoundNumber>(columns.periods))) *
                   columns.period;
        };
        for (std::size_t link = 0; link < states.links.size(); ++link)
            columns.add({end_of(std::max<RoundNumber>(states.first_round, 1) - 1),
                         end_of(states.last_round)},
                        states.links[link].utilization, runs.back().links[link].numbers);
    });
    return is_in_order ? runs : std::vector<BookedShares>{};
}

/// Calls `use` with each hold of the first setting and seed.
void for_each_hold(const ReportData& results,
                   const std::function<void(const TableRows&, Interval)>& use) {
    TableRows rows = results.rows_of(ResultTable::holds);
    rows.while_true([&]() -> bool {
        if (!rows.is_of_the_first_seed()) return false;
        const auto time_in = [&](std::string_view column) -> Ticks {
            const std::optional<double> units = rows.number(column);
            return units ? Time::from_units(std::max(0.0, *units)).ticks() : for_ever;
        };
        use(rows, {time_in("start"), time_in("finish")});
        return true;
    });
}

Ticks periods_with_holds(const ReportData& results, Ticks period) {
    Ticks last = 0;
    for_each_hold(results, [&](const TableRows& /*row*/, Interval time) -> void {
        last = std::max(last, time.finish < for_ever ? time.finish - 1 : time.start);
    });
    return (last / period) + 1;
}

/// Where bids are answered at once, rounds say nothing of the time between them. holds.csv does not
/// tell the directions of a duplex link apart, so they share a row.
std::vector<BookedShares> shares_of_the_holds(const ReportData& results,
                                              const CalendarColumns& columns,
                                              std::string& run_name) {
    const Topology& topology = results.network().topology;
    std::vector<HeatMap::Row> empty;
    std::map<std::string, std::pair<std::size_t, double>> row_and_capacity;
    for (const LinkId link : topology.link_names.ids()) {
        const Link& ends = topology.network.links()[link];
        const auto [known, is_new] =
            row_and_capacity.try_emplace(topology.link_names[link], empty.size(), 0);
        known->second.second += topology.capacity_of(link).mbps();
        if (is_new)
            empty.push_back({results.link_ends_text(topology.nodes[ends.from].name,
                                                    topology.nodes[ends.to].name),
                             std::vector<double>(columns.count())});
    }
    std::vector<BookedShares> runs;
    for_each_hold(results, [&](const TableRows& row, Interval time) -> void {
        if (runs.empty() || runs.back().mechanism != row.mechanism()) {
            run_name = results.name_of_run(row.label());
            runs.push_back({row.mechanism(), empty});
        }
        for (const std::string& name :
             names_in(row.text("route") + ' ' + row.text("backup_route"))) {
            const auto link = row_and_capacity.find(name);
            if (link == row_and_capacity.end()) continue;
            const auto [place, capacity] = link->second;
            columns.add(time, row.number("demand").value_or(0) / capacity,
                        runs.back().links[place].numbers);
        }
    });
    return runs;
}

/// The links with the most booked share under all mechanisms together, so that all show the same.
std::vector<std::size_t> busiest_links(const std::vector<BookedShares>& runs) {
    constexpr std::size_t most_links = 20;
    std::map<std::size_t, double> sums;
    for (const BookedShares& run : runs) {
        for (std::size_t link = 0; link < run.links.size(); ++link)
            sums[link] +=
                std::reduce(run.links[link].numbers.begin(), run.links[link].numbers.end());
    }
    std::vector<std::size_t> links;
    for (const auto& [link, sum] : sums) {
        if (sum > 0) links.push_back(link);
    }
    std::ranges::stable_sort(links, std::greater{},
                             [&](std::size_t link) -> double { return sums.at(link); });
    links.resize(std::min(links.size(), most_links));
    return links;
}

} // namespace

ReportFigures figures_of_the_calendar(const ReportData& results) {
    if (!results.scenario().has_bookings()) return {};
    const NetworkMarket& market = results.network();
    const bool has_rounds = !market.round_length.is_zero();
    const Ticks period = market.period().ticks();
    const Ticks periods = has_rounds ? static_cast<Ticks>(results.last_round_of_the_first_setting())
                                     : periods_with_holds(results, period);
    const CalendarColumns columns{period, std::clamp<Ticks>(periods, 1, for_ever / period)};
    HeatMap empty{market.dating ? "date" : "time",
                  "free",
                  {{{0.25, "25%"}, {0.5, "50%"}, {0.75, "75%"}, {0.9, "90%"}}}};
    for (Ticks first = 0; first < columns.periods; first += columns.bucket)
        empty.columns.push_back(moment_text(market, Time::from_ticks(first * period)));

    std::string run_name;
    const std::vector<BookedShares> runs =
        (has_rounds ? shares_in_the_rounds : shares_of_the_holds)(results, columns, run_name);
    const std::vector<std::size_t> links = busiest_links(runs);
    if (links.empty()) return {};

    ReportFigures figures;
    for (const BookedShares& run : runs) {
        HeatMap map = empty;
        for (const std::size_t link : links) {
            if (link < run.links.size()) map.rows.push_back(run.links[link]);
        }
        figures.push_back(
            {"calendar-" + run.mechanism,
             figure_title("the calendar under " + run.mechanism, run_name),
             fmt::format(
                 "The booked share of each link's capacity{}, the busiest link first.{}{}",
                 market.topology.background.empty() || !has_rounds
                     ? ""
                     : " (including background traffic)",
                 links.size() < run.links.size()
                     ? fmt::format(" These are {} of {} links.", links.size(), run.links.size())
                     : "",
                 columns.bucket > 1
                     ? fmt::format(" Each cell is the mean of {} {}.", columns.bucket,
                                   has_rounds ? "rounds" : "units of time")
                     : ""),
             std::move(map)});
    }
    drop_empty_first_columns(figures);
    return figures;
}

} // namespace bidwidth
