#pragma once

// Plain geometry on rings as they were drawn, which may be open or cross themselves.

#include <optional>

#include "sim/model/geometry.hpp"

namespace furrow::input {

/// Starts empty.
struct Box {
    Point low{HUGE_VAL, HUGE_VAL};
    Point high{-HUGE_VAL, -HUGE_VAL};

    void include(Point point);
    void include(const Polyline& line);
    void include(const std::vector<Polygon>& land);
    [[nodiscard]] Box grown(double margin) const { return {low - Point{margin, margin}, high + Point{margin, margin}}; }
    [[nodiscard]] bool holds(Point point) const {
        return point.x >= low.x && point.x <= high.x && point.y >= low.y && point.y <= high.y;
    }
    [[nodiscard]] bool meets(const Box& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
    }
};

template <class Points>
Box box_of(const Points& points) {
    Box box;
    box.include(points);
    return box;
}

/// Whatever its winding.
inline double size_of(const Ring& ring) { return std::abs(signed_area(ring)); }

/// `count` points at equal distances along a line.
std::vector<Point> spread_along(const Polyline& line, int count);

/// The share of a ring's length that runs in `land`, by a few samples.
double share_within(const Ring& ring, const std::vector<Polygon>& land);

/// Polygons from rings that come in any order. Each hole goes to the smallest outer ring that holds a part of it,
/// or else to the first.
std::vector<Polygon> assembled(std::vector<Ring> outers, std::vector<Ring> holes);

/// Where the segments from `a` to `b` and from `c` to `d` meet, unless they are parallel.
std::optional<Point> crossing(Point a, Point b, Point c, Point d);

/// The point of an outer ring that is nearest to `point`.
Point nearest_on_boundary(const std::vector<Polygon>& land, Point point);

/// The shorter way round the edge of a field between two points on it; straight if they are on different parts.
Polyline along_boundary(const std::vector<Polygon>& land, Point from, Point to);

}  // namespace furrow::input
