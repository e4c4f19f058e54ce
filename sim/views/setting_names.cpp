#include "sim/views/figure_text.hpp"
#include "sim/views/overview.hpp"

namespace bidwidth {
namespace {

std::string without_its_section(std::string_view key) {
    for (const std::string_view section :
         {"bidders.generate.", "bidders.replay.", "failures.", "parameters."}) {
        if (key.starts_with(section)) return std::string{key.substr(section.size())};
    }
    return std::string{key};
}

/// A number with fewer digits, or a path without its folders.
std::string short_form_of(const std::string& value) {
    const std::size_t slash = value.rfind('/');
    const bool is_a_path = slash != std::string::npos &&
                           value.find('.', slash) != std::string::npos &&
                           value.find_first_of("{[") == std::string::npos;
    return is_a_path ? value.substr(slash + 1) : setting_value_text(value);
}

} // namespace

SettingNames::SettingNames(const std::vector<Means>& rows) {
    for (std::size_t key = 0; !rows.empty() && key < rows.front().label.varied.size(); ++key) {
        keys_.push_back(without_its_section(rows.front().label.varied[key].first));
        std::set<std::string> exact;
        std::set<std::string> shortened;
        for (const Means& row : rows) {
            if (exact.insert(row.label.varied.at(key).second).second)
                shortened.insert(short_form_of(row.label.varied[key].second));
        }
        may_shorten_.push_back(shortened.size() == exact.size());
    }
}

std::string SettingNames::value(const RunLabel& label, std::size_t position) const {
    const std::string& text = label.varied.at(position).second;
    if (text == "~") return "none"; // YAML's null
    return may_shorten_[position] ? short_form_of(text) : text;
}

std::string SettingNames::text(const RunLabel& label, std::optional<std::size_t> without) const {
    std::string text;
    for (std::size_t position = 0; position < std::min(keys_.size(), label.varied.size());
         ++position) {
        if (position != without)
            text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", keys_[position],
                                value(label, position));
    }
    return text;
}

} // namespace bidwidth
