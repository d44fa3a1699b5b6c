#pragma once

// The differential evolutions of Han et al. (2022), doi:10.3390/agronomy12040856. Equation numbers are that paper's.

#include "planners/search/permutation.hpp"
#include "planners/search/run.hpp"

namespace furrow::optimise {

struct DifferentialSettings {
    int population = 100;
    double crossover = 0.1;  ///< CR
    double scale = 0.5;      ///< F
};

/// DE/current-to-best/1/bin (equations 12 to 14) on real keys, which are sorted to give an order.
Ordered differential_evolution(const OrderProblem& problem, const DifferentialSettings& settings, Run& run);

struct EliteSettings {
    int population = 100;
    int elite = 3;  ///< The best of the last generation, which replace the worst of this one.
};

/// AEDE: mutation by products of permutations (equation 18), with CR falling (19) and F rising (20).
Ordered adaptive_elite_evolution(const OrderProblem& problem, const EliteSettings& settings, Run& run);

}  // namespace furrow::optimise
