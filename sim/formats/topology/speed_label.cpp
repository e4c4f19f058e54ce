#include "sim/formats/text/scalars.hpp"
#include "sim/formats/text/words.hpp"
#include "sim/formats/topology/link_attributes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace bidwidth {
namespace {

constexpr std::string_view label_digits = "0123456789";

/// A number, a run of letters, or one other sign.
struct LabelWord {
    std::string text; ///< in lower case; every sign for "times" is `*`
    std::string_view as_written;
    bool is_attached = false; ///< no blank precedes it
    bool starts_a_line = false;

    bool is_number() const { return is_digit(text[0]); }
    bool is_letters() const { return text[0] >= 'a' && text[0] <= 'z'; }
};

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

std::vector<LabelWord> words_of_label(std::string_view label) {
    const Words signs{"\u00D7", "\u2013", "\u2264", "\u2265", "\u00A0", "\t", "\n"};
    constexpr std::string_view plain_signs = "*-<>   ";
    const std::string lower = lower_case(label);
    std::vector<LabelWord> words;
    bool is_attached = false;
    for (std::size_t next = 0; next < lower.size();) {
        const std::string_view rest = std::string_view{lower}.substr(next);
        std::size_t length = length_of_word(rest);
        std::string_view text = rest.substr(0, length);
        for (std::size_t sign = 0; sign < signs.size(); ++sign) {
            if (!rest.starts_with(signs[sign])) continue;
            length = signs[sign].size();
            text = plain_signs.substr(sign, 1);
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

/// Bits per second in a unit such as `mbit`, `g` or `gige`, in lower case.
std::optional<double> bps_in(std::string_view unit) {
    for (const std::string_view prefix :
         {"kilo", "mega", "giga", "tera", "meg", "gig", "k", "m", "g", "t", "", "base"}) {
        const auto bps = static_cast<double>(
            rate_unit(prefix == "base" ? "m" : prefix.substr(0, 1)).value_or(1));
        if (!unit.starts_with(prefix)) continue;
        const std::string_view rest = unit.substr(prefix.size());
        if (is_among(rest, {"bps", "bit", "bits", "bitps"}) ||
            (bps > 1 && is_among(rest, {"", "b", "bs"})) ||
            (bps == 1e9 && is_among(rest, {"e", "be", "eth", "base"})) ||
            (prefix == "base" && is_among(rest, {"t", "tx", "fx"})))
            return bps;
    }
    return std::nullopt;
}

/// The line rates of SONET, SDH and the older carriers. T2, E2 and E4 were hardly ever leased, and
/// are likelier to be the names of links.
std::optional<double> carrier_bps(const LabelWord& family, const std::string& level) {
    constexpr double sts1 = 51.84e6;
    if (is_among(family.text, {"oc", "sts"}) &&
        is_among(level, {"1", "3", "9", "12", "18", "24", "36", "48", "96", "192", "768"}))
        return *parse_number(level) * sts1;
    if (family.text == "stm" && is_among(level, {"1", "4", "8", "16", "32", "64", "256"}))
        return *parse_number(level) * 3 * sts1;
    const bool is_american = family.text == "ds" || family.as_written == "T";
    if (family.text == "ds" && level == "0") return 64e3;
    if (level == "1" && (is_american || family.as_written == "E"))
        return is_american ? 1.544e6 : 2.048e6;
    if (level == "3" && (is_american || family.as_written == "E"))
        return is_american ? 44.736e6 : 34.368e6;
    return std::nullopt;
}

/// Gb/s, for a kind of Ethernet that is spelt in words, as in `TenGigE`. In lower case.
std::optional<double> gigabits_in(std::string_view name) {
    static const Words counts =
        split(" two five ten twentyfive forty fifty hundred twohundred fourhundred", ' ');
    constexpr std::array gigabits{1.0, 2.5, 5.0, 10.0, 25.0, 40.0, 50.0, 100.0, 200.0, 400.0};
    for (std::size_t count = 0; count < counts.size(); ++count) {
        if (name.starts_with(counts[count]) &&
            is_among(name.substr(counts[count].size()),
                     {"gige", "gbe", "gigabit", "gigabitethernet"}))
            return gigabits.at(count);
    }
    return std::nullopt;
}

class SpeedFinder {
public:
    explicit SpeedFinder(std::string_view label) : words_{words_of_label(label)} {}

    std::optional<LabelSpeed> find() {
        std::vector<Term> sums;
        std::size_t end_of_last = 0;
        while (next_ < words_.size()) {
            const bool adds = !sums.empty() && next_ == end_of_last + 1 &&
                              is_among(words_[end_of_last].text, {"+", "&"});
            const std::optional<Term> found = take_term();
            if (!found) {
                pass_over();
                continue;
            }
            if (!adds) sums.push_back({0, found->is_nominal});
            sums.back().bps += found->bps;
            end_of_last = next_;
        }
        return sums.empty() ? std::nullopt : choose_among(sums);
    }

private:
    struct Term {
        double bps;
        bool is_nominal; ///< given by the name of a carrier
    };

    const LabelWord& ahead(std::size_t steps) const {
        return next_ + steps < words_.size() ? words_[next_ + steps] : end_;
    }

    /// `45 Mbps DS-3` gives one speed twice, and the explicit number is used. Speeds more than 10%
    /// apart are a range.
    std::optional<LabelSpeed> choose_among(const std::vector<Term>& sums) {
        constexpr double nearly = 0.9;
        const double highest = std::ranges::max(sums, {}, &Term::bps).bps;
        double chosen = highest;
        for (const Term& sum : sums) {
            if (sum.bps < nearly * highest) {
                result_.is_range = true;
            } else if (!sum.is_nominal) {
                chosen = sum.bps;
            }
        }
        if (chosen > static_cast<double>(Bandwidth::max().bps())) return std::nullopt;
        result_.speed = Bandwidth::from_bps(std::llround(chosen));
        if (result_.speed.is_zero() && result_.has_other_numbers) return std::nullopt;
        return result_;
    }

    void pass_over() {
        const LabelWord& word = ahead(0);
        result_.has_other_numbers |= word.is_number();
        result_.is_range |=
            is_among(word.text, {"<", ">", "below", "under", "less", "above", "over", "upto"}) ||
            (word.text == "up" && ahead(1).text == "to") ||
            (word.is_number() && std::ranges::count(word.text, '.') < 2 &&
             is_among(ahead(1).text, {"-", "/", "to", "or"}) && ahead(2).is_number() &&
             bps_in(ahead(3).text));
        ++next_;
    }

    /// A speed, with a count before it or after it.
    std::optional<Term> take_term() {
        const std::size_t start = next_;
        std::optional<double> count;
        if (ahead(0).is_number() && ahead(1).text == "*") {
            count = number_ahead(0);
            next_ += 2;
        }
        std::optional<Term> term = take_number_and_unit();
        if (!term) term = take_name();
        if (!term) {
            next_ = start;
            return std::nullopt;
        }
        if (!count && ahead(0).text == "*" && ahead(1).is_number() && !bps_in(ahead(2).text)) {
            count = number_ahead(1);
            next_ += 2;
        }
        term->bps *= count.value_or(1);
        return term;
    }

    std::optional<double> number_ahead(std::size_t steps) const {
        std::string text = ahead(steps).text;
        if (const std::size_t comma = text.find(','); comma != std::string::npos) {
            const bool groups_thousands = text.size() - comma == 4 && text[0] != '0';
            text.replace(comma, 1, groups_thousands ? "" : ".");
        }
        constexpr std::size_t most_digits = 24; // so that no product overflows
        return text.size() <= most_digits ? parse_number(text) : std::nullopt;
    }

    /// Whether the next number is part of a name, a VLAN id or an address.
    bool ends_a_name() const {
        if (next_ == 0) return false;
        const LabelWord& before = words_[next_ - 1];
        const bool ends_an_address =
            next_ > 1 && before.text == "/" &&
            (std::ranges::count(words_[next_ - 2].text, '.') > 1 || words_[next_ - 2].text == ":");
        return ends_an_address ||
               is_among(before.text, {"vlan", "vid", "vrf", "asn", "area", "slot"}) ||
               (ahead(0).is_attached && (before.is_letters() || before.text == "."));
    }

    /// A number and its unit.
    std::optional<Term> take_number_and_unit() {
        const std::size_t place = ahead(1).text == "-" && ahead(2).text.starts_with("giga") ? 2 : 1;
        const LabelWord& unit = ahead(place);
        const bool is_ethernet = unit.as_written == "GE" || gigabits_in(unit.text);
        const bool is_a_port =
            !unit.is_attached && ahead(place + 1).is_number() && ahead(place + 1).is_attached;
        // A small m is metres.
        if (!ahead(0).is_number() || ends_a_name() || unit.as_written == "m" || is_a_port ||
            (is_ethernet && unit.starts_a_line))
            return std::nullopt;
        const bool per_second =
            ahead(place + 1).text == "/" && is_among(ahead(place + 2).text, {"s", "sec"});
        const std::optional<double> bps =
            unit.text == "b" && per_second
                ? 1
                : bps_in(unit.text == "gigabitethernet" ? "g" : unit.text);
        const std::optional<double> number = number_ahead(0);
        if (!bps || !number || unit.text == "t") return std::nullopt;
        result_.has_capital_b |= unit.as_written.ends_with('B') || unit.as_written.ends_with("Bps");
        result_.has_other_numbers |= ahead(0).text.find(',') != std::string::npos;
        next_ += place + (per_second ? 3U : 1U);
        return Term{*number * *bps, false};
    }

    /// A kind of Ethernet, or a carrier and its level.
    std::optional<Term> take_name() {
        const LabelWord& name = ahead(0);
        // As in `Ten-GigabitEthernet`, and in `XGE`, whose X is a Roman ten.
        const std::size_t last = ahead(1).text == "-" ? 2 : 1;
        const bool is_xge =
            name.as_written == "X" && ahead(1).as_written == "GE" && ahead(1).is_attached;
        if (const std::optional<double> gigabits =
                is_xge ? 10 : gigabits_in(name.text + ahead(last).text);
            gigabits > 1 && !ahead(last).text.empty()) {
            next_ += last + 1;
            return Term{1e9 * *gigabits, true};
        }
        const std::optional<double> gigabits = name.as_written == "GE" ? 1 : gigabits_in(name.text);
        const bool is_fast = name.as_written == "FE" || name.text == "fastethernet" ||
                             (name.text == "fast" && ahead(1).text == "ethernet");
        if (gigabits || is_fast) {
            ++next_;
            return Term{1e9 * gigabits.value_or(0.1), true};
        }
        const std::optional<double> bps = carrier_bps(name, ahead(last).text);
        const bool is_a_port = ahead(last + 1).text == "/" && ahead(last + 2).is_number() &&
                               !bps_in(ahead(last + 3).text);
        if (!bps || (name.text.size() == 1 && (!ahead(last).is_attached || is_a_port)))
            return std::nullopt;
        next_ += last + 1;
        if (ahead(0).text == "c" && ahead(0).is_attached) ++next_; // concatenated: the same rate
        return Term{*bps, true};
    }

    std::vector<LabelWord> words_;
    LabelWord end_;
    std::size_t next_ = 0;
    LabelSpeed result_;
};

} // namespace

std::optional<LabelSpeed> speed_in_label(std::string_view label) {
    constexpr std::size_t longest_label = 400;
    return label.size() <= longest_label ? SpeedFinder{label}.find() : std::nullopt;
}

} // namespace bidwidth
