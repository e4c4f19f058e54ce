#include "sim/formats/names.hpp"

#include <iomanip>
#include <sstream>

namespace bidwidth {
namespace {

struct Word {
    std::string text;
    bool was_quoted = false;
};

std::vector<Word> words_of(const std::string& text) {
    std::vector<Word> words;
    std::istringstream stream{text};
    while (stream >> std::ws && !stream.eof()) {
        Word& word = words.emplace_back();
        word.was_quoted = stream.peek() == '"';
        stream >> std::quoted(word.text);
    }
    return words;
}

/// The ways in which a prefix of the words can be read as names.
struct Prefix {
    int readings = 0; ///< 2 stands for several
    std::size_t last_name = 0;
    std::size_t words_before = 0;
};

std::vector<Prefix> read_prefixes(const std::vector<Word>& words, const Names& names) {
    constexpr std::size_t most_words_in_a_name = 16;
    std::vector<Prefix> prefixes(words.size() + 1);
    prefixes[0].readings = 1;
    for (std::size_t first = 0; first < words.size(); ++first) {
        if (prefixes[first].readings == 0) continue;
        std::string name;
        const std::size_t end = std::min(words.size(), first + most_words_in_a_name);
        for (std::size_t last = first; last < end; ++last) {
            if (last > first && (words[first].was_quoted || words[last].was_quoted)) break;
            name += (last > first ? " " : "") + words[last].text;
            if (const std::optional<std::size_t> position = names.match(name)) {
                Prefix& longer = prefixes[last + 1];
                longer = {std::min(2, longer.readings + prefixes[first].readings), *position,
                          first};
            }
        }
    }
    return prefixes;
}

} // namespace

std::vector<std::size_t> read_name_list(const Field& list, const Names& names,
                                        std::string_view user) {
    // Most rows of a log have just two names, as they are spelt in the topology.
    const std::string_view text = list.value.text();
    if (const std::size_t space = text.find(' '); space == text.rfind(' ') && !names.find(text)) {
        const std::optional<std::size_t> first = names.find(text.substr(0, space));
        const std::optional<std::size_t> second = names.find(text.substr(space + 1));
        if (first && second) return {*first, *second};
    }
    std::vector<std::size_t> positions;
    if (!list.value.is_text()) {
        for (const Field& item : items_of(list, ""))
            positions.push_back(names.look_up(item.value, user));
        return positions;
    }
    const std::vector<Word> words = words_of(list.value.text());
    const std::vector<Prefix> prefixes = read_prefixes(words, names);
    if (prefixes.back().readings > 1)
        list.value.reject("ambiguous_names",
                          "{} in {} can be read in two ways; put each name in quotes",
                          list.value.describe(), user);
    std::size_t understood = words.size();
    while (prefixes[understood].readings == 0) --understood;
    if (understood < words.size()) {
        names.look_up(Value::text(words[understood].text, list.value.where()), user); // refuses it
    }
    for (std::size_t end = words.size(); end > 0; end = prefixes[end].words_before)
        positions.push_back(prefixes[end].last_name);
    return {positions.rbegin(), positions.rend()};
}

} // namespace bidwidth
