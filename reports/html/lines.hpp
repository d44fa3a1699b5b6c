#pragma once

#include "reports/json_stream.hpp"
#include "sim/model/geometry.hpp"

namespace furrow::html {

/// Drops points so that the line moves by no more than `tolerance` metres (Douglas and Peucker, 1973).
Polyline simplified(const Polyline& line, double tolerance);

/// Writes a simplified line as whole multiples of `resolution` metres: the first point, then the step to each next.
void write_line(JsonStream& json, const Polyline& line, double resolution);

}  // namespace furrow::html
