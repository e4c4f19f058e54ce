#include "sim/model/printable.hpp"
#include "sim/views/report/draw/svg.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>

namespace bidwidth {
namespace {

using Replacements = std::map<std::string_view, std::string_view>;

std::string replaced(std::string_view text, const Replacements& replacements,
                     std::string_view for_controls) {
    // The round trip mends bytes that are not UTF-8, as in the name of a file.
    const bool is_ascii = std::ranges::none_of(
        text, [](char byte) -> bool { return static_cast<unsigned char>(byte) >= 0x80; });
    const std::string valid =
        is_ascii ? std::string{text}
                 : nlohmann::json::parse(json_text(nlohmann::json(text))).get<std::string>();
    std::string result;
    for (std::string_view rest = valid; !rest.empty();) {
        const auto after = replacements.upper_bound(rest);
        const auto match = after != replacements.begin() ? std::prev(after) : after;
        if (rest.starts_with(match->first)) {
            result += match->second;
            rest.remove_prefix(match->first.size());
            continue;
        }
        result += static_cast<unsigned char>(rest.front()) < ' ' ? for_controls : rest.substr(0, 1);
        rest.remove_prefix(1);
    }
    return result;
}

} // namespace

std::string escaped(std::string_view text) {
    static const Replacements entities{{"&", "&amp;"},
                                       {"<", "&lt;"},
                                       {">", "&gt;"},
                                       {"\"", "&quot;"},
                                       {"\n", "\n"},
                                       {"\t", " "},
                                       {"\xEF\xBF\xBE", "\uFFFD"},
                                       {"\xEF\xBF\xBF", "\uFFFD"}};
    return replaced(text, entities, "\uFFFD");
}

std::string escaped_for_latex(std::string_view text) {
    static const Replacements commands{{"&", R"(\&)"},
                                       {"%", R"(\%)"},
                                       {"$", R"(\$)"},
                                       {"#", R"(\#)"},
                                       {"_", R"(\_)"},
                                       {"{", R"(\{)"},
                                       {"}", R"(\})"},
                                       {"\\", R"(\textbackslash{})"},
                                       {"~", R"(\textasciitilde{})"},
                                       {"^", R"(\textasciicircum{})"},
                                       {"<", R"(\textless{})"},
                                       {">", R"(\textgreater{})"},
                                       {"|", R"(\textbar{})"},
                                       {"[", "{[}"},
                                       {"]", "{]}"},
                                       {"*", "{*}"},
                                       {"`", R"(\textasciigrave{})"},
                                       {"±", R"($\pm$)"}};
    return replaced(text, commands, " ");
}

std::string escaped_for_markdown(std::string_view text) {
    static const Replacements marks{{"&", "&amp;"}, {"<", "&lt;"},   {">", "&gt;"},
                                    {"|", R"(\|)"}, {"\\", R"(\\)"}, {"*", R"(\*)"},
                                    {"_", R"(\_)"}, {"`", R"(\`)"},  {"[", R"(\[)"},
                                    {"]", R"(\])"}, {"~", R"(\~)"},  {"$", R"(\$)"}};
    return replaced(text, marks, " ");
}

} // namespace bidwidth
