#include "sim/accounts/claims.hpp"
#include "sim/engine/horizon.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/study/study.hpp"
#include "sim/views/figure_text.hpp"
#include "sim/views/terminal.hpp"

namespace bidwidth {
namespace {

double expected_rounds(const Scenario& scenario) {
    const NetworkMarket* const market = scenario.network();
    if (market == nullptr || market->rounds)
        return market == nullptr ? 1 : static_cast<double>(*market->rounds);
    const auto* const listed = std::get_if<PackedBidders>(&market->bidders);
    if (listed == nullptr || listed->empty()) return 1;
    if (market->round_length.is_zero()) return static_cast<double>(listed->size());
    Horizon horizon{*market};
    for (const Bidder& bidder : *listed) horizon.cover(bidder, 1);
    const Time last = horizon.last_bid();
    return 1 + ((horizon.skips_rounds_after(last) ? last : horizon.end()) / market->round_length);
}

/// Passes records on, lists the winners, and says early when a round's payments are going to take
/// long.
class ProgressLog final : public RunLog {
public:
    ProgressLog(RunLog& log, std::vector<WinnerRow>* winners, std::string_view mechanism,
                const Scenario& scenario, Console& console)
        : log_{&log}, winners_{winners}, scenario_{&scenario}, mechanism_{mechanism},
          console_{&console}, rounds_{expected_rounds(scenario)} {
        console.progress().begin(std::string{mechanism});
    }

    void payments_done(double share) override {
        const double of_run = (rounds_done_ + share) / std::max(rounds_, rounds_done_ + 1);
        console_->progress().report(of_run);
        constexpr Seconds long_wait{20};
        const Seconds taken = console_->progress().time_in_the_task();
        if (warned_ || taken < Seconds{0.5} || taken / of_run < long_wait) return;
        warned_ = true;
        console_->note({{"slow_payments",
                         fmt::format("{}: exact payments will take about {}. --sample-payments 400 "
                                     "estimates revenue from a sample, --no-payments skips them, "
                                     "and on a network -m clock needs no reruns for its payments",
                                     mechanism_, duration_text(taken / of_run))}});
    }

