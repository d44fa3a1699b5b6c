#pragma once

#include "scenarios/land/shapes.hpp"

namespace furrow::input {

/// A field's ground, and what had to be done to its drawing to get it.
struct Land {
    std::vector<Polygon> polygons;  ///< Valid; empty if the drawing encloses nothing.
    Ring drawn;                     ///< The first outer ring, in the order drawn.
    bool repaired = false;
    std::size_t nested_parts = 0;  ///< That were drawn as land within other land, and so are holes.
    std::size_t stray_holes = 0;   ///< That lie outside the boundary, and were left out.
};

/// Takes a field's drawing into the site's plane, repairs it if it is invalid, and cuts out its obstacles.
Land land_of(Shape shape, const Plane::Projection& projection, const Origin& origin);

}  // namespace furrow::input
