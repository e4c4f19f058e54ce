#include "sim/formats/text/text_file.hpp"
#include "sim/formats/text/words.hpp"

#include <array>
#include <charconv>
#include <utf8proc.h>

namespace bidwidth {
namespace {

std::string encoded(std::uint32_t code) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    return {bytes.data(),
            bytes.data() + utf8proc_encode_char(static_cast<std::int32_t>(code), bytes.data())};
}

/// `name` is the text between & and ;.
std::optional<std::string> entity(std::string_view name) {
    constexpr std::array<std::array<std::string_view, 2>, 5> named{
        {{"amp", "&"}, {"quot", "\""}, {"lt", "<"}, {"gt", ">"}, {"apos", "'"}}};
    for (const auto& [known, letter] : named) {
        if (name == known) return std::string{letter};
    }
    static const Words from_160_on = split(
        "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
        "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 "
        "iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave "
        "Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute "
        "Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave "
        "eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml "
        "divide oslash ugrave uacute ucirc uuml yacute thorn yuml",
        ' ');
    if (const auto known = std::ranges::find(from_160_on, name); known != from_160_on.end())
        return encoded(160 + static_cast<std::uint32_t>(known - from_160_on.begin()));
    if (!name.starts_with('#')) return std::nullopt;
    const bool hex = name.starts_with("#x");
    name.remove_prefix(hex ? 2 : 1);
    std::uint32_t code = 0;
    const char* const end = std::to_address(name.end());
    const bool is_number =
        std::from_chars(std::to_address(name.begin()), end, code, hex ? 16 : 10).ptr == end;
    const bool is_character = code > 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    if (!is_number || !is_character) return std::nullopt;
    return encoded(code);
}

} // namespace

std::string decode_entities(std::string_view text) {
    constexpr std::size_t longest_entity = 12;
    std::string decoded;
    while (!text.empty()) {
        const std::size_t end =
            text.front() == '&' ? text.substr(0, longest_entity).find(';') : std::string_view::npos;
        const std::optional<std::string> letter =
            end == std::string_view::npos ? std::nullopt : entity(text.substr(1, end - 1));
        decoded += letter.value_or(std::string{text.front()});
        text.remove_prefix(letter ? end + 1 : 1);
    }
    return decoded;
}

} // namespace bidwidth
