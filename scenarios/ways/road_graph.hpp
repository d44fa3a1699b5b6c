#pragma once

// The door to Boost.Graph.

#include <span>

#include "scenarios/ways/journey_table.hpp"
#include "scenarios/ways/road_limits.hpp"
#include "scenarios/ways/road_map.hpp"

namespace furrow::input {

/// A number for each node, shared by all nodes that can reach one another.
std::vector<int> components_of(const RoadMap& map);

/// The way between a place and the road.
struct Spur {
    Polyline path;  ///< Starts at the place, and ends where a straight link goes on to the node.
    int node = 0;
};

/// A machine's own speeds, and the limits that may hold it back. With no speeds, nothing does.
struct Pace {
    Speed empty;
    Speed loaded;
    std::span<const RoadLimits> limits;  ///< By `RoadKind::limits`.
};

/// The ways between the places of `spurs`, over a map whose nodes can all reach one another. They are the shortest
/// or, where the pace varies, the quickest for going once empty and once loaded.
Network road_network(const RoadMap& map, const std::vector<Spur>& spurs, const Ground& ground, const Pace& pace);

}  // namespace furrow::input
