#pragma once

#include "sim/model/run_summary.hpp"
#include "sim/model/time.hpp"
#include "sim/results/packed_rows.hpp"

#include <map>
#include <set>

namespace bidwidth {

struct Scenario;

/// The tables of a result. A run records the first eight as it goes.
enum class ResultTable : std::uint8_t {
    rounds,
    bids,
    links,
    disruptions,
    upgrades,
    holds,
    prices,
    groups,
    steps,
    sweep,
    means,
    pooled
};
inline constexpr std::array<std::string_view, 12> table_names{
    "rounds", "bids",   "links", "disruptions", "upgrades", "holds",
    "prices", "groups", "steps", "sweep",       "means",    "pooled"};
inline const IdRange<ResultTable> all_tables{table_names.size()};

inline std::string file_name_of(ResultTable table) {
    return std::string{table_names.at(index_of(table))} + ".csv";
}

/// Whether a study leaves the table out, unless it is asked for details.
inline bool is_a_detail(ResultTable table) {
    using enum ResultTable;
    return table != rounds && table != upgrades && table != groups;
}

/// Those that a run of the scenario records.
std::set<ResultTable> tables_of(const Scenario& scenario, bool with_details);

/// `label` is that of any run. The names and the order are a promise to users' scripts.
Columns columns_of(ResultTable table, const RunLabel& label);

// Only ever append to these rows. `dating` is null for a scenario without dates.
void add_cells(const RoundRecord& round, const Dating* dating, RowBuilder& row);
void add_cells(const BidRecord& bid, const Dating* dating, RowBuilder& row);
void add_cells(const LinkRecord& link, const Dating* dating, RowBuilder& row);
void add_cells(const DisruptionRecord& disruption, const Dating* dating, RowBuilder& row);
void add_cells(const UpgradeRecord& link, const Dating* dating, RowBuilder& row);
void add_cells(const HoldRecord& hold, const Dating* dating, RowBuilder& row);
void add_cells(const PriceRecord& price, const Dating* dating, RowBuilder& row);
void add_cells(const GroupRecord& group, const Dating* dating, RowBuilder& row);
void add_cells(const RunLabel& label, RowBuilder& row, bool with_seed = true);
void add_cells(const StepRecord& step, RowBuilder& row);

/// The names in a cell that lists several.
std::vector<std::string> names_in(const std::string& cell);

using RunTables = std::map<ResultTable, PackedRows>;

/// Turns the records of one run after another into rows.
class Recorder final : public RunLog {
public:
    struct Sink {
        std::function<void(ResultTable, ResultRow)> row;
        /// For the next link, which is as in the round before. Without it, `row` gets that link
        /// too.
        std::function<void(RoundNumber)> unchanged_link;
    };

    /// Keeps the rows, unless there is a sink. `dating` may be null, and must outlive it.
    Recorder(bool with_details, const Dating* dating, Sink sink = {})
        : with_details_{with_details}, dating_{dating}, sink_{std::move(sink)} {}

    void begin_run(const RunLabel& label);
    RunTables take() { return std::exchange(kept_, {}); }

    bool wants_details() const override { return with_details_; }
    bool wants_round_bounds() const override { return true; }
    using RunLog::add;
    void add(const RoundRecord& round) override { record(ResultTable::rounds, round); }
    void add(const BidRecord& bid) override { record(ResultTable::bids, bid); }
    void add(const LinkRecord& link) override { record(ResultTable::links, link); }
    bool add_unchanged_link(RoundNumber round, Count links) override;
    void add(const DisruptionRecord& hit) override { record(ResultTable::disruptions, hit); }
    void add(const HoldRecord& hold) override { record(ResultTable::holds, hold); }
    void add(const PriceRecord& price) override { record(ResultTable::prices, price); }
    void add(const UpgradeRecord& link) override { record(ResultTable::upgrades, link); }
    void add(const GroupRecord& group) override { record(ResultTable::groups, group); }

private:
    template <class Record>
    void record(ResultTable table, const Record& one) {
        if (!with_details_ && is_a_detail(table)) return;
        row_.keep_first(label_cells_);
        add_cells(one, dating_, row_);
        sink_.row ? sink_.row(table, row_.row()) : kept_[table].add(row_.row());
    }

    bool with_details_;
    const Dating* dating_;
    Sink sink_;
    RunTables kept_;
    RowBuilder row_;
    std::size_t label_cells_ = 0;
};

} // namespace bidwidth
