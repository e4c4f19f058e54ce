#include "sim/views/figure_text.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numeric>

namespace bidwidth {
namespace {

/// By link, and then by column.
using MeanPrices = std::map<std::string, std::map<std::size_t, Sample>>;

bool counts_auctions(const NetworkMarket& market) {
    return market.round_length.is_zero() && !market.has_bookings;
}

/// Prices go on after the last auction, for as long as somebody pays.
RoundNumber last_priced_round(const ReportData& results) {
    RoundNumber last = 1;
    TableRows rows = results.rows_of(ResultTable::prices);
    rows.while_true([&]() -> bool {
        if (rows.is_of_the_first_seed()) last = std::max(last, rows.round());
        return rows.is_of_the_first_seed();
    });
    return last;
}

/// The columns of a tariff: the hours of the day where there are dates, and otherwise stretches of
/// the run.
class TariffColumns {
public:
    TariffColumns(const NetworkMarket& market, RoundNumber rounds)
        : market_{&market}, bucket_{((rounds - 1) / most_columns) + 1} {
        by_hour_ = market.dating && !counts_auctions(market) &&
                   market.period().units() * market.dating->unit <= std::chrono::hours{1};
        for (std::size_t hour = 0; by_hour_ && hour < 24; ++hour)
            names_.push_back(fmt::format("{:02}:00", hour));
        for (RoundNumber round = 0; !by_hour_ && round < rounds; round += bucket_)
            names_.push_back(counts_auctions(market) ? std::to_string(round + 1)
                                                     : moment_text(market, time_of(round + 1)));
    }

    const std::vector<std::string>& names() const { return names_; }
    bool are_hours() const { return by_hour_; }
    std::string title() const {
        if (by_hour_) return "hour of the day";
        if (counts_auctions(*market_)) return "auction";
        return market_->dating ? "date" : "time";
    }
    std::string method() const {
        if (by_hour_) return " Each cell is the mean over all days.";
        return bucket_ > 1 ? fmt::format(" Each cell is the mean of {} rounds.", bucket_) : "";
    }
    std::size_t of(RoundNumber round) const {
        if (!by_hour_) return std::min<std::size_t>((round - 1) / bucket_, names_.size() - 1);
        const std::string date = moment_text(*market_, time_of(round));
        return date.empty() ? 0 : std::stoul(date.substr(date.find(' '), 3));
    }

private:
    static constexpr RoundNumber most_columns = 200;

    Time time_of(RoundNumber round) const {
        return Time::from_units(market_->period().units() * static_cast<double>(round - 1));
    }

    const NetworkMarket* market_;
    RoundNumber bucket_;
    bool by_hour_ = false;
    std::vector<std::string> names_;
};

/// By mechanism, for the first setting and seed.
std::map<std::string, MeanPrices> read_prices(const ReportData& results,
                                              const TariffColumns& columns, std::string& run_name) {
    TableRows rows = results.rows_of(ResultTable::prices);
    std::map<std::string, MeanPrices> runs;
    rows.while_true([&]() -> bool {
        if (!rows.is_of_the_first_seed()) return false;
        if (runs.empty()) run_name = results.name_of_run(rows.label());

        runs[rows.mechanism()][results.link_in(rows)][columns.of(rows.round())].add(
            rows.number("price").value_or(0));
        return true;
    });
    return runs;
}

/// The dearest links. Shades end at quantiles of their prices, and are finest at the top.
HeatMap tariff_map(const MeanPrices& links, const TariffColumns& columns) {
    constexpr std::size_t most_links = 20;
    constexpr std::array<std::size_t, 4> percentiles{35, 60, 80, 93};
    HeatMap map{columns.title(), "unsold or free", {}, columns.names()};
    for (const auto& [name, samples] : links) {
        std::vector<double>& prices =
            map.rows.emplace_back(HeatMap::Row{name, std::vector<double>(map.columns.size())})
                .numbers;
        for (const auto& [column, sample] : samples) prices.at(column) = sample.mean().value_or(0);
    }
    std::ranges::stable_sort(map.rows, std::greater{}, [](const HeatMap::Row& row) -> double {
        return std::reduce(row.numbers.begin(), row.numbers.end());
    });
    map.rows.resize(std::min(map.rows.size(), most_links));
    std::vector<double> all;
    for (const HeatMap::Row& row : map.rows)
        std::ranges::copy_if(row.numbers, std::back_inserter(all),
                             [](double price) -> bool { return price > 0; });
    std::ranges::sort(all);
    for (std::size_t step = 0; step < map.steps.size() && !all.empty(); ++step) {
        const double price = all[percentiles.at(step) * all.size() / 100];
        const double second_digit = std::pow(10, std::floor(std::log10(price)) - 1);
        const double rounded = std::round(price / second_digit) * second_digit;
        map.steps.at(step) = {rounded, fmt::format("{:.6g}", rounded)};
    }
    if (all.empty()) map.rows.clear();
    if (!all.empty() && all.back() > map.steps.back().first)
        map.name_of_top = fmt::format("to {:.3g}", all.back());
    return map;
}

} // namespace

ReportFigures figures_of_prices(const ReportData& results) {
    const NetworkMarket* const market = results.scenario().network();
    if (market == nullptr || !results.rows_of(ResultTable::prices).exists()) return {};
    const TariffColumns columns{*market, last_priced_round(results)};
    std::string run_name;
    ReportFigures figures;
    for (const auto& [mechanism, links] : read_prices(results, columns, run_name)) {
        HeatMap map = tariff_map(links, columns);
        if (map.rows.empty()) continue;
        figures.push_back(
            {"tariff-" + mechanism,
             figure_title(fmt::format("the tariff of {}, per Mb/s {}", mechanism,
                                      counts_auctions(*market) ? "and flow" : "and round"),
                          run_name),
             "The mean price paid on the most expensive links." + columns.method(),
             std::move(map)});
    }
    if (!columns.are_hours()) drop_empty_first_columns(figures);
    return figures;
}

} // namespace bidwidth
