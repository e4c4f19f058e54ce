#include "sim/views/report/figures/figures.hpp"

namespace bidwidth {
namespace {

/// Each mechanism's last round in one setting and seed. Final rounds may have changed no link.
std::map<std::string, RoundNumber> last_rounds_of(const RunLabel& run, const ReportData& results) {
    std::map<std::string, RoundNumber> last_rounds;
    TableRows rounds = results.rows_of(ResultTable::rounds);
    rounds.while_true([&]() -> bool {
        const RunLabel label = rounds.label();
        const bool is_alike = label.seed == run.seed && label.has_the_setting_of(run);
        if (is_alike) last_rounds[label.mechanism] = rounds.round();
        return is_alike || last_rounds.empty();
    });
    return last_rounds;
}

} // namespace

bool read_link_states(const ReportData& results,
                      const std::function<void(const LinkStates&)>& use) {
    const IdVector<LinkId, std::string>& names = results.network().topology.link_names;
    TableRows rows = results.rows_of(ResultTable::links);
    std::map<std::string, RoundNumber> last_rounds;
    LinkStates states;
    std::vector<LinkStates::Link>& links = states.links;
    std::size_t next = 0; // the first link that this round can still have a row for
    const auto hand_over = [&](RoundNumber last) -> bool {
        states.last_round = last;
        if (links.size() != names.size() || last < states.first_round) return false;
        use(states);
        std::tie(states.first_round, next) = std::pair{last + 1, std::size_t{0}};
        return true;
    };
    const auto end_the_run = [&]() -> bool {
        return hand_over(std::max(states.first_round, last_rounds[states.mechanism]));
    };
    const auto turn_to_the_rows_round = [&]() -> bool {
        if (rows.is("mechanism", states.mechanism))
            return rows.round() == states.first_round || hand_over(rows.round() - 1);
        const RunLabel run = rows.label();
        if (links.empty()) last_rounds = last_rounds_of(run, results);
        if (!links.empty() && !end_the_run()) return false;
        states = {results.name_of_run(run), run.topology, run.mechanism, rows.round(), 0, {}};
        return true;
    };
    const auto read_the_row = [&]() -> bool {
        if (links.size() < names.size()) {
            if (!rows.resembles("link", names[static_cast<LinkId>(links.size())])) return false;
            links.push_back({rows.text("link"), rows.text("from"), rows.text("to")});
        }
        // The two directions of a duplex link have one name.
        while (next < links.size() &&
               !(rows.is("link", links[next].name) && rows.is("from", links[next].from)))
            ++next;
        if (next == links.size()) return false;
        links[next].utilization = rows.number("utilization").value_or(0);
        links[next++].is_up = rows.number("up") == 1;
        return true;
    };
    bool is_in_order = true;
    rows.while_true([&]() -> bool {
        if (!rows.is_of_the_first_seed()) return false;
        return is_in_order = turn_to_the_rows_round() && read_the_row();
    });
    return is_in_order && end_the_run();
}

} // namespace bidwidth
