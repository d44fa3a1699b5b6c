#pragma once

// The one door to CBC, for mixed-integer linear programs.

#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "sim/model/units.hpp"

namespace furrow::milp {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Binary unless told otherwise.
struct Variable {
    double cost = 0;
    double lower = 0;
    double upper = 1;
    bool whole = true;
    bool branch_first = false;
};

struct Term {
    int variable = 0;
    double factor = 1;
};

/// lower <= the sum of the terms <= upper. A variable may appear more than once.
struct Row {
    std::vector<Term> terms;
    double lower = -infinity;
    double upper = infinity;
};

/// The cost is minimised.
struct Model {
    std::vector<Variable> variables;
    std::vector<Row> rows;
    /// For families of rows too large to list, such as subtour rows: returns some that `values` break. It sees
    /// fractional values too, where it may miss rows; for whole values it must return one if any is broken.
    std::function<std::vector<Row>(std::span<const double> values)> broken_rows;

    /// Returns the variable's index.
    int add(const Variable& variable) {
        variables.push_back(variable);
        return static_cast<int>(variables.size()) - 1;
    }
};

struct Options {
    std::vector<double> start;  ///< A value for every variable, or none. Ignored if it breaks a row.
    double cutoff = infinity;   ///< The cost of a solution known elsewhere: only cheaper ones are sought.
    double step = 1e-6;         ///< A solution counts as cheaper only by this much or more.
    int nodes = std::numeric_limits<int>::max();       ///< Of branch and bound; 0 solves only the relaxation.
    int iterations = std::numeric_limits<int>::max();  ///< Of the simplex method.
    std::optional<Seconds> time_limit;                 ///< Wall time, including any wait for another thread's turn.
    bool general_cuts = true;                          ///< CBC's own cutting planes and heuristics.
};

struct Result {
    std::vector<double> values;  ///< The best solution, which may be the start; empty if there is none.
    double cost = infinity;      ///< Of `values`.
    double bound = -infinity;    ///< No solution costs less. Never above `cost` or the cutoff.
    bool proven = false;         ///< The search ended: `values` is optimal, or there is nothing below the cutoff.
    int nodes = 0;
};

/// Prints nothing and leaves signals alone. Calls from several threads take turns, since CBC has global state.
/// Without a time limit the result is repeatable.
Result solve(const Model& model, const Options& options = {});

}  // namespace furrow::milp
