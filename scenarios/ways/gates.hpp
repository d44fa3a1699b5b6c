#pragma once

#include "scenarios/ways/road_map.hpp"

namespace furrow::input {

/// A road's centre line this many metres from a boundary runs beside it.
inline constexpr double roadside = 20;

struct Entrances {
    std::vector<Point> gates;      ///< Well apart; the one nearest to a road first.
    std::vector<Point> key_nodes;  ///< All along the stretches of boundary that a road touches.
};

/// Where roads touch the boundary, or else come nearest to it. Among equals, the gate nearer to `depot` is first.
/// Empty if a divide lies between the field and every road.
std::optional<Entrances> entrances_from_roads(const std::vector<Polygon>& land, const RoadMap& map, Point depot,
                                              std::size_t most_gates);

/// The point of the boundary nearest to each depot, for the nearest few depots.
std::vector<Point> gates_facing(const std::vector<Polygon>& land, const std::vector<Point>& depots,
                                std::size_t most_gates);

}  // namespace furrow::input
