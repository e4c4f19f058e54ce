#include "sim/formats/text/documents.hpp"
#include "sim/mechanisms/mechanisms.hpp"
#include "sim/model/limits.hpp"
#include "sim/results/folder/own_files.hpp"
#include "sim/scenario/plan.hpp"

namespace bidwidth {
namespace {

/// Replaces the names of input files by those of their copies.
class CopyMaker {
public:
    explicit CopyMaker(const InputFiles& files) : files_{&files} {}

    StoredInputs of(const Value& document) && {
        return {with_copies(document, std::nullopt), std::move(copies_)};
    }

private:
    static std::optional<FileRole> role_under(std::string_view key, std::optional<FileRole> outer) {
        if (key.ends_with("topology") || key.ends_with("topology.file")) return FileRole::topology;
        if (key.ends_with("matrix_file")) return FileRole::matrices;
        return key.ends_with("file") ? std::optional{outer.value_or(FileRole::bidders)}
                                     : std::nullopt;
    }

    Value with_copies(const Value& value, std::optional<FileRole> role) {
        if (value.is_text()) return role ? name_of_the_copy(value, *role) : value;
        if (value.is_nothing()) return value;
        std::vector<Value> items;
        for (const Value& item : value.items()) items.push_back(with_copies(item, role));
        if (value.is_list()) return Value::list(std::move(items));
        std::vector<Value::Entry> entries;
        for (const auto& [key, inner] : value.entries())
            entries.push_back({key, with_copies(inner, role_under(key.text(), role))});
        // All copies are in UTF-8.
        if (value.find("file") != nullptr || value.find("market") != nullptr)
            std::erase_if(entries, [](const Value::Entry& one) -> bool {
                return one.key.text() == "encoding";
            });
        const Value* const file = value.find("file");
        if (file != nullptr && is_converted(one_or_many(*file), role.value_or(FileRole::bidders)))
            std::erase_if(entries, [](const Value::Entry& one) -> bool {
                return is_among(one.key.text(), {"columns", "ignore", "skip", "format"});
            });
        return Value::map(std::move(entries));
    }

    /// A topology that was never read stands for those that a study puts in its place.
    bool is_converted(const std::vector<Value>& names, FileRole role) const {
        return std::ranges::all_of(names, [&](const Value& name) -> bool {
            const std::filesystem::path path = read_topology_path({name, ""});
            return files_->all().contains(path) ? files_->own_form_of(path, role) != nullptr
                                                : role == FileRole::topology;
        });
    }

    Value name_of_the_copy(const Value& given, FileRole role) {
        const std::filesystem::path path = read_topology_path({given, ""});
        if (given.text().empty() || !files_->all().contains(path)) return given;
        const auto [name, is_new] = names_.try_emplace({path, role});
        if (!is_new) return Value::text(name->second);
        const std::string* const own = files_->own_form_of(path, role);
        std::filesystem::path file =
            decoded_name((path.extension() == ".gz" ? path.stem() : path).filename());
        if (own != nullptr) file.replace_extension(role == FileRole::topology ? ".yaml" : ".csv");
        // Each copy gets its own folder and keeps its name, by which a study tells them apart.
        name->second = fmt::format("scenario-inputs/{}/{}", names_.size(), file.string());
        const std::string& text = own != nullptr ? *own : files_->all().at(path).text;
        copies_[name->second] = (text.starts_with("<?xml") ? "\uFEFF" : "") +
                                text; // the mark overrides its declaration
        return Value::text(name->second);
    }