    bool wants_details() const override { return log_->wants_details() || winners_ != nullptr; }
    bool wants_round_bounds() const override { return log_->wants_round_bounds(); }
    using RunLog::add;
    void add(const BidRecord& bid) override {
        log_->add(bid);
        if (winners_ != nullptr && bid.won) winners_->push_back(winner_row_of(bid, *scenario_));
    }
    void add(const LinkRecord& link) override { log_->add(link); }
    bool add_unchanged_link(RoundNumber round, Count links) override {
        return log_->add_unchanged_link(round, links);
    }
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
    std::vector<WinnerRow>* winners_; ///< null if there are too many to list
    const Scenario* scenario_;
    std::string_view mechanism_;
    Console* console_;
    double rounds_;
    double rounds_done_ = 0;
    bool warned_ = false;
};

/// Writes a run's links.csv. Most links do not change in a round, so their lines are reused.
class LinkLines {
public:
    LinkLines(StagedFile& file, std::size_t links) : file_{&file}, states_(links) {
        file.write(csv_header(columns_of(ResultTable::links, {})));
    }
    bool add(ResultRow row) {
        constexpr std::size_t round_column = 3;
        label_.clear();
        append_csv(label_, row.first(round_column));
        label_.back() = ',';
        append_csv(states_[next_] = ",", row.subspan(round_column + 1));
        add_unchanged(std::get<Count>(row[round_column]));
        return true;
    }
    void add_unchanged(RoundNumber round) {
        file_->write(label_);
        file_->write(fmt::format_int{round}.c_str());
        file_->write(states_[next_]);
        next_ = (next_ + 1) % states_.size();
    }

private:
    StagedFile* file_;
    std::string label_;
    std::vector<std::string> states_; ///< by link, all after the round
    std::size_t next_ = 0;
};

SeedRuns simulate_all(const LoadedScenario& loaded, const Catalogue& catalogue, Recorder* recorder,
                      Console& console) {
    const Scenario& scenario = loaded.scenario;
    console.progress().begin("the hindsight bound");
    const Hindsight hindsight = hindsight_of(scenario);
    const bool lists_winners = has_few_bidders(scenario);
    RunLog no_log;
    std::vector<RunSummary> summaries;
    std::vector<std::vector<WinnerRow>> winners(scenario.mechanisms.size());
    for (const Mechanism& mechanism : catalogue.mechanisms_of(scenario)) {
        if (recorder != nullptr) recorder->begin_run(label_of(scenario, mechanism));
        ProgressLog log{recorder != nullptr ? *recorder : no_log,
                        lists_winners ? &winners[summaries.size()] : nullptr, mechanism.name,
                        scenario, console};

        summaries.push_back(simulate(scenario, mechanism, log, hindsight));
    }
    console.progress().begin("the results");
    add_frugality(loaded.scenario, summaries);
    SeedRuns runs;
    for (const RunSummary& summary : summaries) {
        runs.push_back(result_of(summary));
        runs.back().winner_list = std::move(winners[runs.size() - 1]);
    }
    return runs;
}

Outline outline_of(const LoadedScenario& loaded, bool with_tables) {
    const Scenario& scenario = loaded.scenario;
    Outline outline{BIDWIDTH_VERSION, scenario.facts().market};
    for (const MechanismChoice& choice : scenario.mechanisms)
        outline.mechanisms.push_back(choice.name);
    if (with_tables) outline.tables = tables_of(scenario, true);
    outline.notes = loaded.reading.all_notes(with_tables);
    return outline;
}

Results with_runs(Results results, const LoadedScenario& loaded, SeedRuns runs) {
    results.scenario = std::make_shared<const Scenario>(loaded.scenario);
    for (RunResult& run : runs)
        run.input_fingerprint = results.inputs.fingerprint(run.label.mechanism);
    results.runs = runs_of({completed(std::move(runs))});
    derive_means(results);
    return results;
}

} // namespace

Results run_mechanisms(const LoadedScenario& loaded, const Catalogue& catalogue, Records records,
                       Console& console) {
    Recorder recorder{true, loaded.scenario.dating()};
    SeedRuns runs =
        simulate_all(loaded, catalogue, records == Records::all ? &recorder : nullptr, console);
    return results_of(loaded, std::move(runs),
                      records == Records::all ? std::optional{recorder.take()} : std::nullopt);
}

Results run_into(ResultFolder& folder, const LoadedScenario& loaded, const Catalogue& catalogue,
                 Console& console, const std::function<void()>& more_work) {
    const Outline outline = outline_of(loaded, true);
    claim_files(outline, folder);
    StoredInputs inputs = stored_inputs_of(loaded);
    add_inputs(inputs, folder);
    IdVector<ResultTable, RowVisitor> files(table_names.size());
    for (const ResultTable table : outline.tables) {
        if (table != ResultTable::links)
            files[table] = start_csv(table, columns_of(table, {}), folder);
    }
    const NetworkMarket* const market = loaded.scenario.network();
    LinkLines links{folder.create("links.csv"),
                    market != nullptr ? market->topology.link_names.size() : 1};
    files[ResultTable::links] = std::bind_front(&LinkLines::add, &links);
    Recorder recorder{true,
                      loaded.scenario.dating(),
                      {[&](ResultTable table, ResultRow row) -> void { files[table](row); },
                       std::bind_front(&LinkLines::add_unchanged, &links)}};
    Results results = with_runs({outline, std::move(inputs)}, loaded,
                                simulate_all(loaded, catalogue, &recorder, console));
    if (more_work) more_work();
    finish_folder(results, folder);
    results.tables = tables_in(folder.path(), outline);
    return results;
}

Results results_of(const LoadedScenario& loaded, SeedRuns runs, std::optional<RunTables> tables) {
    Results results = with_runs({outline_of(loaded, tables.has_value()), stored_inputs_of(loaded)},
                                loaded, std::move(runs));
    for (const ResultTable table : results.outline.tables)
        results.tables[table] = std::move(tables.value()[table]).table(columns_of(table, {}));
    return results;
}

} // namespace bidwidth
