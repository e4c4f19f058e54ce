#include "sim/study/single_run.hpp"

#include "sim/accounts/claims.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/results/summary_json.hpp"
#include "sim/scenario/input_fingerprint.hpp"
#include "sim/study/input_copies.hpp"
#include "sim/views/figure_text.hpp"

#include <fmt/format.h>

namespace bidwidth {
namespace {

/// Without `rounds`, the run is taken to end at the last arrival or deadline.
double expected_rounds(const Scenario& scenario) {
    const NetworkMarket* const market = scenario.network();
    if (market == nullptr || market->rounds)
        return market == nullptr ? 1 : static_cast<double>(*market->rounds);
    const auto* const listed = std::get_if<PackedBidders>(&market->bidders);
    if (listed == nullptr || listed->empty()) return 1;
    if (market->round_length.is_zero()) return static_cast<double>(listed->size());
    Time end = listed->last_arrival();
    for (const Bidder& bidder : *listed)
        end = std::max(end, bidder.deadline.value_or(bidder.earliest.value_or(end)));
    return 1 + (end / market->round_length);
}

/// Passes records on, lists the winners, and says early when a round's payments are going to take
/// long.
class ProgressLog final : public RunLog {
public:
    ProgressLog(RunLog& log, WinnerList& winners, std::string_view mechanism,
                const Scenario& scenario, Console& console)
        : log_{&log}, winners_{&winners}, mechanism_{mechanism}, console_{&console},
          rounds_{expected_rounds(scenario)} {
        console.progress().begin(std::string{mechanism});
    }

    void payments_done(double share) {
        const double of_run = (rounds_done_ + share) / std::max(rounds_, rounds_done_ + 1);
        console_->progress().report(of_run);
        constexpr Seconds long_wait{20};
        const Seconds taken = console_->progress().time_in_the_task();
        if (warned_ || taken < Seconds{0.5} || taken / of_run < long_wait) return;
        warned_ = true;
        console_->note({fmt::format("{}: exact payments will take about {}. --sample-payments 400 "
                                    "estimates revenue from a sample, --no-payments skips them, "
                                    "and on a network -m clock needs no reruns for its payments",
                                    mechanism_, duration_text(taken / of_run))});
    }

    bool wants_details() const override { return log_->wants_details() || winners_->is_open(); }
    bool wants_round_bounds() const override { return log_->wants_round_bounds(); }
    void add(const Auction& /*auction*/) override {}
    void add(const BidRecord& bid) override {
        log_->add(bid);
        winners_->add(mechanism_, bid);
    }
    void add(const LinkRecord& link) override { log_->add(link); }
    void add(const DisruptionRecord& hit) override { log_->add(hit); }
    void add(const HoldRecord& hold) override { log_->add(hold); }
    void add(const PriceRecord& price) override { log_->add(price); }
    void add(const UpgradeRecord& link) override { log_->add(link); }
    void add(const GroupRecord& group) override { log_->add(group); }
    void add(const RoundRecord& round) override {
        log_->add(round);
        rounds_done_ = static_cast<double>(round.round);
        console_->progress().report(rounds_done_ / rounds_);
    }

private:
    RunLog* log_;
    WinnerList* winners_;
    std::string_view mechanism_;
    Console* console_;
    double rounds_;
    double rounds_done_ = 0;
    bool warned_ = false;
};

CsvLog::Sink start_tables(ResultFiles& files, const Scenario& scenario) {
    IdVector<ResultTable, OutputFile*> tables(result_tables(true, ExtraTables::all()).size());
    for (const ResultTable table : result_tables(true, ExtraTables::of(scenario))) {
        tables[table] = &files.create(file_name_of(table));
        tables[table]->write(csv_header(table, {}));
    }
    return
        [tables](ResultTable table, std::string_view text) -> void { tables[table]->write(text); };
}

} // namespace

RunWriter::RunWriter(ResultFiles& files, const LoadedScenario& loaded, bool with_tables)
    : files_{&files}, loaded_{&loaded},
      log_{true, loaded.scenario.dating(),
           with_tables ? start_tables(files, loaded.scenario) : nullptr} {
    store_scenario(loaded, files);
    for (const char* const name : {"summary.json", "report.html"}) files.claim(name);
}

void RunWriter::finish(std::vector<RunSummary> runs) {
    files_->create("summary.json").write(summary_json_of(*loaded_, std::move(runs), true));
    files_->commit();
}

std::vector<RunSummary> simulate_all(const LoadedScenario& loaded, const Catalogue& catalogue,
                                     CsvLog* csv, WinnerList& winners, Console& console) {
    Scenario scenario = loaded.scenario;
    console.progress().begin("the hindsight bound");
    const Hindsight hindsight = hindsight_of(scenario);
    RunLog no_log;
    std::vector<RunSummary> runs;
    for (const Mechanism& mechanism : catalogue.mechanisms_of(scenario)) {
        if (csv != nullptr) csv->begin_run(label_of(scenario, mechanism));
        ProgressLog progress_log{csv != nullptr ? *csv : no_log, winners, mechanism.name, scenario,
                                 console};
        const ProgressListener listener = [&](double share) -> void {
            progress_log.payments_done(share);
        };
        scenario.settings.payments = scenario.settings.payments.reporting_to(listener);
        runs.push_back(simulate(scenario, mechanism, progress_log, hindsight));
    }
    console.progress().begin("the results");
    std::optional<Money> optimum;
    for (const RunSummary& run : runs) optimum = optimum ? optimum : run.optimum;
    for (RunSummary& run : runs) run.optimum = optimum;
    add_frugality(scenario, runs);
    return runs;
}

std::vector<RunSummary> simulate_into(ResultFiles& files, const LoadedScenario& loaded,
                                      const Catalogue& catalogue, WinnerList& winners,
                                      Console& console, const std::function<void()>& more_work) {
    RunWriter writer{files, loaded};
    std::vector<RunSummary> runs = simulate_all(loaded, catalogue, &writer.log(), winners, console);
    if (more_work) more_work();
    writer.finish(runs);
    return runs;
}

std::string summary_json_of(const LoadedScenario& loaded, std::vector<RunSummary> runs,
                            bool with_files) {
    const std::string fingerprint = input_fingerprint(loaded);
    for (RunSummary& run : runs) run.input_fingerprint = fingerprint;
    return summary_json(runs, loaded.reading.all_notes(with_files));
}

} // namespace bidwidth
