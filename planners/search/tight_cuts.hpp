#pragma once

#include <vector>

namespace furrow::routing {

/// Sets of nodes that are only weakly joined to the rest of a graph with symmetric weights: the cut of each phase of
/// Stoer and Wagner's method, among which is a minimum cut. No set holds node 0.
std::vector<std::vector<int>> tight_cuts(std::vector<std::vector<double>> weights);

}  // namespace furrow::routing
