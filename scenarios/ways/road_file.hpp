#pragma once

#include "scenarios/sections/site.hpp"
#include "scenarios/ways/road_limits.hpp"
#include "scenarios/ways/road_map.hpp"

namespace furrow::input {

/// A gate, a bollard or a sign at one point of a road.
struct Barrier {
    Point at;
    RoadLimits limits;
};

struct RoadFile {
    std::vector<Road> roads;
    std::vector<Road> divides;  ///< Railways, rivers, canals and motorways.
    bool from_osm = false;      ///< Or made from it: roads that cross without a shared point do not meet.

    // Only with `site.roads.limits`.
    std::vector<RoadLimits> limits{RoadLimits{}};  ///< By `RoadKind::limits`. The first limits nothing.
    std::vector<Barrier> barriers;
};

/// The roads within `box` that farm machines may use, and what is in their way.
RoadFile read_roads(Reading& in, const SiteEntry& site, const Box& box);

}  // namespace furrow::input
