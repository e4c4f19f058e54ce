#include "sim/scenario/plan.hpp"

#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/decimal.hpp"
#include "sim/model/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace bidwidth {
namespace {

/// As the results show it: a bandwidth in Mb/s, and a delay in ms.
std::string text_of(const std::string& key, const Value& value) {
    if (!value.is_text()) return yaml_line(value);
    const Words bandwidths{"max_demand", "default_capacity", "capacity", "demand", "supply",
                           "need",       "quantity"};
    if (parse_number(value.text())) return value.text();
    const std::string_view last = split(key, '.').back();
    if (is_among(last, bandwidths) || key.starts_with("capacities."))
        return to_decimal(read_bandwidth({value, key}));
    if (last.ends_with("delay") && value.text().ends_with('s'))
        return to_decimal(read_delay({value, key}));
    return decoded_name(value.text());
}

} // namespace

StudyPlan::StudyPlan(Value document, Reading reading)
    : document_{std::move(document)}, files_{reading.files} {
    const Value* const given = document_.find("study");
    const Field study{given != nullptr ? *given : Value::map({}), "the study"};
    read_study(study);
    first_ = read_scenario(document_at(0), std::move(reading));
    for (const MechanismChoice& choice : first_.scenario.mechanisms)
        mechanisms_.push_back(choice.name);
    if (const Value* const baseline = study.value.find("baseline")) {
        baseline_ =
            read_keyword({*baseline, "baseline"}, {mechanisms().begin(), mechanisms().end()});
    }
    if (run_count() > limits::study_runs) {
        study.value.reject("this makes {} runs, beyond the limit of {}", run_count(),
                           limits::study_runs);
    }
}

void StudyPlan::read_study(const Field& study) {
    Fields fields{study, {"vary", "repeat", "baseline", "details"}};
    repeat_ = read_whole(fields.get_or("repeat", "1"), 1, limits::study_runs);
    details_ = read_flag(fields.get_or("details", "false"));
    const std::optional<Field> vary = fields.find("vary");
    if (!vary) return;
    if (!vary->value.is_map()) vary->expected("a map from scenario keys to their values");
    for (const auto& [key, values] : vary->value.entries()) {
        if (values.is_nothing()) continue;
        const std::string_view top = split(key.text(), '.').front();
        if (top == "mechanisms" || top == "market" || top == "study") {
            key.reject("`{}` cannot be varied; every point runs all the mechanisms of one market",
                       top);
        }
        if (top == "seed" && repeat_ > 1)
            key.reject("repetitions vary the seed already; use one or the other");
        const Axis& axis = axes_.emplace_back(read_axis(key.text(), values));
        std::set<std::string> seen;
        for (const Value& value : axis.values) {
            const std::string text = text_of(axis.key, value);
            const std::optional<double> number = top == "seed" ? std::nullopt : parse_number(text);
            if (!seen.insert(number ? fmt::format("{}", *number) : text).second)
                value.reject("{} is among the values twice", value.describe());
        }
        point_count_ *= axis.values.size();
        if (point_count_ > limits::study_points)
            key.reject("the grid has more than the limit of {} points", limits::study_points);
    }
}

void StudyPlan::set_baseline(const std::string& mechanism) {
    const auto found = std::ranges::find(mechanisms(), mechanism);
    if (found != mechanisms().end())
        baseline_ = static_cast<std::size_t>(found - mechanisms().begin());
}

void StudyPlan::check_all_points() {
    notes_.clear();
    std::set<std::string> noted;
    const auto topologies = std::ranges::find(axes_, "topology", &Axis::key);
    std::map<std::string, std::set<std::size_t>> namesakes;
    const auto topology_at = [&](std::size_t point) -> std::size_t {
        return topologies == axes_.end()
                   ? 0
                   : position_on(static_cast<std::size_t>(topologies - axes_.begin()), point);
    };
    places_and_seeds_.clear();
    for (std::size_t point = 0; point < point_count_; ++point) {
        const LoadedScenario loaded =
            point == 0 ? first_ : read_scenario(document_at(point), {files_});
        for (const std::string& note : loaded.reading.all_notes(details_)) {
            if (noted.insert(note).second) notes_.push_back(note);
        }
        extra_tables_ = extra_tables_ | ExtraTables::of(loaded.scenario);
        places_and_seeds_.emplace_back(loaded.scenario.place(), loaded.scenario.settings.seed);
        namesakes[loaded.scenario.place()].insert(topology_at(point));
    }
    for (std::size_t point = 0; point < point_count_; ++point) {
        std::string& name = places_and_seeds_[point].first;
        if (namesakes[name].size() > 1) name += fmt::format("#{}", topology_at(point) + 1);
    }
}

RunId StudyPlan::id_of(RunPlace place) const {
    return RunId{(((place.repetition * point_count_) + place.point) * mechanisms().size()) +
                 place.mechanism};
}

RunPlace StudyPlan::place_of(RunId run) const {
    const std::size_t cell = index_of(run) / mechanisms().size();
    return {cell % point_count_, cell / point_count_, index_of(run) % mechanisms().size()};
}

LoadedScenario StudyPlan::scenario_at(RunPlace place) const {
    const Value seed =
        Value::text(std::to_string(places_and_seeds_.at(place.point).second + place.repetition));
    return read_scenario(document_at(place.point).with("seed", seed), {files_});
}

RunLabel StudyPlan::label_at(RunPlace place) const {
    const auto& [name, first_seed] = places_and_seeds_.at(place.point);
    RunLabel label{mechanisms()[place.mechanism], name, first_seed + place.repetition};
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        const std::string& key = axes_[axis].key;
        if (key == "topology" || key == "seed") continue; // every row has those already
        const Value& value = axes_[axis].values[position_on(axis, place.point)];
        label.varied.emplace_back(key == "bidders" ? "bidders_key" : key, text_of(key, value));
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
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        document = apply_override(document,
                                  {axes_[axis].key, axes_[axis].values[position_on(axis, point)]});
    }
    return document;
}

} // namespace bidwidth
