#pragma once

// Harris hawks optimisation and its improved form, after Liu et al. (2025), doi:10.3390/agriculture15030233.
// Equation numbers are that paper's.

#include <functional>

#include "planners/search/box.hpp"
#include "planners/search/pareto.hpp"
#include "planners/search/run.hpp"

namespace furrow::optimise {

struct HawkProblem {
    Box box;
    std::function<Costs(const Position&)> costs;
};

struct HawkSettings {
    int population = 20;
    bool improved = false;  ///< IHHO; the settings below apply only to it.
    int qubits = 4;
    double energy_exponent = 3.5;  ///< δ
    double scatter = 0.03;         ///< z: the chance that an exploring hawk starts afresh.
    double late_mutation = 0.6;    ///< pm: the chance of the first mutation in the last 40% of the run.
};

struct Hawk {
    Position position;
    Costs costs;
};

/// The best hawks seen, of which none dominates another; with one cost, the best. Convergence follows the first cost.
std::vector<Hawk> harris_hawks(const HawkProblem& problem, const HawkSettings& settings, Run& run);

/// The first `count` points of the good point set (equation 18) in the unit cube.
std::vector<Position> good_points(int count, int dimensions);

}  // namespace furrow::optimise
