#include "sim/results/migration.hpp"

#include "sim/formats/text/csv_syntax.hpp"
#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/limits.hpp"
#include "sim/results/json.hpp"
#include "sim/scenario/network/market_reader.hpp"

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <fstream>

namespace bidwidth {
namespace {

namespace fs = std::filesystem;

// The scenario.

/// Whether the runs beside the scenario are of 0.1.0 or 0.2.0, which stored no fingerprints.
bool predates_request_logs(const fs::path& folder) {
    for (const char* const name : {"runs.jsonl", "summary.json", "slurm/shard-1/runs.jsonl"}) {
        std::ifstream file{folder / name};
        for (std::string line; std::getline(file, line);) {
            if (line.find("truthful_in") != std::string::npos &&
                line.find("input_fingerprint") == std::string::npos)
                return true;
            if (line.find("truthful_in") != std::string::npos) break;
        }
    }
    return is_present(folder / "version-0.1.0") || is_present(folder / "version-0.2.0");
}

/// Those releases skipped the dates, bookings and classes in a table of bidders.
Value ignoring_later_columns(const Value& bidders, const Value& file) try {
    if (!file.is_text()) return bidders;
    const TextFile table = read_text_file(read_path({file, "file"}), {}, {"ISO-8859-1"});
    Row header;
    for (const char separator : {',', ';', '\t'}) {
        if (Row row; CsvScanner{table, separator}.next(row) && row.size() > header.size())
            header = row;
    }
    std::vector<Value> ignored;
    for (const Cell& heading : header) {
        const std::string name = lower_case(heading.text);
        const std::string first = name.substr(0, name.find_first_of(" _-(["));
        if (!name.empty() && !first.starts_with("max") &&
            !is_among(first, {"id", "terminals", "source", "target", "from", "to", "src", "dst",
                              "destination", "demand", "value", "arrival", "duration", "patience",
                              "protected"}))
            ignored.push_back(Value::text(heading.text));
    }
    return ignored.empty() || header.size() < 3
               ? bidders
               : bidders.with("ignore", Value::list(std::move(ignored)));
} catch (const InputError&) {
    return bidders; // reading the scenario says why
}

/// The keys that say what those releases assumed of a topology's file. Sets `lists_both_ways` if
/// its links now need a `direction`.
Value as_it_was_read(const Value& topology, bool& lists_both_ways) try {
    Value source =
        topology.is_text() ? Value::map({entry("file", topology)}, topology.where()) : topology;
    const std::string name = source["file"].text();
    if (!name.starts_with("scenario-inputs/")) return topology;
    const Value unchanged = source;
    if (raw_text_of(read_path({source["file"], "file"})).starts_with("<?xml"))
        source =
            source.with("encoding", Value::text("utf-8")); // a copy is, whatever its XML declares
    Reading reading;
    reading.decimal_mark = '.';
    const TopologyDraft draft = read_topology({source, "topology"}, 1, reading);
    const auto add = [&](const char* key, const char* text) -> void {
        source = source.with(key, parse_yaml_option(text, topology.where()));
    };
    for (const InputError& need : draft.needs) {
        lists_both_ways |= need.kind().name == "both_ways";
        if (need.kind().name == "unnamed_column") add("columns", "{from: 1, to: 2}");
        if (std::string_view{need.what()}.find("{capacity: label}") != std::string_view::npos)
            add("columns", "{capacity: label}");
    }
    if (draft.doubt_on_delays && draft.doubt_on_delays->kind().name == "delay_unit")
        add("columns", "{delay: delay (ms)}");
    return source == unchanged ? topology : source;
} catch (const InputError&) {
    return topology; // reading the scenario says why
}

Value with_topologies_as_they_were_read(Value scenario) {
    bool lists_both_ways = false;
    if (scenario.find("topology") != nullptr)
        scenario = scenario.with("topology", as_it_was_read(scenario["topology"], lists_both_ways));
    const Value varied = scenario["study"]["vary"]["topology"];
    std::vector<Value> topologies;
    for (const Value& one : varied.items())
        topologies.push_back(as_it_was_read(one, lists_both_ways));
    if (!topologies.empty())
        scenario = apply_override(scenario,
                                  {"study.vary.topology", Value::list(topologies, varied.where())});
    return lists_both_ways && scenario.find("direction") == nullptr
               ? scenario.with("direction", Value::text("shared"))
               : scenario;
}

/// Up to 0.3.0, the repair of something that had not failed did nothing. It is now refused.
Value without_stray_repairs(const Value& events) {
    if (!events.is_list()) return events;
    std::vector<const Value*> by_time;
    for (const Value& event : events.items()) by_time.push_back(&event);
    // Dates are taken as they are listed.
    std::ranges::stable_sort(by_time, {}, [](const Value* event) -> double {
        return parse_number((*event)["time"].text()).value_or(0);
    });
    const auto name_of = [](const Value& subject) -> std::string {
        return yaml_line(subject.find("link") != nullptr ? *subject.find("link") : subject);
    };
    std::multiset<std::string> down;
    std::vector<Value> kept;
    for (const Value* const event : by_time) {
        const Value* const repair = event->find("repair");
        if (const Value* const failure = event->find("fail")) {
            for (const Value& subject : one_or_many(*failure)) down.insert(name_of(subject));
        }
        std::vector<Value> repaired =
            repair != nullptr ? one_or_many(*repair) : std::vector<Value>{};
        const auto is_stray = [&](const Value& subject) -> bool {
            return subject.is_text() && down.extract(name_of(subject)).empty();
        };
        if (std::erase_if(repaired, is_stray) == 0) {
            kept.push_back(*event);
        } else if (!repaired.empty()) {
            kept.push_back(event->with("repair", Value::list(std::move(repaired))));
        }
    }
    return Value::list(std::move(kept));
}

// The runs.

void add_remark(Json& run, const Remark& remark) {
    run.at("remarks").push_back(remark.text);
    run["remark_kinds"].push_back(
        {{"kind", remark.kind}, {"about", subject_names.at(index_of(remark.about))}});
}

bool says(const Json& run, std::string_view start) {
    return std::ranges::any_of(run.at("remarks"), [&](const Json& remark) -> bool {
        return remark.get<std::string>().starts_with(start);
    });
}

/// Works out the later figures that those of 0.1.0 decide.
void from_0_1(Json& run, const Value& scenario) {
    const auto derive = [&](const char* name, const char* from, bool is_decided) -> void {
        if (const Json old = run.at(from); is_decided || old.is_null()) run[name] = old;
    };
    // Its losses included those of flows from the warm-up, which were never counted as welfare.
    const bool has_a_warmup =
        run.contains("warmup") ? run["warmup"] != 0 : parse_number(scenario["warmup"].text()) > 0;
    for (const auto& [net, gross, lost] : {std::array{"net_welfare", "welfare", "lost_value"},
                                           {"net_revenue", "revenue", "lost_payment"}}) {
        const Money loss = run.at(lost).is_number() ? run[lost].get<Money>() : 0;
        derive(net, gross, loss == 0 || !has_a_warmup);
        if (run.value(net, Json{}).is_number())
            run[net] = std::max(0.0, run[net].get<Money>() - loss);
    }
    derive("lost_value_unprotected", "lost_value", run.at("lost_value") == 0 || !has_a_warmup);
    for (const char* const none : {"protected_welfare", "survived", "lost_value_protected"})
        run[none] = run.at("lost_value").is_null() ? Json{} : Json(0);
    const bool rounds_stand_alone = !says(run, "Bounds and guarantees hold round by round");
    derive("time_utilization", "mean_utilization", scenario["market"].text() != "network");
    derive("hindsight_bound", "upper_bound", rounds_stand_alone);
    const bool is_proved =
        rounds_stand_alone && run.at("dropped") == 0 && !says(run, "What is proved is a share");
    run["proved"] = is_proved ? Json(run.at("guarantee")) : Json{};
    run["revenue_margin"] = run["net_revenue_margin"] = nullptr;
    run["version"] = "0.1.0";

    // It stored only a remark's sentence, whose lower-case letters now serve as its kind.
    for (const std::string text : std::exchange(run.at("remarks"), Json::array())) {
        std::string kind = text;
        std::erase_if(kind, [](char letter) -> bool { return letter < 'a' || letter > 'z'; });
        add_remark(run, text.starts_with("Indispensable:")
                            ? Remark{unbounded_payment, Subject::revenue, text}
                            : Remark{kind, Subject::none, text});
    }
}

/// 0.2.0 called Greedy-1 truthful in max_delay, and in patience without a limit.
Dimensions claim_of_0_2(std::string_view mechanism, std::string_view claim) {
    return Dimensions::named_in(claim) -
           Dimensions{Dimension::max_delay}.only_if(mechanism.starts_with("greedy1"));
}

/// Up to 0.3.0 no optimum was stored, and a mechanism without a rule for payments had a revenue.
/// Fixed routes and the local search, from which vcg starts, were others. Bookings held whole
/// rounds, tariffs knew the run's end, and learned prices had no limit.
void from_0_3(Json& run, const Value& scenario) {
    run["optimum"] = run.at("proved") == 1 ? run.value("net_welfare", Json{}) : Json{};
    const std::string name = run.at("mechanism");
    const Value variant_of = scenario["parameters"][name]["of"];
    const Mechanism* const mechanism =
        find_mechanism(variant_of.is_text() ? variant_of.text() : name);
    if (mechanism == nullptr) return;
    if (mechanism->lacks_a_payment_rule)
        run["revenue"] = run["net_revenue"] = run["lost_payment"] = nullptr;
    const bool held_whole_rounds = says(run, "A booking holds every round");
    if (mechanism->name == "local-search" || run.at("gap") > 0 || held_whole_rounds ||
        mechanism->network.has_a_tariff || mechanism->name == "greedy1-adaptive" ||
        (mechanism->network.has_fixed_routes && scenario["market"].text() == "network"))
        add_remark(run, {superseded, Subject::welfare,
                         "This mechanism has changed since, and may now give other results."});
}

RunResult run_of_format_1(const Value& scenario, Json& json) {
    if (!json.contains("version")) from_0_1(json, scenario);
    if (json["version"] == "0.2.0" && json.at("truthful_in").is_string()) {
        const std::string claim = json["truthful_in"];
        const Dimensions corrected = claim_of_0_2(json.at("mechanism").get<std::string>(), claim);
        if (corrected != Dimensions::named_in(claim))
            add_remark(json, taken_as_public("max_delay"));
        json["truthful_in"] = corrected.text();
    }
    if (!json.contains("optimum")) from_0_3(json, scenario);
    RunResult run = run_in(json);
    if (std::ranges::count(run.claims.remarks, unbounded_payment, &Remark::kind) > 0)
        run.figures["revenue"] = run.figures["net_revenue"] = HUGE_VAL;
    return run;
}

// The folder.

/// Format 1 has no outline, so this takes it from the scenario, which need not be readable.
Outline outline_of_format_1(const Value& scenario) {
    Outline outline;
    for (const MarketFacts& facts : all_markets) {
        if (scenario["market"].text() == facts.name) outline.market = facts.market;
    }
    for (const Value& name : scenario["mechanisms"].items())
        outline.mechanisms.push_back(name.text());
    const Value& study = scenario["study"];
    outline.baseline = study["baseline"].text();
    if (const Value* const repeat = study.find("repeat"))
        outline.repeat = read_whole({*repeat, "repeat"}, 1, limits::study_runs);
    const Value& vary = study["vary"];
    for (const auto& [key, values] : vary.entries()) {
        outline.axes.push_back(key.text());
        outline.points *= read_axis(key.text(), values).values.size();
        if (key.text() == "topology") outline.topologies = values.items().size();
    }
    return outline;
}

/// Its journal has a header, lines that extend the study, and a line of CSV and JSON text for each
/// run. Runs are numbered by draw and then by mechanism.
std::shared_ptr<Journal> journal_of_format_1(const fs::path& folder, const Paths& folders,
                                             const Value& scenario, Outline& outline) {
    const auto for_each_line =
        [&](const std::function<void(const Json&, bool is_own)>& use) -> void {
        for (const fs::path& one : folders) {
            std::ifstream lines{one / Journal::file_name};
            for (std::string line; std::getline(lines, line) && !lines.eof();) {
                try {
                    use(Json::parse(line), one == folder);
                } catch (const Json::exception&) { // NOLINT(bugprone-empty-catch): a damaged run is
                                                   // left out
                }
            }
        }
    };
    for_each_line([&](const Json& line, bool is_own) -> void {
        if (is_own && line.value("shard", 0U) - 1 < line.value("shards", 0U))
            outline.shard = {line.at("shard"), line.at("shards")};
        outline.repeat = std::max(outline.repeat, line.value("repeat", Count{1}));
        outline.baseline = line.value("baseline", outline.baseline);
    });
    auto journal = std::make_shared<Journal>(outline);
    std::set<std::string> versions;
    for_each_line([&](const Json& line, bool /*is_own*/) -> void {
        const Json& files = line.at("lines");
        Json json = Json::parse(files.at("summary.json").get<std::string>());
        const RunResult run = run_of_format_1(scenario, json);
        RunTables tables;
        for (const ResultTable table : all_tables) {
            if (table == ResultTable::sweep || !files.contains(file_name_of(table))) continue;
            outline.tables.insert(table);
            tables[table] =
                PackedRows::of(csv_lines(files[file_name_of(table)], columns_of(table, run.label)));
        }
        versions.insert(run.version);
        const Count draw = line.at("run").get<Count>() / outline.mechanisms.size();
        if (draw < outline.draws()) journal->append(draw, run, tables);
    });
    outline.version = versions.empty() ? "0.3.0" : fmt::to_string(fmt::join(versions, "+"));
    journal->append(outline);
    return journal;
}

/// The stored cells, and then those of today's later columns, from the same row of `today`.
Table extended(const Table& stored, const Table& today, bool corrects_claims) {
    if (stored.columns.size() > today.columns.size() ||
        !std::equal(stored.columns.begin(), stored.columns.end(), today.columns.begin()))
        return stored;
    return {today.columns,
            [stored = stored, today = today, corrects_claims](const RowVisitor& visit) -> void {
                const PackedRows packed = PackedRows::of(today);
                std::vector<std::vector<Figure>> rows;
                packed.expand(today.columns, [&](ResultRow row) -> bool {
                    rows.emplace_back(row.begin(), row.end());
                    return true;
                });
                std::size_t next = 0;
                std::vector<Figure> cells;
                stored.for_each([&](ResultRow row) -> bool {
                    const bool is_alike =
                        next < rows.size() && rows[next][0] == row[0] && rows[next][1] == row[1];
                    cells.assign(row.begin(), row.end());
                    for (std::size_t place = row.size(); place < today.columns.size(); ++place)
                        cells.push_back(is_alike ? rows[next][place] : Figure{});
                    ++next;
                    if (!corrects_claims) return visit(cells);
                    Figure& claim = cells[today.column("truthful_in")];
                    const std::string corrected =
                        claim_of_0_2(text_in(row[0]), text_in(claim)).text();
                    if (!corrected.empty()) claim = std::string_view{corrected};
                    return visit(cells);
                });
            },
            stored.where};
}

/// Without its scenario, a summary still shows what was run.
void complete_from_the_summary(Results& results, const fs::path& folder) {
    Outline& outline = results.outline;
    const bool is_bare = outline.mechanisms.empty();
    std::set<std::string> topologies;
    const Json rest = read_summary(folder / "summary.json", [&](Json& json) -> void {
        const RunLabel label = run_of_format_1(results.inputs.document, json).label;
        topologies.insert(label.topology);
        if (!is_bare || std::ranges::count(outline.mechanisms, label.mechanism) > 0) return;
        outline.mechanisms.push_back(label.mechanism);
        outline.axes.clear();
        for (const auto& [key, value] : label.varied) outline.axes.push_back(key);
        for (const MarketFacts& facts : all_markets) {
            if (label.topology == facts.name) outline.market = facts.market;
        }
    });
    outline.version = json_text(rest.value("version", Json{}));
    std::erase(outline.version, '"');
    for (const Json& note : rest.value("notes", Json{}))
        outline.notes.push_back(
            {"input", note.is_string() ? note.get<std::string>() : json_text(note)});
    if (!is_bare || outline.mechanisms.empty() || !is_present(folder / "sweep.csv")) return;
    outline.baseline = outline.mechanisms.front();
    outline.topologies = topologies.size();
    if (topologies.size() > 1) outline.axes.insert(outline.axes.begin(), "topology");
}

} // namespace

Value from_format_1(Value scenario) {
    const auto by_default = [&](std::string_view key, const char* text) -> void {
        if (scenario.find(key) == nullptr) scenario = scenario.with(key, Value::text(text));
    };
    scenario = scenario.with("format", Value::text("2", scenario["format"].where()));
    if (const Value goods = scenario["goods"]; parse_number(goods.text()))
        scenario = scenario.with("goods", Value::list({goods})); // it was a name, and no count
    const std::string keys = yaml_line(scenario.with("topology", {}));
    const auto mentions = [&](const char* word) -> bool {
        return keys.find(word) != std::string::npos;
    };
    by_default("decimal_mark", ".");
    if (read_market(scenario) != Market::network) return scenario;
    scenario = with_topologies_as_they_were_read(scenario);
    by_default("default_capacity", "median");
    // Only bidders with delay bounds brought the median in.
    if (mentions("max_delay") || mentions("max_stretch") ||
        scenario["bidders"].find("file") != nullptr)
        by_default("default_delay", "median");
    by_default("round_length", "1");
    by_default("patient_payments", "round");
    by_default("link_log", "rounds");
    by_default("price_when_empty", "0.1");
    by_default("price_when_full", "2");
    if (scenario.find("events") != nullptr)
        scenario = scenario.with("events", without_stray_repairs(scenario["events"]));

    const std::shared_ptr<const Source> source = scenario["format"].where().source;
    const Value bidders = scenario["bidders"];
    const Value varied = scenario["study"]["vary"]["bidders.file"];
    if (!source || !bidders.is_map() || !predates_request_logs(source->folder)) return scenario;
    return scenario.with("bidders", ignoring_later_columns(bidders, varied.items().empty()
                                                                        ? bidders["file"]
                                                                        : varied.items().front()));
}

Results from_format_1(const fs::path& folder) {
    Results results{.outline = {}, .inputs = read_stored_inputs(folder), .was_migrated = true};
    const Value scenario = results.inputs.document;
    Outline& outline = results.outline = outline_of_format_1(scenario);
    const Paths journals = outline.is_a_study() && !outline.mechanisms.empty()
                               ? folders_with_a_journal(folder)
                               : Paths{};
    const bool has_a_summary = journals.empty() || is_present(folder / "summary.json");
    if (has_a_summary) complete_from_the_summary(results, folder);
    try {
        results.inputs = resolved_again(results.inputs);
    } catch (const InputError&) { // NOLINT(bugprone-empty-catch): its copies stay as they are
    }

    const std::map<ResultTable, Table> stored = tables_in(folder, outline);
    for (const auto& [name, table] : stored) {
        if (name < ResultTable::steps) outline.tables.insert(name);
    }
    if (!journals.empty())
        results.journal = journal_of_format_1(folder, journals, scenario, outline);
    if (!has_a_summary || results.is_unfinished()) {
        take_from_journal(results, results.journal);
        return results;
    }
    results.runs = runs_in(folder / "summary.json", std::bind_front(run_of_format_1, scenario));
    derive_means(results);
    for (const auto& [name, table] : stored) {
        const Table today = results.tables.contains(name)
                                ? results.tables[name]
                                : Table{columns_of(name, outline.blank_label())};
        results.tables[name] =
            extended(table, today, name == ResultTable::means && outline.version == "0.2.0");
    }
    return results;
}

} // namespace bidwidth
