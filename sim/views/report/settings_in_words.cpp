#include "sim/views/report/settings_in_words.hpp"

#include "sim/formats/text/scalars.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace bidwidth {

SettingsInWords::SettingsInWords(std::vector<Ranking> rankings, const std::vector<Means>& rows)
    : rankings_{std::move(rankings)}, names_{rows} {
    const auto text_in = [](const Ranking& ranking, std::size_t key) -> const std::string& {
        return ranking.best().label.varied.at(key).second;
    };
    for (std::size_t key = 0; key < names_.key_count(); ++key) {
        if (std::ranges::any_of(rankings_, [&](const Ranking& one) -> bool {
                return text_in(one, key) != text_in(rankings_.front(), key);
            }))
            changing_keys_.push_back(key);
    }
    if (changing_keys_.size() != 1) return;
    key_ = changing_keys_.front();
    const auto number_in = [&](const Ranking& one) -> std::optional<double> {
        return parse_number(text_in(one, key_));
    };
    is_along_one_number_ = names_.key(key_) != "seed" &&
                           std::ranges::all_of(rankings_, [&](const Ranking& one) -> bool {
                               return number_in(one).has_value();
                           });
    if (is_along_one_number_) std::ranges::stable_sort(rankings_, {}, number_in);
}

std::string SettingsInWords::where(const std::function<bool(const Ranking&)>& holds) const {
    constexpr std::size_t most_parts = 3;
    const auto count = static_cast<std::size_t>(std::ranges::count_if(rankings_, holds));
    if (count == rankings_.size())
        return is_along_one_number_ ? "at every " + names_.key(key_) : "in every setting";
    if (count == 1) return "at " + name_of(std::ranges::find_if(rankings_, holds)->best());
    std::vector<std::string> ranges;
    for (auto first = rankings_.begin(); is_along_one_number_ && first != rankings_.end();) {
        first = std::find_if(first, rankings_.end(), holds);
        const auto end = std::find_if_not(first, rankings_.end(), holds);
        if (first != end)
            ranges.push_back(value_in(*first) +
                             (first + 1 == end ? "" : " to " + value_in(end[-1])));
        first = end;
    }
    if (ranges.empty() || ranges.size() > most_parts)
        return fmt::format("in {} of {} settings", count, rankings_.size());
    return fmt::format("at {} = {}", names_.key(key_), fmt::join(ranges, " and "));
}

std::string SettingsInWords::overtakings_without(const std::string& mechanism) const {
    constexpr std::size_t most_told = 2;
    if (!is_along_one_number_) return "";
    // For each ordered pair, the last setting in which the first beat the second.
    std::map<std::pair<std::string, std::string>, const Ranking*> was_ahead;
    std::vector<std::string> changes;
    for (const Ranking& ranking : rankings_) {
        for (const Means* const one : ranking.rows()) {
            for (const Means* const other : ranking.rows()) {
                const std::string& ahead = one->label.mechanism;
                const std::string& behind = other->label.mechanism;
                if (ahead == mechanism || behind == mechanism || !ranking.beats(*one, *other))
                    continue;
                if (const auto before = was_ahead.extract({behind, ahead}))
                    changes.push_back(fmt::format("{} passes {} between {} = {} and {}", ahead,
                                                  behind, names_.key(key_),
                                                  value_in(*before.mapped()), value_in(ranking)));
                was_ahead[{ahead, behind}] = &ranking;
            }
        }
    }
    const std::size_t untold = changes.size() - std::min(changes.size(), most_told);
    changes.resize(changes.size() - untold);
    return fmt::format("{}{}", fmt::join(changes, untold > 0 ? ", " : ", and "),
                       untold > 0 ? fmt::format(", and the order changes {} more time{}", untold,
                                                untold > 1 ? "s" : "")
                                  : "");
}

std::string SettingsInWords::range_of(const std::string& mechanism, Metric share,
                                      std::string_view of_what) const {
    const std::vector<const Means*> rows = rows_of(mechanism);
    const auto [least, most] = std::ranges::minmax(
        rows, {}, [&](const Means* row) -> std::optional<double> { return (*row)[share].mean(); });
    if (!(*least)[share].mean()) return "";
    const auto text_of = [&](const Means* row) -> std::string {
        return (share == "share_of_bound" && row->share_is_a_floor() ? "at least " : "") +
               percent_with_margin((*row)[share]);
    };
    if (std::abs(*(*most)[share].mean() - *(*least)[share].mean()) < 1e-9)
        return fmt::format("{} {} throughout", text_of(least), of_what);
    return fmt::format("from {} {} at {} to {} at {}", text_of(least), of_what, name_of(*least),
                       text_of(most), name_of(*most));
}

bool SettingsInWords::only_tunes() const {
    return std::ranges::all_of(changing_keys_, [&](std::size_t position) -> bool {
        const std::string& key = rankings_.front().best().label.varied[position].first;
        return is_among(split(split(key, '.').front(), '_').front(),
                        {"parameters", "reserve", "epsilon", "depth", "price", "clock", "search",
                         "steiner", "component", "split", "patient"});
    });
}

std::string SettingsInWords::best_settings(bool is_reverse) const {
    for (const Means* const ranked : rankings_.front().rows()) {
        const std::vector<const Means*> rows = rows_of(ranked->label.mechanism);
        std::string text;
        for (const auto& [metric, what] :
             {std::pair{Metric{"net_welfare"}, is_reverse ? "cost" : "welfare"},
              {Metric{"net_revenue"}, is_reverse ? "total payment" : "revenue"}}) {
            const auto mean_of = [own = metric](const Means* row) -> std::optional<double> {
                return (*row)[own].mean();
            };
            const auto [least, most] = std::ranges::minmax(rows, {}, mean_of);
            if (!mean_of(least) || *mean_of(most) - *mean_of(least) <= 1e-9 * *mean_of(most))
                continue;
            // The first of equal settings, where minmax takes the last.
            const Means* const best =
                *std::ranges::find(rows, mean_of(is_reverse ? least : most), mean_of);
            text += fmt::format("{} {} is {} at {}", text.empty() ? "" : ", and", what,
                                is_reverse ? "lowest" : "highest", name_of(*best));
        }
        if (!text.empty()) return fmt::format("under {},{}", ranked->label.mechanism, text);
    }
    return "";
}

std::vector<const Means*> SettingsInWords::rows_of(const std::string& mechanism) const {
    std::vector<const Means*> rows;
    for (const Ranking& ranking : rankings_) {
        if (const Means* const row = ranking.find(mechanism)) rows.push_back(row);
    }
    return rows;
}

} // namespace bidwidth
