#include "sim/formats/text/scalars.hpp"
#include "sim/views/figure_text.hpp"
#include "sim/views/report/figures/figures.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace bidwidth {
namespace {

struct GroupOfBidders {
    std::string name;
    std::map<std::string, MetricSamples> by_mechanism{};

    double most(Metric metric) const {
        double largest = 0;
        for (const auto& [mechanism, figures] : by_mechanism)
            largest = std::max(largest, figures[metric].mean().value_or(0));
        return largest;
    }
};

/// The groups of one setting, over its seeds: by grouping and name.
using Groupings = std::map<std::string, std::map<std::string, GroupOfBidders>>;

void add_group(const TableRows& rows, Groupings& groupings) {
    GroupOfBidders& own = groupings[rows.text("by")][rows.text("group")];
    own.name = rows.text("group");
    for (const Metric metric : {Metric{"bidders"}, {"blocking"}, {"net_revenue"}}) {
        if (const std::optional<double> number = rows.number(metric->name))
            own.by_mechanism[rows.mechanism()].figures[metric].add(*number);
    }
}

/// The last number in a name such as "200 to 500" or "3". Infinite if it has none.
double place_of(const GroupOfBidders& group) {
    return parse_number(split(group.name, ' ').back()).value_or(HUGE_VAL);
}

class GroupFigures {
public:
    GroupFigures(const ReportData& results, const RunLabel& label, Groupings& groupings)
        : results_{&results}, groupings_{&groupings}, setting_{results.setting(label)},
          name_suffix_{ReportData::figure_name("", setting_)} {
        for (const Means& row : *results.rows) {
            if (results.setting(row.label) == setting_ && row["blocking"].size() > 0)
                runs_.push_back(&row);
        }
    }

    void add_blocking(const std::string& by, std::string_view meaning,
                      ReportFigures& figures) const {
        const std::vector<GroupOfBidders> all = groups_by(by);
        std::vector<GroupOfBidders> groups = largest_of(all, "bidders");
        if (groups.size() < 2 ||
            std::ranges::none_of(
                groups, [](const GroupOfBidders& one) -> bool { return one.most("blocking") > 0; }))
            return;
        if (by != "class" && by != "customer") std::ranges::stable_sort(groups, {}, place_of);
        figures.push_back({"blocking-by-" + by + name_suffix_,
                           figure_title("blocking by " + by, setting_),
                           fmt::format("The share of the bidders that were blocked{}.{}", meaning,
                                       caption_for(groups.size(), all.size())),
                           bars_of(groups, by, "blocking")});
    }

    void add_revenue(const std::string& by, ReportFigures& figures) const {
        const std::vector<GroupOfBidders> all = groups_by(by);
        const std::vector<GroupOfBidders> groups = largest_of(all, "net_revenue");
        // Sampled payments are too few to give the revenue of each group.
        if (groups.empty() || groups.front().most("net_revenue") == 0 ||
            std::ranges::any_of(
                runs_, [](const Means* run) -> bool { return run->has_remark(sampled_revenue); }))
            return;
        figures.push_back({"revenue-by-" + by + name_suffix_,
                           figure_title("revenue by " + by, setting_),
                           fmt::format("What each {} pays, less what failures took.{}", by,
                                       caption_for(groups.size(), all.size())),
                           bars_of(groups, by, "net_revenue")});
    }

private:
    std::vector<GroupOfBidders> groups_by(const std::string& by) const {
        std::vector<GroupOfBidders> groups;
        for (auto& [name, group] : (*groupings_)[by]) {
            for (const Means* const run : runs_)
                group.by_mechanism[run->label.mechanism].fill_up_to(run->runs);
            groups.push_back(group);
        }
        return groups;
    }

    std::vector<GroupOfBidders> largest_of(std::vector<GroupOfBidders> groups,
                                           Metric metric) const {
        constexpr std::size_t most_bars = 48;
        std::ranges::stable_sort(groups, std::greater{}, [&](const GroupOfBidders& one) -> double {
            return one.most(metric);
        });
        groups.resize(runs_.empty()
                          ? 0
                          : std::min(groups.size(),
                                     std::clamp<std::size_t>(most_bars / runs_.size(), 4, 12)));
        return groups;
    }

    std::string caption_for(std::size_t shown, std::size_t groups) const {
        return fmt::format(
            "{}{}", runs_.front()->runs > 1 ? ' ' + intervals_text(runs_.front()->runs) : "",
            shown < groups ? fmt::format(" These are the {} largest of {} groups in groups.csv.",
                                         shown, groups)
                           : "");
    }

    Bars bars_of(const std::vector<GroupOfBidders>& groups, const std::string& by,
                 Metric metric) const {
        const bool is_blocking = metric == "blocking";
        Bars bars{{std::string{metric->heading}, is_blocking}};
        for (const GroupOfBidders& group : groups) {
            const std::string heading =
                fmt::format("{} {}: {} bidders", by, group.name.empty() ? "(none)" : group.name,
                            grouped(group.most("bidders")));
            for (const Means* const run : runs_) {
                const std::string& mechanism = run->label.mechanism;
                const Sample sample = group.by_mechanism.at(mechanism)[metric];
                if (!sample.mean() || (!is_blocking && (*run)[metric].mean() == 0)) continue;
                bars.rows.push_back(
                    {mechanism,
                     {{mechanism, results_->key_of(mechanism).colour, 0, *sample.mean(),
                       sample.shown_margin().value_or(0)}},
                     is_blocking ? probability_text(sample.mean()) : money_text(sample.mean()),
                     {},
                     heading});
            }
        }
        return bars;
    }

    const ReportData* results_;
    Groupings* groupings_;
    std::string setting_;
    std::string name_suffix_;
    std::vector<const Means*> runs_; ///< those of the mechanisms whose runs all have groups
};

} // namespace

ReportFigures figures_of_groups(const ReportData& results) {
    constexpr std::size_t most_settings = 2;
    TableRows rows = results.rows_of(ResultTable::groups);
    ReportFigures figures;
    for (auto& [label, groupings] :
         rows.by_setting<Groupings>(most_settings, results.outline().varies("seed"), add_group)) {
        const GroupFigures of_one{results, label, groupings};
        of_one.add_blocking("class", "", figures);
        of_one.add_blocking("hops", ", by the fewest links between their terminals", figures);
        of_one.add_blocking("size", ", by their demand in Mb/s", figures);
        of_one.add_blocking("notice", ", by the time from their arrival to their earliest start",
                            figures);
        of_one.add_blocking("customer", "", figures);
        of_one.add_revenue("class", figures);
        of_one.add_revenue("customer", figures);
    }
    for (ReportFigure& figure : figures)
        figure.caption += results.first_settings_text(most_settings, "groups.csv");
    return figures;
}

} // namespace bidwidth
