#pragma once

// The ant colonies of Xie et al. (2025), doi:10.25165/j.ijabe.20251802.9455. Equation numbers are that paper's.

#include "planners/search/permutation.hpp"
#include "planners/search/run.hpp"

namespace furrow::optimise {

/// Visits nodes one by one, on tours that start and end at a base. It decides where the tours end.
class Tours {
public:
    virtual ~Tours() = default;
    /// Forgets every visit.
    virtual void restart() = 0;
    /// Whether the current tour can take this node next.
    [[nodiscard]] virtual bool admits(int node) const = 0;
    /// Returns whether this began a new tour.
    virtual bool visit(int node) = 0;
    /// Once every node is visited. Not negative.
    [[nodiscard]] virtual double cost() = 0;
};

struct ColonyProblem {
    int nodes = 0;
    std::function<double(int from, int to)> distance;  ///< The base is node number `nodes`.
    Tours& tours;
};

struct ColonySettings {
    int ants = 50;
    double pheromone_weight = 1;
    double nearness_weight = 3;
    double evaporation = 0.15;
    double deposit = 5;   ///< Q, for a route that costs as much as the first iteration's best.
    int mixed_moves = 0;  ///< Tries of the mixed operator on the best route in each iteration. 0 is the plain colony.
};

/// Visiting the nodes in the returned order gives the best tours found.
Ordered ant_colony(const ColonyProblem& problem, const ColonySettings& settings, Run& run);

}  // namespace furrow::optimise
