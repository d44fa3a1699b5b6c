#pragma once

// The genetic algorithms of Xie et al. (2025), doi:10.25165/j.ijabe.20251802.9455.

#include "planners/search/permutation.hpp"
#include "planners/search/run.hpp"

namespace furrow::optimise {

struct GeneticSettings {
    int population = 40;
    double selection = 0.5;  ///< The best share, which lives on and breeds.
    double crossover = 0.9;
    double mutation = 0.1;
};

/// Truncation selection, order crossover and swap mutation.
Ordered genetic(const OrderProblem& problem, const GeneticSettings& settings, Run& run);

/// Takes an order to a local optimum. The paper uses 2-opt, which it calls the improved circle algorithm.
using Improve = std::function<Permutation(const Permutation&)>;

/// MC-GA, the paper's Table 1: the best of each four is improved, and it and its three mutants replace them.
Ordered multi_mutation_genetic(const OrderProblem& problem, int population, const Improve& improve, Run& run);

}  // namespace furrow::optimise
