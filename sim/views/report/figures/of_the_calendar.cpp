#include "sim/views/figure_text.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <numeric>

namespace bidwidth {
namespace {

/// One mechanism's booked shares, by link and then by column, summed over each column's rounds.
struct BookedShares {
    std::string mechanism;
    std::vector<HeatMap::Row> links{};
};

/// The runs of the first setting and seed. Empty if the rows are not in their order.
std::vector<BookedShares> read_booked_shares(const ReportData& results, RoundNumber bucket,
                                             std::size_t columns, std::string& run_name) {
    std::vector<BookedShares> runs;
    const bool is_in_order = read_link_states(results, [&](const LinkStates& states) -> void {
        if (runs.empty() || runs.back().mechanism != states.mechanism) {
            run_name = states.run_name;
            runs.push_back({states.mechanism});
            for (const LinkStates::Link& link : states.links)
                runs.back().links.push_back(
                    {results.link_ends_text(link.from, link.to), std::vector<double>(columns)});
        }
        for (RoundNumber round = states.first_round;
             round <= std::min(states.last_round, columns * bucket); ++round) {
            for (std::size_t link = 0; link < states.links.size(); ++link)
                runs.back().links[link].numbers[(round - 1) / bucket] +=
                    states.links[link].utilization;
        }
    });
    return is_in_order ? runs : std::vector<BookedShares>{};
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
    constexpr RoundNumber most_columns = 200;
    if (!results.scenario().has_bookings()) return {};
    const NetworkMarket& market = results.network();
    const RoundNumber last = results.last_round_of_the_first_setting();
    const RoundNumber bucket = ((last - 1) / most_columns) + 1;
    HeatMap empty{market.dating ? "date" : "time",
                  "free",
                  {{{0.25, "25%"}, {0.5, "50%"}, {0.75, "75%"}, {0.9, "90%"}}}};
    for (RoundNumber round = 0; round < last; round += bucket)
        empty.columns.push_back(moment_text(
            market, Time::from_ticks(static_cast<Ticks>(round) * market.round_length.ticks())));
    std::string run_name;
    const std::vector<BookedShares> runs =
        read_booked_shares(results, bucket, empty.columns.size(), run_name);
    const std::vector<std::size_t> links = busiest_links(runs);
    if (links.empty()) return {};

    ReportFigures figures;
    for (const BookedShares& run : runs) {
        HeatMap map = empty;
        for (const std::size_t link : links) {
            if (link >= run.links.size()) continue;
            std::vector<double>& shares = map.rows.emplace_back(run.links[link]).numbers;
            for (std::size_t column = 0; column < shares.size(); ++column)
                shares[column] /= static_cast<double>(std::min(bucket, last - (column * bucket)));
        }
        figures.push_back(
            {"calendar-" + run.mechanism,
             figure_title("the calendar under " + run.mechanism, run_name),
             fmt::format(
                 "The booked share of each link's capacity{}, the busiest link first.{}{}",
                 market.topology.background.empty() ? "" : " (including background traffic)",
                 links.size() < run.links.size()
                     ? fmt::format(" These are {} of {} links.", links.size(), run.links.size())
                     : "",
                 bucket > 1 ? fmt::format(" Each cell is the mean of {} rounds.", bucket) : ""),
             std::move(map)});
    }
    drop_empty_first_columns(figures);
    return figures;
}

} // namespace bidwidth
