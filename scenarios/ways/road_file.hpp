#pragma once

#include "scenarios/sections/site.hpp"
#include "scenarios/ways/road_map.hpp"

namespace furrow::input {

struct RoadFile {
    std::vector<Road> roads;
    bool from_osm = false;  ///< Or made from it: roads that cross without a shared point do not meet.
};

/// The roads within `box` that farm machines may use.
RoadFile read_roads(Reading& in, const SiteEntry& site, const Box& box);

}  // namespace furrow::input
