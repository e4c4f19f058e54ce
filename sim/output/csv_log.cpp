#include "sim/output/csv_log.hpp"

namespace bidwidth {

std::vector<ResultTable> result_tables(bool with_details, bool with_upgrades, bool with_bookings) {
    using enum ResultTable;
    std::vector<ResultTable> tables =
        with_details ? std::vector{rounds, bids, links, disruptions} : std::vector{rounds};
    if (with_upgrades) tables.push_back(upgrades);
    if (with_details && with_bookings) tables.push_back(holds);
    return tables;
}

std::string file_name_of(ResultTable table) {
    constexpr std::array names{"rounds.csv",      "bids.csv",     "links.csv",
                               "disruptions.csv", "upgrades.csv", "holds.csv"};
    return names.at(static_cast<std::size_t>(table));
}

Columns columns_of(ResultTable table, const RunLabel& label) {
    const std::array of_tables{
        columns_of(RoundRecord{}, nullptr), columns_of(BidRecord{}, nullptr),
        columns_of(LinkRecord{}),           columns_of(DisruptionRecord{}, nullptr),
        columns_of(UpgradeRecord{}),        columns_of(HoldRecord{}, nullptr)};
    Columns columns = columns_of(label);
    std::ranges::copy(of_tables.at(static_cast<std::size_t>(table)), std::back_inserter(columns));
    return columns;
}

} // namespace bidwidth
