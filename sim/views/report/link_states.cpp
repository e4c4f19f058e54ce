#include "sim/views/report/link_states.hpp"

#include "sim/formats/text/csv_syntax.hpp"
#include "sim/formats/text/scalars.hpp"

#include <algorithm>
#include <map>

namespace bidwidth {
namespace {

/// Each mechanism's last round, for this row's setting and seed. It comes from rounds.csv, since
/// links.csv has no rows for final rounds that changed no link.
std::map<std::string, RoundNumber> last_rounds_beside(const ResultRows& link,
                                                      const ReportData& results) {
    const std::string setting = link.setting_key();
    const std::string_view seed = link[link.column("seed")];
    std::map<std::string, RoundNumber> last_rounds;
    ResultRows rounds = results.rows_of("rounds.csv");
    const std::size_t seed_column = rounds.column("seed");
    while (rounds.next()) {
        if (rounds[seed_column] == seed && rounds.setting_key() == setting) {
            last_rounds[rounds.mechanism()] = rounds.round();
        } else if (!last_rounds.empty()) {
            break;
        }
    }
    return last_rounds;
}

/// A study may vary `link_log`.
bool logs_only_changes(const RunLabel& run, const ReportData& results) {
    for (const auto& [key, value] : run.varied) {
        if (key == "link_log") return value == "changes";
    }
    return results.scenario().settings.link_log == LinkLog::changes;
}

class LinkStateReader {
public:
    LinkStateReader(const ReportData& results, const std::function<void(const LinkStates&)>& use)
        : results_{&results}, use_{&use},
          names_{&results.scenario().network()->topology.link_names},
          rows_{results.rows_of("links.csv")}, mechanism_{rows_.column("mechanism")},
          round_{rows_.column("round")}, link_{rows_.column("link")}, from_{rows_.column("from")},
          to_{rows_.column("to")}, utilization_{rows_.column("utilization")},
          up_{rows_.column("up")} {}

    bool read() {
        if (!rows_.next_of_the_first_seed()) return false;
        has_only_changes_ = logs_only_changes(rows_.label(), *results_);
        if (has_only_changes_) last_rounds_ = last_rounds_beside(rows_, *results_);
        states_.run_name = results_->name_of_run(rows_.label(), rows_.text(rows_.column("seed")));
        states_.topology = rows_.label().topology;
        start_a_run();
        for (bool has_more = true; has_more; has_more = rows_.next_of_the_first_seed()) {
            if (!turn_to_the_rows_round() || !read_the_row()) return false;
        }
        return end_the_run();
    }

private:
    bool turn_to_the_rows_round() {
        if (rows_[mechanism_] != mechanism_cell_) {
            if (!end_the_run()) return false;
            start_a_run();
        } else if (rows_[round_] != round_cell_) {
            const RoundNumber round = rows_.round();
            round_cell_ = rows_[round_];
            if (round <= states_.first_round ||
                !hand_over(has_only_changes_ ? round - 1 : states_.first_round))
                return false;
            states_.first_round = round;
        }
        return true;
    }

    bool read_the_row() {
        std::vector<LinkStates::Link>& links = states_.links;
        if (links.size() < names_->size()) {
            if (!rows_.has_text(link_, (*names_)[static_cast<LinkId>(links.size())])) return false;
            links.push_back({rows_.text(link_), rows_.text(from_), rows_.text(to_)});
        }
        const std::string_view name = without_formula_guard(rows_[link_]);
        const std::string_view from = without_formula_guard(rows_[from_]);
        // The two directions of a duplex link have one name.
        const auto is_the_rows = [&](const LinkStates::Link& link) -> bool {
            return name == link.name && from == link.from;
        };
        while (has_only_changes_ && next_ < links.size() && !is_the_rows(links[next_])) ++next_;
        if (next_ == links.size() || !is_the_rows(links[next_])) return false;
        links[next_].utilization_cell = rows_[utilization_];
        links[next_++].is_up = rows_[up_] == "1";
        return true;
    }

    void start_a_run() {
        mechanism_cell_ = rows_[mechanism_];
        round_cell_ = rows_[round_];
        states_.mechanism = rows_.mechanism();
        states_.first_round = rows_.round();
        states_.links.clear();
    }

    bool end_the_run() {
        return hand_over(std::max(states_.first_round, last_rounds_[states_.mechanism]));
    }

    bool hand_over(RoundNumber last_round) {
        const std::size_t rows = std::exchange(next_, 0);
        if ((has_only_changes_ ? states_.links.size() : rows) != names_->size()) return false;
        states_.last_round = last_round;
        (*use_)(states_);
        return true;
    }

    const ReportData* results_;
    const std::function<void(const LinkStates&)>* use_;
    const IdVector<LinkId, std::string>* names_;
    bool has_only_changes_ = false;
    ResultRows rows_;
    // Positions of columns.
    std::size_t mechanism_;
    std::size_t round_;
    std::size_t link_;
    std::size_t from_;
    std::size_t to_;
    std::size_t utilization_;
    std::size_t up_;

    std::map<std::string, RoundNumber> last_rounds_;
    std::string mechanism_cell_;
    std::string round_cell_;
    LinkStates states_;
    std::size_t next_ = 0; ///< the first link that this round can still have a row for
};

} // namespace

Fraction LinkStates::Link::utilization() const {
    return number_in_a_cell(utilization_cell).value_or(0);
}

bool read_link_states(const ReportData& results,
                      const std::function<void(const LinkStates&)>& use) {
    return LinkStateReader{results, use}.read();
}

} // namespace bidwidth
