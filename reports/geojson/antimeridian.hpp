#pragma once

// GeoJSON joins positions by straight lines in longitude and latitude, so what crosses 180 degrees must be cut there
// (RFC 7946, section 3.1.9). Everything here is in degrees, from -180 to 180, and less than half the world across.

#include "sim/model/geometry.hpp"

namespace furrow {

std::vector<Polyline> cut_at_antimeridian(const Polyline& line);
std::vector<Polygon> cut_at_antimeridian(const Polygon& polygon);

}  // namespace furrow
