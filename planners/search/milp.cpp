#include "planners/search/milp.hpp"

#include <CbcHeuristic.hpp>
#include <CbcHeuristicDiveCoefficient.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <mutex>
#include <stdexcept>
#include <utility>

namespace furrow::milp {
namespace {

constexpr double tolerance = 1e-6;

double finite(double bound) { return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX); }

CoinPackedVector packed(const Row& row) {
    std::map<int, double> factors;
    for (const Term& term : row.terms) factors[term.variable] += term.factor;
    CoinPackedVector vector(false);
    for (const auto& [variable, factor] : factors) {
        if (factor != 0) vector.insert(variable, factor);
    }
    return vector;
}

OsiRowCut cut_from(const Row& row) {
    OsiRowCut cut;
    cut.setRow(packed(row));
    cut.setLb(finite(row.lower));
    cut.setUb(finite(row.upper));
    cut.setGloballyValid(true);
    return cut;
}

std::span<const double> values_in(const OsiSolverInterface& solver) {
    return {solver.getColSolution(), static_cast<std::size_t>(solver.getNumCols())};
}

bool meets_listed_rows(const Model& model, const std::vector<double>& values) {
    if (values.size() != model.variables.size()) return false;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const Variable& variable = model.variables[i];
        if (values[i] < variable.lower - tolerance || values[i] > variable.upper + tolerance) return false;
        if (variable.whole && std::abs(values[i] - std::round(values[i])) > tolerance) return false;
    }
    return std::ranges::all_of(model.rows, [&](const Row& row) {
        double sum = 0;
        for (const Term& term : row.terms) sum += term.factor * values[term.variable];
        return sum >= row.lower - tolerance && sum <= row.upper + tolerance;
    });
}

/// Offers the model's unlisted rows to CBC as cutting planes.
class UnlistedRows final : public CglCutGenerator {
public:
    explicit UnlistedRows(const Model& model) : model_(&model) {}

    [[nodiscard]] CglCutGenerator* clone() const override { return new UnlistedRows(*this); }

    void generateCuts(const OsiSolverInterface& solver, OsiCuts& cuts, const CglTreeInfo /*info*/) override {
        if (values_in(solver).size() != model_->variables.size()) return;  // One of CBC's own reduced problems.
        for (const Row& row : model_->broken_rows(values_in(solver))) cuts.insert(cut_from(row));
    }

private:
    const Model* model_;
};

class Search {
public:
    Search(const Model& model, const Options& options) : model_(model), options_(options) {
        if (meets_listed_rows(model, options.start) && broken_rows(options.start).empty()) keep(options.start);
    }

    [[nodiscard]] double seconds_left() const {
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - began_;
        return options_.time_limit ? options_.time_limit->si - spent.count() : infinity;
    }

    void run() {
        load();
        while (relax() && branch()) {
        }
    }

    [[nodiscard]] Result result() const {
        Result result = result_;
        result.bound = result.proven ? best() : std::min(result.bound, best());
        return result;
    }

private:
    [[nodiscard]] double best() const { return std::min(result_.cost, options_.cutoff); }
    [[nodiscard]] double worth_finding() const { return best() - std::max(options_.step - tolerance, tolerance); }

    [[nodiscard]] std::vector<Row> broken_rows(std::span<const double> values) const {
        return model_.broken_rows ? model_.broken_rows(values) : std::vector<Row>{};
    }

    void keep(const std::vector<double>& values) {
        result_.values = values;
        result_.cost = 0;
        for (std::size_t i = 0; i < values.size(); ++i) result_.cost += values[i] * model_.variables[i].cost;
    }

    void add(const std::vector<Row>& rows) {
        std::vector<OsiRowCut> cuts;
        cuts.reserve(rows.size());
        for (const Row& row : rows) cuts.push_back(cut_from(row));
        solver_.applyRowCuts(static_cast<int>(cuts.size()), cuts.data());
    }

    void load() {
        solver_.messageHandler()->setLogLevel(0);
        solver_.getModelPtr()->setLogLevel(0);
        ClpSolve method;
        method.setSolveType(ClpSolve::useDual);
        method.setSpecialOption(2, 1);  // No handler for SIGINT.
        solver_.setSolveOptions(method);

        std::vector<double> lower;
        std::vector<double> upper;
        std::vector<double> cost;
        for (const Variable& variable : model_.variables) {
            lower.push_back(finite(variable.lower));
            upper.push_back(finite(variable.upper));
            cost.push_back(variable.cost);
        }
        const int count = static_cast<int>(cost.size());
        const std::vector<CoinBigIndex> no_entries(count + 1);
        solver_.loadProblem(count, 0, no_entries.data(), nullptr, nullptr, lower.data(), upper.data(), cost.data(),
                            nullptr, nullptr);
        for (int i = 0; i < count; ++i) {
            if (model_.variables[i].whole) solver_.setInteger(i);
        }
        add(model_.rows);
    }

