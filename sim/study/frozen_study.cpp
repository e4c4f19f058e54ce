#include "sim/study/frozen_study.hpp"

#include "sim/input/installation.hpp"
#include "sim/text/scalars.hpp"
#include "sim/text/yaml_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {

FrozenStudy::FrozenStudy(const StudyPlan& plan) {
    std::vector<Value::Entry> axes;
    Value document = plan.document();
    for (const Axis& axis : plan.axes()) {
        axes.push_back(entry(axis.key, Value::list(axis.values)));
        // Never read as it stands, so it may name a file that was not copied.
        if (document.find(axis.key) != nullptr) document = document.with(axis.key, {});
    }
    // The defaults are written out, but for max_demand, which may follow what is varied.
    for (const auto& [key, value] : plan.first_scenario().resolved.entries()) {
        const auto is_varied = [&name = key.text()](const Axis& axis) -> bool {
            return split(axis.key, '.').front() == name;
        };
        const bool is_default =
            document.find(key.text()) == nullptr && value.is_text() && key.text() != "max_demand";
        if (key.text() == "mechanisms" ||
            (is_default && std::ranges::none_of(plan.axes(), is_varied))) {
            document = document.with(key.text(), value);
        }
    }
    const Value study = Value::map({entry("vary", Value::map(std::move(axes))),
                                    entry("repeat", std::to_string(plan.repeat())),
                                    entry("baseline", plan.mechanisms()[plan.baseline()]),
                                    entry("details", plan.keeps_details() ? "true" : "false")});
    std::vector<Value::Entry> sorted{document.entries().begin(), document.entries().end()};
    std::erase_if(sorted,
                  [](const Value::Entry& one) -> bool { return one.key.text() == "study"; });
    std::ranges::sort(sorted, {},
                      [](const Value::Entry& one) -> const std::string& { return one.key.text(); });
    document_ =
        with_copies(Value::map(std::move(sorted)).with("study", study), false, plan.files());
}

Value FrozenStudy::with_copies(const Value& value, bool may_be_a_file, const InputFiles& files) {
    if (value.is_list()) {
        std::vector<Value> items;
        for (const Value& item : value.items())
            items.push_back(with_copies(item, may_be_a_file, files));
        return Value::list(std::move(items));
    }
    if (value.is_map()) {
        std::vector<Value::Entry> entries;
        for (const auto& [key, inner] : value.entries()) {
            const std::string& name = key.text();
            const bool names_files = name.ends_with("topology") || name.ends_with("file");
            entries.push_back({key, with_copies(inner, names_files, files)});
        }
        return Value::map(std::move(entries));
    }
    if (!may_be_a_file || value.text().empty()) return value;
    const auto file = files.all().find(read_topology_path({value, ""}));
    if (file == files.all().end()) return value;
    const auto position =
        static_cast<std::size_t>(std::ranges::find(originals_, file->first) - originals_.begin());
    if (position == originals_.size()) {
        // In a folder each, since a topology is named after its file.
        originals_.push_back(file->first);
        copies_.push_back(
            {fmt::format("scenario-inputs/{}/{}", position + 1, file->first.filename().string()),
             file->second.content.text});
    }
    return Value::text(copies_[position].name);
}

void FrozenStudy::write_to(ResultFolder& folder) const {
    for (const Attachment& copy : copies_) folder.add(copy.name, copy.text);
    folder.create("scenario.yaml").write(yaml_text(document_));
    folder.commit();
}

std::string FrozenStudy::difference_from(const FrozenStudy& other) const {
    const auto deciding = [](const Value& document, const std::string& key) -> std::string {
        const Value* const value = document.find(key);
        if (value == nullptr) return "";
        return yaml_text(key == "study" ? value->with("repeat", {}).with("baseline", {}) : *value);
    };
    for (const Value* const document : {&document_, &other.document_}) {
        for (const Value::Entry& one : document->entries()) {
            const std::string& key = one.key.text();
            if (deciding(document_, key) != deciding(other.document_, key))
                return fmt::format("`{}` has changed", key);
        }
    }
    for (std::size_t copy = 0; copy < copies_.size(); ++copy) {
        if (copy >= other.copies_.size() || copies_[copy].text != other.copies_[copy].text)
            return originals_[copy].string() + " has changed";
    }
    return "";
}

StudyPlan read_stored_plan(const std::filesystem::path& folder) {
    Reading reading;
    Value document = read_scenario_document(folder / "scenario.yaml", {}, reading);
    StudyPlan plan{std::move(document), std::move(reading)};
    plan.check_all_points();
    return plan;
}

} // namespace bidwidth
