#include "algorithms/schemes/monotone_fptas.hpp"
#include "bench/measure.hpp"
#include "support/knapsack_files.hpp"

#include <fmt/format.h>

namespace test {
namespace {

/// The textbook table of bidders x supply, a row at a time.
std::int32_t plain_table(const KnapsackFile& file) {
    std::vector<std::int32_t> row(file.problem.supply + 1);
    std::vector<std::int32_t> next = row;
    for (const BidderId bidder : file.bids.ids()) {
        const auto value = static_cast<std::int32_t>(*file.bids[bidder]);
        const auto quantity = static_cast<std::size_t>(file.problem.quantities[bidder]);
        std::copy_n(row.begin(), quantity, next.begin());
        for (std::size_t room = quantity; room < row.size(); ++room)
            next[room] = std::max(row[room], row[room - quantity] + value);
        row.swap(next);
    }
    return row.back();
}

} // namespace

void measure_knapsack() {
    for (const Amount scale : {1, 1'000'000}) {
        for (const auto& file : knapsack_files(scale)) {
            if ((file.bids.size() > 100) != (scale == 1)) continue;
            const Cost cost = measure(
                [&] { monotone_fptas(exact_problem(file.problem, 2e9), file.bids, 0.1); }, 2);
            fmt::print("{:38}x {:<8}{:7.3f} s{:6.0f} MB", file.name, scale, cost.seconds,
                       cost.megabytes);
            if (scale == 1) {
                const Cost table = measure(
                    [&] {
                        if (plain_table(file) != file.optimum)
                            throw std::logic_error{"the plain table is wrong"};
                    },
                    3);
                fmt::print("; {:.1f} plain tables of {:.3f} s", cost.seconds / table.seconds,
                           table.seconds);
            }
            fmt::print("\n");
        }
    }
}

} // namespace test
