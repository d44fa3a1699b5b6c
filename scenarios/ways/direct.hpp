#pragma once

// Networks with no roads.

#include <array>

#include "scenarios/ways/journey_table.hpp"

namespace furrow::input {

Network straight_network(const std::vector<Point>& places, const Ground& ground);

/// Distances are summed along the three `axes` of each place.
Network manhattan_network(const std::vector<Point>& places, std::vector<std::array<double, 3>> axes,
                          const Ground& ground);

/// `metres` has a row and a column for each depot and field, and `owners` says whose each place is.
Network matrix_network(const std::vector<Point>& places, std::vector<int> owners,
                       std::vector<std::vector<double>> metres, const Ground& ground);

}  // namespace furrow::input
