#pragma once

#include "sim/model/scenario.hpp"
#include "sim/results/csv.hpp"
#include "sim/results/record_cells.hpp"

#include <functional>

namespace bidwidth {

enum class ResultTable : std::uint8_t {
    rounds,
    bids,
    links,
    disruptions,
    upgrades,
    holds,
    prices,
    groups
};

/// The tables that only some scenarios have.
struct ExtraTables {
    bool upgrades = false;
    bool holds = false;
    bool prices = false;
    bool groups = false;

    static ExtraTables all() { return {true, true, true, true}; }
    static ExtraTables of(const Scenario& scenario);
    ExtraTables operator|(ExtraTables other) const {
        return {upgrades || other.upgrades, holds || other.holds, prices || other.prices,
                groups || other.groups};
    }
};

/// Whether a study leaves the table out, unless it is asked for details.
inline bool is_a_detail(ResultTable table) {
    return table != ResultTable::rounds && table != ResultTable::upgrades &&
           table != ResultTable::groups;
}

std::vector<ResultTable> result_tables(bool with_details, ExtraTables extra);
std::string file_name_of(ResultTable table);
/// The table's columns. Only their names and their number are meaningful.
Columns columns_of(ResultTable table, const RunLabel& label);
inline std::string csv_header(ResultTable table, const RunLabel& label) {
    return csv_names(columns_of(table, label)) + '\n';
}

/// Turns the records of one run after another into lines of CSV.
class CsvLog final : public RunLog {
public:
    using Sink = std::function<void(ResultTable, std::string_view text)>;

    /// `dating` may be null, and must outlive the log.
    CsvLog(bool with_details, const Dating* dating, Sink sink)
        : with_details_{with_details}, dating_{dating}, sink_{std::move(sink)} {}

    void begin_run(const RunLabel& label) { label_ = csv_figures(columns_of(label)) + ','; }

    bool wants_details() const override { return with_details_; }
    bool wants_round_bounds() const override { return true; }
    void add(const Auction& /*auction*/) override {}
    void add(const RoundRecord& round) override { write(ResultTable::rounds, round); }
    void add(const BidRecord& bid) override { write(ResultTable::bids, bid); }
    void add(const LinkRecord& link) override { write(ResultTable::links, link); }
    void add(const DisruptionRecord& disruption) override {
        write(ResultTable::disruptions, disruption);
    }
    void add(const HoldRecord& hold) override { write(ResultTable::holds, hold); }
    void add(const PriceRecord& price) override { write(ResultTable::prices, price); }
    void add(const UpgradeRecord& link) override {
        write_columns(ResultTable::upgrades, columns_of(link));
    }
    void add(const GroupRecord& group) override {
        write_columns(ResultTable::groups, columns_of(group));
    }

private:
    void write_columns(ResultTable table, const Columns& columns) const {
        sink_(table, label_ + csv_figures(columns) + '\n');
    }
    template <class Record>
    void write(ResultTable table, const Record& record) {
        if (!with_details_ && is_a_detail(table)) return;
        row_.start(label_);
        add_cells(record, dating_, row_);
        sink_(table, row_.finish());
    }

    bool with_details_;
    const Dating* dating_;
    Sink sink_;
    std::string label_;
    CsvLine row_;
};

} // namespace bidwidth
