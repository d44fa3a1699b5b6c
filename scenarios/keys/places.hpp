#pragma once

// Formats for positions, which are written in the site's coordinate system and read into its plane.

#include "scenarios/keys/format.hpp"
#include "scenarios/keys/reading.hpp"
#include "sim/model/geometry.hpp"

namespace furrow::input {

struct Position {
    Point point;
    std::optional<double> height;
};

/// [x, y] or [x, y, height]. The first that is read, which is the first depot's, centres the plane.
Format position(Reading& in, Position& value);

Format points(Reading& in, std::vector<Point>& values);

/// [[x, y], [x, y]], two different points.
Format segment(Reading& in, std::pair<Point, Point>& value);

}  // namespace furrow::input
