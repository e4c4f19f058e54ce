#include "sim/study/input_copies.hpp"

#include "sim/scenario/installation.hpp"
#include "sim/model/limits.hpp"
#include "sim/formats/text/documents.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

/// An upper bound on what the YAML reader would count against limits::values.
std::uint64_t weight_of(const Value& value) {
    constexpr std::size_t bytes_per_value = limits::markup_bytes / limits::values;
    const auto is_a_mark = [](char letter) -> bool {
        return std::string_view{",:[{?"}.find(letter) != std::string_view::npos;
    };
    std::uint64_t weight =
        1 + (value.text().size() / bytes_per_value) +
        static_cast<std::uint64_t>(std::ranges::count_if(value.text(), is_a_mark));
    for (const Value& item : value.items()) weight += weight_of(item);
    for (const auto& [key, inner] : value.entries()) weight += weight_of(key) + weight_of(inner);
    return weight;
}

} // namespace

Value InputCopies::with_copies(const Value& value, bool may_be_a_file, const InputFiles& files) {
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
        // Each copy gets its own folder and keeps its name, since a topology is named after its
        // file.
        originals_.push_back(file->first);
        copies_.push_back({fmt::format("scenario-inputs/{}/{}", position + 1,
                                       decoded_name(file->first.filename().string())),
                           file->second.content.text});
    }
    return Value::text(copies_[position].name);
}

void InputCopies::add_to(ResultFiles& folder) const {
    for (const Attachment& copy : copies_) folder.add(copy.name, copy.text);
}

std::optional<std::filesystem::path> InputCopies::changed_since(const InputCopies& other) const {
    for (std::size_t copy = 0; copy < copies_.size(); ++copy) {
        if (copy >= other.copies_.size() || copies_[copy].text != other.copies_[copy].text)
            return originals_[copy];
    }
    return std::nullopt;
}

Paths paths_of(const InputFiles& inputs) {
    Paths paths;
    for (const auto& [path, file] : inputs.all()) paths.push_back(path);
    return paths;
}

void store_scenario(const LoadedScenario& loaded, ResultFiles& folder) {
    Value document = loaded.resolved;
    if (weight_of(document) <= limits::values / 4) {
        for (const Attachment& attachment : loaded.reading.attachments)
            folder.add(attachment.name, attachment.text);
    } else {
        for (const std::string_view key : {"topology", "bidders"}) {
            if (const Value* const given = loaded.given.find(key))
                document = document.with(key, *given);
        }
        InputCopies copies;
        document = copies.pointing_at_copies(document, *loaded.reading.files);
        copies.add_to(folder);
    }
    folder.add("scenario.yaml", yaml_text(document));
}

} // namespace bidwidth
