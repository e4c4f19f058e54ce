#include "sim/study/frozen_study.hpp"

#include "sim/formats/text/words.hpp"
#include "sim/formats/text/documents.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {

FrozenStudy::FrozenStudy(const StudyPlan& plan) {
    std::vector<Value::Entry> axes;
    Value document = plan.document();
    for (const Axis& axis : plan.axes()) {
        axes.push_back(entry(axis.key, Value::list(axis.values)));
        // A varied key's own value is never read, so it may name a file that was not copied.
        if (document.find(axis.key) != nullptr) document = document.with(axis.key, {});
    }
    // Defaults are written out, except those derived from the bidders, which may differ between
    // points.
    const Words from_the_bidders{"max_demand", "time_origin", "time_unit", "time_zone",
                                 "date_order"};
    for (const auto& [key, value] : plan.first_scenario().resolved.entries()) {
        const auto is_varied = [&name = key.text()](const Axis& axis) -> bool {
            return split(axis.key, '.').front() == name;
        };
        const bool is_default = document.find(key.text()) == nullptr && value.is_text() &&
                                !is_among(key.text(), from_the_bidders);
        if (key.text() == "mechanisms" ||
            (is_default && std::ranges::none_of(plan.axes(), is_varied))) {
            document = document.with(key.text(), value);
        }
    }
    const Value study = Value::map({entry("vary", Value::map(std::move(axes))),
                                    entry("repeat", std::to_string(plan.repeat())),
                                    entry("baseline", plan.baseline_name()),
                                    entry("details", plan.keeps_details() ? "true" : "false")});
    std::vector<Value::Entry> sorted{document.entries().begin(), document.entries().end()};
    std::erase_if(sorted,
                  [](const Value::Entry& one) -> bool { return one.key.text() == "study"; });
    std::ranges::sort(sorted, {},
                      [](const Value::Entry& one) -> const std::string& { return one.key.text(); });
    document_ = copies_.pointing_at_copies(Value::map(std::move(sorted)).with("study", study),
                                           plan.files());
}

void FrozenStudy::add_to(ResultFiles& folder) const {
    copies_.add_to(folder);
    folder.add("scenario.yaml", yaml_text(document_));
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
    const std::optional<std::filesystem::path> changed = copies_.changed_since(other.copies_);
    return changed ? changed->string() + " has changed" : "";
}

} // namespace bidwidth
