#pragma once

#include "sim/output/csv.hpp"
#include "sim/output/result_folder.hpp"

namespace bidwidth {

/// Streams the records of one run after another into a folder's CSV files.
class CsvLog final : public RunLog {
public:
    explicit CsvLog(ResultFolder& folder)
        : rounds_{start<RoundRecord>(folder, "rounds.csv")},
          bids_{start<BidRecord>(folder, "bids.csv")},
          links_{start<LinkRecord>(folder, "links.csv")},
          disruptions_{start<DisruptionRecord>(folder, "disruptions.csv")} {}

    void begin_run(const RunLabel& label) { label_ = csv_figures(columns_of(label)) + ','; }

    bool wants_details() const override { return true; }
    void add(const RoundRecord& round) override { write(*rounds_, columns_of(round)); }
    void add(const BidRecord& bid) override { write(*bids_, columns_of(bid)); }
    void add(const LinkRecord& link) override { write(*links_, columns_of(link)); }
    void add(const DisruptionRecord& hit) override { write(*disruptions_, columns_of(hit)); }

private:
    template <class Record>
    static StagedFile* start(ResultFolder& folder, std::string_view name) {
        StagedFile& file = folder.create(name);
        file.write(csv_names(columns_of(RunLabel{})) + ',' + csv_names(columns_of(Record{})) +
                   '\n');
        return &file;
    }

    void write(StagedFile& file, const Columns& columns) const {
        file.write(label_);
        file.write(csv_figures(columns));
        file.write("\n");
    }

    StagedFile* rounds_;
    StagedFile* bids_;
    StagedFile* links_;
    StagedFile* disruptions_;
    std::string label_;
};

} // namespace bidwidth
