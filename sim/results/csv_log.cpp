#include "sim/results/csv_log.hpp"

#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {
namespace {

template <class Record>
Columns names_in(const Record& record) {
    Columns names;
    CsvLine row{&names};
    add_cells(record, nullptr, row);
    return names;
}

} // namespace

ExtraTables ExtraTables::of(const Scenario& scenario) {
    return {scenario.has_shadow_prices(), scenario.has_bookings(),
            any_mechanism_has(&NetworkRules::has_a_tariff, scenario),
            scenario.network() != nullptr};
}

std::vector<ResultTable> result_tables(bool with_details, ExtraTables extra) {
    using enum ResultTable;
    std::vector tables{rounds, bids, links, disruptions};
    if (extra.upgrades) tables.push_back(upgrades);
    if (extra.holds) tables.push_back(holds);
    if (extra.prices) tables.push_back(prices);
    if (extra.groups) tables.push_back(groups);
    if (!with_details) std::erase_if(tables, is_a_detail);
    return tables;
}

std::string file_name_of(ResultTable table) {
    constexpr std::array names{"rounds.csv",   "bids.csv",  "links.csv",  "disruptions.csv",
                               "upgrades.csv", "holds.csv", "prices.csv", "groups.csv"};
    return names.at(static_cast<std::size_t>(table));
}

Columns columns_of(ResultTable table, const RunLabel& label) {
    const std::array of_tables{names_in(RoundRecord{}),     names_in(BidRecord{}),
                               names_in(LinkRecord{}),      names_in(DisruptionRecord{}),
                               columns_of(UpgradeRecord{}), names_in(HoldRecord{}),
                               names_in(PriceRecord{}),     columns_of(GroupRecord{})};
    Columns columns = columns_of(label);
    std::ranges::copy(of_tables.at(static_cast<std::size_t>(table)), std::back_inserter(columns));
    return columns;
}

} // namespace bidwidth
