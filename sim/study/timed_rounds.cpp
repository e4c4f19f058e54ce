#include "sim/study/timed_rounds.hpp"

#include "sim/engine/network/accounts.hpp"
#include "sim/engine/network/network_run.hpp"
#include "sim/engine/simulation.hpp"
#include "sim/output/csv_log.hpp"
#include "sim/study/point_size.hpp"

#include <oneapi/tbb/task_arena.h>

namespace bidwidth {

TimedRounds time_some_rounds(const Scenario& scenario, const Mechanism& mechanism,
                             bool with_details, Seconds budget) {
    check_market(scenario, mechanism);
    using Clock = std::chrono::steady_clock;
    // A measured cost: each byte goes through the journal, into the files, and back for the report.
    constexpr Seconds to_store_a_byte{55e-9};
    const double half_of_the_bidders = size_of(scenario).bidders / 2;
    return tbb::task_arena{1}.execute([&]() -> TimedRounds {
        TimedRounds timed;
        Clock::time_point start = Clock::now();
        const Hindsight no_bound;
        std::size_t bytes = 0;
        CsvLog log{with_details, scenario.dating(),
                   [&](ResultTable, std::string_view row) -> void { bytes += row.size(); }};
        NetworkRun run{*scenario.network(), scenario.settings, mechanism};
        Accounts accounts{scenario, mechanism, no_bound, log};
        bool is_due = run.advance(&accounts);
        timed.setting_up = Clock::now() - start;

        for (double passed = 0; is_due && Clock::now() - start < budget; is_due = run.advance()) {
            passed += static_cast<double>(run.venue().new_bidders());
            if (passed > half_of_the_bidders) break;
            run.play_round();
        }
        start = Clock::now();
        for (; is_due && Clock::now() - start < budget; is_due = run.advance(&accounts)) {
            timed.bidders += run.venue().new_bidders();
            const Sale sale = run.sell(scenario.settings.payments);
            timed.charging += sale.time.in_payments;
            run.settle(sale, &accounts);
        }
        timed.all_else =
            Clock::now() - start - timed.charging + (static_cast<double>(bytes) * to_store_a_byte);
        return timed;
    });
}

} // namespace bidwidth