    const InputFiles* files_;
    std::map<std::pair<std::filesystem::path, FileRole>, std::string> names_;
    std::map<std::string, std::string> copies_;
};

/// Those parameters that are top-level keys too have been written out there.
Value with_default_parameters(Value document, const Scenario& scenario) {
    const Words top_level = scenario_keys(scenario.facts().market);
    for (const MechanismChoice& choice : scenario.mechanisms) {
        const Mechanism* const mechanism = find_mechanism(choice.of);
        for (const Parameter& parameter :
             mechanism != nullptr ? mechanism->takes : std::span<const Parameter>{}) {
            if (parameter.default_text.empty() || is_among(parameter.name, top_level)) continue;
            const Value own = Value::map(
                {entry(std::string{parameter.name}, std::string{parameter.default_text})});
            document = with_missing_keys(
                document, Value::map({entry("parameters", Value::map({entry(choice.name, own)}))}));
        }
    }
    return document;
}

void add_to(Checksum& sum, const Value& value) {
    sum.add({value.text().c_str(), value.text().size() + 1});
    for (const Value& item : value.items()) add_to(sum, item);
    for (const auto& [key, inner] : value.entries()) {
        if (inner.is_nothing()) continue;
        add_to(sum, key);
        add_to(sum, inner);
    }
    sum.add(";");
}

/// Checksums, by what a message calls each part.
std::map<std::string, std::string> deciding_parts(const StoredInputs& inputs,
                                                  const std::string& mechanism) {
    std::map<std::string, Checksum> sums;
    const Value* const all = inputs.document.find("parameters");
    const Value own =
        all != nullptr && all->find(mechanism) != nullptr ? *all->find(mechanism) : Value::map({});
    const Mechanism* const built_in =
        find_mechanism(own.find("of") != nullptr ? own.find("of")->text() : mechanism);
    for (const auto& [key, value] : own.entries()) {
        const std::span<const Parameter> takes =
            built_in != nullptr ? built_in->takes : std::span<const Parameter>{};
        const auto parameter = std::ranges::find(takes, key.text(), &Parameter::name);
        const bool is_the_default = parameter != takes.end() &&
                                    parameter->default_text == value.text() && value.is_text() &&
                                    inputs.document.find(key.text()) == nullptr;
        if (!is_the_default && !value.is_nothing())
            add_to(sums[fmt::format("`parameters.{}.{}`", mechanism, key.text())], value);
    }
    for (const auto& [key, value] : inputs.document.entries()) {
        const std::string& name = key.text();
        if (value.is_nothing() || is_among(name, {"mechanisms", "plugins", "parameters"}) ||
            (name == "forecast" && (built_in == nullptr || !built_in->network.needs_a_forecast)))
            continue;
        add_to(sums['`' + name + '`'],
               name == "study" ? value.with("repeat", {}).with("baseline", {}).with("metric", {})
                               : value);
    }
    for (const auto& [name, text] : inputs.copies)
        sums["the input " + name.substr(name.rfind('/') + 1)].add(text);
    std::map<std::string, std::string> parts;
    for (const auto& [name, sum] : sums) parts[name] = sum.text();
    return parts;
}

/// Reads the copies from memory, wherever the document came from.
Reading reading_of(const StoredInputs& inputs) {
    if (!inputs.document.is_map())
        throw InputError{Location{}, "no_scenario",
                         "scenario.yaml is missing, or is not a scenario"};
    Reading reading;
    const std::shared_ptr<const Source> source = inputs.document.where().source;
    for (const auto& [name, bytes] : inputs.copies) {
        const std::filesystem::path path = (source ? source->folder : "") / name;
        reading.files->add(path, decode_text(bytes, Location::of_file(path), {"UTF-8"}));
    }
    return reading;
}

} // namespace

std::string StoredInputs::fingerprint(const std::string& mechanism) const {
    if (!document.is_map()) return "";
    Checksum sum;
    for (const auto& [name, part] : deciding_parts(*this, mechanism)) sum.add(name + part);
    return sum.text();
}

std::string StoredInputs::difference_from(const StoredInputs& other,
                                          const std::vector<std::string>& mechanisms) const {
    for (const std::string& mechanism : mechanisms) {
        std::vector<std::pair<std::string, std::string>> changed;
        std::ranges::set_symmetric_difference(deciding_parts(*this, mechanism),
                                              deciding_parts(other, mechanism),
                                              std::back_inserter(changed));
        if (!changed.empty()) return changed.front().first + " has changed";
    }
    return "";
}

StoredInputs stored_inputs_of(const LoadedScenario& loaded) {
    if (!loaded.reading.files->keeps_copies()) return {};
    Value document = loaded.resolved;
    for (const std::string_view key : {"topology", "bidders"}) {
        const Value* const resolved = document.find(key);
        if (resolved != nullptr && yaml_weight(*resolved) > limits::values / 4)
            document = document.with(key, *loaded.given.find(key));
    }
    return CopyMaker{*loaded.reading.files}.of(with_default_parameters(document, loaded.scenario));
}

StoredInputs stored_inputs_of(const StudyPlan& plan) {
    if (!plan.files().keeps_copies()) return {};
    return CopyMaker{plan.files()}.of(
        with_default_parameters(plan.resolved(), plan.first_scenario().scenario));
}

StoredInputs with_repeat(StoredInputs inputs, Count repeat) {
    if (inputs.document.find("study") != nullptr)
        inputs.document =
            apply_override(inputs.document, {"study.repeat", Value::text(std::to_string(repeat))});
    return inputs;
}

StoredInputs read_stored_inputs(const std::filesystem::path& folder) try {
    Reading reading;
    StoredInputs inputs{read_scenario_document(folder / "scenario.yaml", {}, reading)};
    for (const std::filesystem::path& name : copies_in(folder, inputs.document))
        inputs.copies[name] = raw_text_of(folder / name);
    return inputs;
} catch (const InputError&) {
    return {};
}

Scenario first_scenario_of(const StoredInputs& inputs) {
    Reading reading = reading_of(inputs);
    reading.files->keep_no_copies();
    return StudyPlan{inputs.document, std::move(reading)}.first_scenario().scenario;
}

StoredInputs resolved_again(const StoredInputs& inputs) {
    StudyPlan plan{inputs.document, reading_of(inputs)};
    if (inputs.document.find("study") == nullptr) return stored_inputs_of(plan.first_scenario());
    plan.check_all_points();
    return stored_inputs_of(plan);
}

} // namespace bidwidth
