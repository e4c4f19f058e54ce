#include "sim/scenario/plan.hpp"

#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"

namespace bidwidth {
namespace {

/// As the results show it: a bandwidth in Mb/s, and a delay in ms.
std::string text_of(const std::string& key, const Value& value) {
    if (!value.is_text()) return yaml_line(value);
    const Words bandwidths{"max_demand", "default_capacity", "capacity", "demand", "supply",
                           "need",       "quantity"};
    if (parse_number(value.text()) || value.text() == "median") return value.text();
    const std::string_view last = split(key, '.').back();
    if (is_among(last, bandwidths) || key.starts_with("capacities."))
        return to_decimal(read_bandwidth({value, key}));
    if (last.ends_with("delay") && value.text().ends_with('s'))
        return to_decimal(read_delay({value, key}));
    return decoded_name(value.text());
}

void refuse_fixed_keys(const Value& key, std::string_view top) {
    if (is_among(top, {"mechanisms", "market", "study"}))
        key.reject("cannot_vary",
                   "`{}` cannot be varied; every point runs all the mechanisms of one market", top);
    if (key.text().ends_with("encoding"))
        key.reject("cannot_vary", "`encoding` cannot be varied; each file is read once");
}

} // namespace

std::string column_of_axis(const std::string& key) {
    if (key == "topology" || key == "seed") return "";
    return key == "bidders" || key == "classes" ? key + "_key"
                                                : key; // a run has fields of those names
}

StudyPlan::StudyPlan(Value document, Reading reading)
    : document_{std::move(document)}, files_{reading.files} {
    const Value* const given = document_.find("study");
    const Field study{given != nullptr ? *given : Value::map({}), "the study"};
    read_study(study);
    first_ = read_scenario(document_at(0), std::move(reading));
    outline_.version = BIDWIDTH_VERSION;
    outline_.market = first_.scenario.facts().market;
    std::vector<std::string>& mechanisms = outline_.mechanisms;
    for (const MechanismChoice& choice : first_.scenario.mechanisms)
        mechanisms.push_back(choice.name);
    const Value* const baseline = study.value.find("baseline");
    outline_.baseline =
        mechanisms[baseline != nullptr ? read_keyword({*baseline, "baseline"},
                                                      {mechanisms.begin(), mechanisms.end()})
                                       : 0];
    if (const Count runs = outline_.draws() * mechanisms.size(); runs > limits::study_runs)
        study.value.reject("limit", "this makes {} runs, beyond the limit of {}", runs,
                           limits::study_runs);
}

void StudyPlan::read_study(const Field& study) {
    Fields fields{study, {"vary", "repeat", "baseline", "metric", "details"}};
    outline_.repeat = read_whole(fields.get_or("repeat", "1"), 1, limits::study_runs);
    outline_.metric = read_study_metric(fields.get_or("metric", "net_welfare"));
    details_ = read_flag(fields.get_or("details", "false"));
    const std::optional<Field> vary = fields.find("vary");
    if (!vary) return;
    if (!vary->value.is_map()) vary->expected("a map from scenario keys to their values");
    for (const auto& [key, values] : vary->value.entries()) {
        if (values.is_nothing()) continue;
        const std::string_view top = split(key.text(), '.').front();
        refuse_fixed_keys(key, top);
        if (top == "seed" && outline_.repeat > 1)
            key.reject("seed_varied", "repetitions vary the seed already; use one or the other");
        const Axis& axis = axes_.emplace_back(read_axis(key.text(), values));
        std::set<std::string> seen;
        for (const Value& value : axis.values) {
            const std::string text = text_of(axis.key, value);
            const std::optional<double> number = top == "seed" ? std::nullopt : parse_number(text);
            if (!seen.insert(number ? fmt::format("{}", *number) : text).second)
                value.reject("given_twice", "{} is among the values twice", value.describe());
        }
        outline_.axes.push_back(axis.key);
        if (axis.key == "topology") outline_.topologies = axis.values.size();
        outline_.points *= axis.values.size();
        if (outline_.points > limits::study_points)
            key.reject("limit", "the grid has more than the limit of {} points",
                       limits::study_points);
    }
}

void StudyPlan::check_all_points() {
    std::set<std::string> noted;
    const auto topologies = std::ranges::find(axes_, "topology", &Axis::key);
    std::map<std::string, std::set<std::size_t>> namesakes;
    const auto topology_at = [&](std::size_t point) -> std::size_t {
        return topologies == axes_.end()
                   ? 0
                   : position_on(static_cast<std::size_t>(topologies - axes_.begin()), point);
    };
    for (std::size_t point = 0; point < outline_.points; ++point) {
        const LoadedScenario loaded =
            point == 0 ? first_ : read_scenario(document_at(point), {files_});
        for (const Note& note : loaded.reading.all_notes(details_)) {
            if (noted.insert(note.text).second) outline_.notes.push_back(note);
        }
        outline_.tables.merge(tables_of(loaded.scenario, details_));
        // A topology may have been drawn for one seed, so the given one stays.
        const Value own = loaded.resolved.with("topology", {});
        shared_ = point == 0 ? own : common_keys(shared_, own);
        places_and_seeds_.emplace_back(loaded.scenario.place(), loaded.scenario.settings.seed);
        namesakes[loaded.scenario.place()].insert(topology_at(point));
    }
    for (std::size_t point = 0; point < outline_.points; ++point) {
        std::string& name = places_and_seeds_[point].first;
        if (namesakes[name].size() > 1) name += fmt::format("#{}", topology_at(point) + 1);
    }
}

Value StudyPlan::resolved() const {
    Value document =
        with_missing_keys(document_, shared_).with("mechanisms", *shared_.find("mechanisms"));
    std::vector<Value::Entry> vary;
    for (const Axis& axis : axes_) {
        vary.push_back(entry(axis.key, Value::list(axis.values)));
        // A varied key's own value is never read, so it may name a file that has no copy.
        if (document.find(axis.key) != nullptr) document = document.with(axis.key, {});
    }
    std::vector<Value::Entry> sorted{document.entries().begin(), document.entries().end()};
    std::erase_if(sorted,
                  [](const Value::Entry& one) -> bool { return one.key.text() == "study"; });
    std::ranges::sort(sorted, {},
                      [](const Value::Entry& one) -> const std::string& { return one.key.text(); });
    return Value::map(std::move(sorted))
        .with("study", Value::map({entry("vary", Value::map(std::move(vary))),
                                   entry("repeat", std::to_string(outline_.repeat)),
                                   entry("baseline", outline_.baseline),
                                   entry("metric", std::string{outline_.metric->name}),
                                   entry("details", details_ ? "true" : "false")}));
}

LoadedScenario StudyPlan::scenario_at(Count draw) const {
    const Value seed = Value::text(std::to_string(label_at(draw, "").seed));
    return read_scenario(document_at(draw % outline_.points).with("seed", seed), {files_});
}

RunLabel StudyPlan::label_at(Count draw, const std::string& mechanism) const {
    const std::size_t point = draw % outline_.points;
    const auto& [name, first_seed] = places_and_seeds_.at(point);
    RunLabel label{mechanism, name, first_seed + (draw / outline_.points)};
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        const auto& [key, values] = axes_[axis];
        if (const std::string column = column_of_axis(key); !column.empty())
            label.varied.emplace_back(column, text_of(key, values[position_on(axis, point)]));
    }
    return label;
}

std::size_t StudyPlan::position_on(std::size_t axis, std::size_t point) const {
    for (std::size_t later = axes_.size() - 1; later > axis; --later)
        point /= axes_[later].values.size();
    return point % axes_[axis].values.size();
}

Value StudyPlan::document_at(std::size_t point) const {
    Value document = document_;
    for (std::size_t axis = 0; axis < axes_.size(); ++axis)
        document = apply_override(document,
                                  {axes_[axis].key, axes_[axis].values[position_on(axis, point)]});
    return document;
}

} // namespace bidwidth
