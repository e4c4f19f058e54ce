#include "sim/results/json.hpp"

#include "sim/formats/text/scalars.hpp"

#include <nlohmann/json.hpp>

#include <fstream>

namespace bidwidth {
namespace {

std::string text_at(const Json& object, const char* key) {
    const auto found = object.find(key);
    return found != object.end() && found->is_string() ? found->get<std::string>() : "";
}

Json null_if_empty(const std::string& text) {
    return text.empty() ? Json{} : Json(text);
}

template <class Enum, class Names>
Enum named(const Json& name, const Names& names, auto... name_of) {
    const auto found = std::ranges::find(names, name.get<std::string>(), name_of...);
    return static_cast<Enum>(found == names.end() ? 0 : found - names.begin());
}

void put_figure(Json& json, Metric metric, const std::map<Metric, double>& figures) {
    Json& entry = json[std::string{metric->name}];
    const auto found = figures.find(metric);
    if (found == figures.end()) return;
    entry = metric.type() == ColumnType::count ? Json(static_cast<Count>(found->second))
                                               : Json(found->second);
}

std::map<Metric, double> figures_in(const Json& json) {
    std::map<Metric, double> figures;
    for (const auto& [name, number] : json.items()) {
        if (const std::optional<Metric> metric = Metric::named(name); metric && number.is_number())
            figures[*metric] = number;
    }
    return figures;
}

Json json_of(const Frugality& frugality) {
    Json json{{"ratio", frugality.ratio ? Json(*frugality.ratio) : Json{}}};
    if (frugality.theorem_2) json["theorem_2"] = *frugality.theorem_2;
    if (frugality.corollary_1) json["corollary_1"] = *frugality.corollary_1;
    if (const std::optional<Lemma4Test>& test = frugality.lemma_4)
        json["lemma_4"] = {{"tested", test->tested},
                           {"outside", test->outside},
                           {"largest_share", test->largest_share}};
    return json;
}

Frugality frugality_in(const Json& json) {
    Frugality frugality;
    if (json.at("ratio").is_number()) frugality.ratio = json["ratio"].get<double>();
    if (json.contains("theorem_2")) json["theorem_2"].get_to(frugality.theorem_2.emplace());
    if (json.contains("corollary_1")) json["corollary_1"].get_to(frugality.corollary_1.emplace());
    if (const Json test = json.value("lemma_4", Json{}); !test.is_null())
        frugality.lemma_4 = {
            test.at("tested"), test.at("outside"),
            test.at("largest_share").is_number() ? test["largest_share"].get<double>() : HUGE_VAL};
    return frugality;
}

/// JSON has no infinity, and forgets how a number was spelt.
void add_what_numbers_lose(const RunResult& run, Json& json) {
    for (const auto& [metric, figure] : run.figures) {
        if (std::isinf(figure)) json["unbounded"].push_back(metric->name);
    }
    for (const auto& [key, value] : run.label.varied) {
        if (const std::optional<double> number = parse_number(value);
            number && to_decimal(*number) != value)
            json["spelt"][key] = value;
    }
}

RunLabel label_in(const Json& json) {
    RunLabel label{json.at("mechanism"), json.at("topology"), json.at("seed")};
    const Json spelt = json.value("spelt", Json::object());
    // The varied keys come between the seed and the first figure.
    for (auto one = std::next(json.find("seed")); one != json.end() && one.key() != "bidders";
         ++one)
        label.varied.emplace_back(
            one.key(), one->is_number() ? spelt.value(one.key(), to_decimal(one->get<double>()))
                                        : one->get<std::string>());
    return label;
}

/// Keeps the digits of numbers, which the library's own tree would round.
struct RowParser {
    PackedRows rows{};
    RowBuilder row{};
    std::vector<Count> counts{};
    bool is_in_an_object = false;

