#include "algorithms/yardsticks/program.hpp"

#include <CbcEventHandler.hpp>
#include <CbcHeuristic.hpp>
#include <CbcHeuristicDiveCoefficient.hpp>
#include <CbcModel.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <ClpSolve.hpp>
#include <OsiClpSolverInterface.hpp>

namespace bidwidth {
namespace {

double seconds_until(Deadline deadline) {
    return std::max(
        std::chrono::duration<double>{deadline - std::chrono::steady_clock::now()}.count(), 1e-3);
}

class StopSimplexIfCancelled final : public ClpEventHandler {
public:
    int event(Event event) override {
        constexpr int stop = 0;
        constexpr int carry_on = -1;
        return event == endOfIteration && is_cancelled() ? stop : carry_on;
    }
    ClpEventHandler* clone() const override { return new StopSimplexIfCancelled{*this}; }
};

class StopBranchingIfCancelled final : public CbcEventHandler {
public:
    using CbcEventHandler::event;
    CbcAction event(CbcEvent event) override {
        return event == node && is_cancelled() ? stop : noAction;
    }
    CbcEventHandler* clone() const override { return new StopBranchingIfCancelled{*this}; }
};

void prepare(ClpSimplex& simplex) {
    const StopSimplexIfCancelled handler;
    simplex.passInEventHandler(&handler); // which it copies
    simplex.setLogLevel(0);
}

/// Adds the rows and columns that the model does not have yet. COIN minimizes, so objectives change
/// their sign.
void extend(ClpSimplex& model, const Program& program) {
    if (model.numberRows() == 0) {
        model.resize(static_cast<int>(program.row_limits.size()), 0);
        for (const RowId row : program.row_limits.ids()) {
            model.setRowBounds(static_cast<int>(row), -COIN_DBL_MAX, program.row_limits[row]);
        }
    }
    std::vector<double> limits;
    std::vector<double> objectives;
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> rows;
    std::vector<double> coefficients;
    for (auto column = program.columns.begin() + model.numberColumns();
         column != program.columns.end(); ++column) {
        limits.push_back(std::min(column->limit, COIN_DBL_MAX));
        objectives.push_back(-column->objective);
        for (const Program::Entry& entry : column->entries) {
            rows.push_back(static_cast<int>(entry.row));
            coefficients.push_back(entry.coefficient);
        }
        starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    }
    const std::vector<double> zeros(limits.size());
    model.addColumns(static_cast<int>(limits.size()), zeros.data(), limits.data(),
                     objectives.data(), starts.data(), rows.data(), coefficients.data());
}

} // namespace

struct LinearSolver::Model {
    ClpSimplex simplex;
};

LinearSolver::LinearSolver() : model_{std::make_unique<Model>()} {
    prepare(model_->simplex);
    model_->simplex.setPrimalTolerance(1e-9);
    model_->simplex.setDualTolerance(1e-9);
}

LinearSolver::~LinearSolver() = default;

bool LinearSolver::solve(const Program& program, Deadline deadline) {
    ClpSimplex& simplex = model_->simplex;
    const bool is_first = simplex.numberColumns() == 0;
    extend(simplex, program);
    simplex.setMaximumWallSeconds(seconds_until(deadline));
    is_first ? simplex.dual() : simplex.primal();
    throw_if_cancelled();
    return simplex.isProvenOptimal();
}

double LinearSolver::value_of(ColumnId column) const {
    const bool is_known = static_cast<int>(column) < model_->simplex.numberColumns();
    return is_known ? std::max(0.0, model_->simplex.getColSolution()[index_of(column)]) : 0;
}

double LinearSolver::price_of(RowId row) const {
    return std::max(0.0, -model_->simplex.getRowPrice()[index_of(row)]);
}

IntegerResult solve_in_integers(const Program& program, double to_beat, Deadline deadline) {
    ClpSimplex simplex;
    prepare(simplex);
    extend(simplex, program);
    // Cbc looks at the clock only between linear programs, so those need a limit of their own.
    constexpr std::chrono::milliseconds grace{250};
    simplex.setMaximumWallSeconds(seconds_until(deadline + grace));
    simplex.dual();
    throw_if_cancelled();
    if (!simplex.isProvenOptimal()) return {};

    OsiClpSolverInterface solver{&simplex};
    solver.messageHandler()->setLogLevel(0);
    ClpSolve options;
    options.setSpecialOption(2, 1); // or Clp takes over the process's SIGINT
    options.setSolveType(ClpSolve::useDual);
    options.setPresolveType(ClpSolve::presolveOff);
    solver.setSolveOptions(options);
    for (const ColumnId column : program.columns.ids()) {
        if (program.columns[column].whole) solver.setInteger(static_cast<int>(column));
    }

    CbcModel model{solver};
    model.setLogLevel(0);
    model.setUseElapsedTime(true);
    model.setMaximumSeconds(seconds_until(deadline));
    model.setIntegerTolerance(1e-9);
    constexpr double cutoff_step = 1e-6;
    model.setCutoffIncrement(cutoff_step);
    model.setCutoff(-to_beat - cutoff_step);
    // No knapsack covers: with them Cbc 2.10 called 12 of 800 small auctions solved that were not.
    CglMixedIntegerRounding2 roundings;
    model.addCutGenerator(&roundings, -1);
    CbcRounding rounding{model};
    CbcHeuristicDiveCoefficient diving{model};
    model.addHeuristic(&rounding);
    model.addHeuristic(&diving);
    const StopBranchingIfCancelled handler;
    model.passInEventHandler(&handler);
    model.branchAndBound();
    throw_if_cancelled();

    IntegerResult result;
    if (const double* const solution = model.bestSolution()) {
        result.better.emplace();
        for (const ColumnId column : program.columns.ids())
            result.better->add(solution[index_of(column)]);
    }
    // A linear program that was cut short looks infeasible to Cbc, whose claims are then void.
    if (has_passed(deadline + grace)) return result;
    result.complete = model.status() == 0;
    if (model.isSecondsLimitReached())
        result.bound = std::max(to_beat, -model.getBestPossibleObjValue());
    return result;
}

} // namespace bidwidth
