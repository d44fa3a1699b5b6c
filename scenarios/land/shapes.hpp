#pragma once

#include <string>
#include <vector>

#include "scenarios/keys/reading.hpp"
#include "scenarios/land/plane.hpp"

namespace furrow::input {

/// Starts empty.
struct Box {
    Point low{HUGE_VAL, HUGE_VAL};
    Point high{-HUGE_VAL, -HUGE_VAL};

    void include(Point point);
    void include(const std::vector<Polygon>& land);
    [[nodiscard]] Box grown(double margin) const { return {low - Point{margin, margin}, high + Point{margin, margin}}; }
    [[nodiscard]] bool holds(Point point) const {
        return point.x >= low.x && point.x <= high.x && point.y >= low.y && point.y <= high.y;
    }
    [[nodiscard]] bool meets(const Box& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
    }
};

/// Geometry as it was drawn: in any coordinates, wound either way, and perhaps invalid.
struct Shape {
    std::vector<Polygon> polygons;
    std::vector<Polyline> lines;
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

struct Land {
    std::vector<Polygon> polygons;  ///< Valid; empty if the drawing encloses nothing.
    Ring drawn;                     ///< The first outer ring, in the order drawn.
    bool repaired = false;
};

/// Takes a field's drawing into the site's plane, and repairs it if it is invalid.
Land land_of(Shape shape, const Plane::Projection& projection, const Origin& origin);

/// Where the segments from `a` to `b` and from `c` to `d` meet, unless they are parallel.
std::optional<Point> crossing(Point a, Point b, Point c, Point d);

Point point_inside(const std::vector<Polygon>& land);

/// The point of an outer ring that is nearest to `point`.
Point nearest_on_boundary(const std::vector<Polygon>& land, Point point);

}  // namespace furrow::input
