#pragma once

#include "algorithms/core/ids.hpp"
#include "algorithms/core/search_rules.hpp"

#include <memory>
#include <optional>

namespace bidwidth {

enum class RowId : std::uint32_t {};
enum class ColumnId : std::uint32_t {};
using ColumnValues = IdVector<ColumnId, double>;

/// Maximize the objective, subject to 0 <= column <= its limit, and row sum <= the row's limit.
struct Program {
    struct Entry {
        RowId row;
        double coefficient;
    };
    struct Column {
        double objective = 0;
        double limit = 1;
        std::vector<Entry> entries{};
        bool whole = false;
    };

    IdVector<RowId, double> row_limits;
    IdVector<ColumnId, Column> columns;
};

/// COIN-OR Clp. It keeps its basis, so that solving again with more columns is quick.
class LinearSolver : Pinned {
public:
    LinearSolver();
    ~LinearSolver();

    /// Since the last call the program may have gained columns, and nothing else.
    /// Returns whether it reached the optimum.
    bool solve(const Program& program, Deadline deadline);
    double value_of(ColumnId column) const;
    /// The row's dual value. It is never negative, even if the solve did not finish.
    double price_of(RowId row) const;

private:
    struct Model;
    std::unique_ptr<Model> model_;
};

struct IntegerResult {
    std::optional<ColumnValues> better; ///< the best solution found above the one to beat
    bool complete = false;              ///< whether the search proved optimality
    std::optional<double> bound;        ///< on the objective
};

/// COIN-OR Cbc. Its tolerances are absolute, so objectives should be scaled to objective_scale.
IntegerResult solve_in_integers(const Program& program, double to_beat, Deadline deadline);
inline constexpr double objective_scale = 1e6;

} // namespace bidwidth
