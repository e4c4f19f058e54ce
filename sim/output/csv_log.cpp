#include "sim/output/csv_log.hpp"

namespace bidwidth {

std::vector<ResultTable> result_tables(bool with_details, bool with_upgrades) {
    using enum ResultTable;
    std::vector<ResultTable> tables =
        with_details ? std::vector{rounds, bids, links, disruptions} : std::vector{rounds};
    if (with_upgrades) tables.push_back(upgrades);
    return tables;
}

std::string file_name_of(ResultTable table) {
    constexpr std::array names{"rounds.csv", "bids.csv", "links.csv", "disruptions.csv",
                               "upgrades.csv"};
    return names.at(static_cast<std::size_t>(table));
}

Columns columns_of(ResultTable table, const RunLabel& label) {
    const std::array of_tables{columns_of(RoundRecord{}), columns_of(BidRecord{}),
                               columns_of(LinkRecord{}), columns_of(DisruptionRecord{}),
                               columns_of(UpgradeRecord{})};
    Columns columns = columns_of(label);
    std::ranges::copy(of_tables.at(static_cast<std::size_t>(table)), std::back_inserter(columns));
    return columns;
}

} // namespace bidwidth
