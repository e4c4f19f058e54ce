#include "sim/output/csv_log.hpp"

namespace bidwidth {

std::vector<ResultTable> result_tables(bool with_details, bool with_upgrades) {
    std::vector tables{ResultTable::rounds};
    if (with_details)
        tables.insert(tables.end(),
                      {ResultTable::bids, ResultTable::links, ResultTable::disruptions});
    if (with_upgrades) tables.push_back(ResultTable::upgrades);
    return tables;
}

std::string file_name_of(ResultTable table) {
    constexpr std::array names{"rounds.csv", "bids.csv", "links.csv", "disruptions.csv",
                               "upgrades.csv"};
    return names.at(static_cast<std::size_t>(table));
}

std::string csv_header(ResultTable table, const RunLabel& label) {
    const std::array columns{columns_of(RoundRecord{}), columns_of(BidRecord{}),
                             columns_of(LinkRecord{}), columns_of(DisruptionRecord{}),
                             columns_of(UpgradeRecord{})};
    return csv_names(columns_of(label)) + ',' +
           csv_names(columns.at(static_cast<std::size_t>(table))) + '\n';
}

} // namespace bidwidth
