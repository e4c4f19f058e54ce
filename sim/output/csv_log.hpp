#pragma once

#include "sim/output/csv.hpp"

#include <functional>

namespace bidwidth {

enum class ResultTable : std::uint8_t { rounds, bids, links, disruptions, upgrades };

std::vector<ResultTable> result_tables(bool with_details, bool with_upgrades);
std::string file_name_of(ResultTable table);
/// For the names and the number of its columns.
Columns columns_of(ResultTable table, const RunLabel& label);
inline std::string csv_header(ResultTable table, const RunLabel& label) {
    return csv_names(columns_of(table, label)) + '\n';
}

/// Turns the records of one run after another into lines of CSV.
class CsvLog final : public RunLog {
public:
    using Sink = std::function<void(ResultTable, std::string_view text)>;

    CsvLog(bool with_details, Sink sink) : with_details_{with_details}, sink_{std::move(sink)} {}

    void begin_run(const RunLabel& label) { label_ = csv_figures(columns_of(label)) + ','; }

    bool wants_details() const override { return with_details_; }
    bool wants_round_bounds() const override { return true; }
    void add(const Auction& /*auction*/) override {}
    void add(const RoundRecord& round) override { write(ResultTable::rounds, columns_of(round)); }
    void add(const BidRecord& bid) override { write(ResultTable::bids, columns_of(bid)); }
    void add(const LinkRecord& link) override { write(ResultTable::links, columns_of(link)); }
    void add(const DisruptionRecord& hit) override {
        write(ResultTable::disruptions, columns_of(hit));
    }

    void add(const UpgradeRecord& link) override { write(ResultTable::upgrades, columns_of(link)); }

private:
    void write(ResultTable table, const Columns& columns) const {
        if (with_details_ || table == ResultTable::rounds || table == ResultTable::upgrades)
            sink_(table, label_ + csv_figures(columns) + '\n');
    }

    bool with_details_;
    Sink sink_;
    std::string label_;
};

} // namespace bidwidth