    /// Solves the relaxation, adding broken rows while that raises it. Returns whether there is more to do.
    bool relax() {
        constexpr int patience = 20;
        for (int idle_rounds = 0; idle_rounds < patience; ++idle_rounds) {
            if (!solve_relaxation()) return false;
            if (solver_.getObjValue() > result_.bound + tolerance) idle_rounds = 0;
            result_.bound = std::max(result_.bound, solver_.getObjValue());
            result_.proven = result_.bound > worth_finding();
            if (result_.proven) return false;
            const std::vector<Row> rows = broken_rows(values_in(solver_));
            if (rows.empty()) break;
            add(rows);
        }
        return true;
    }

    bool solve_relaxation() {
        if (seconds_left() <= 0 || iterations_ >= options_.iterations) return false;
        ClpSimplex& simplex = *solver_.getModelPtr();
        if (options_.time_limit) simplex.setMaximumWallSeconds(seconds_left());
        simplex.setMaximumIterations(options_.iterations - iterations_);
        if (std::exchange(warm_, true)) {
            solver_.resolve();
        } else {
            solver_.initialSolve();
        }
        iterations_ += solver_.getIterationCount();
        result_.proven = solver_.isProvenPrimalInfeasible();
        const bool solved = solver_.isProvenOptimal();
        // CBC would take a node whose relaxation was cut short for infeasible.
        simplex.setMaximumWallSeconds(-1);
        simplex.setMaximumIterations(std::numeric_limits<int>::max());
        return solved;
    }

    void set_limits(CbcModel& cbc) const {
        cbc.setMaximumNodes(options_.nodes - result_.nodes);
        cbc.setMaximumNumberIterations(options_.iterations - iterations_);
        cbc.setUseElapsedTime(true);
        if (options_.time_limit) cbc.setMaximumSeconds(seconds_left());
        if (best() < infinity) cbc.setCutoff(worth_finding());
        cbc.setCutoffIncrement(std::max(options_.step - tolerance, tolerance));
    }

    /// CBC copies each generator and heuristic.
    void set_strategy(CbcModel& cbc) const {
        std::vector<int> priorities;
        for (const Variable& variable : model_.variables) {
            if (variable.whole) priorities.push_back(variable.branch_first ? 1 : 2);
        }
        if (!priorities.empty()) cbc.passInPriorities(priorities.data(), false);
        if (model_.broken_rows) {
            UnlistedRows unlisted(model_);
            cbc.addCutGenerator(&unlisted, 1, "unlisted rows");
        }
        if (!options_.general_cuts) return;
        constexpr int while_useful = -1;
        CglGomory gomory;
        CglKnapsackCover knapsack;
        CglMixedIntegerRounding2 rounding_cuts;
        cbc.addCutGenerator(&gomory, while_useful);
        cbc.addCutGenerator(&knapsack, while_useful);
        cbc.addCutGenerator(&rounding_cuts, while_useful);
        if (model_.broken_rows) return;  // The heuristics know only the listed rows.
        CbcRounding rounding(cbc);
        CbcHeuristicDiveCoefficient dive(cbc);
        cbc.addHeuristic(&rounding);
        cbc.addHeuristic(&dive);
    }

    /// Returns whether to search again: CBC may accept a whole solution without asking for the rows that it breaks.
    bool branch() {
        if (result_.nodes >= options_.nodes || seconds_left() <= 0) return false;
        CbcModel cbc(solver_);
        cbc.setLogLevel(0);
        cbc.solver()->setHintParam(OsiDoReducePrint, true, OsiHintTry);
        set_limits(cbc);
        set_strategy(cbc);
        cbc.branchAndBound();
        result_.nodes += std::max(cbc.getNodeCount(), 1);
        iterations_ += cbc.getIterationCount();

        const bool ended = cbc.status() == 0 && !cbc.isSecondsLimitReached() && seconds_left() > 0;
        const double bound = cbc.getBestPossibleObjValue();
        if (cbc.getNodeCount() > 0 && bound < worth_finding()) result_.bound = std::max(result_.bound, bound);
        if (cbc.bestSolution() != nullptr) {
            std::vector<double> values(cbc.bestSolution(), cbc.bestSolution() + model_.variables.size());
            for (std::size_t i = 0; i < values.size(); ++i) {
                if (model_.variables[i].whole) values[i] = std::round(values[i]);
            }
            if (const std::vector<Row> rows = broken_rows(values); !rows.empty()) {
                add(rows);
                return true;
            }
            keep(values);
        }
        result_.proven = ended;
        return false;
    }

    const Model& model_;
    const Options& options_;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    OsiClpSolverInterface solver_;
    bool warm_ = false;
    int iterations_ = 0;
    Result result_;
};

}  // namespace

Result solve(const Model& model, const Options& options) {
    if (model.variables.empty()) return {.cost = 0, .bound = 0, .proven = true};

    Search search(model, options);
    static std::timed_mutex turn;
    std::unique_lock lock(turn, std::defer_lock);
    if (!options.time_limit || !options.time_limit->limited()) {
        lock.lock();
    } else if (!lock.try_lock_for(std::chrono::duration<double>(search.seconds_left()))) {
        return search.result();
    }
    try {
        search.run();
    } catch (const CoinError& error) {
        throw std::runtime_error("CBC failed in " + error.methodName() + ": " + error.message());
    }
    return search.result();
}

}  // namespace furrow::milp
