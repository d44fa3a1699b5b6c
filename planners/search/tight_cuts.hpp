#pragma once

#include <vector>

namespace furrow::routing {

/// Sets of nodes that are only weakly joined to the rest of a graph with symmetric weights: the cut of each phase of
/// Stoer and Wagner's method, among which is a minimum cut. No set holds node 0.
std::vector<std::vector<int>> tight_cuts(std::vector<std::vector<double>> weights);

/// The sum of the weights of the edges with both ends in the set.
double weight_within(const std::vector<int>& set, const std::vector<std::vector<double>>& weights);

}  // namespace furrow::routing
