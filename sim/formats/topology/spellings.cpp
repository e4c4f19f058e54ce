#include "sim/formats/topology/draft.hpp"

#include <unordered_map>

namespace bidwidth {
namespace {

// The plain letter under each accented one, from U+00C0 and from U+1E00. A dot stands for none.
constexpr std::string_view plain_latin =
    "aaaaaa.ceeeeiiii.nooooo.ouuuuy..aaaaaa.ceeeeiiii.nooooo.ouuuuy."
    "yaaaaaaccccccccddddeeeeeeeeeegggggggghh..iiiiiiiiii..jjkk.llllll..llnnnnnn...oooooo.."
    "rrrrrrsssssssstttt..uuuuuuuuuuuuwwyyyzzzzzz.................................oo.............uu."
    "...........................aaiioouuuuuuuuuu.aaaa....ggkkoooo..j...gg..nnaa.."
    "ooaaaaeeeeiiiioooorrrruuuusstt..hh";
constexpr std::string_view plain_latin_additional =
    "aabbbbbbccddddddddddeeeeeeeeeeffgghhhhhhhhhhiiiikkkkkkllllllllmmmmmmnnnnnnnnoooooooopppprrrrrr"
    "rrssssssssssttttttttuuuuuuuuuuvvvvwwwwwwwwwwxxxxyyzzzzzzhtwy......"
    "aaaaaaaaaaaaaaaaaaaaaaaaeeeeeeeeeeeeeeeeiiiioooooooooooooooooooooooouuuuuuuuuuuuuuyyyyyyyy";

/// Takes a character off the front of UTF-8 text.
char32_t take_character(std::string_view& text) {
    const auto byte = [&]() -> char32_t { return static_cast<unsigned char>(text.front()); };
    char32_t code = byte();
    if (code >= 0xC0) code &= code >= 0xE0 ? 0x0FU : 0x1FU;
    for (text.remove_prefix(1); !text.empty() && (byte() & 0xC0U) == 0x80; text.remove_prefix(1))
        code = (code << 6U) | (byte() & 0x3FU);
    return code;
}

char32_t plain_letter(char32_t code) {
    if (code >= U'！' && code <= U'～') code -= U'！' - U'!'; // ASCII at full width
    for (const auto& [first, letters] :
         {std::pair{U'\u00C0', plain_latin}, {U'\u1E00', plain_latin_additional}}) {
        if (code >= first && code - first < letters.size() && letters[code - first] != '.')
            return static_cast<char32_t>(letters[code - first]);
    }
    // In these ranges of Latin, Greek and Cyrillic, a small letter is 32 after its capital.
    for (const auto& [first, last] :
         {std::pair{U'A', U'Z'}, {U'À', U'Þ'}, {U'Α', U'Ω'}, {U'А', U'Я'}}) {
        if (code >= first && code <= last) code += 32;
    }
    constexpr std::u32string_view marked = U"άέήίόύώΆΈΉΊΌΎΏйёїЁЇ_-\u00A0";
    constexpr std::u32string_view plain = U"αεηιουωαεηιουωиеіеі   ";
    const std::size_t position = marked.find(code);
    return position == std::u32string_view::npos ? code : plain[position];
}

std::u32string plain_spelling(std::string_view name) {
    std::u32string plain;
    while (!name.empty()) {
        const char32_t letter = plain_letter(take_character(name));
        const bool is_an_accent = letter >= 0x300 && letter < 0x370;
        if (!is_an_accent && (letter != U' ' || !plain.ends_with(U' '))) plain += letter;
    }
    if (plain.ends_with(U'.')) plain.pop_back();
    return plain;
}

} // namespace

void note_similar_names(const TopologyDraft& draft, Notes& notes) {
    constexpr std::size_t most_shown = 3;
    std::unordered_map<std::u32string, std::string_view> spellings;
    std::string pairs;
    std::size_t count = 0;
    for (const Node& node : draft.nodes) {
        const auto [first, is_new] = spellings.emplace(plain_spelling(node.name), node.name);
        if (is_new || ++count > most_shown) continue;
        pairs += fmt::format("{}{} and {}", pairs.empty() ? "" : ", ", in_quotes(first->second),
                             in_quotes(node.name));
    }
    if (count == 0) return;
    if (count > most_shown) pairs += fmt::format(", and {} more", count - most_shown);
    add_note(notes, draft.where, "similar_names",
             "{} are different nodes, though they differ only in case, blanks, a final full stop, "
             "character width or accents; spell each node consistently",
             pairs);
}

} // namespace bidwidth
