#include "sim/formats/topology/speed_label.hpp"

#include "sim/formats/text/words.hpp"

#include <algorithm>
#include <array>

namespace bidwidth {
namespace {

constexpr std::string_view label_digits = "0123456789";

/// In bytes. `text` is in lower case, and not empty.
std::size_t length_of_word(std::string_view text) {
    const auto run_of = [&](std::string_view letters) -> std::size_t {
        return std::min(text.find_first_not_of(letters), text.size());
    };
    if (run_of(label_digits) > 0)
        return text.substr(0, run_of("0123456789.,")).find_last_of(label_digits) + 1;
    const std::size_t letters = run_of("abcdefghijklmnopqrstuvwxyz");
    // The x of 2xSTM-1 and of 10Gx2 is a word of its own.
    if (letters == 0 || text[0] == 'x') return 1;
    const bool ends_in_times =
        text[letters - 1] == 'x' && text.find_first_of(label_digits, letters) == letters;
    return ends_in_times ? letters - 1 : letters;
}

} // namespace

std::vector<LabelWord> words_of_label(std::string_view label) {
    constexpr std::array<std::array<std::string_view, 2>, 7> signs{{{"\u00D7", "*"},
                                                                    {"\u2013", "-"},
                                                                    {"\u2264", "<"},
                                                                    {"\u2265", ">"},
                                                                    {"\u00A0", " "},
                                                                    {"\t", " "},
                                                                    {"\n", " "}}};
    const std::string lower = lower_case(label);
    std::vector<LabelWord> words;
    bool is_attached = false;
    for (std::size_t next = 0; next < lower.size();) {
        const std::string_view rest = std::string_view{lower}.substr(next);
        std::size_t length = length_of_word(rest);
        std::string_view text = rest.substr(0, length);
        for (const auto& [sign, plain] : signs) {
            if (!rest.starts_with(sign)) continue;
            length = sign.size();
            text = plain;
        }
        if (text == "x") text = "*";
        if (text != " ")
            words.push_back({std::string{text}, label.substr(next, length), is_attached,
                             label.substr(0, next).ends_with('\n')});
        is_attached = text != " ";
        next += length;
    }
    return words;
}

} // namespace bidwidth
