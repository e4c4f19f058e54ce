#include "sim/report/report_data.hpp"

#include "sim/engine/mechanisms.hpp"
#include "sim/output/overview.hpp"
#include "sim/report/headline.hpp"
#include "sim/report/layout.hpp"
#include "sim/report/report_rows.hpp"
#include "sim/report/result_rows.hpp"
#include "sim/study/stored_study.hpp"
#include "sim/text/scalars.hpp"

#include <nlohmann/json.hpp>

#include <cmath>

namespace bidwidth {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

RoundNumber round_in(const ResultRows& rows, std::size_t column) {
    return static_cast<RoundNumber>(std::clamp(parse_number(rows[column]).value_or(1), 1.0, 1e15));
}

/// What the charts over the settings draw.
Json points_of(const std::vector<Means>& rows, bool is_reverse) {
    Json points = Json::array();
    for (const Means& row : rows) {
        Json& point = points.emplace_back(
            Json{{"mechanism", row.label.mechanism}, {"topology", row.label.topology}});
        for (const auto& [key, value] : row.label.varied) point["varied"][key] = value;
        for (const std::string name :
             {"share_of_bound", "net_welfare", "net_revenue", "time_utilization"}) {
            if (const std::optional<double> mean = row[name].mean()) point[name] = *mean;
            if (const std::optional<double> margin = row[name].margin())
                point[name + "_margin"] = *margin;
        }
        if (const std::optional<double> margin = row["net_revenue_margin"].mean();
            margin && row.runs == 1)
            point["net_revenue_margin"] = *margin;
        if (row.claims.proved && !is_reverse) point["proved"] = 1 / *row.claims.proved;
    }
    return points;
}

Json table_of(const Overview& overview) {
    constexpr std::size_t most_rows = 300;
    Json table{{"columns", Json::array()}, {"notes", Json::array()}};
    for (const Overview::Column& column : overview.columns) {
        Json cells = Json::array();
        for (const Overview::Cell& cell :
             std::span{column.cells}.first(std::min(most_rows, column.cells.size())))
            cells.push_back(Json::array({cell.text, cell.marks}));
        table["columns"].push_back({{"heading", column.heading},
                                    {"is_text", column.align == Align::left},
                                    {"cells", cells}});
    }
    for (const Overview::Note& note : overview.notes)
        table["notes"].push_back(Json::array({note.mark, note.text}));
    if (!overview.columns.empty() && overview.columns.front().cells.size() > most_rows)
        table["notes"].push_back(
            Json::array({"", "The table shows its first rows; means.csv has all."}));
    return table;
}

void add_means(const fs::path& folder, const StudyPlan& plan, Json& data) {
    const MarketFacts& market = plan.first_scenario().scenario.facts();
    const std::string& baseline = plan.mechanisms()[plan.baseline()];
    const bool is_study = plan.document().find("study") != nullptr;
    const ReportRows report = read_report_rows(folder, plan);
    const std::vector<Means>& rows = report.means;
    const Headline headline = headline_of(rows, market);
    Overview overview =
        overview_of(rows, market, is_study ? std::optional{baseline} : std::nullopt);
    for (const std::string& note : report.notes) overview.notes.push_back({"", "Input: " + note});
    data["warnings"] = report.warnings;
    data["is_study"] = is_study;
    data["headline"] = {{"title", headline.title}, {"lead", headline.lead}};
    data["table"] = table_of(overview);
    data["is_sampled"] = std::ranges::any_of(
        rows, [](const Means& row) -> bool { return row.has_remark(sampled_revenue); });
    data["points"] = points_of(rows, market.is_reverse);
}

RoundNumber last_round(const fs::path& folder) {
    ResultRows rows{folder / "rounds.csv"};
    const std::size_t round = rows.column("round");
    RoundNumber last = 1;
    while (rows.next()) last = std::max(last, round_in(rows, round));
    return last;
}

/// For the first settings: means over the seeds, and over neighbouring rounds if there are many.
Json rounds_of(const fs::path& folder, RoundNumber last) {
    constexpr RoundNumber most_points = 300;
    constexpr std::size_t most_series = 100;
    const RoundNumber bucket = ((last - 1) / most_points) + 1;
    const Words names{"round", "welfare", "revenue", "mean_utilization"};
    ResultRows rows{folder / "rounds.csv"};
    std::vector<std::size_t> columns;
    for (const std::string_view name : names) columns.push_back(rows.column(name));

    using SeriesName = std::pair<std::string, std::string>;
    std::vector<SeriesName> order;
    std::map<SeriesName, std::map<RoundNumber, std::array<Sample, 4>>> series;
    while (last > 1 && rows.next()) {
        const SeriesName name{rows.setting(), rows[0]};
        if (!series.contains(name)) {
            if (order.size() >= most_series && order.back().first != name.first) break;
            order.push_back(name);
        }
        std::array<Sample, 4>& samples = series[name][(round_in(rows, columns[0]) - 1) / bucket];
        for (std::size_t figure = 0; figure < samples.size(); ++figure) {
            if (const std::optional<double> number = parse_number(rows[columns[figure]]))
                samples.at(figure).add(*number);
        }
    }
    Json all = Json::array();
    for (const SeriesName& name : order) {
        Json& one = all.emplace_back(Json{{"setting", name.first}, {"mechanism", name.second}});
        for (const auto& [position, samples] : series[name]) {
            for (std::size_t figure = 0; figure < samples.size(); ++figure) {
                const std::optional<double> mean = samples.at(figure).mean();
                one[std::string{names[figure]}].push_back(mean ? Json(*mean) : Json{});
            }
        }
    }
    return {{"bucket", bucket}, {"series", all}};
}

/// Why bids lost, and an even sample of the winners' values and payments.
Json bids_of(const fs::path& folder) {
    constexpr std::size_t most_points = 1000;
    struct Tally {
        std::map<std::string, Count, std::less<>> reasons;
        std::vector<std::array<double, 2>> winners;
        Count winners_seen = 0;
        Count stride = 1;
    };
    std::map<std::string, Tally, std::less<>> tallies;
    ResultRows rows{folder / "bids.csv"};
    const std::array columns{rows.column("won"), rows.column("reason"), rows.column("value"),
                             rows.column("payment")};
    const auto [won, reason, value, payment] = columns;
    while (rows.next()) {
        Tally& tally = tallies[std::string{rows[0]}];
        ++tally.reasons[std::string{rows[won] == "1" ? "won" : rows[reason]}];
        const std::optional<double> paid =
            rows[won] == "1" ? parse_number(rows[payment]) : std::nullopt;
        if (!paid || tally.winners_seen++ % tally.stride != 0) continue;
        tally.winners.push_back({parse_number(rows[value]).value_or(0), *paid});
        if (tally.winners.size() < most_points) continue;
        for (std::size_t kept = 0; kept < most_points / 2; ++kept)
            tally.winners[kept] = tally.winners[2 * kept];
        tally.winners.resize(most_points / 2);
        tally.stride *= 2;
    }
    Json bids = Json::object();
    for (const auto& [mechanism, tally] : tallies) {
        bids[mechanism] = {
            {"reasons", tally.reasons}, {"winners", tally.winners}, {"stride", tally.stride}};
    }
    return bids;
}

/// The first setting and seed, in as many evenly spaced rounds as there is room for.
Json map_of(const fs::path& folder, const Topology& topology, std::size_t mechanisms,
            RoundNumber last) {
    constexpr std::size_t most_links = 5000;
    constexpr std::size_t most_figures = 400'000;
    const Links& links = topology.network.links();
    if (topology.nodes.size() + links.size() > most_links) return nullptr;
    const RoundNumber stride =
        ((last - 1) / std::clamp<std::size_t>(most_figures / (links.size() * mechanisms), 1, 200)) +
        1;

    std::map<std::string, std::map<RoundNumber, std::vector<double>>> frames;
    ResultRows rows{folder / "links.csv"};
    const std::array columns{rows.column("round"), rows.column("utilization"), rows.column("up"),
                             rows.column("seed")};
    const auto [round, utilization, up, seed] = columns;
    std::string first_run;
    while (rows.next()) {
        if ((last - round_in(rows, round)) % stride != 0) continue;
        const std::string run = rows.setting() + ", seed " + std::string{rows[seed]};
        if (first_run.empty()) first_run = run;
        if (run != first_run) break;
        const double share = std::round(parse_number(rows[utilization]).value_or(0) * 1000) / 1000;
        frames[std::string{rows[0]}][round_in(rows, round)].push_back(rows[up] == "1" ? share : -1);
    }
    if (frames.empty()) return nullptr;
    Json map{{"setting", first_run}, {"frames", frames}};
    const IdVector<NodeId, Coordinates> places = lay_out(topology);
    for (const NodeId node : places.ids()) {
        map["nodes"].push_back({{"name", topology.nodes[node].name},
                                {"x", places[node].longitude},
                                {"y", places[node].latitude}});
    }
    for (const LinkId link : links.ids()) {
        map["links"].push_back({{"name", topology.link_names[link]},
                                {"from", index_of(links[link].from)},
                                {"to", index_of(links[link].to)}});
    }
    return map;
}

} // namespace

std::string report_data(const fs::path& folder) {
    if (!is_present(folder / "summary.json") && !has_a_journal(folder) &&
        slurm_shards_in(folder).empty())
        throw InputError{Location::of_file(folder),
                         "this folder holds no results: it has no summary.json or runs.jsonl"};
    const StudyPlan plan = read_stored_plan(folder);
    const Scenario& scenario = plan.first_scenario().scenario;
    const RoundNumber last = last_round(folder);
    Json data{{"version", BIDWIDTH_VERSION},
              {"market", scenario.facts().name},
              {"is_reverse", scenario.facts().is_reverse},
              {"mechanisms", scenario.mechanisms},
              {"all_mechanisms", mechanism_names()},
              {"rounds", rounds_of(folder, last)},
              {"bids", bids_of(folder)},
              {"map", scenario.network() != nullptr ? map_of(folder, scenario.network()->topology,
                                                             scenario.mechanisms.size(), last)
                                                    : Json{}}};
    add_means(folder, plan, data);
    return data.dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace bidwidth
