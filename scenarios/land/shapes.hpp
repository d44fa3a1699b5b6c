#pragma once

#include <string>
#include <vector>

#include "scenarios/keys/reading.hpp"
#include "scenarios/land/plane.hpp"
#include "scenarios/land/rings.hpp"

namespace furrow::input {

/// Geometry as it was drawn: in any coordinates, wound either way, and perhaps invalid.
struct Shape {
    std::vector<Polygon> polygons;
    std::vector<Polygon> obstacles;  ///< To be cut out of `polygons`, wherever they lie.
    std::vector<Polyline> lines;
    std::vector<Point> points;
    bool has_heights = false;

    [[nodiscard]] std::size_t vertices() const;
};

/// Whether the shape is in range for longitude and latitude, and would be under a metre across if it were metres.
bool looks_like_degrees(const Shape& shape);

/// From a GDAL geometry handle, with curves made into chords.
Shape shape_of_geometry(void* geometry);

/// Throws `InputError` if one field may not have so many.
void require_few_vertices(std::size_t vertices, const Origin& origin);

/// Throws `InputError`.
Shape parse_wkt(const std::string& text, const Origin& origin);

}  // namespace furrow::input
