#include "sim/formats/text/documents.hpp"
#include "sim/model/limits.hpp"

#include <yaml-cpp/emitter.h>
#include <yaml-cpp/emittermanip.h>
#include <yaml-cpp/null.h>

#include <algorithm>

namespace bidwidth {
namespace {

bool is_flat(const Value& value) {
    constexpr std::size_t most_items = 16;
    return !value.is_map() && value.items().size() <= most_items &&
           std::ranges::all_of(value.items(), &Value::is_text);
}

bool fits_a_line(const Value& value, bool is_list_item) {
    if (!value.is_map()) return is_flat(value);
    return is_list_item || (value.entries().size() == 1 && is_flat(value.entries().front().value));
}

/// Whether the text needs no quotes. yaml-cpp omits them on some text that it then misreads.
bool is_safe_bare(const std::string& text) {
    const auto is_ordinary = [](char letter) -> bool {
        return (letter >= '0' && letter <= '9') || (letter >= 'a' && letter <= 'z') ||
               (letter >= 'A' && letter <= 'Z') ||
               std::string_view{" _.-+/"}.find(letter) != std::string_view::npos;
    };
    return std::ranges::all_of(text, is_ordinary) && !text.starts_with("--") &&
           !text.starts_with("..");
}

void emit(YAML::Emitter& out, const Value& value, bool is_list_item) {
    if (value.is_nothing()) {
        out << YAML::Null;
    } else if (value.is_text()) {
        out << (is_safe_bare(value.text()) ? YAML::Auto : YAML::DoubleQuoted) << value.text();
    } else {
        if (fits_a_line(value, is_list_item)) out << YAML::Flow;
        out << (value.is_list() ? YAML::BeginSeq : YAML::BeginMap);
        for (const Value& item : value.items()) emit(out, item, true);
        for (const Value::Entry& entry : value.entries()) {
            if (entry.value.is_nothing()) continue;
            emit(out, entry.key, false);
            emit(out, entry.value, false);
        }
        out << (value.is_list() ? YAML::EndSeq : YAML::EndMap);
    }
}

std::string emitted(const Value& value, bool on_one_line) {
    YAML::Emitter out;
    if (on_one_line) out << YAML::Flow;
    emit(out, value, false);
    if (!out.good()) throw std::logic_error{"cannot write YAML: " + out.GetLastError()};
    return {out.c_str(), out.size()};
}

} // namespace

std::string yaml_text(const Value& value) {
    return emitted(value, false) + '\n';
}

std::string yaml_line(const Value& value, Quotes quotes) {
    if (quotes == Quotes::if_needed || !value.is_text()) return emitted(value, true);
    YAML::Emitter out;
    return (out << YAML::DoubleQuoted << value.text()).c_str();
}

std::uint64_t yaml_weight(const Value& value) {
    constexpr std::size_t bytes_per_value = limits::markup_bytes / limits::values;
    const auto is_a_mark = [](char letter) -> bool {
        return std::string_view{",:[{?"}.find(letter) != std::string_view::npos;
    };
    std::uint64_t weight =
        1 + (value.text().size() / bytes_per_value) +
        static_cast<std::uint64_t>(std::ranges::count_if(value.text(), is_a_mark));
    for (const Value& item : value.items()) weight += yaml_weight(item);
    for (const auto& [key, inner] : value.entries())
        weight += yaml_weight(key) + yaml_weight(inner);
    return weight;
}

} // namespace bidwidth
