#pragma once

// The door to Boost.Graph.

#include "scenarios/ways/journey_table.hpp"
#include "scenarios/ways/road_map.hpp"

namespace furrow::input {

/// A number for each node, shared by all nodes that can reach one another.
std::vector<int> components_of(const RoadMap& map);

/// Shortest ways over a map whose nodes can all reach one another. Each place goes straight to its node in `joins`.
Network road_network(const RoadMap& map, const std::vector<Point>& places, const std::vector<int>& joins,
                     const Ground& ground);

}  // namespace furrow::input