    bool null() { return add(""); }
    bool number_unsigned(Count count) {
        is_in_an_object ? counts.push_back(count) : row.add("", count);
        return true;
    }
    bool number_integer(std::int64_t number) {
        return add(number == 0 ? "-0" : std::to_string(number));
    }
    bool number_float(double /*rounded*/, const std::string& digits) { return add(digits); }
    bool string(const std::string& text) { return add(text); }
    bool end_array() {
        if (!row.row().empty()) rows.add(row.row());
        row.keep_first(0);
        return true;
    }
    bool start_object(std::size_t /*size*/) { return is_in_an_object = true; }
    bool end_object() {
        rows.add(Unchanged{counts.at(0), counts.at(1), counts.at(2)});
        counts.clear();
        return std::exchange(is_in_an_object, false);
    }
    static bool start_array(std::size_t /*size*/) { return true; }
    static bool key(const std::string& /*name*/) { return true; }
    static bool boolean(bool /*holds*/) { return false; }
    static bool binary(const Json::binary_t& /*bytes*/) { return false; }
    template <class Error>
    static bool parse_error(std::size_t /*place*/, const std::string& /*token*/,
                            const Error& error) {
        throw error;
    }
    bool add(std::string_view text) {
        row.add_text("", text);
        return true;
    }
};

void append_cell(std::string& text, const Figure& figure, const Column& column) {
    const std::string cell = figure.index() == 0 ? "null" : text_in(figure);
    const bool is_a_number = std::holds_alternative<std::string_view>(figure)
                                 ? column.holds_numbers() && is_plain_decimal(cell) &&
                                       !cell.ends_with('.') &&
                                       (cell[0] != '0' || end_of_digits(cell) == 1)
                                 : std::isfinite(number_in(figure).value_or(0));
    text += is_a_number ? cell : json_text(Json(cell));
}

} // namespace

Json json_of(const RunResult& run) {
    const RunLabel& label = run.label;
    Json json{{"mechanism", label.mechanism}, {"topology", label.topology}, {"seed", label.seed}};
    for (const auto& [key, value] : label.varied)
        json[key] = parse_number(value) ? Json(*parse_number(value)) : Json(value);
    for (const Metric metric : metric_table) {
        if (metric == "refused") json["refused"] = null_if_empty(run.refusal);
        if (metric->of != nullptr && !run.unknown.contains(metric))
            put_figure(json, metric, run.figures);
    }
    for (const auto& [name, figures] : run.classes) {
        Json& one = json["classes"].emplace_back(Json{{"group", name}});
        for (const auto& [metric, blank] : figures_of(GroupRecord{}))
            put_figure(one, metric, figures);
    }
    json["truthful_in"] = null_if_empty(run.claims.truthful_in.text());
    json["version"] = run.version;
    json["input_fingerprint"] = run.input_fingerprint;
    json["remarks"] = Json::array();
    json["remark_kinds"] = Json::array();
    for (const auto& [kind, about, text] : run.claims.remarks) {
        json["remarks"].push_back(text);
        json["remark_kinds"].push_back(
            {{"kind", kind}, {"about", subject_names.at(index_of(about))}});
    }
    if (!run.claims.plugin_fingerprint.empty())
        json["plugin_fingerprint"] = run.claims.plugin_fingerprint;
    if (run.frugality) json["frugality"] = json_of(*run.frugality);
    for (const auto& [bidder, value, payment, prize, round] : run.winner_list)
        json["winner_list"].push_back(
            {{"round", round},
             {"bidder", bidder},
             {"value", value},
             {"payment", payment == HUGE_VAL ? Json("inf") : Json(payment.value_or(NAN))},
             {"prize", prize}});
    add_what_numbers_lose(run, json);
    return json;
}

RunResult run_in(const Json& json) {
    RunResult run{.label = label_in(json),
                  .figures = figures_in(json),
                  .refusal = text_at(json, "refused"),
                  .version = json.at("version"),
                  .input_fingerprint = text_at(json, "input_fingerprint")};
    for (const Metric metric : metric_table) {
        if (metric->of != nullptr && !json.contains(metric->name)) run.unknown.insert(metric);
    }
    for (const Json& name : json.value("unbounded", Json{})) {
        if (const std::optional<Metric> metric = Metric::named(name.get<std::string>()))
            run.figures[*metric] = HUGE_VAL;
    }
    run.claims = {Dimensions::named_in(text_at(json, "truthful_in")),
                  run["proved"],
                  {},
                  text_at(json, "plugin_fingerprint")};
    for (const Json& text : json.at("remarks")) {
        const Json& kind = json.at("remark_kinds").at(run.claims.remarks.size());
        run.claims.remarks.push_back(
            {kind.at("kind"), named<Subject>(kind.at("about"), subject_names), text});
    }
    for (const Json& one : json.value("classes", Json{}))
        run.classes[one.at("group")] = figures_in(one);
    if (json.contains("frugality")) run.frugality = frugality_in(json["frugality"]);
    for (const Json& one : json.value("winner_list", Json{})) {
        const Json& paid = one.at("payment");
        run.winner_list.push_back(
            {one.at("bidder"), one.at("value"),
             paid.is_number() ? paid.get<Money>() : number_in(text_at(one, "payment")),
             one.at("prize"), one.at("round")});
    }
    return run;
}

Json json_of(const Outline& outline) {
    Json json{{"format", current_format},
              {"version", outline.version},
              {"market", facts_of(outline.market).name},
              {"mechanisms", outline.mechanisms}};
    for (const ResultTable table : outline.tables)
        json["tables"].push_back(table_names.at(index_of(table)));
    if (outline.is_a_study())
        json["study"] = {{"baseline", outline.baseline},     {"vary", outline.axes},
                         {"topologies", outline.topologies}, {"points", outline.points},
                         {"repeat", outline.repeat},         {"shard", outline.shard.number},
                         {"shards", outline.shard.count},    {"metric", outline.metric->name}};
    json["note_kinds"] = json["notes"] = Json::array();
    for (const Note& note : outline.notes) {
        json["notes"].push_back(note.text);
        json["note_kinds"].push_back(note.kind);
    }
    return json;
}

Outline outline_in(const Json& json) {
    Outline outline{json.at("version"),
                    named<Market>(json.at("market"), all_markets, &MarketFacts::name),
                    json.at("mechanisms")};
    for (const Json& text : json.at("notes"))
        outline.notes.push_back({json.at("note_kinds").at(outline.notes.size()), text});
    for (const Json& name : json.value("tables", Json{}))
        outline.tables.insert(named<ResultTable>(name, table_names));
    if (!json.contains("study")) return outline;
    const Json& study = json["study"];
    study.at("baseline").get_to(outline.baseline);
    study.at("vary").get_to(outline.axes);
    outline.topologies = study.at("topologies");
    outline.points = study.at("points");
    outline.repeat = study.at("repeat");
    outline.shard = {study.at("shard"), study.at("shards")};
    outline.metric = Metric::named(study.value("metric", "")).value_or(outline.metric);
    return outline;
}

void append_json(std::string& text, const PackedRows& rows, const Columns& columns) {
    text += '[';
    rows.for_each(
        [&](ResultRow row) -> bool {
            for (std::size_t place = 0; place < row.size(); ++place)
                append_cell(text += place == 0 ? '[' : ',', row[place], columns.at(place));
            text += "],";
            return true;
        },
        [&](Unchanged same) -> bool {
            text += fmt::format(R"({{"round":{},"links":{},"unchanged":{}}},)", same.round,
                                same.links, same.rows);
            return true;
        });
    if (text.back() == ',') text.pop_back();
    text += ']';
}

PackedRows rows_in(std::string_view json) {
    RowParser parser;
    Json::sax_parse(json, &parser);
    return std::move(parser.rows);
}

Json read_summary(const std::filesystem::path& file,
                  const std::function<void(Json& run)>& use) try {
    std::ifstream stream{file};
    Json rest = Json::parse(stream, [&](int depth, Json::parse_event_t event, Json& value) -> bool {
        const bool is_a_run = depth == 2 && event == Json::parse_event_t::object_end;
        if (is_a_run) use(value);
        return !is_a_run;
    });
    rest.at("runs") = nullptr;
    return rest;
} catch (const Json::exception&) {
    throw InputError{Location::of_file(file), "edited",
                     "this is not a valid bidwidth summary; was it edited?"};
}

RunSource runs_in(const std::filesystem::path& summary, std::function<RunResult(Json& run)> read) {
    return [summary = summary,
            read = std::move(read)](const std::function<void(const SeedRuns&)>& visit) -> void {
        SeedRuns seed;
        read_summary(summary, [&](Json& json) -> void {
            RunResult run = read(json);
            if (!seed.empty() && (seed.back().label.seed != run.label.seed ||
                                  !seed.back().label.has_the_setting_of(run.label)))
                visit(completed(std::exchange(seed, {})));
            seed.push_back(std::move(run));
        });
        if (!seed.empty()) visit(completed(std::move(seed)));
    };
}

} // namespace bidwidth
