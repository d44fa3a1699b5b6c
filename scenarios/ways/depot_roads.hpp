#pragma once

#include "scenarios/ways/road_file.hpp"

namespace furrow::input {

/// The roads that lead both to and from the first depot. If its own is a stub, the largest network serves the site
/// better and is taken. Each barrier is made a short piece of road, whose limits are added to the file's.
RoadMap depot_roads(RoadFile& file, const SiteEntry& site);

}  // namespace furrow::input
