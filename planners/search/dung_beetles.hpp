#pragma once

// The dung beetle optimiser and its improved form, after Lin et al. (2025), doi:10.3390/app15169157.
// Equation numbers are that paper's.

#include <functional>

#include "planners/search/box.hpp"
#include "planners/search/run.hpp"

namespace furrow::optimise {

struct BeetleProblem {
    Box box;
    std::function<double(const Position&)> cost;
};

struct BeetleSettings {
    int population = 30;
    bool improved = false;    ///< OTDBO: tent map, osprey step and t-perturbation.
    double rolling = 0.9;     ///< δ: the chance of rolling on, rather than of the dance or the osprey step.
    double deflection = 0.1;  ///< k
    double light = 0.3;       ///< b
};

struct Beetle {
    Position position;
    double cost = 0;
};

Beetle dung_beetles(const BeetleProblem& problem, const BeetleSettings& settings, Run& run);

}  // namespace furrow::optimise
