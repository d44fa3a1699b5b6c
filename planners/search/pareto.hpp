#pragma once

#include <vector>

namespace furrow::optimise {

/// How good a solution is by one or several costs.
struct Costs {
    std::vector<double> each;
    double excess = 0;  ///< Beyond the hard limits. Less of it beats any costs.

    bool operator==(const Costs&) const = default;
};

/// No worse by any cost, and better by one.
bool dominates(const Costs& a, const Costs& b);

/// Non-dominated sorting: positions in `all`, front by front, and within a front the least crowded first.
std::vector<std::vector<int>> sort_into_fronts(const std::vector<Costs>& all);

/// The position of the member nearest to the best of every cost, with each cost scaled to its range. Ties go to the
/// member that is best by the earlier costs.
int best_compromise(const std::vector<Costs>& front);

}  // namespace furrow::optimise
